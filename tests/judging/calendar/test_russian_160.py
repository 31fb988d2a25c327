"""The Russian 160 m contest, clause by clause. All calls are made up."""

from datetime import UTC, datetime
from functools import partial

from judging.reports.awards import give_awards
from judging.reports.standings import standings_of
from judging.rules import load_preset
from tests.judging.shorthand import overlay, placing, points, run, score, verdicts

contest = partial(run, "russian-160-2025")


def test_once_in_each_mode_in_each_tour_and_again_if_the_first_failed():
    result = contest(
        """
        1700 1820 CW R3AAA 599 KO85 > R3DBB 599 KO86
        1730 1820 CW R3AAA 599 KO85 = R3DBB 599 KO86
        1740 1850 PH R3AAA 59 KO85 = R3DBB 59 KO86
        1850 1820 CW R3AAA 599 KO85 = R3DBB 599 KO86
        1900 1820 CW R3AAA 599 KO85 = R3DBB 599 KO86
        2000 3520 CW R3AAA 599 KO85 = R3DBB 599 KO86
        2100 1850 PH R3AAA 59 KO85 = R3DBB 59 KO86
        """
    )
    assert verdicts(result)["R3AAA"] == "not_in_log ok ok dupe ok wrong_band out_of_period"


def test_ten_points_and_one_for_each_full_500_km_doubled_on_ssb():
    result = contest(
        """
        1700 1820 CW R3AAA 599 KO85 = R3QBB 599 KO81
        1701 1820 CW R3AAA 599 KO85 = R3ZCC 599 KO80
        1702 1850 PH R3AAA 59 KO85 = R6ADD 59 KN85
        """
    )
    assert points(result, "R3AAA") == [10, 11, 24]  # 445, 556 and 1112 km


def test_countries_and_subjects_multiply_in_each_mode_once_for_both_tours():
    result = contest(
        """
        1700 1820 CW R3AAA 599 KO85 = RA2FBB 599 KO04
        1701 1820 CW R3AAA 599 KO85 = RI1FJA 599 LR90
        1702 1820 CW R3AAA 599 KO85 = DL1CC 599 JO62
        1703 1850 PH R3AAA 59 KO85 = DL1CC 59 JO62
        1900 1820 CW R3AAA 599 KO85 = DL1CC 599 JO62
        """
    )
    assert result.entry("R3AAA").score.multiplier_counts == (4, 1, 1)


def test_a_miscopy_costs_twice_the_contact_and_a_time_apart_only_the_contact():
    good = "".join(f"170{i} 1820 CW R3AAA 599 KO85 = R3A{i * 'B'}Z 599 KO85\n" for i in range(1, 5))
    result = contest(
        good
        + """
        1710 1820 CW R3AAA 599 KO85 > R3ACC 599 KO86
        1710 1820 CW R3ACC 599 KO85 > R3AAA 599 KO85
        1720 1820 CW R3AAA 599 KO85 > R3ADD 599 KO85
        1724 1820 CW R3ADD 599 KO85 > R3AAA 599 KO85
        """
    )
    assert (score(result, "R3AAA"), score(result, "R3ACC"), score(result, "R3ADD")) == ((40 - 20) * 2, 20, 0)


def test_a_clock_that_is_always_wrong_costs_the_partners_nothing():
    rows = (
        f"18{i}0 1820 CW R3AAA 599 KO85 > {call} 599 KO86\n17{i}0 1820 CW {call} 599 KO86 > R3AAA 599 KO85"
        for i, call in enumerate(("R3DBB", "R3DCC", "R3DEE"))
    )
    assert verdicts(contest("\n".join(rows)))["R3DBB"] == "ok"


def test_a_fall_of_three_quarters_makes_a_check_log():
    lost = "".join(f"\n18{i}0 1820 CW R3AAA 599 KO85 > R3A{'BCD'[i]}Z 599 KO85" for i in range(3))
    result = contest("1700 1820 CW R3AAA 599 KO85 = R3AEE 599 KO85" + lost, R3ABZ="", R3ACZ="", R3ADZ="")
    assert result.entry("R3AAA").status_reason.values == {"claimed": 80, "score": 20, "percent": "75"}
    assert placing(result, "R3AAA") == "check"


def test_groups_are_split_into_four_parts_of_the_world():
    calls = ("R9CBB", "JA1CC", "VK2DD", "DL1EE")
    script = "\n".join(f"170{i} 1820 CW R3AAA 599 KO85 = {call} 599 KO85" for i, call in enumerate(calls))
    result = contest(script, R3AAA="CATEGORY-MODE: CW; CATEGORY-POWER: LOW")
    tables = [
        ("RUSSIA", "EU", "SO-CW-LP"),
        ("RUSSIA", "AS", "SO-MIX-HP"),
        ("ASIA", "SO-MIX-HP"),
        ("WORLD", "SO-MIX-HP"),
    ]
    found = [[row[0] for row in overlay(result, *table)] for table in tables]
    assert found == [["R3AAA"], ["R9CBB"], ["JA1CC", "VK2DD"], ["DL1EE"]]


def test_logs_take_fifteen_days_and_a_certificate_fifty_contacts():
    result = contest("\n".join(f"17{i:02} 1820 CW R3AAA 599 KO85 = DL{i + 1}BB 599 JO62" for i in range(50)))
    awards = give_awards(result.rules, standings_of(result))
    assert [award.holder for award in awards if award.kind == "certificate"] == ["R3AAA"]
    assert load_preset("russian-160-2025").logs_due == datetime(2026, 1, 4, tzinfo=UTC)
