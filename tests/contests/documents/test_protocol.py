"""The protocol, the judges' papers and the spreadsheets, read back."""

import csv
from io import BytesIO, StringIO

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from openpyxl import load_workbook

from contests.models import Publication, StoredDocument
from contests.results.publishing import publish
from contests.review.protests import answer_protest, file_protest
from portal.public.documents import protocol
from tests.contest_fixtures import judged, load, make_contest, make_judge, published, three_logs
from tests.contests.documents.support import (
    CREW,
    address,
    corrected,
    crew_contest,
    pages_at,
    removal,
    saratov,
    simulated,
)

pytestmark = pytest.mark.django_db


def test_the_protocol_has_what_a_ministry_asks_for(client):
    contest = saratov()
    contest.rank_norms.create(rank="2", worst_place=1)
    published(contest, final=True)
    text = " ".join(pages_at(client, address("protocol_pdf", contest)))
    for expected in (
        "Министерство спорта Саратовской области",
        "ИТОГОВЫЙ ПРОТОКОЛ",
        "Кубок Саратовской области «Волжские Дали»",
        f"{contest.rules.period.start.year} г.",
        "радиосвязь на КВ — смесь, код 1450121811Я",
        "1 R4CAA Примеров Пётр Ильич КМС Саратовская область 6 5 5 6 30 II",
        "Результат = очки × множитель.",
        "Главный секретарь Протоколова Мария Ивановна СС1К",
        "Главный судья П. А. Судейкин, ССВК",
        "Главный секретарь М. И. Протоколова, СС1К",
    ):
        assert expected in text
    for absent in ("Предварительн", "Учебный пример", "1980", "Учебная", "@"):
        assert absent not in text


def test_every_page_is_numbered_marked_and_has_the_tables_heading(client):
    contest = simulated("samara-vhf-2026", 60)
    publication = published(contest)
    pages = pages_at(client, address("protocol_pdf", contest))
    assert len(pages) >= 3
    for number, page in enumerate(pages, 1):
        assert f"Страница {number} из {len(pages)}" in page
        assert "Предварительные" in page and "Учебный пример" in page
    assert all("Место Позывной" in page for page in pages[:3])
    assert all(entry.call in " ".join(pages) for entry in publication.run.standings.entries)


def test_removals_protests_and_corrections_are_shown_and_earlier_protocols_stay(client):
    contest = saratov()
    published(contest)
    protest = file_protest(contest.entries.get(call="R4CBB"), "Мой телефон 8-900-000-00-00")
    answer_protest(protest, None, False, "Просит <b>вернуть</b> связь", "Номер принят неверно")
    answer_protest(file_protest(contest.entries.get(call="R4CAA"), "Опечатка"), None, True, "Отчество", "Исправлено")
    publish(judged(contest), Publication.Kind.PRELIMINARY, None, "Рассмотрен протест")
    text = " ".join(pages_at(client, address("protocol_pdf", contest)))
    assert "Отчество удовлетворён Исправлено" in text
    assert "Просит <b>вернуть</b> связь отклонён Номер принят неверно" in text
    assert "Причина: Рассмотрен протест" in text and "8-900" not in text
    assert "вернуть" not in " ".join(pages_at(client, address("protocol_pdf", contest) + "?publication=1"))
    assert "&lt;b&gt;вернуть" in client.get(address("protocol", contest)).text
    assert "заменён более поздним" in client.get(address("protocol", contest) + "?publication=1").text


@pytest.mark.parametrize(
    ("preset", "logs", "expected"),
    [
        ("ua1dz-2026", 14, "Командный зачёт"),
        ("sverdlovsk-2024", 14, "Таблица для присвоения разрядов: SOMB-MIX + SOMB-MIX-LP"),
        ("volgograd-2025", 20, "радиосвязь на КВ — телеграф, код 1450071811Я"),
        ("volgograd-2025", 3, "Первенство в группе не определяется и награждение не проводится: участников меньше 4."),
    ],
)
def test_each_regulation_has_its_own_tables(client, preset, logs, expected):
    contest = simulated(preset, logs)
    published(contest)
    assert expected in client.get(address("protocol", contest)).text


def test_it_comes_in_english_too(client):
    contest = saratov()
    published(contest)
    assert "ПРЕДВАРИТЕЛЬНЫЙ" in pages_at(client, address("protocol_pdf", contest))[0]
    english = pages_at(client, address("protocol_pdf", contest), headers={"Accept-Language": "en"})
    assert "PROTOCOL OF PRELIMINARY RESULTS" in english[0]


