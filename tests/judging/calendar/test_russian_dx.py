"""The Russian DX Contest, clause by clause. All calls are made up."""

from datetime import UTC, datetime
from functools import partial

import pytest

from judging.rules import load_preset
from tests.judging.shorthand import overlay, placing, points, run, score, verdicts

rdxc = partial(run, "russian-dx-2027")


def working(*contacts, me="R3AAA 599 MA"):
    """`time khz call exchange [transmitter]`, each with a station that confirms it."""
    rows = []
    for contact in contacts:
        time, khz, call, value, *mark = contact.split()
        rows += [
            f"{time} {khz} CW {me} > {call} 599 {value} {''.join(mark)}",
            f"{time} {khz} CW {call} 599 {value} > {me}",
        ]
    return "\n".join(rows)


def test_time_bands_and_modes():
    script = working("1159 7020 DL1BB 1", "1200 1820 DL1BB 2", "1201 10120 DL1BB 3", "2027-03-21T1200 7020 DL2CC 1")
    assert verdicts(rdxc(script))["R3AAA"] == "out_of_period ok wrong_band out_of_period"


def test_once_on_each_band_in_each_mode_and_a_failed_contact_may_be_made_again_without_penalty():
    result = rdxc(
        """
        1200 7020 CW R3AAA 599 MA > DL1BB 599 1
        1300 7020 CW R3AAA 599 MA = DL1BB 599 2
        1310 7020 CW R3AAA 599 MA = DL1BB 599 3
        1320 7100 PH R3AAA 59 MA = DL1BB 59 4
        """
    )
    assert (verdicts(result)["R3AAA"], score(result, "R3AAA")) == ("not_in_log ok dupe ok", 6)


@pytest.mark.parametrize(
    ("me", "worth"),
    [
        ("R3AAA 599 MA", [2, 5, 3, 3, 5, 5, 2, 2, 2]),
        ("R9CAA 599 SV", [5, 2, 5, 5, 3, 5, 5, 5, 5]),
        ("RA2FAA 599 KA", [2, 5, 3, 3, 5, 5, 2, 2, 2]),
        ("DL9AA 599 1", [10, 10, 2, 3, 5, 5, 10, 10, 10]),
    ],
)
def test_points_with_kaliningrad_franz_josef_land_and_antarctica_in_european_russia(me, worth):
    partners = [
        "R3DBB MO",
        "R0LCC PK",
        "DL1DD 1",
        "F5EE 1",
        "JA1FF 1",
        "R3GG/MM 1",
        "RA2FHH KA",
        "RI1FJA FJ",
        "RI1ANA AN",
    ]
    script = working(*(f"120{i} 7020 {partner}" for i, partner in enumerate(partners)), me=me)
    assert points(rdxc(script), me.split()[0]) == worth


def test_countries_and_subjects_multiply_on_each_band_and_a_ship_is_neither():
    script = working(
        "1200 7020 RA2FBB KA", "1201 7020 IT9CC 1", "1202 7020 I2DD 1", "1203 7020 R3EE/MM 1", "1204 3520 I2DD 2"
    )
    assert rdxc(script).entry("R3AAA").score.multiplier_counts == (4, 1)


def test_a_miscopy_costs_twice_its_worth_and_the_partner_nothing():
    result = rdxc(
        working("1200 7020 K1BB 1", "1201 7020 K2CC 1", "1202 7020 K3DD 1", "1203 7020 K4EE 1")
        + "\n1210 7020 CW R3AAA 599 MA > DL1FF 599 7\n1210 7020 CW DL1FF 599 1 > R3AAA 599 MA"
    )
    assert (score(result, "R3AAA"), score(result, "DL1FF")) == (20 - 6, 10 * 2)


def test_time_band_or_mode_apart_is_struck_without_penalty_and_an_x_qso_confirms():
    result = rdxc(
        """
        1200 7020 CW R3AAA 599 MA > DL1BB 599 1
        1204 7020 CW DL1BB 599 1 > R3AAA 599 MA
        1300 7020 CW R3AAA 599 MA > DL2CC 599 1
        1303 7020 CW DL2CC 599 1 x R3AAA 599 MA
        1400 7020 CW R3AAA 599 MA > DL3DD 599 1
        1400 3520 CW DL3DD 599 1 > R3AAA 599 MA
        """
    )
    assert (verdicts(result)["R3AAA"], score(result, "R3AAA")) == ("time_mismatch ok band_mismatch", 3)


@pytest.mark.parametrize(("lost", "status"), [(3, "SOAB-MIX-HP"), (4, "check")])
def test_a_fall_of_over_three_quarters_makes_a_check_log(lost, status):
    unconfirmed = "".join(f"\n13{i}0 7020 CW R3AAA 599 MA > DL{i}CC 599 1" for i in range(lost))
    result = rdxc(working("1200 7020 DL9BB 1") + unconfirmed, **{f"DL{i}CC": "" for i in range(lost)})
    assert placing(result, "R3AAA") == status


