"""Giving a consent: with a log, on the private page, and on paper."""

import pytest
from django.contrib.auth.models import User
from django.urls import reverse
from msgspec import structs

from contests.intake.amending.people import amend_people
from contests.intake.consent.recording import Agreement, withdraw_consent
from contests.intake.receipts import send_receipt
from contests.intake.versions import choose_version
from contests.models import Consent, DataOperator, Entry, OutgoingMail, Publication
from contests.site.erasure.erasing import erase, plan_erasure
from contests.site.erasure.finding import Person
from judging.log import LogFile
from tests.contest_fixtures import load, make_judge, published, send, three_logs
from tests.contests.documents.support import pages_of
from tests.portal.desk.conftest import Desk
from tests.portal.entrant.visitor import Visitor, saratov_log

NAME = "Примеров Пётр Ильич"
KEY = "примеров петр ильич"
OPERATOR = {"name": "РО «Учебное»", "address": "г. Примерск, д. 7", "inn": "1234567890", "email": "pd@example.org"}


def shown(call="R4CAA"):
    return [(one.name, one.sport_rank) for one in Publication.objects.latest("pk").snapshot.entrants[call].athletes]


def childs_log(contest):
    log = saratov_log(contest)
    return LogFile(log.name, log.data.replace(b"05.03.1980", f"05.03.{contest.rules.period.start.year - 12}".encode()))


@pytest.mark.parametrize(("ticked", "public"), [({"consent_to_name": "on"}, (NAME, "kms")), ({}, ("", ""))])
def test_publication_is_a_box_of_its_own_and_the_log_is_taken_without_it(contest, ticked, public):
    DataOperator.objects.create(**OPERATOR)
    visitor = Visitor(contest)
    page = visitor.choose(saratov_log(contest))
    assert "consent_to_name" not in page.fields and not any("parent" in name for name in page.names)
    visitor.confirm(page, **ticked)
    assert published(contest).full_snapshot.entrants["R4CAA"].athletes[0].name == NAME
    assert shown() == [public]
    records = list(Consent.objects.order_by("pk"))
    assert [(one.person, one.purpose) for one in records] == [
        (NAME, "handling"),
        *[(NAME, "publication")] * len(ticked),
    ]
    for record in records:
        assert all(part in record.text for part in ("РО «Учебное»", "ИНН 1234567890", "Purpose:", "Data:", "Term:"))


def test_a_childs_consent_needs_a_parents_name(contest):
    visitor = Visitor(contest)
    page = visitor.confirm(visitor.choose(childs_log(contest)), parent1="мама")
    assert "a parent gives the consent" in page.text and not Entry.objects.exists()
    visitor.confirm(page, parent1="Примерова Ольга", consent_to_name="on")
    assert list(Consent.objects.values_list("parent", flat=True)) == ["Примерова Ольга"] * 2
    erase(plan_erasure(Person.known_by(["R4CAA"])))
    assert list(Consent.objects.values_list("parent", flat=True)) == [""] * 2


def test_a_log_without_a_form_asks_by_its_link_and_the_person_chooses_the_data(contest):
    version = send(contest, saratov_log(contest), consent=None)
    url, visitor = reverse("my_consents", args=[version.entry.token]), Visitor(contest)
    send_receipt(version)
    assert url in OutgoingMail.objects.get().body
    assert "came without a consent" in visitor.get(reverse("my_entry", args=[version.entry.token])).text
    published(contest)
    assert shown() == [("", "")]

    assert visitor.post(url, person=KEY, **{"p1-name": "on"}).status == 422
    page = visitor.post(url, person=KEY, **{"p1-handling": "on", "p1-name": "on"})
    assert shown() == [(NAME, "")] and "Data: Full name only." in page.text
    assert "came without a consent" not in visitor.get(reverse("my_entry", args=[version.entry.token])).text


def test_letters_about_results_ask_again_and_a_diploma_has_its_owners_name(contest, run_jobs, mailoutbox):
    load(contest, three_logs(contest), consents=False)
    entry = contest.entries.get(call="R4CAA")
    published(contest, final=True)
    run_jobs()
    letters = [letter for letter in mailoutbox if letter.to == [entry.email]]
    [results], [diploma] = ([one for one in letters if bool(one.attachments) == has] for has in (False, True))
    assert reverse("my_consents", args=[entry.token]) in results.body
    assert reverse("my_diploma", args=[entry.token]) in diploma.body
    assert NAME in pages_of(diploma.attachments[0][1])[0]