@pytest.mark.parametrize("name", ["protocol", "protocol_pdf", "results_xlsx", "results_csv"])
def test_an_unpublished_run_has_no_protocol(client, name):
    contest = saratov()
    judged(contest)
    response = client.get(address(name, contest))
    assert response.status_code == 404
    assert "Протокола пока нет" in response.text and "R4CAA" not in response.text


def test_only_a_very_large_protocol_waits_for_a_worker(client, monkeypatch, run_jobs):
    contest = saratov()
    published(contest)
    monkeypatch.setattr(protocol, "MOST_ENTRIES_AT_ONCE", 2)
    waiting = client.get(address("protocol_pdf", contest))
    assert (waiting.status_code, waiting["Retry-After"]) == (202, "5") and "Документ готовится" in waiting.text
    run_jobs()
    assert "R4CAA" in pages_at(client, address("protocol_pdf", contest))[0]


def test_the_pages_make_as_many_queries_for_three_entries_as_for_one(client):
    counts = []
    for size in (1, 3):
        contest = make_contest(slug=f"of-{size}")
        load(contest, three_logs(contest)[:size])
        published(contest, final=True)
        client.force_login(make_judge(contest))
        with CaptureQueriesContext(connection) as queries:
            for name in ("protocol", "admin:desk_documents"):
                assert "R4CAA" in client.get(address(name, contest)).text
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_birth_dates_go_to_the_contests_judges_only_and_are_never_stored(client):
    contest = crew_contest()
    published(contest, final=True)
    full, extract = address("admin:desk_full_protocol", contest), address("admin:desk_extract", contest)
    extract += "?athlete=R4CAA_P-2"
    assert all("/login/" in client.get(url).url for url in (full, extract))
    client.force_login(make_judge(make_contest(slug="other")))
    assert [client.get(url).status_code for url in (full, extract)] == [404, 404]

    client.force_login(make_judge(contest))
    text = " ".join(pages_at(client, full))
    assert "(R4CXB) 02.02.2009 II" in text and "не для публикации" in text
    assert "Наставников" in text and "1959" not in text
    [page] = pages_at(client, extract)
    assert f"{CREW[1]} Дата рождения 02.02.2009" in page and "Место 1" in page and "1450121811Я" in page
    assert "01.02.2009" not in page and "Абдурахмангаджиев" not in page
    assert "no-store" in client.get(extract)["Cache-Control"]
    assert not StoredDocument.objects.exists()
    assert "Выберите спортсмена" in client.get(extract + "9", follow=True).text


def test_the_order_counts_a_medal_for_each_athlete_and_a_cup_for_the_station(client):
    contest = crew_contest()
    published(contest)
    client.force_login(make_judge(contest))
    [page] = pages_at(client, address("admin:desk_order_list", contest))
    assert "Кубок за 1-е место 2 Медаль за 1-е место 4 Грамота за 1-е место 5" in page
    assert "кубок, медаль × 3" in page and "Предварительные" in page


def test_spreadsheets_open_in_russian_excel_and_hold_no_formula(client):
    contest = saratov()
    entry = contest.entries.get(call="R4CAA")
    entry.current.operators_data[0]["surname"] = '=1+1;"x"\n'
    entry.current.save()
    entry.consents.update(person=entry.current.operators[0].full_name)
    published(contest, final=True)
    corrected(contest, removal("R3AAA"))

    response = client.get(address("results_csv", contest))
    assert response.content.startswith("\ufeffГруппа;Место;Позывной;".encode()) and b"\r\n" in response.content
    assert response["Content-Disposition"] == 'attachment; filename="saratov-2026-results-3-final.csv"'
    rows = list(csv.reader(StringIO(response.content.decode("utf-8-sig")), delimiter=";"))
    assert rows[1][:9] == [
        "SA-MIX",
        "1",
        "R4CAA",
        '\'=1+1;"x" Пётр Ильич',
        "КМС",
        "Саратовская область",
        "6",
        "5",
        "30",
    ]
    assert rows[3][10:12] == ["снят с зачёта", "Решение судей: Превышение мощности"]

    book = load_workbook(BytesIO(client.get(address("results_xlsx", contest)).content))
    first = [cell.value for cell in book["Результаты"][2]]
    assert first[1:3] == [1, "R4CAA"] and first[3].startswith("=1+1") and first[6:9] == [6, 5, 30]
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert "Сняты с зачёта" in [cell.value for cell in cells]