def test_multi_single_stays_ten_minutes_and_hunts_only_multipliers_on_one_other_band():
    script = working(
        "1200 7020 DL1BB 1 0", "1201 3520 DL1BB 2 1", "1202 3520 DL2CC 1 1", "1203 14020 F5DD 1 1",
        "1209 21020 DL3EE 1 0", "1210 21020 DL4FF 1 0", "1211 14020 G4GG 1 1",
    )  # fmt: skip
    result = rdxc(script, R3AAA="CATEGORY-OPERATOR: MULTI-OP; CATEGORY-TRANSMITTER: ONE")
    assert verdicts(result)["R3AAA"] == "ok ok over_limit over_limit over_limit ok ok"
    assert (placing(result, "R3AAA"), verdicts(result)["F5DD"]) == ("MOST", "ok")


def test_multi_two_has_eight_changes_an_hour_for_each_transmitter():
    hopping = [f"12{i:02} {(7020, 3520)[i % 2]} DL{i + 1}BB 1 0" for i in range(10)]
    script = working(*hopping, "1220 3520 F5CC 1 0", "1221 14020 F6DD 1 1", "1300 7020 G4EE 1 0")
    assert verdicts(rdxc(script, R3AAA="CATEGORY: MO2T"))["R3AAA"] == "ok " * 9 + "over_limit over_limit ok ok"


@pytest.mark.parametrize("group", ["MOST", "MO2T"])
def test_without_transmitter_marks_it_is_a_check_log(group):
    assert placing(rdxc(working("1200 7020 DL1BB 1"), R3AAA=f"CATEGORY: {group}"), "R3AAA") == "check"


def test_a_senior_counts_twelve_hours_and_a_break_is_an_hour_or_more():
    day = [f"{12 + half // 2}{half % 2 * 30:02}" for half in range(24)]  # through 23:30
    moments = [*day, "2027-03-21T0030", "2027-03-21T0059", "2027-03-21T0100"]
    script = working(*(f"{moment} 7020 DL{i + 1}BB 1" for i, moment in enumerate(moments)))
    assert verdicts(rdxc(script, R3AAA="CATEGORY: SENIOR-HP"))["R3AAA"] == "ok " * 26 + "over_limit"


@pytest.mark.parametrize(
    ("header", "group"),
    [
        ("CATEGORY-MODE: CW; CATEGORY-POWER: QRP", "SOAB-CW-QRP"),
        ("CATEGORY-BAND: 40M; CATEGORY-MODE: CW; CATEGORY-POWER: LOW", "SOSB-40-LP"),
        ("CATEGORY-OVERLAY: SENIOR; OPERATORS: Примеров, Пётр, Ильич, 1950", "SENIOR-HP"),
        ("OPERATORS: Примеров, Пётр, Ильич, 1950", "SOAB-MIX-HP"),
        ("CATEGORY-OPERATOR: MULTI-OP; CATEGORY-TRANSMITTER: UNLIMITED", "MOMT"),
    ],
)
def test_groups(header, group):
    assert placing(rdxc(working("1200 7020 DL1BB 1"), R3AAA=header), "R3AAA") == group


def test_observers_are_scored_like_entrants():
    result = rdxc(working("1200 7020 K1BB 1") + "\n1200 7020 CW R3A-901 hears R3AAA 599 MA K1BB 599 1")
    assert score(result, "R3A-901") == (2 + 5) * (2 + 1)


def test_extra_tables_parts_of_the_world_and_two_single_bands():
    junior = "CATEGORY: SO-2B; OPERATORS: Примерова, Анна, Ильинична, 2010"
    result = rdxc(working("1200 7020 K1BB 1", "1201 3520 R9CCC SV"), R3AAA=junior, K1BB="CATEGORY-OVERLAY: CLASSIC")
    assert overlay(result, "JUNIOR") == overlay(result, "YL") == [("R3AAA", 1, 30)]
    assert overlay(result, "CLASSIC") == overlay(result, "CONTINENTS", "NA", "SOAB-MIX-HP") == [("K1BB", 1, 20)]
    assert overlay(result, "RUSSIA", "AS", "SOAB-MIX-HP") == [("R9CCC", 1, 10)]
    assert [overlay(result, "BANDS", band, "high") for band in ("40m", "80m")] == [
        [("R3AAA", 1, 5)],
        [("R3AAA", 1, 10)],
    ]


def test_clubs_of_three_at_home_and_abroad_and_subjects():
    script = working("1200 7020 R3ABB MA", "1201 7020 R3ACC MA", "1202 7020 DL1DD 1")
    result = rdxc(script, **dict.fromkeys(("R3AAA", "R3ABB", "R3ACC", "DL1DD"), "CLUB: Example"))
    assert (overlay(result, "CLUBS-RU"), overlay(result, "CLUBS-DX")) == ([("Example", 1, 21 + 4 + 4)], [])
    assert overlay(result, "SUBJECTS", "EU") == [("MA", 1, 29)]


def test_logs_are_due_fourteen_days_after_the_end():
    assert load_preset("russian-dx-2027").logs_due == datetime(2027, 4, 4, 12, tzinfo=UTC)
