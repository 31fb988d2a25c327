"""The Russian WW Digital contest, clause by clause. All calls and people are made up."""

from datetime import UTC, datetime
from functools import partial

import pytest

from judging.decisions import Penalise
from judging.rules import load_preset
from tests.judging.shorthand import overlay, placing, points, run, score, verdicts

contest = partial(run, "russian-digital")


def test_a_repeat_needs_another_band_or_mode_and_three_minutes():
    result = contest(
        """
        1200 14080 RY R3AAA 599 MA = DL1BB 599 1
        1202 14072 PM R3AAA 599 MA = DL1BB 599 2
        1203 14072 PM R3AAA 599 MA = DL1BB 599 3
        1210 14080 RY R3AAA 599 MA = DL1BB 599 4
        1220 14020 CW R3AAA 599 MA = DL1BB 599 5
        """
    )
    assert verdicts(result)["R3AAA"] == "ok over_limit ok dupe wrong_mode"


def test_ten_band_changes_in_a_clock_hour():
    times = [*(f"12{i:02}" for i in range(12)), "1300"]
    rows = (f"{time} {(14080, 7040)[i % 2]} RY R3AAA 599 MA = DL{i + 1}BB 599 1" for i, time in enumerate(times))
    assert verdicts(contest("\n".join(rows)))["R3AAA"] == "ok " * 11 + "over_limit ok"


def test_points_and_the_multiplier():
    result = contest(
        """
        1200 14080 RY R3AAA 599 MA = R3DBB 599 MO
        1201 14080 RY R3AAA 599 MA = DL1CC 599 1
        1202 14080 RY R3AAA 599 MA = K1DD 599 1
        1203 14080 RY R3AAA 599 MA = R3DEE/QRP 599 MO
        1210 14072 PM R3AAA 599 MA = R3DBB 599 MO
        1220 7040 RY R3AAA 599 MA = DL1CC 599 2
        """
    )
    assert (points(result, "R3AAA"), score(result, "R3AAA")) == ([1, 3, 5, 5, 1, 6], 21 * (5 + 2))


@pytest.mark.parametrize(("logs", "total"), [(2, 0), (3, 3)])
def test_a_station_without_a_log_counts_when_three_logs_have_it(logs, total):
    rows = (
        f"120{i} 14080 RY {call} 599 MA > DL1XX 599 {i + 1}"
        for i, call in enumerate(("R3AAA", "R3ABB", "R3ACC")[:logs])
    )
    assert score(contest("\n".join(rows)), "R3AAA") == total


def test_a_warning_for_a_bad_signal_is_the_judges_thirty_per_cent():
    warning = Penalise(id=1, call="R3AAA", reason="A wide signal", percent=30)
    assert score(contest("1200 7040 RY R3AAA 599 MA = K1BB 599 1", decisions=[warning]), "R3AAA") == 7


@pytest.mark.parametrize(
    ("header", "group", "total"),
    [("CATEGORY: SO-LB", "SO-LB", 6), ("CATEGORY: SO-BPSK", "SO-BPSK", 3), ("CATEGORY-POWER: QRP", "SOAB-QRP", 18)],
)
def test_groups(header, group, total):
    result = contest("1200 7040 RY R3AAA 599 MA = DL1BB 599 1\n1210 14072 PM R3AAA 599 MA = DL1BB 599 2", R3AAA=header)
    assert (placing(result, "R3AAA"), score(result, "R3AAA")) == (group, total)


def test_tables_for_those_under_twenty_for_the_parts_of_russia_and_for_continents():
    born = "OPERATORS: Примеров, Пётр, Ильич, {}".format
    result = contest("1200 14080 RY R9CAA 599 SV = DL1BB 599 1", R9CAA=born(2006), DL1BB=born(2005))
    assert overlay(result, "JUNIOR") == overlay(result, "RUSSIA", "AS", "SOAB") == [("R9CAA", 1, 5)]
    assert overlay(result, "WORLD", "SOAB") == overlay(result, "CONTINENTS", "EU", "SOAB") == [("DL1BB", 1, 10)]


def test_logs_are_due_five_days_after_the_end():
    assert load_preset("russian-digital").logs_due == datetime(2025, 10, 10, 12, tzinfo=UTC)
