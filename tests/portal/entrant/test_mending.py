from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from contests.models import Entry, OriginalFile, Submission
from contests.site.erasure.erasing import erase, plan_erasure
from contests.site.erasure.finding import Person
from judging.log import LogFile
from tests.contest_fixtures import at, load, make_contest, make_judge, send
from tests.portal.entrant.visitor import CONTACTS, Visitor, saratov_log

LOCAL = CONTACTS.replace(" 17", " 21")
STUCK = "\n".join(f"3520 CW 170{n} 599 001 SA01 R3AA{letter} 599 00{n}" for n, letter in enumerate("ABC", 1))
BROKEN = CONTACTS + "7020 CW 17x5 599 003 SA01 R4CDD 599 001 SA03"


def stored():
    return bytes(Entry.objects.get().current.files.get().data).decode()


def put_right(page, name="line-8"):
    return {name: page.fields[name].replace("17x5", "1705")}


def test_the_file_as_sent_is_kept_and_the_judges_see_the_difference(contest, visitor, client):
    file = saratov_log(contest, contacts=LOCAL)
    page = visitor.press(visitor.choose(file), "mend-clock")
    assert not Entry.objects.exists()
    visitor.confirm(page)
    entry, original = Entry.objects.get(), OriginalFile.objects.get()
    assert (entry.current.claimed_score, " 1701 " in stored()) == (6, True)
    assert visitor.client.get(reverse("my_original", args=[entry.token, original.pk])).getvalue() == file.data
    other = send(contest, saratov_log(contest, "R4CDD")).entry
    assert visitor.client.get(reverse("my_original", args=[other.token, original.pk])).status_code == 404

    client.force_login(make_judge(contest))
    url = reverse("admin:desk_version", args=[contest.slug, "R4CAA", 1])
    desk = client.get(url).content.decode()
    assert "сдвинуто на −4:00" in desk
    assert " 2101 " in desk.partition('class="removed"')[2].partition("</tr>")[0]
    assert client.get(url, {"as_sent": original.pk}).getvalue() == file.data
    assert client.get(url.replace("R4CAA", "R4CDD"), {"as_sent": original.pk}).status_code == 404

    erase(plan_erasure(Person.known_by(["R4CAA"])))
    kept = bytes(OriginalFile.objects.get().data)
    assert (b" 2101 " in kept, b"05.03.1980" in kept, b"example.org" in kept) == (True, False, False)


def test_last_years_date_is_corrected_at_one_press(contest, visitor):
    page = visitor.choose(saratov_log(make_contest(slug="earlier", days_ago=366)))
    assert "Claimed score 6" in visitor.confirm(visitor.press(page, "mend-date")).text


def test_undoing_brings_back_the_very_bytes(contest, visitor):
    file = LogFile("R4CAA.LOG", saratov_log(contest, contacts=LOCAL).data.decode().encode("cp866"))
    visitor.confirm(visitor.press(visitor.press(visitor.choose(file), "mend-clock"), "undo"))
    assert (bytes(Submission.objects.get().files.get().data), OriginalFile.objects.count()) == (file.data, 0)


def test_a_line_is_edited_in_place_and_the_answers_stay(contest, visitor):
    page = visitor.press(visitor.choose(saratov_log(contest, contacts=BROKEN)), "lines-0-8", email="anna@example.org")
    page = visitor.press(page, "save", **put_right(page))
    assert (page.status, "Will not count" in page.text, page.fields["email"]) == (200, False, "anna@example.org")
    assert "Claimed score 15" in visitor.confirm(page).text


def test_an_edit_that_was_not_applied_is_handed_in_with_the_log(contest, visitor):
    page = visitor.press(visitor.choose(saratov_log(contest, contacts=BROKEN)), "lines-0-8")
    visitor.confirm(page, **put_right(page))
    assert (Entry.objects.get().current.claimed_score, " 1705 " in stored()) == (15, True)


@pytest.mark.parametrize("spoilt", [False, True])
def test_a_press_that_hands_nothing_in_says_so_beside_the_button(contest, visitor, spoilt):
    page = visitor.press(visitor.choose(saratov_log(contest)), "text")
    assert "press the button again" not in page.text
    text = "no log" if spoilt else page.fields["text-0"].replace("ADDRESS", "CATEGORY: SA-CW\nADDRESS")
    page = visitor.confirm(page, **{"text-0": text})
    assert ("press the button again" in page.text, Entry.objects.exists()) == (True, False)


