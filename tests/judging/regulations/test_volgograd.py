"""Кубок Волгоградской области 2025, part IV: 1 is the programme, 4 the scoring."""

from datetime import UTC, datetime

import pytest

from judging.rules import load_preset
from tests.judging.shorthand import placing, points, run, score, verdicts

RULES = "volgograd-2025"


@pytest.mark.parametrize(
    ("on_air", "verdict"),
    [
        ("1559 3620 PH", "out_of_period"),
        ("1600 1860 PH", "ok"),
        ("1600 3520 CW", "wrong_mode"),
        ("1759 7070 PH", "ok"),
        ("1800 7070 PH", "wrong_mode"),
        ("1800 3570 CW", "ok"),
        ("1959 14020 CW", "wrong_band"),
        ("2000 3520 CW", "out_of_period"),
    ],
)
def test_1_four_tours_of_phone_then_four_of_cw(on_air, verdict):
    assert verdicts(run(RULES, f"{on_air} R4AAA 001 = R3DBB 001"))["R4AAA"] == verdict


def test_1_and_4_a_point_a_contact_in_each_tour_and_band_and_one_for_each_correspondent():
    result = run(
        RULES,
        """
        1600 3620 PH R4AAA 59 1 = R3DBB 59 1
        1610 7070 PH R4AAA 59 2 = R3DBB 59 2
        1629 3620 PH R4AAA 59 3 = R3DBB 59 3
        1630 3620 PH R4AAA 59 4 = R3DBB 59 4
        1800 3520 CW R4AAA 599 5 = R3DBB 599 5
        1805 3520 CW R4AAA 599 6 = R6LLL 599 1
        1810 3520 CW R4AAA 599 7 > R9CMM 599 1
        """,
    )
    assert verdicts(result)["R4AAA"] == "ok ok dupe ok ok ok no_log"
    assert score(result, "R4AAA") == 5 + 2


@pytest.mark.parametrize(
    ("header", "host", "guest"),
    [
        ("CATEGORY-OPERATOR: MULTI-OP", "A", "F"),
        ("CATEGORY-OPERATOR: SINGLE-OP; CATEGORY-MODE: MIXED", "B", "G"),
        ("CATEGORY-MODE: CW", "C", "H"),
        ("CATEGORY-MODE: SSB", "D", "I"),
        ("CATEGORY: С", "C", "H"),  # Cyrillic
        ("CATEGORY: B - Single Operator LP", "B", "G"),
        ("CATEGORY: SINGLE-OP ALL LOW", "B", "G"),
        ("CATEGORY-OPERATOR: SWL", "E", "E"),
    ],
)
def test_4_classes(header, host, guest):
    result = run(RULES, R4AAA=header, R3DBB=header, EW1CC=header)
    assert [placing(result, call) for call in ("R4AAA", "R3DBB", "EW1CC")] == [host, guest, "check"]


ON_THE_AIR = """
    1605 3620 PH R4AAA 59 004 = R3DBB 59 002
    1610 3620 PH R4AAA 59 005 = R6LLL 59 007
    1615 7070 PH R4AAA 59 006 = R3DBB 59 003
    1635 3620 PH R4AAA 59 007 = R3DBB 59 004
    1640 3620 PH R6LLL 59 008 > R9CMM 59 001
    """


@pytest.mark.parametrize(
    ("heard", "verdict", "earned"),
    [
        ("1605 3620 PH R4A-901 hears R4AAA 59 004 R3DBB 59 002", "ok", 2),
        ("1607 3620 PH R4A-901 hears R4AAA 59 004 R3DBB", "ok", 1),
        ("1605 3620 PH R4A-901 hears R4AAA R3DBB 59 002", "ok", 1),
        ("1605 3620 PH R4A-901 hears R4AAA 59 044 R3DBB 59 002", "ok", 1),
        ("1640 3620 PH R4A-901 hears R9CMM 59 001 R6LLL 59 008", "ok", 1),
        ("1605 3620 PH R4A-901 hears R4AAA 59 044 R3DBB 59 022", "busted_exchange", 0),
        ("1608 3620 PH R4A-901 hears R4AAA 59 004 R3DBB 59 002", "time_mismatch", 0),
        ("1605 1860 PH R4A-901 hears R4AAA 59 004 R3DBB 59 002", "band_mismatch", 0),
        ("1640 3620 PH R4A-901 hears R9CMM 59 001 R6LLL", "no_log", 0),
        ("1650 3620 PH R4A-901 hears R3DBB 59 005 R6LLL 59 009", "not_in_log", 0),
        ("1605 3520 CW R4A-901 hears R4AAA 599 004 R3DBB 599 002", "wrong_mode", 0),
    ],
)
def test_4_an_observer_earns_a_point_for_each_confirmed_number(heard, verdict, earned):
    result = run(RULES, ON_THE_AIR + heard)
    assert (verdicts(result)["R4A-901"], score(result, "R4A-901")) == (verdict, earned)


def test_4_an_observer_counts_a_station_once_in_a_tour_on_a_band_and_has_no_bonus():
    result = run(
        RULES,
        ON_THE_AIR
        + """
        1605 3620 PH R4A-901 hears R4AAA 59 004 R3DBB 59 002
        1610 3620 PH R4A-901 hears R4AAA 59 005 R6LLL
        1610 3620 PH R4A-901 hears R4AAA 59 005 R6LLL 59 007
        1615 7070 PH R4A-901 hears R4AAA 59 006 R3DBB 59 003
        1635 3620 PH R4A-901 hears R4AAA 59 007 R3DBB 59 004
        """,
    )
    assert verdicts(result)["R4A-901"] == "ok dupe ok ok ok"
    assert (points(result, "R4A-901"), score(result, "R4A-901")) == ([2, 0, 1, 2, 2], 7)
    assert verdicts(result)["R4AAA"] == "ok ok ok ok"


def test_4_logs_through_29_march():
    assert load_preset(RULES).logs_close == datetime(2025, 3, 30, tzinfo=UTC)