def test_judges_record_consents_on_paper_but_not_a_childs_without_its_parent(contest):
    load(contest, [childs_log(contest), *three_logs(contest)[1:]], consents=False)
    desk, entries = Desk(contest, make_judge(contest)), dict(Entry.objects.values_list("call", "pk"))
    published(contest)
    assert "whose names the results leave out3" in desk.read("desk")
    desk.post("desk_consents", people=f"{entries['R4CAA']} {KEY}", note="Папка 1")
    assert not Consent.objects.exists()
    desk.post("desk_consents", people=f"{entries['R4CBB']} {KEY}", note="Папка 1")
    paper = {
        "p1-handling": "on",
        "p1-name": "on",
        "p1-rank": "on",
        "p1-note": "Папка 2",
        "p1-parent": "Примерова Ольга",
    }
    assert f"{desk.user.username}: Папка 2" in desk.post("desk_entry_consents", "R4CAA", person=KEY, **paper)
    assert [shown(call) for call in ("R4CAA", "R4CBB", "R3AAA")] == [[(NAME, "kms")], [(NAME, "kms")], [("", "")]]


def test_another_legal_ground_shows_names_until_someone_objects(contest, client):
    load(contest, three_logs(contest), consents=False)
    published(contest)
    Desk(contest, make_judge(contest, "chief")).post("desk_ground", ground="Закон о спорте")
    withdraw_consent(contest.entries.get(call="R4CBB"), NAME)
    assert (shown("R4CAA"), shown("R4CBB")) == ([(NAME, "kms")], [("", "")])
    assert "Закон о спорте" in client.get(reverse("privacy")).text


def test_a_strangers_version_gives_no_consent_until_it_counts(contest):
    first = send(contest, saratov_log(contest), consent=Agreement())
    other = send(contest, saratov_log(contest, header="CLUB: Другой"), email="other@example.org")
    published(contest)
    assert shown() == [("", "")]
    choose_version(other, make_judge(contest))
    assert shown() == [(NAME, "kms")]
    assert Visitor(contest).get(reverse("my_consents", args=[first.entry.token])).status == 404


def test_another_senders_parent_is_not_shown_behind_the_link(contest):
    first = send(contest, childs_log(contest), consent=None)
    theirs = Agreement(parents={NAME: "Чужая Ия"})
    choose_version(send(contest, saratov_log(contest), email="other@example.org", consent=theirs), None)
    assert Consent.objects.counting().get().parent == "Чужая Ия"
    page = Visitor(contest).get(reverse("my_consents", args=[first.entry.token]))
    assert "Parent or guardian" in page.text and "Чужая" not in page.html


def test_a_corrected_name_keeps_its_consent_and_a_new_member_has_none(contest):
    entry = send(contest, saratov_log(contest)).entry
    [person] = entry.current.operators
    newcomer = structs.replace(person, surname="Новичков", name="Лев", call="")
    amend_people(entry, [structs.replace(person, surname="Примерев"), newcomer], "", None, "По телефону")
    published(contest)
    assert shown() == [("Примерев Пётр Ильич", "kms"), ("", "")]


def test_the_desk_asks_for_the_operator_until_the_administrator_enters_it(contest, client):
    chief, url = Desk(contest, make_judge(contest, "chief")), reverse("admin:data_operator")
    assert "has not entered the operator" in chief.read("desk")
    assert chief.client.post(url, OPERATOR).status_code == 403
    administrator = Desk(contest, User.objects.create_superuser("root"))
    assert "10 or 12 digits" in administrator.client.post(url, OPERATOR | {"inn": "12"}).text
    administrator.client.post(url, OPERATOR)
    assert "has not entered the operator" not in chief.read("desk")
    for page in (reverse("privacy"), reverse("consent_publication", args=[contest.slug])):
        assert "РО «Учебное», г. Примерск, д. 7, ИНН 1234567890" in client.get(page).text
