import re

from django.urls import reverse

from contests.intake.consent.recording import withdraw_consent
from contests.intake.versions import revoke_link
from contests.models import Consent, Entry, Submission
from judging.log import LogFile
from tests.contest_fixtures import at, published, send, three_logs
from tests.portal.entrant.visitor import CONTACTS, Visitor, saratov_log, zipped

COACH = {"email": "coach@example.org"}


def scores():
    return dict(Entry.objects.values_list("call", "current__claimed_score"))


def child(contest, call, surname):
    file = saratov_log(contest, call)
    return LogFile(file.name, file.data.decode().replace("Примеров", surname).replace("1980", "2014").encode())


def test_several_files_give_one_page_and_one_letter_however_often_the_button_is_pressed(contest, visitor, letters):
    page = visitor.choose(*three_logs(contest))
    assert not Entry.objects.exists()
    done, again = visitor.confirm(page, **COACH), visitor.confirm(page, **COACH)
    assert (done.path, Submission.objects.count()) == (again.path, 3)
    assert scores() == {"R4CAA": 36, "R4CBB": 36, "R3AAA": 63}
    assert all(f"/my/{entry.token}/" in done.html for entry in Entry.objects.all())
    [letter] = letters()
    assert (letter.to, done.path in letter.body) == ([COACH["email"]], True)
    assert re.findall(r"Claimed score: (\d+)", letter.body) == ["36", "36", "63"]
    assert done.path in visitor.get("/my/").html
    published(contest)
    assert "Place in WW-MIX: 1. Score: 48" in visitor.get(done.path).text


def test_each_station_answers_for_itself(contest, visitor):
    page = visitor.choose(saratov_log(contest), saratov_log(contest, "R4CDD", without="OPERATORS"))
    page = visitor.confirm(page, **{"s0-group": "SA-CW"})
    assert (page.status, Entry.objects.count()) == (422, 0)
    visitor.confirm(page, **{"s1-group": "-"})
    assert dict(Entry.objects.values_list("call", "current__claimed_group")) == {"R4CAA": "SA-CW", "R4CDD": ""}


def test_a_doubled_or_refused_log_holds_the_rest_up_until_it_is_left_out(contest, visitor):
    foreign = saratov_log(contest, "R4CEE", contacts="14020 CW 1701 599 001 SA01 R4CBB 599 001 SA02")
    files = [saratov_log(contest), saratov_log(contest, header="SOAPBOX: 2"), foreign, LogFile("a.txt", b"hello")]
    page = visitor.confirm(visitor.choose(zipped(files)))
    for place in re.findall(r'id="s(\d)-log"', page.html)[1:3]:
        assert ("Mend these logs or leave them out" in page.text, Entry.objects.count()) == (True, 0)
        page = visitor.confirm(visitor.submit(page, drop=place))
    assert ("a.txt: not handed in" in page.text, scores()) == (True, {"R4CAA": 6})


def test_a_parent_stays_with_their_child_when_a_log_is_left_out(contest, visitor):
    page = visitor.choose(child(contest, "R4CAA", "Первый"), child(contest, "R4CDD", "Второй"))
    page = visitor.submit(page, drop="0", parent1="Первая Анна", parent2="Вторая Анна")
    visitor.submit(page, consent="on", consent_to_ubn="on")
    assert list(Consent.objects.values_list("person", "parent")) == [("Второй Пётр Ильич", "Вторая Анна")]


def test_the_coach_gets_no_link_of_another_sender_and_loses_a_revoked_one(contest, visitor, letters):
    first = send(contest, saratov_log(contest, header="SOAPBOX: mine")).entry
    done = visitor.hand_in(*three_logs(contest), **COACH)
    assert ("awaits confirmation" in done.text, first.token in done.html) == (True, False)
    assert sorted(letter.to[0] for letter in letters()) == [COACH["email"], first.email]
    revoke_link(Entry.objects.get(call="R3AAA"), None)
    assert re.findall(r'<a href="/my/[\w-]+/">(\w+)', visitor.get(done.path).html) == ["R4CBB"]
    assert visitor.get(reverse("my_club", args=[Entry.objects.get(call="R4CBB").token])).status == 404


