"""A series' pages, its seasons and their diplomas, and the front page."""

from datetime import date, timedelta
from io import BytesIO

import pytest
from pypdf import PdfReader

from contests.intake.consent.recording import withdraw_consent
from contests.models import Contest, Edition, RulesVersion, RunStatistics, Series
from contests.results.history.recording import catch_up
from judging.decisions import Penalise
from tests.contest_fixtures import at, load, make_contest, three_logs
from tests.portal.public.history.support import TABLE, series_of
from tests.portal.public.pages import correct, queries_of, saratov, text_of

pytestmark = pytest.mark.django_db


def test_winners_and_records_follow_the_results_in_force(client):
    contest = saratov(final=True)
    series_of(contest, imported=TABLE)
    correct(contest, Penalise(call="R3AAA", reason="Мощность", points=10), "Штраф")
    page, held = client.get("/series/volga/"), f"{contest.rules.period.start:%d.%m.%y}"
    records = text_of(page, "records")
    assert "R4CBB/P 500 18.05.19 из таблицы" in records and "R3AAA 40 18.05.19" in records and held not in records
    assert "SA-MIX R4CAA 30 SA-MIX R4CBB 30 WW-MIX R3AAA 38 18 мая 2019 3 участника из таблицы" in text_of(page)
    assert "Больше всего побед: R4CBB (2), R3AAA (2)" in records
    imported = text_of(client.get("/series/volga/imported/?date=2019-05-18"))
    assert "не проверялись. Источник: Архив клуба SA-MIX" in imported and "1 R4CBB/P Волга 19 из 20 500" in imported
    for url in ("/series/volga/imported/?date=2019-13-45", "/series/volga/season/", "/series/other/"):
        assert client.get(url).status_code == 404


def test_preliminary_results_set_no_record(client):
    series_of(saratov())
    answer = client.get("/api/v1/series/volga/").json()
    assert (answer["records"], [edition["final"] for edition in answer["editions"]]) == ([], [False])


def test_a_season_has_diplomas_once_it_is_over_and_final(client):
    contest = saratov(final=True)
    start = contest.rules.period.start
    earlier = start.date() - timedelta(days=1)
    series = series_of(contest, TABLE, earlier, reckoning="scaled", first_month=earlier.month, diploma_places=1)

    def season():
        answer = client.get("/api/v1/series/volga/season/").json()
        return {table["group"]: table["rows"] for table in answer["tables"]}

    assert [(row["name"], row["points"], row["total"], row["diploma_url"]) for row in season()["SA-MIX"]] == [
        ("R4CBB", [1000, 1000], 2000, None),
        ("R4CAA", [180, 1000], 1180, None),
    ]
    assert "2 R4CAA 180 + 1000 180 1000 1180" in text_of(client.get("/series/volga/season/"))
    assert client.get("/series/volga/diploma.pdf?table=group-SA-MIX&holder=R4CBB").status_code == 404

    def diploma(row):
        return " ".join(PdfReader(BytesIO(client.get(row["diploma_url"]).content)).pages[0].extract_text().split())

    with at(start + timedelta(days=370)):
        tables = season()
        (winner, second), club = tables["SA-MIX"], tables[None][0]
        assert second["diploma_url"] is None
        assert all(words in diploma(winner) for words in ("Примеров", "R4CBB", "за I место в группе SA-MIX", "2000"))
        assert "Волга за I место среди клубов" in diploma(club)
        assert "Диплом" in text_of(client.get("/stations/R4CBB/"), "seasons")
        assert "Диплом" not in text_of(client.get("/stations/R4CAA/"), "seasons")
        before = client.get("/api/v1/stations/R4CAA/").json()["diplomas"]
        Series.objects.update(diploma_places=2)
        assert client.get("/api/v1/stations/R4CAA/").json()["diplomas"] == before + 1
        withdraw_consent(contest.entries.get(call="R4CBB"), "Примеров Пётр Ильич")
        assert "Примеров" not in diploma(winner)

        unjudged = make_contest(slug="unjudged", days_ago=360)
        load(unjudged, three_logs(unjudged)[:1])
        series.contests.add(unjudged)
        assert season()["SA-MIX"][0]["diploma_url"] is None
        assert client.get("/api/v1/stations/R4CAA/").json()["diplomas"] == before


def test_the_pages_make_as_many_queries_for_three_editions_as_for_one(client):
    first = saratov(final=True)
    series = series_of(first, TABLE, reckoning="sum")
    pages = ["/series/volga/", "/series/volga/season/", "/stations/R4CAA/", "/series/volga/imported/?date=2019-05-18"]
    urls = [*pages, *(f"/api/v1{page}" for page in pages), "/stations/?call=Primerov", "/"]
    for_one = [queries_of(client, url) for url in urls]
    series.contests.add(saratov("second", final=True), saratov("third"))
    series_of(first, TABLE, date(2018, 5, 19))
    assert [queries_of(client, url) for url in urls] == for_one


def test_the_front_page_keeps_each_shelf_and_each_series_short(client):
    series_of(saratov(final=True)).contests.add(
        saratov("older", final=True, days_ago=400),
        make_contest(slug="next", days_ago=-7),
        make_contest(slug="after-next", days_ago=-14),
    )
    for number in range(8):
        make_contest(slug=f"judged-{number}", days_ago=20 + number)
    page = client.get("/").text
    assert page.count("<article") == 8 and "Показать все: 8" in page
    assert all(link in page for link in ("/contests/volga/", "/contests/next/", "/series/volga/", "/judged-5/"))
    assert client.get("/?shelf=judging").text.count("<article") == 8


def test_what_an_earlier_release_stored_gets_its_history(client):
    saratov(final=True)
    before = [client.get(url).text for url in ("/", "/stations/R4CAA/")]
    Edition.objects.all().delete()
    RulesVersion.objects.update(starts_at=None, logs_close=None, stored_outline=None)
    catch_up()
    assert [client.get(url).text for url in ("/", "/stations/R4CAA/")] == before
    assert RunStatistics.objects.count() == 1
    assert Contest.objects.get().rules_version.starts_at is not None