def test_a_log_of_another_date_names_the_contest_held_then(contest, visitor):
    other = make_contest(slug="other", days_ago=9)
    make_contest(slug="third", days_ago=11)
    page = visitor.choose(saratov_log(other))
    assert ("/contests/other/upload/" in page.html, "/contests/third/" in page.html) == (True, False)


def test_an_edit_that_spoils_the_log_is_refused_and_stays_in_its_field(contest, visitor):
    page = visitor.press(visitor.press(visitor.choose(saratov_log(contest)), "text"), "save", **{"text-0": "<b>ой\0"})
    assert page.fields["text-0"].startswith("<b>ой")
    assert "Claimed score 6" in page.text
    visitor.confirm(visitor.press(page, "cancel"))
    assert stored() == saratov_log(contest).data.decode()


def test_a_corrected_header_overrules_the_old_answers(contest, visitor):
    page = visitor.press(visitor.choose(saratov_log(contest)), "text")
    text = page.fields["text-0"].replace("ADDRESS", "CATEGORY: SA-CW\nADDRESS")
    assert visitor.press(page, "save", **{"text-0": text}).fields["group"] == "SA-CW"


def test_after_the_deadline_a_file_that_came_in_time_takes_a_mend_but_no_new_contacts(contest, visitor):
    with at(contest.rules.logs_due - timedelta(minutes=1)):
        page = visitor.press(visitor.choose(saratov_log(contest, contacts=LOCAL)), "text")
    with at(contest.rules.logs_due):
        page = visitor.press(page, "save", **{"text-0": page.fields["text-0"].replace("R3AAA", "R3BBB")})
        assert "can no longer be changed" in page.text
        assert "The log is accepted" in visitor.confirm(visitor.press(page, "mend-clock")).text
    assert ("R3AAA" in stored(), " 1701 " in stored()) == (True, True)


@pytest.mark.parametrize("step", ["lines-7-1", "lines-0-0-999999", "mend-district", "mend-", "undo", "\0"])
def test_a_button_that_the_page_never_had_changes_nothing(contest, visitor, step):
    page = visitor.press(visitor.choose(saratov_log(contest)), step)
    visitor.confirm(page)
    assert stored() == saratov_log(contest).data.decode()


def test_the_replaced_letter_is_marked(contest, visitor):
    page = visitor.choose(saratov_log(contest, contacts=CONTACTS.replace("R4CBB", "R4СBB")))
    assert "R4<mark>С</mark>BB" in page.html


def test_the_page_opens_at_the_first_field_in_error(contest, visitor):
    page = visitor.confirm(visitor.choose(saratov_log(contest)), email="anna")
    [focused] = [tag for tag in page.html.split("<") if "autofocus" in tag]
    assert 'name="email"' in focused


@pytest.mark.parametrize("route", ["upload", "practice"])
def test_a_change_of_language_keeps_a_refused_file(contest, visitor, route):
    url = reverse(route, args=[contest.slug])
    page = visitor.choose(LogFile("log.txt", saratov_log(contest).data), url=url)
    page = visitor.post(url, **page.forms["log"], language="ru")
    assert "Заявленный результат 6" in visitor.press(page, "mend-name").text
    assert visitor.post(url, text="QSO: 35", language="en").fields["text"] == "QSO: 35"


def test_the_private_page_warns_of_a_zero_and_opens_the_log_for_correction(contest, visitor, letters):
    page = visitor.hand_in(saratov_log(contest, contacts=LOCAL))
    assert "The claimed score is 0" in page.text
    assert "The claimed score is 0" in letters()[0].body
    opened = visitor.get(reverse("my_correction", args=[Entry.objects.get().token]))
    page = visitor.confirm(visitor.press(opened, "mend-clock"))
    assert ("Claimed score 6" in page.text, "score is 0" in page.text) == (True, False)
    assert Entry.objects.get().current.number == 2


def test_the_private_page_keeps_the_remarks_of_its_own_log_only(contest, visitor):
    assert "17x5" in visitor.hand_in(saratov_log(contest, contacts=BROKEN)).text
    token = Entry.objects.get().token
    Visitor(contest).hand_in(saratov_log(contest, contacts=BROKEN.replace("R4CDD", "R9XYZ")), email="x@example.org")
    assert "R9XYZ" not in visitor.post(reverse("my_version", args=[token, 2]), confirm="1").html
    assert "cannot be opened or downloaded here" in visitor.get(reverse("my_entry", args=[token])).text
    assert visitor.client.get(reverse("my_correction", args=[token])).url == reverse("my_upload", args=[token])