def test_the_clubs_link_replaces_and_adds_logs_but_only_in_time(contest, visitor):
    url = visitor.hand_in(*three_logs(contest)).path
    page = Visitor(contest).hand_in(saratov_log(contest), saratov_log(contest, "R4CDD"), url=url + "upload/")
    assert (page.path, scores()) == (url, {"R4CAA": 6, "R4CBB": 36, "R3AAA": 63, "R4CDD": 6})
    with at(contest.rules.logs_due):
        page = visitor.hand_in(saratov_log(contest, "R4CBB"), url=url + "upload/")
        assert "R4CBB: This version came after the deadline" in page.text
    with at(contest.rules.logs_close):
        assert visitor.choose(*three_logs(contest), url=url + "upload/").status == 403
    assert scores()["R4CBB"] == 36


def test_a_zip_of_one_log_is_that_log_and_a_bad_zip_is_named(contest, visitor):
    assert "The log is accepted" in visitor.hand_in(zipped([saratov_log(contest)])).text
    assert "club.zip is damaged" in visitor.choose(LogFile("club.zip", b"PK")).text
    assert "too big" in visitor.choose(zipped([LogFile("a.log", b" " * 6 * 2**20)])).text
    page = visitor.choose(*three_logs(contest))
    assert visitor.confirm(page, **{"s1-envelope": "x"}).status == 400


def test_a_shared_tick_does_not_bring_back_a_withdrawn_name(contest, visitor):
    parents = {"parent1": "Первая Анна", "parent2": "Вторая Анна", "consent_to_name": "on"}
    url = visitor.hand_in(child(contest, "R4CAA", "Первый"), child(contest, "R4CDD", "Второй"), **parents).path
    withdraw_consent(Entry.objects.get(call="R4CAA"), "Первый Пётр Ильич")
    first = child(contest, "R4CAA", "Первый")
    page = visitor.choose(
        LogFile(first.name, first.data + b"\n"), child(contest, "R4CEE", "Третий"), url=url + "upload/"
    )
    assert "Consent to publication was withdrawn: Первый Пётр Ильич." in page.text
    assert (page.fields["parent1"], page.text.count("will replace the one accepted")) == ("Первая Анна", 1)
    assert "Parent or guardian of Третий Пётр Ильич (R4CEE)" in page.text
    assert "the child's own name" in visitor.confirm(page, parent2="пётр Третий").text
    visitor.confirm(page, consent_to_name="on")
    names = {call: one.athletes[0].name for call, one in published(contest).snapshot.entrants.items()}
    assert names == {"R4CAA": "", "R4CDD": "Второй Пётр Ильич", "R4CEE": "Третий Пётр Ильич"}


def test_the_coachs_device_replaces_its_logs_from_the_contests_page_too(contest, visitor):
    url = visitor.hand_in(*three_logs(contest)).path
    assert visitor.hand_in(saratov_log(contest), saratov_log(contest, "R4CDD")).path == url
    visitor.hand_in(saratov_log(contest, "R4CBB"))
    assert scores() == {"R4CAA": 6, "R4CBB": 6, "R3AAA": 63, "R4CDD": 6}


def test_a_copy_of_a_file_is_left_out_and_a_stuck_serial_is_told_before_and_after(contest, visitor):
    stuck = saratov_log(contest, contacts=CONTACTS.replace("59 002", "59 001"))
    page = visitor.choose(LogFile("R4CAA (1).LOG", stuck.data), stuck, saratov_log(contest, "R4CDD"))
    assert "Hand in 2 logs" in page.text
    assert all("The sent serial stays at 001" in one.text for one in (page, visitor.confirm(page)))
