"""Nothing public holds an entrant's private data, or anything that has not been published."""

import re
from datetime import timedelta

import pytest
from django.utils import timezone
from msgspec import structs

from contests.models import Entry, Publication, Submission
from contests.results.publishing import publish
from contests.review.decisions import make_decision
from contests.review.protests import answer_protest, file_protest
from judging.decisions import Credit, Penalise, SetStatus
from judging.typed.sample import sample_log
from tests.contest_fixtures import at, judged, load, make_contest, send, three_logs
from tests.portal.public.crawler import crawl
from tests.portal.public.pages import correct, make_ubns_private, miscopied_contact, saratov, simulated

pytestmark = pytest.mark.django_db
PHONE = "555-01-99"


def indiscreet(file):
    """People leave their details in the header, on a contact's line and after the end."""
    header, contacts = file.data.decode().split("QSO:", 1)
    header += f"SOAPBOX: звоните +7 900 {PHONE}\nX-PHONE: +7 900 {PHONE}\nADDRESS-CITY: Примерск\n"
    contacts = contacts.replace("END-OF-LOG:", f"QSO: пишите lost.line@example.org, +7 900 {PHONE}\nEND-OF-LOG:")
    text = f"{header}QSO:{contacts}С уважением, г. Примерск, ул. Учебная, д. 1\n"
    return structs.replace(file, data=text.encode("cp1251"))


def private_data():
    found = {PHONE, "Примерск", "lost.line@", *Entry.objects.values_list("token", flat=True)}
    for version in Submission.objects.all():
        found |= {version.email, version.address, version.entry.email}
        for born in filter(None, (operator.birth_date for operator in version.operators)):
            found |= {f"{born:%d.%m.%Y}", born.isoformat(), f"{born:%Y%m%d}"}
    return found - {""}


def holding(pages, words):
    return sorted((word, url) for url, text in pages.items() for word in words if word.lower() in text.lower())


def test_no_private_data_is_public():
    contest = make_contest(slug="volga", days_ago=40)
    # The usual fixture's birth date is also the example that the forms print.
    logs = three_logs(contest)
    r4caa, r4cbb, r3aaa = (structs.replace(log, data=log.data.replace(b"05.03.1980", b"17.09.1973")) for log in logs)
    with at(contest.rules.period.end):
        for file in (r4caa, indiscreet(r4cbb)):
            send(contest, file, email="typed.in@example.org", address="пос. Тестовый, д. 2")
        send(contest, indiscreet(r4caa), email="stranger@example.org")
        load(contest, [structs.replace(indiscreet(r3aaa), name=f"тел {PHONE}.txt")])
    run = judged(contest)
    with at(timezone.now() - timedelta(days=20)):
        publish(run, Publication.Kind.PRELIMINARY, None)
        protest = file_protest(contest.entries.get(call="R4CBB"), f"Перезвоните мне: +7 900 {PHONE}")
        answer_protest(protest, None, False, "Связь в 17:40", "Запись не представлена")
    publish(run, Publication.Kind.FINAL, None)
    edi = simulated("samara-vhf-2026", 2, 10, "samara", final=True)

    pages, secrets = crawl(), private_data()

    assert {"17.09.1973", "typed.in@example.org", "stranger@example.org"} <= secrets
    assert all(entry.current.address and entry.current.email for entry in edi.entries.all())
    assert holding(pages, secrets) == []
    # The crawl can read each format: it finds what is public.
    read = ["results/", "results/?publication=1", "protocol.pdf", "results.xlsx", "results.csv", "diplomas/R4CAA.pdf"]
    named = {url for _, url in holding(pages, ["Примеров"])}
    assert {"/api/v1/contests/volga/results/", *(f"/contests/volga/{page}" for page in read)} <= named
    lines = {url for _, url in holding(pages, ["R9ZZZ"])}
    assert {"/contests/volga/bundle.zip", "/contests/volga/ubn/R3AAA/?format=txt"} <= lines


def test_runs_decisions_and_protests_change_nothing_public_until_they_are_published():
    corrected, unpublished = saratov(), make_contest(slug="draft")
    load(unpublished, three_logs(unpublished))
    before = crawl()

    protest = file_protest(corrected.entries.get(call="R4CBB"), "Прошу засчитать")
    credit = Credit(call="R4CBB", reason="Есть запись", contact=miscopied_contact(corrected), both=True)
    answer_protest(protest, None, True, "Связь в 17:40", "Засчитать", [credit])
    for contest in (corrected, unpublished):
        make_decision(contest, SetStatus(call="R3AAA", reason="Работа с двух мест", status="removed"), None)
        judged(contest)
    after = crawl()

    assert sorted(url for url in before | after if before.get(url) != after.get(url)) == []
    assert [url for _, url in holding(after, ["R9ZZZ"]) if "/draft/" in url] == []
    publish(corrected.runs.latest("number"), Publication.Kind.PRELIMINARY, None, "По протесту")
    assert holding(crawl(), ["Работа с двух мест"])


def test_where_reports_are_private_no_line_is_public():
    contest = saratov(final=True)
    make_decision(contest, Credit(call="R4CBB", reason="Запись", contact=miscopied_contact(contest), both=True), None)
    correct(contest, Penalise(call="R4CAA", reason="Превышена мощность", points=5), "Штраф")
    of_lines = ["R9ZZZ", "599 0", "599 15", "SA01 R4C", "80m CW"]
    assert {word for word, _ in holding(crawl(), of_lines)} == set(of_lines)
    make_ubns_private(contest)
    # The contest's page has made-up lines of its own.
    made_up = "|".join(re.escape(line) for line in sample_log(contest.rules).data.decode().splitlines())
    pages = {url: re.sub(made_up, "", text) for url, text in crawl().items()}
    assert holding(pages, of_lines) == []
