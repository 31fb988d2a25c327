"""Кубок Саратовской области «Волжские Дали» 2026. A test's name opens with its clause."""

from datetime import UTC, datetime

import pytest

from judging.advice.pointers import point_out
from judging.rules import load_preset
from tests.judging.shorthand import placing, run, score, verdicts

RULES = "saratov-2026"


@pytest.mark.parametrize(
    ("on_air", "verdict"),
    [
        ("1659 3520 CW", "out_of_period"),
        ("1700 3520 CW", "ok"),
        ("1959 1850 PH", "ok"),
        ("2000 3520 CW", "out_of_period"),
        ("1800 3580 RY", "wrong_mode"),
        ("1800 14020 CW", "wrong_band"),
        ("1800 3590 CW", "ok"),
        ("1800 7000 CW", "ok"),
        ("1800 7040 CW", "ok"),
        ("1800 7041 CW", "forbidden_frequency"),
        ("1800 7060 PH", "forbidden_frequency"),
        ("1800 7061 PH", "ok"),
    ],
)
def test_7_1_to_7_3_time_modes_bands_and_frequencies(on_air, verdict):
    assert verdicts(run(RULES, f"{on_air} R4CAA 001 SA03 = R3DBB 001"))["R4CAA"] == verdict


@pytest.mark.parametrize(("khz", "flagged"), [(1842, True), (1843, False), (3602, True), (7062, True), (7063, False)])
def test_7_3_phone_below_the_lowest_dial_setting_is_pointed_out(khz, flagged):
    result = run(RULES, f"1800 {khz} PH R4CAA 59 1 SA03 = R3DBB 59 1")
    assert [p.finding.code for p in point_out(result)] == ["pointer_flagged_frequency"] * 2 * flagged


def test_7_4_a_repeat_needs_another_tour_band_or_mode():
    result = run(
        RULES,
        """
        1700 3520 CW R4CAA 599 1 SA03 = R3DBB 599 1
        1705 3620 PH R4CAA 59 2 SA03 = R3DBB 59 2
        1710 7020 CW R4CAA 599 3 SA03 = R3DBB 599 3
        1729 3525 CW R4CAA 599 4 SA03 = R3DBB 599 4
        1730 3520 CW R4CAA 599 5 SA03 = R3DBB 599 5
        """,
    )
    assert verdicts(result)["R4CAA"] == "ok ok ok dupe ok"


def test_7_7_points_times_correspondents_and_districts_on_each_band():
    result = run(
        RULES,
        """
        1700 3520 CW R3DBB 599 1 = R4CAA 599 1 SA03
        1702 3620 PH R3DBB 59 2 = R4CAA 59 2 SA03
        1704 3520 CW R3DBB 599 3 = R4CEE 599 1 SA03
        1706 3520 CW R3DBB 599 4 = R6LLL 599 1
        1708 7020 CW R3DBB 599 5 = R4CAA 599 3 SA03
        1710 7020 CW R3DBB 599 6 = R4DFF 599 1 SA17
        1712 7020 CW R3DBB 599 7 > R4CZZ 599 1 SA20
        """,
    )
    # 80 m: three calls and SA03. 40 m: two calls, SA03 and SA17. R4CZZ sent no log and gives nothing.
    assert score(result, "R3DBB") == 6 * (3 + 1 + 2 + 2)
    assert score(result, "R4CAA") == 3 * 2


@pytest.mark.parametrize(
    ("their_line", "verdict"),
    [
        ("1802 3520 CW R3DBB 599 1 > R4CAA 599 1 SA03", "ok"),
        ("1803 3520 CW R3DBB 599 1 > R4CAA 599 1 SA03", "time_mismatch"),
        ("1800 7020 CW R3DBB 599 1 > R4CAA 599 1 SA03", "band_mismatch"),
        ("1800 3520 CW R3DBB 599 1 > R4CAA 599 1 SA02", "partner_busted_exchange"),
        ("1800 3520 CW R3DBB 599 1 > R4CAN 599 1 SA03", "partner_busted_call"),
        ("1900 3520 CW R3DBB 599 1 > R6LLL 599 1", "not_in_log"),
        ("", "no_log"),
    ],
)
def test_8_a_contact_fails_for_both_stations(their_line, verdict):
    result = run(RULES, f"1800 3520 CW R4CAA 599 1 SA03 > R3DBB 599 1\n{their_line}")
    assert verdicts(result)["R4CAA"] == verdict
    assert {entry.score.total > 0 for entry in result.entries} == {verdict == "ok"}


@pytest.mark.parametrize(
    ("good", "bad_line", "status"),
    [
        (4, "1958 7020 CW R4CAA 599 9 SA03 > R3DBB 599 99", "removed"),  # 1 of 5 is 20%
        (5, "1958 7020 CW R4CAA 599 9 SA03 > R3DBB 599 99", "SA-CW"),  # 1 of 6
        (4, "1958 7050 CW R4CAA 599 9 SA03 = R3DBB 599 9", "removed"),
        (4, "???? 7020 CW R4CAA 599 9 SA03 > R3DBB 599 9", "removed"),
        (1, "1958 7020 CW R4CAA 599 9 SA03 > R6LLL 599 9", "SA-CW"),  # no log
        (1, "1710 3520 CW R4CAA 599 9 SA03 = R3DBB 599 9", "SA-CW"),  # a repeat
        (1, "1958 7100 PH R4CAA 59 9 SA03 = R3DBB 59 9", "SA-CW"),  # outside the group
        (1, "1958 7020 CW R4CAA 599 9 SA03 x R3DBB 599 9", "SA-CW"),
    ],
)
def test_8_removal_at_a_fifth_of_the_contacts_struck(good, bad_line, status):
    times = ("1700", "1730", "1800", "1830", "1900")[:good]
    script = [f"{time} 3520 CW R4CAA 599 {n} SA03 = R3DBB 599 {n}" for n, time in enumerate(times, 1)]
    assert placing(run(RULES, "\n".join([*script, bad_line]), R4CAA="CATEGORY: SA-CW"), "R4CAA") == status


def test_7_5_only_the_hosts_groups_qualify_for_sport_ranks():
    result = run(RULES, "1700 3520 CW R4CAA 599 1 SA03 = R3DBB 599 1")
    tables = {table.name: table.places for table in result.rank_tables}
    assert tables == {"SA-CW": {}, "SA-SSB": {}, "SA-MIX": {"R4CAA": 1}, "SA-MULTI-OP": {}}


def test_10_logs_through_29_may_and_for_checking_through_1_june():
    rules = load_preset(RULES)
    assert (rules.logs_due, rules.logs_close) == (datetime(2026, 5, 30, tzinfo=UTC), datetime(2026, 6, 2, tzinfo=UTC))
