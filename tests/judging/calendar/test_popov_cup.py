"""The youth Popov Cup, clause by clause. All calls and people are made up."""

from functools import partial

import pytest

from tests.judging.shorthand import placing, points, run, score, verdicts

cup = partial(run, "popov-cup")
JUNIOR, CREW = "CATEGORY: SO-19", "CATEGORY: MO-15"


def test_the_exchange_is_an_age_and_a_serial_and_a_contact_earns_one_point():
    result = cup("0700 7100 PH R3AAA 17001 = R3DBB 09001\n1059 14200 PH R3AAA 17002 = R3DBB 09002")
    assert (result.entry("R3AAA").lines[1].received, score(result, "R3AAA")) == (("9", "2"), 2)


def test_a_repeat_needs_another_tour_or_band_and_three_minutes_on_one_band():
    result = cup(
        """
        0758 7100 PH R3AAA 17001 = R3DBB 15001
        0759 3620 PH R3AAA 17002 = R3DBB 15002
        0800 7100 PH R3AAA 17003 = R3DBB 15003
        0801 7100 PH R3AAA 17004 = R3DBB 15004
        0830 7100 PH R3AAA 17005 = R3DBB 15005
        """
    )
    assert verdicts(result)["R3AAA"] == "ok ok over_limit ok dupe"


def test_any_difference_strikes_the_contact_for_both():
    result = cup(
        """
        0700 7100 PH R3AAA 17001 > R3DBB 16001
        0700 7100 PH R3DBB 15001 > R3AAA 17001
        0810 7100 PH R3AAA 17002 > R3DBB 15002
        0813 7100 PH R3DBB 15002 > R3AAA 17002
        """
    )
    assert verdicts(result) == {
        "R3AAA": "busted_exchange time_mismatch",
        "R3DBB": "partner_busted_exchange time_mismatch",
    }


@pytest.mark.parametrize(("header", "total"), [(CREW, 31), (JUNIOR, 33)])
def test_a_crew_scores_nothing_after_its_thirty_first_band_change(header, total):
    rows = (
        f"{7 + i // 20:02}{i % 20:02} {(7100, 3620)[i % 2]} PH R3AAA 15{i + 1:03} = R{i + 1}DB 15001" for i in range(33)
    )
    assert score(cup("\n".join(rows), R3AAA=header), "R3AAA") == total


@pytest.mark.parametrize(("lost", "status"), [(3, "SO-19"), (4, "removed")])
def test_over_thirty_per_cent_struck_removes_and_stations_without_logs_do_not_count(lost, status):
    rows = (f"07{i:02} 7100 PH R3AAA 17{i + 1:03} {'>' if i < lost + 2 else '='} R{i + 1}DB 15001" for i in range(10))
    assert placing(cup("\n".join(rows), R3AAA=JUNIOR, **{f"R{i + 1}DB": "" for i in range(lost)}), "R3AAA") == status


@pytest.mark.parametrize(("last", "status"), [((19, 21), "SO-19"), ((19, 22), "removed"), ((18, 18), "removed")])
def test_over_five_per_cent_of_serials_skipped_or_reused_removes(last, status):
    rows = (f"07{i:02} 7100 PH R3AAA 17{n:03} = R{i + 1}DB 15001" for i, n in enumerate((*range(1, 19), *last)))
    assert placing(cup("\n".join(rows), R3AAA=JUNIOR), "R3AAA") == status


@pytest.mark.parametrize(
    ("call", "years", "group"),
    [
        ("R3AAA", [2006], "SO-19"),
        ("R3AAA", [2005], "SO-25"),
        ("R3AAA", [1999], "check"),
        ("R3AAA", [2013, 2010], "MO-15"),
        ("EW1AA", [2012, 2013], "MO-13-DX"),
    ],
)
def test_groups_go_by_the_oldest_operator_with_foreigners_apart(call, years, group):
    header = "; ".join(f"OPERATORS: Примеров{'а' * i}, Саша, Ильич, {year}" for i, year in enumerate(years))
    assert placing(cup(f"0700 7100 PH {call} 17001 = R3DBB 15001", **{call: header}), call) == group


def test_an_observer_gets_three_for_both_numbers_and_one_for_one_and_leans_on_a_call_five_times():
    worked = [f"070{i} 7100 PH R3AAA 17{i + 1:03} = R{i + 1}DB 15001" for i in range(7)]
    heard = [f"070{i} 7100 PH R3A-901 hears R3AAA 17{i + 1:03} R{i + 1}DB 15001" for i in range(7)]
    result = cup("\n".join(worked + heard))
    assert points(result, "R3A-901") == [3, 1, 1, 1, 1, 1, 0]
    assert verdicts(result)["R3A-901"].endswith("ok over_limit")


def test_a_subject_adds_its_best_two_places_and_a_missing_one_is_last_but_one_more():
    script = """
        0700 7100 PH R3AAA 17001 = R3ABB 15001
        0701 7100 PH R3AAA 17002 = R9CCC 17001
        0702 7100 PH R3AAA 17003 = R4HDD 15001
        0703 7100 PH R4HDD 15002 = R9CCC 17002
        """
    result = cup(script, R3AAA=JUNIOR, R9CCC="CATEGORY: SO-25", R3ABB=CREW, R4HDD=CREW)
    assert [(team.name, team.score, team.place) for team in result.teams] == [("MA", 3, 1), ("SR", 4, 2), ("SV", 5, 3)]
