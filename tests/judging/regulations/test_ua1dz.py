"""Мемориал Георгия Румянцева 2026. A test's name opens with its clause."""

from datetime import UTC, datetime

import pytest

from judging.rules import load_preset
from tests.judging.shorthand import placing, points, run, score, verdicts

RULES = "ua1dz-2026"


@pytest.mark.parametrize(
    ("on_air", "verdict"),
    [
        ("1259 7020 CW", "out_of_period"),
        ("1300 3520 CW", "ok"),
        ("1859 28500 PH", "ok"),
        ("1900 7020 CW", "out_of_period"),
        ("1400 1830 CW", "wrong_band"),
        ("1400 21080 RY", "wrong_mode"),
    ],
)
def test_5_time_bands_and_modes(on_air, verdict):
    assert verdicts(run(RULES, f"{on_air} R3DBB KO85 = R9CMM MO06"))["R3DBB"] == verdict


@pytest.mark.parametrize(
    ("square", "earned"),
    [
        ("KO59", 5),
        ("KO58", 20),  # 111 km: 20.46
        ("KO68", 22),  # 160 km: 22.03
        ("KO85", 28),  # 571 km: 27.57
        ("MO06", 33),  # 1777 km: 32.50, just above the half
    ],
)
def test_8_1_and_8_2_ten_logarithms_of_the_distance(square, earned):
    result = run(RULES, f"1400 7020 CW R1AKK 599 KO59 = R3DBB 599 {square}")
    assert (score(result, "R1AKK"), score(result, "R3DBB")) == (earned, earned)


def test_8_3_to_10_1_districts_lie_in_ko59_and_the_bonuses_add_up():
    result = run(
        RULES,
        """
        1400 7020 CW R3DBB 599 KO85 = R1AKK 599 SP05
        1405 7120 PH R3DBB 59 KO85 = R1AKK 59 SP05
        1410 14020 CW R3DBB 599 KO85 = R1AKK 599 SP05
        1415 14020 CW R3DBB 599 KO85 = R1AKK 599 SP05
        1420 7020 CW R3DBB 599 KO85 = R1DZ 599 LO31
        1425 14020 CW R3DBB 599 KO85 = R1DZ 599 LO31
        1430 7020 CW R3DBB 599 KO85 = R1BEE 599 KO59
        1435 7020 CW R3DBB 599 KO85 > R1AZZ 599 SP07
        """,
    )
    assert points(result, "R3DBB") == [28, 28, 28, 0, 28, 28, 28, 0]
    assert score(result, "R3DBB") == 6 * 28 + 2 * 300 + 2 * 100 + 5 * 50


@pytest.mark.parametrize(
    ("call", "header", "is_district"),
    [
        ("R1CEE", "", True),
        ("R1CEE", "LOCATION: LO31", True),
        ("R4CAA", "LOCATION: LO", True),
        ("R4CAA", "LOCATION: LO-31", True),
        ("R4CAA", "", False),
        ("R4CAA", "LOCATION: LO31", False),
        ("R1CEE", "LOCATION: SA", False),
    ],
)
def test_7_2_lo31_is_a_district_near_petersburg_and_the_square_of_saratov(call, header, is_district):
    result = run(RULES, f"1400 7020 CW R1AKK 599 KO59 = {call} 599 LO31", **{call: header})
    # KO59 to LO31 is 1341 km: 31.27.
    expected = (5 + 300 + 50, "check") if is_district else (31, "SO-MIX")
    assert (score(result, "R1AKK"), placing(result, call)) == expected


def test_4_5_a_log_that_lacks_its_district_is_still_of_the_other_event():
    result = run(
        RULES,
        """
        1400 7020 CW R1AKK > R3DBB 599 KO85
        1405 7020 CW R1AKK > R9CMM 599 MO06
        1400 7020 CW R3DBB 599 KO85 > R1AKK 599 SP05
        1405 7020 CW R9CMM 599 MO06 > R1AKK 599 SP05
        """,
    )
    assert (placing(result, "R1AKK"), score(result, "R3DBB")) == ("check", 28 + 300 + 50)


@pytest.mark.parametrize(
    ("header", "group"),
    [
        ("CATEGORY-MODE: CW", "SO-CW"),
        ("CATEGORY-MODE: SSB; CATEGORY-POWER: LOW", "SO-SSB"),
        ("CATEGORY-MODE: MIXED", "SO-MIX"),
        ("CATEGORY-OPERATOR: MULTI-OP; CATEGORY-MODE: CW", "MO-MIX"),
    ],
)
def test_4_1_and_6_1_groups_are_for_russian_stations(header, group):
    result = run(RULES, R3DBB=header, ES1CC=header)
    assert (placing(result, "R3DBB"), placing(result, "ES1CC")) == (group, "check")


def test_6_2_a_subjects_team_is_its_three_best_single_operators():
    result = run(
        RULES,
        """
        1400 7020 CW R1AKK 599 KO59 = R3DAA 599 KO58
        1402 7020 CW R1AKK 599 KO59 = R3DBB 599 KO68
        1404 7020 CW R1AKK 599 KO59 = R3DEE 599 KO85
        1406 7020 CW R1AKK 599 KO59 = R3DFF 599 KO85
        1408 7020 CW R1AKK 599 KO59 = R3DGG 599 MO06
        1410 7020 CW R1AKK 599 KO59 = R3DHH 599 MO06
        """,
        R3DEE="CATEGORY-MODE: CW",
        R3DGG="CATEGORY-OPERATOR: MULTI-OP",
        R3DHH="CATEGORY-OPERATOR: CHECKLOG",
    )
    assert [(team.name, team.score, team.place, team.members) for team in result.teams] == [
        ("SP", 20 + 22 + 28 + 28 + 33 + 33, 1, ("R1AKK",)),
        ("MO", 28 + 28 + 22, 2, ("R3DEE", "R3DFF", "R3DBB")),
    ]


def test_15_6_logs_until_21_00_moscow_time_on_1_may():
    assert load_preset(RULES).logs_due == datetime(2026, 5, 1, 18, 1, tzinfo=UTC)
