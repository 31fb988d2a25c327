"""What the station's own page and the club's say of published results."""

import re

from django.urls import reverse
from msgspec import structs

from contests.intake.amending.people import amend_people
from contests.intake.versions import make_current
from contests.models import Entry, Publication
from contests.results.publishing import publish
from contests.review.protests import answer_protest, file_protest
from judging.log import LogFile
from tests.contest_fixtures import judged, make_judge, published, send, three_logs
from tests.portal.entrant.visitor import saratov_log


def own_page(visitor, call):
    return visitor.get(reverse("my_entry", args=[Entry.objects.get(call=call).token])).text


def test_a_removed_station_is_told_so_and_why_it_has_no_diploma(contest, visitor):
    r4caa, *others = three_logs(contest)
    club = visitor.hand_in(LogFile(r4caa.name, r4caa.data.replace(b"R3AAA 599 001", b"R3AAA 599 091")), *others).path
    published(contest, final=True)
    for text in (own_page(visitor, "R4CAA"), visitor.get(club).text):
        assert (text.count("Removed from the standings."), text.count("There is no diploma")) == (1, 1)
        assert "The log is accepted" not in text
    assert "no diploma" not in own_page(visitor, "R4CBB")


def test_results_that_are_behind_the_log_or_a_protest_say_so(contest, visitor):
    club = visitor.hand_in(*three_logs(contest)).path
    r4caa, r4cbb = (Entry.objects.get(call=call) for call in ("R4CAA", "R4CBB"))
    publish(judged(contest), Publication.Kind.PRELIMINARY, None)
    make_current(send(contest, saratov_log(contest), judge=make_judge(contest), admitted=True))
    amend_people(r4cbb, [structs.replace(r4cbb.current.operators[0], name="Павел")], "", None, "Опечатка")
    pages = own_page(visitor, "R4CAA"), own_page(visitor, "R4CBB"), visitor.get(club).text
    assert [text.count("These results rest on version 1 of the log") for text in pages] == [1, 0, 1]
    assert "you can protest until" in pages[2]

    answer_protest(file_protest(r4caa, "?"), None, True, "Связь", "Засчитана")
    assert "published before this answer" in own_page(visitor, "R4CAA")
    publish(judged(contest), Publication.Kind.PRELIMINARY, None, "Протест")
    assert not any(words in own_page(visitor, "R4CAA") for words in ("before this answer", "rest on version"))


def test_a_change_of_language_keeps_a_protest_and_does_not_file_it(contest, visitor):
    visitor.hand_in(*three_logs(contest))
    published(contest)
    url = reverse("my_protest", args=[Entry.objects.get(call="R4CAA").token])
    [contact] = re.findall(r'name="contacts"[^>]*value="([^"]+)"', visitor.get(url).html)
    page = visitor.post(url, text="Связь была", contacts=contact, language="ru")
    assert (page.fields["text"], page.fields["contacts"], "Подать протест" in page.text) == (
        "Связь была",
        contact,
        True,
    )
    assert not contest.protests.exists()
