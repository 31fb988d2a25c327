"""Кубок Свердловской области по радиосвязи на КВ 2024. A test's name opens with its clause."""

from datetime import UTC, datetime

import pytest

from judging.rules import load_preset
from tests.judging.shorthand import placing, run, score, verdicts

RULES = "sverdlovsk-2024"


@pytest.mark.parametrize(
    ("on_air", "verdict"),
    [
        ("1559 3520 CW", "out_of_period"),
        ("1600 1835 CW", "ok"),
        ("1959 14150 PH", "ok"),
        ("2000 3520 CW", "out_of_period"),
        ("1700 21020 CW", "wrong_band"),
        ("1700 3580 RY", "wrong_mode"),
    ],
)
def test_6_time_bands_and_modes(on_air, verdict):
    assert verdicts(run(RULES, f"{on_air} R9CAA MO 001 = R3DBB KO 001"))["R9CAA"] == verdict


def test_6_and_8_points_times_sectors_on_each_band_plus_ten_for_a_correspondent_on_each_band():
    result = run(
        RULES,
        """
        1600 3520 CW R9CAA MO 001 = R3DBB KO 001
        1605 3620 PH R9CAA MO 002 = R3DBB KO 002
        1610 3520 CW R9CAA MO 003 = R1AKK KO 001
        1615 3520 CW R9CAA MO 004 = EW1CC KN 001
        1620 7020 CW R9CAA MO 005 = R3DBB KO 003
        1900 7020 CW R9CAA MO 006 = R3DBB KO 004
        1905 7020 CW R9CAA MO 007 > R0SNN OO 001
        """,
    )
    assert verdicts(result)["R9CAA"] == "ok ok ok ok ok dupe no_log"
    # 80 m: KO, KN and three calls. 40 m: KO and one call.
    assert score(result, "R9CAA") == 5 * (2 + 1) + 10 * (3 + 1)


def test_7_a_serial_sent_again_is_struck_for_its_sender_and_leaves_the_slot_free():
    result = run(
        RULES,
        """
        1600 3520 CW R9CAA MO 001 > R0SNN OO 001
        1605 7020 CW R9CAA MO 001 = R3DBB KO 001
        1610 7020 CW R9CAA MO 002 = R3DBB KO 002
        """,
    )
    assert verdicts(result) == {"R9CAA": "no_log reused_serial ok", "R3DBB": "ok dupe"}


@pytest.mark.parametrize(
    ("their_line", "verdict"),
    [
        ("1602 3520 CW R3DBB 599 KO001 > R9CAA 579 MO001", "ok"),
        ("1603 3520 CW R3DBB KO 001 > R9CAA MO 001", "time_mismatch"),
        ("1600 3520 CW R3DBB KO 001 > R9CAA LO 001", "partner_busted_exchange"),
        ("1600 3520 CW R3DBB KO 001 > R9CAU MO 001", "partner_busted_call"),
    ],
)
def test_7_and_10_sector_serial_and_time_are_checked_and_a_report_is_not(their_line, verdict):
    assert verdicts(run(RULES, f"1600 3520 CW R9CAA 599 MO 001 > R3DBB 599 KO 001\n{their_line}"))["R9CAA"] == verdict


@pytest.mark.parametrize(
    ("header", "group"),
    [
        ("", "SOMB-MIX"),
        ("CATEGORY-POWER: LOW", "SOMB-MIX-LP"),
        ("CATEGORY: SOMB-MIX LP", "SOMB-MIX-LP"),
        ("CATEGORY-MODE: CW; CATEGORY-POWER: HIGH", "SOMB-CW"),
        ("CATEGORY-MODE: CW; CATEGORY-POWER: QRP", "SOMB-CW-LP"),
        ("CATEGORY-MODE: SSB", "SOMB-SSB"),
        ("CATEGORY: SINGLE-OP ALL LOW SSB", "SOMB-SSB-LP"),
        ("CATEGORY-OPERATOR: MULTI-OP; CATEGORY-POWER: LOW", "MOMB-MIX"),
        ("CATEGORY: МOMB-MIX", "MOMB-MIX"),  # the regulation's Cyrillic М
    ],
)
def test_5_and_9_groups_are_for_the_oblast_only(header, group):
    result = run(RULES, R9CAA=header, R3DBB=header)
    assert (placing(result, "R9CAA"), placing(result, "R3DBB")) == (group, "check")


def test_9_sport_ranks_pool_low_and_full_power():
    script = "1600 3520 CW R9CAA MO 001 = R9CEE MO 001\n1605 3520 CW R9CEE MO 002 = R3DBB KO 001"
    result = run(RULES, script, R9CAA="CATEGORY: SOMB-CW", R9CEE="CATEGORY: SOMB-CW-LP")
    assert (result.entry("R9CAA").place, result.entry("R9CEE").place) == (1, 1)
    assert {table.name: table.places for table in result.rank_tables if table.places} == {
        "SOMB-CW": {"R9CEE": 1, "R9CAA": 2}
    }


def test_10_logs_within_ten_days():
    assert load_preset(RULES).logs_due == datetime(2024, 4, 30, tzinfo=UTC)
