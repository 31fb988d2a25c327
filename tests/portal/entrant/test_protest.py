import re
from datetime import timedelta

import pytest
from django.urls import reverse

from contests.models import Protest
from contests.review.protests import answer_protest
from tests.contest_fixtures import at, judged, load, published, three_logs


@pytest.fixture
def url(contest):
    load(contest, three_logs(contest))
    return reverse("my_protest", args=[contest.entries.get(call="R4CAA").token])


def test_before_results_there_is_nothing_to_see_or_protest(contest, visitor, url):
    judged(contest)
    page = visitor.post(url, text="Не согласен")
    assert (page.status, Protest.objects.count()) == (403, 0)
    assert "once preliminary results are published" in page.text
    assert "R4CBB" not in page.html + visitor.get(url.removesuffix("protest/")).html


def test_a_protest_about_a_line_is_filed_once_and_answered_by_mail(contest, visitor, url, letters):
    struck = published(contest).run.ubn("R4CAA").contact_keys()[4]
    letters()
    assert visitor.get(url).html.count('name="contacts"') == 1
    page = visitor.post(url, contacts=[struck], text=" ")
    assert (page.status, page.fields["contacts"]) == (422, struck)
    for _ in range(2):
        assert "awaits an answer" in visitor.submit(page, text="Я передал <b>005</b>").text
    protest = Protest.objects.get()
    assert (protest.contacts, protest.text) == ([struck], "Я передал <b>005</b>")

    answer_protest(protest, None, False, "Связь в 17:40", "Ошибка приёма снимает связь у обоих")
    _acknowledgement, letter = letters()
    assert (letter.to, "протест отклонён" in letter.subject) == (["r4caa@example.org"], True)
    assert "Ошибка приёма снимает связь у обоих" in letter.body
    page = visitor.get(url.removesuffix("protest/"))
    assert "Я передал <b>005</b>" in page.text
    assert "The judges' answer: Ошибка приёма снимает связь у обоих" in page.text


def test_a_line_that_is_not_offered_cannot_be_protested(contest, visitor, url):
    theirs = published(contest).run.ubn("R3AAA").contact_keys()[6]
    page = visitor.post(url, contacts=[theirs], text="Прошу снять")
    assert (page.fields["text"], Protest.objects.count()) == ("Прошу снять", 0)


def test_a_second_before_and_after_the_window_closes(contest, visitor, url):
    until = published(contest).protests_until
    with at(until - timedelta(seconds=1)):
        assert "Your protest has been filed" in visitor.post(url, text="Не та группа").text
    with at(until):
        page = visitor.post(url, text="Опоздавший текст")
        assert "File a protest" not in visitor.get(url.removesuffix("protest/")).text
    assert "The time for protests is over" in page.text
    assert "Опоздавший текст" in page.text
    assert list(Protest.objects.values_list("text", "contacts")) == [("Не та группа", [])]


def test_final_results_bring_the_place_ubn_and_diploma(contest, visitor, url):
    published(contest, final=True)
    page = visitor.get(url.removesuffix("protest/"))
    assert "Place in SA-MIX 1 Score 30" in page.text
    assert url.replace("protest", "ubn") in page.html
    assert url.replace("protest/", "diploma.pdf") in page.html
    assert "File a protest" not in page.text


def test_a_struck_contacts_button_leads_to_a_protest_that_is_acknowledged_once(contest, visitor, url, letters):
    published(contest)
    letters()
    assert "?contact=" not in visitor.get(reverse("ubn", args=[contest.slug, "R4CAA"])).html
    [button] = re.findall(r'href="([^"]+\?contact=[^"]+)"', visitor.get(url.replace("protest", "ubn")).html)
    page = visitor.get(button)
    for _ in range(2):
        visitor.submit(page, text="Я передал 005.")
    assert "17:40" in Protest.objects.get().contacts[0]
    [letter] = letters()
    assert "Я передал 005." in letter.body and "17:40" in letter.body
