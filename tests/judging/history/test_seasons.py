"""Seasons, the dates of a series, and the forms of calls and names."""

from datetime import UTC, date, datetime

import pytest

from judging.history.calendar import next_start, season_of
from judging.history.names import home_call, name_keys
from judging.history.seasons import Method, Outing, club_table, station_tables

OUTINGS = [
    Outing(1, "R4CAA", "SO", "Волга", 200),
    Outing(1, "R4CBB", "SO", "«ВОЛГА»", 150),
    Outing(1, "RK4CWA", "MO", "Маяк", 400),
    Outing(2, "R4CAA", "SO", "Волга", 10),
    Outing(2, "R4CBB", "SO", "", 30),
    Outing(3, "R4CBB", "SO", "Маяк", 30),
    Outing(3, "R4CBB", "SO", "Маяк", 5),  # a second entry, as R4CBB/P
]


def placed(rows):
    return [(row.place, row.holder, row.total) for row in rows]


@pytest.mark.parametrize(
    ("method", "group", "expected"),
    [
        (Method(False, None, True), "SO", [(1, "R4CAA", 210), (1, "R4CBB", 210)]),
        (Method(False, 2, True), "SO", [(1, "R4CAA", 210), (2, "R4CBB", 180)]),
        (Method(True, None, True), "SO", [(1, "R4CBB", 750 + 1000 + 1000), (2, "R4CAA", 1000 + 333)]),
        (Method(True, 2, False), "", [(1, "R4CBB", 2000), (2, "RK4CWA", 1000), (3, "R4CAA", 500 + 333)]),
    ],
)
def test_stations_are_placed_by_sum_best_results_or_share_of_the_leader(method, group, expected):
    assert placed(station_tables(OUTINGS, method)[group]) == expected


def test_a_club_has_its_stations_points_however_it_is_spelt():
    assert placed(club_table(OUTINGS, Method(False, None, True))) == [(1, "Маяк", 430), (2, "Волга", 360)]
    assert placed(club_table(OUTINGS, Method(True, 1, True))) == [(1, "Волга", 1750), (2, "Маяк", 1000)]


def test_a_leader_with_no_score_gives_nobody_points():
    assert placed(station_tables([Outing(1, "R4CAA", "", "", 0)], Method(True, None, True))[""]) == [(1, "R4CAA", 0)]


@pytest.mark.parametrize(
    ("months", "first_month", "key", "last"),
    [(12, 1, "2026", "2026-12-31"), (12, 9, "2025-09", "2026-08-31"), (3, 12, "2025-12", "2026-02-28")],
)
def test_a_day_belongs_to_one_season(months, first_month, key, last):
    season = season_of(date(2026, 2, 10), months, first_month)
    assert (season.key, str(season.last)) == (key, last)


@pytest.mark.parametrize(
    ("day", "rhythm", "expected"),
    [
        ("2026-05-16", "week", "2026-05-23"),
        ("2026-05-16", "year", "2027-05-15"),
        ("2026-05-30", "month", "2026-06-27"),  # June has no fifth Saturday
        ("2020-05-16", "year", "2026-05-16"),
        ("2026-04-04", "fortnight", "2026-05-02"),
    ],
)
def test_the_next_edition_keeps_its_weekday_and_is_not_long_past(day, rhythm, expected):
    found = next_start(datetime.fromisoformat(f"{day}T17:00Z"), rhythm, datetime(2026, 5, 1, tzinfo=UTC))
    assert found == datetime.fromisoformat(f"{expected}T17:00Z")


def test_a_station_is_one_under_any_prefix_or_suffix():
    assert set(map(home_call, ["RN4ALP", "RN4ALP/P", "UA9/RN4ALP/QRP"])) == {"RN4ALP"}
    assert home_call("R1A/QRPP") == "R1A"


@pytest.mark.parametrize(
    "spellings",
    [
        "Щукин Shchukin SCHUKIN",
        "Фёдоров Федоров Fyodorov Fedorov Fedoroff",
        "Цветков Tsvetkov Cvetkov",
        "Хохловский Khokhlovskiy Hohlovskij Khokhlovsky",
        "Ельцов Yeltsov Eltsov",
        "Алексеев Alexeev Alekseyev",
        "Юрьев Yuryev Iurev Jurjev",
    ],
)
def test_a_surname_has_one_key_in_both_alphabets(spellings):
    assert len({key for name in spellings.split() for key in name_keys(name)}) == 1


def test_other_surnames_have_other_keys():
    names = ["Шаров", "Жаров", "Чаров", "Саров", "Царов", "Заров", "Варов"]
    assert len({name_keys(name)[0] for name in names}) == len(names)
