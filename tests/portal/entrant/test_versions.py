from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from contests.intake.versions import choose_version, revoke_link
from contests.models import Entry, Submission, SubmittedFile
from tests.contest_fixtures import at, load, make_contest, make_judge, published, send, three_logs
from tests.portal.entrant.visitor import Visitor, saratov_log


def private(entry):
    return reverse("my_entry", args=[entry.token])


def settle(visitor, entry, answer, number=2):
    return visitor.post(reverse("my_version", args=[entry.token, number]), **{answer: "1"})


@pytest.fixture
def entry(contest, visitor, letters):
    visitor.hand_in(saratov_log(contest), email="first@example.org")
    letters()
    return Entry.objects.get()


@pytest.fixture
def rival(contest, entry):
    """The page that a second sender ends on."""
    file = saratov_log(contest, contacts="7020 CW 1710 599 001 SA01 R9XYZ 599 003")
    return Visitor(contest).hand_in(file, email="second@example.org")


def test_a_second_sender_replaces_nothing_and_gets_nothing_of_the_first(entry, rival, letters):
    assert "awaits confirmation" in rival.text
    assert Entry.objects.get().current == entry.current
    sent = {letter.to[0]: letter.body for letter in letters()}
    for secret in (entry.token, "first@example.org", entry.current.checksum):
        assert secret not in rival.html + sent["second@example.org"]
    assert entry.token in sent["first@example.org"]
    assert "second@" not in sent["first@example.org"]


@pytest.mark.parametrize("header", ["", "SOAPBOX: changed"])
def test_a_copy_of_the_file_and_the_address_do_not_earn_the_link(contest, entry, letters, header):
    page = Visitor(contest).hand_in(saratov_log(contest, header=header), email="first@example.org")
    assert ("awaits confirmation" if header else "already been accepted") in page.text
    assert entry.token not in page.html + page.path
    assert [letter.to for letter in letters()] == [["first@example.org"]] * bool(header)


def test_the_first_sender_confirms_but_never_sees_the_other_file(contest, visitor, entry, rival):
    page = visitor.get(private(entry))
    assert "It did not come from your e-mail address" in page.text
    assert "The new version now counts" in settle(visitor, entry, "confirm").text
    theirs = SubmittedFile.objects.get(counts=True)
    assert theirs.submission.number == 2
    assert visitor.client.get(reverse("my_file", args=[entry.token, theirs.pk])).status_code == 404
    review = visitor.choose(saratov_log(contest), url=reverse("my_upload", args=[entry.token]))
    assert "second@" not in page.html + visitor.get(private(entry)).html + review.html


def test_a_declined_version_is_kept_and_stays_declined(visitor, entry, rival):
    assert "earlier log still counts" in settle(visitor, entry, "decline").text
    assert "already been dealt with" in settle(visitor, entry, "confirm").text
    assert list(Submission.objects.order_by("number").values_list("state", flat=True)) == ["taken", "declined"]


def test_only_judges_can_choose_a_late_version(contest, visitor, entry):
    with at(contest.rules.logs_due):
        send(contest, saratov_log(contest, header="SOAPBOX: late"))
    assert "only the judges can choose it" in settle(visitor, entry, "confirm").text
    assert Entry.objects.get().current.number == 1


def test_only_judges_can_change_versions_after_results(contest, visitor, entry, rival):
    load(contest, three_logs(contest)[1:])
    published(contest)
    assert "Results have been published" in settle(visitor, entry, "confirm").text
    assert Entry.objects.get(call="R4CAA").current.number == 1


def test_when_judges_side_with_the_second_sender_the_link_changes_hands(contest, visitor, entry, rival, letters):
    letters()
    choose_version(entry.submissions.get(number=2), make_judge(contest), "The call's owner wrote to us")
    now = Entry.objects.get()
    [letter] = letters()
    assert (letter.to, now.token in letter.body) == (["second@example.org"], True)
    assert visitor.get(private(entry)).status == 404
    first, second = (reverse("my_file", args=[now.token, file.pk]) for file in SubmittedFile.objects.order_by("pk"))
    assert visitor.client.get(first).status_code == 404
    assert b"R9XYZ" in visitor.client.get(second).getvalue()


def test_an_old_form_does_not_bring_back_a_revoked_link(contest, visitor):
    page = visitor.choose(saratov_log(contest))
    visitor.confirm(page)
    revoke_link(Entry.objects.get(), None)
    again = visitor.confirm(page, group="SA-CW")
    assert "awaits confirmation" in again.text
    assert Entry.objects.get().token not in again.html + again.path


def test_the_link_replaces_the_log_corrects_the_address_and_keeps_every_version(contest, visitor, entry, letters):
    url, better = reverse("my_upload", args=[entry.token]), saratov_log(contest, header="SOAPBOX: better")
    assert "R4CDD" in visitor.choose(saratov_log(contest, "R4CDD"), url=url).text.partition("not taken")[2]
    visitor.hand_in(better, url=url, email="right@example.org")
    assert [letter.to for letter in letters()] == [["right@example.org"]]
    assert Entry.objects.get().current.number == 2
    for file, sent in zip(SubmittedFile.objects.order_by("pk"), (saratov_log(contest), better), strict=True):
        response = visitor.client.get(reverse("my_file", args=[entry.token, file.pk]))
        assert response.getvalue() == sent.data
        assert response["Content-Disposition"] == 'attachment; filename="R4CAA.LOG"'


def test_a_link_opens_no_other_entry(contest, visitor, entry, rival):
    other = send(contest, saratov_log(contest, "R4CDD")).entry
    assert visitor.get(reverse("my_file", args=[other.token, entry.current.files.get().pk])).status == 404
    assert settle(visitor, other, "confirm").status == 404
    assert Entry.objects.get(call="R4CAA").current.number == 1


def test_going_back_to_choose_another_group_replaces_the_log(contest, visitor):
    page = visitor.choose(saratov_log(contest))
    assert visitor.confirm(page).path == visitor.confirm(page, group="SA-CW").path
    assert Entry.objects.get().current.group == "SA-CW"


def test_the_page_makes_the_same_queries_for_one_version_and_three(contest, visitor, entry):
    with CaptureQueriesContext(connection) as one:
        visitor.get(private(entry))
    count = len(one)
    for number in (2, 3):
        send(contest, saratov_log(contest, header=f"SOAPBOX: {number}"))
    with CaptureQueriesContext(connection) as three:
        assert visitor.get(private(entry)).text.count("Did you send another log?") == 2
    assert len(three) == count


def confirm_at_once(contest, pages):
    together = Barrier(len(pages))

    def confirm(page):
        together.wait()
        try:
            return Visitor(contest).confirm(page)
        finally:
            connection.close()

    with ThreadPoolExecutor(len(pages)) as pool:
        return list(pool.map(confirm, pages))


def test_a_double_click_makes_one_version_and_one_letter(transactional_db, letters):
    contest = make_contest()
    pages = confirm_at_once(contest, [Visitor(contest).choose(saratov_log(contest))] * 4)
    assert {page.path for page in pages} == {private(Entry.objects.get())}
    assert (Submission.objects.count(), len(letters())) == (1, 1)


def test_uploads_at_once_make_one_entry_with_one_holder(transactional_db):
    contest = make_contest()
    files = [saratov_log(contest, header=f"SOAPBOX: {number}") for number in range(4)]
    pages = confirm_at_once(contest, [Visitor(contest).choose(file) for file in files])
    assert [page.path for page in pages].count(private(Entry.objects.get())) == 1
    assert sorted(Submission.objects.values_list("state", flat=True)) == ["held", "held", "held", "taken"]