def test_a_competing_version_is_compared_without_a_word_of_its_own(contest, visitor):
    url = visitor.hand_in(saratov_log(contest)).path
    theirs = CONTACTS.replace("599 001 SA02", "599 777 SA02") + "7020 CW 1710 599 003 SA01 R9XYZ 599 003"
    other = saratov_log(contest, contacts=theirs)
    Visitor(contest).hand_in(LogFile(other.name, other.data.replace("Примеров".encode(), "Чужой".encode())), email="")
    page = visitor.get(url)
    assert (
        "Contacts claimed" in page.text and "<td>2</td><td>3</td>" in page.html and "<td>6</td><td>12</td>" in page.html
    )
    assert "the same: 1. Changed or missing: 1. New: 1." in page.text
    assert "Line 6. The other log has another received exchange" in page.text
    assert 'btn-primary" name="confirm"' not in page.html
    assert [secret for secret in ("R9XYZ", " 777", "Чужой") if secret in page.text] == []

    with at(timezone.now() + timedelta(minutes=1)):
        page = visitor.hand_in(saratov_log(contest, header="SOAPBOX: 73"), url=url + "upload/")
    assert "Did you send another log?" not in page.text
    assert Submission.objects.get(number=2).state == "held"  # the judges still see it


def test_the_address_is_added_on_the_private_page_even_after_the_deadline(contest, visitor, letters):
    url = visitor.hand_in(saratov_log(contest), email="").path
    with at(contest.rules.logs_close):
        assert visitor.post(url, email="anna").status == 422
        assert "anna@example.org" in visitor.post(url, email="anna@example.org").text
        [letter] = letters()
    assert (letter.to, url in letter.body) == (["anna@example.org"], True)
    assert Entry.objects.values_list("email", "current__email").get() == ("anna@example.org",) * 2


def test_the_device_remembers_its_logs_until_told_to_forget(contest, visitor):
    url = visitor.hand_in(saratov_log(contest)).path
    assert url in visitor.get("/my/").html
    assert url not in Visitor(contest).get("/my/").html
    again = visitor.choose(saratov_log(contest, header="SOAPBOX: 73"))
    assert "This log will replace the one accepted" in again.text
    assert (visitor.confirm(again).path, Entry.objects.get().current.number) == (url, 2)
    lost = reverse("resend_link", args=[contest.slug])
    assert (url in visitor.get(lost).html, url in Visitor(contest).get(lost).html) == (True, False)
    assert url not in visitor.post("/my/").html + visitor.choose(saratov_log(contest)).html


def test_a_name_that_a_judge_let_pass_is_not_held_against_the_entrant(contest, visitor):
    load(contest, [LogFile("log.txt", saratov_log(contest).data)])
    assert "No mistakes were found" in visitor.get(reverse("my_entry", args=[Entry.objects.get().token])).text


@pytest.mark.parametrize(
    ("contacts", "words"),
    [
        (STUCK, "The sent serial stays at 001"),
        (CONTACTS + "14020 CW 1720 599 003 SA01 R3ABB 599 004", "This contest has no 20 m band, only 160 m, 80 m"),
    ],
)
def test_a_habit_that_may_cost_the_whole_log_is_not_folded_away(contest, visitor, contacts, words):
    page = visitor.choose(saratov_log(contest, contacts=contacts))
    in_view = page.html.partition("<details")[0]
    assert words in in_view and 'value="text"' in in_view
    assert contacts.split()[-3] in visitor.press(page, "text").fields["text-0"]


def test_a_missing_district_is_in_view_while_the_clock_is_being_mended(contest, visitor):
    page = visitor.choose(saratov_log(contest, contacts=LOCAL.replace(" SA01 ", " ")))
    in_view = page.html.partition("<details")[0]
    assert 'value="mend-clock"' in in_view and "district" in in_view


def test_a_log_of_other_bands_is_told_so_once(contest, visitor):
    page = visitor.choose(saratov_log(contest, contacts="14020 CW 1701 599 001 SA01 R4CBB 599 001 SA02"))
    assert "on another band (20 m)" in page.html and "This contest has no" not in page.html
