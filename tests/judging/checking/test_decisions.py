"""Judges' decisions are input to every run."""

import pytest

from judging.decisions import (
    CorrectSent,
    Credit,
    Penalise,
    SameCall,
    SetGroup,
    SetRegion,
    SetStatus,
    ShiftClock,
    Strike,
    contact_keys,
    content_of,
)
from judging.rules import load_preset
from judging.sport.clock import to_minutes
from tests.judging.shorthand import placing, run, score, verdicts

RULES = "saratov-2026"
START = to_minutes(load_preset(RULES).period.start)
BY_THE_PANEL = {"call": "R3DBB", "reason": "The recording was heard."}

MISCOPIED = """
    1700 3520 CW R3DBB 599 1 > R4CAA 599 1 SA04
    1700 3520 CW R4CAA 599 1 SA03 > R3DBB 599 1
    1710 3620 PH R3DBB 59 2 = R4CAA 59 2 SA03
    """
REPEATED = "1700 3520 CW R3DBB 599 1 = R6LLL 599 1\n1710 3520 CW R3DBB 599 2 = R6LLL 599 2"


def contact(script, index=0):
    return contact_keys(map(content_of, run(RULES, script).entry("R3DBB").lines))[index]


@pytest.mark.parametrize(("both", "partner"), [(False, "partner_busted_exchange ok"), (True, "credited_by_judges ok")])
def test_a_credited_contact_scores_as_if_copied_right(both, partner):
    result = run(RULES, MISCOPIED, decisions=[Credit(contact(MISCOPIED), both, **BY_THE_PANEL)])
    assert verdicts(result) == {"R3DBB": "credited_by_judges ok", "R4CAA": partner}
    assert result.entry("R3DBB").lines[0].overruled == "busted_exchange"
    # SA04 was never sent, so it is no multiplier.
    assert (score(result, "R3DBB"), placing(result, "R3DBB")) == (2 * (1 + 1), "WW-MIX")


@pytest.mark.parametrize(("both", "partner"), [(False, "ok dupe"), (True, "struck_by_judges ok")])
def test_a_struck_contact_frees_its_slot(both, partner):
    result = run(RULES, REPEATED, decisions=[Strike(contact(REPEATED), both, **BY_THE_PANEL)])
    assert verdicts(result) == {"R3DBB": "struck_by_judges ok", "R6LLL": partner}


def test_of_two_decisions_on_one_contact_the_later_stands():
    strike, credit = Strike(contact(REPEATED), **BY_THE_PANEL), Credit(contact(REPEATED), **BY_THE_PANEL)
    assert verdicts(run(RULES, REPEATED, decisions=[strike, credit]))["R3DBB"] == "credited_by_judges dupe"
    assert verdicts(run(RULES, REPEATED, decisions=[credit, strike]))["R3DBB"] == "struck_by_judges ok"


def test_a_decision_follows_its_contact_into_a_new_version_of_the_log():
    retyped = "1650 7020 CW R3DBB 599 9 > R9CMM 599 1\n" + MISCOPIED.replace("599 1 > R4CAA", "5NN 001 > r4caa")
    result = run(RULES, retyped, decisions=[Credit(contact(MISCOPIED), **BY_THE_PANEL)])
    assert (verdicts(result)["R3DBB"], result.idle_decisions) == ("out_of_period credited_by_judges ok", [])


@pytest.mark.parametrize(
    "decision",
    [
        Credit("no such contact", **BY_THE_PANEL),
        ShiftClock(5, since=START + 170, **BY_THE_PANEL),
        CorrectSent("locator", "LO31AA", **BY_THE_PANEL),
        SameCall("R6LLL", **BY_THE_PANEL),
        SetGroup("NONE", **BY_THE_PANEL),
        SetRegion("QQ", **BY_THE_PANEL),
        SetStatus("removed", call="R9CMM", reason="No such log."),
    ],
)
def test_a_decision_that_finds_nothing_is_reported_and_changes_nothing(decision):
    result = run(RULES, REPEATED, decisions=[decision])
    assert (result.idle_decisions, verdicts(result)) == ([decision], {"R3DBB": "ok dupe", "R6LLL": "ok dupe"})
    assert placing(result, "R3DBB") == "WW-MIX"


MOSCOW_TIME = """
    2000 3520 CW R3DBB 599 1 > R6LLL 599 1
    2030 3520 CW R3DBB 599 2 > R6LLL 599 2
    1700 3520 CW R6LLL 599 1 > R3DBB 599 1
    1730 3520 CW R6LLL 599 2 > R3DBB 599 2
    """


@pytest.mark.parametrize(
    ("span", "mine", "theirs"),
    [
        ({}, "ok ok", "ok ok"),
        ({"until": START + 180}, "ok out_of_period", "ok time_mismatch"),
        ({"since": START + 210}, "out_of_period ok", "time_mismatch ok"),
    ],
)
def test_a_clock_is_shifted_for_a_log_or_a_stretch_of_it(span, mine, theirs):
    result = run(RULES, MOSCOW_TIME, decisions=[ShiftClock(-180, **span, **BY_THE_PANEL)])
    assert verdicts(result) == {"R3DBB": mine, "R6LLL": theirs}


def test_a_second_shift_replaces_the_first_and_a_ruling_on_a_line_survives_both():
    shifts = [ShiftClock(minutes, **BY_THE_PANEL) for minutes in (-60, -180)]
    result = run(RULES, MOSCOW_TIME, decisions=[*shifts, Strike(contact(MOSCOW_TIME, 1), **BY_THE_PANEL)])
    assert verdicts(result)["R3DBB"] == "ok struck_by_judges"


def test_a_sent_value_is_corrected_however_the_judge_spells_it():
    script = "1700 3520 CW R3DBB 599 1 SA30 > R6LLL 599 1\n1700 3520 CW R6LLL 599 1 > R3DBB 599 7 SA03"
    district = CorrectSent("district", "sа-03", **BY_THE_PANEL)
    assert verdicts(run(RULES, script, decisions=[district]))["R6LLL"] == "busted_exchange"
    serial = CorrectSent("serial", "007", contact(script), **BY_THE_PANEL)
    assert verdicts(run(RULES, script, decisions=[district, serial])) == {"R3DBB": "ok", "R6LLL": "ok"}


def test_a_station_that_signed_another_call_is_declared_the_same():
    script = "1700 3520 CW R3DBB 599 1 > R6LLL 599 1\n1700 3520 CW R6LLL 599 1 > R3DBB/3 599 1"
    assert verdicts(run(RULES, script))["R6LLL"] == "busted_call"
    assert verdicts(run(RULES, script, decisions=[SameCall("R3DBB/3", **BY_THE_PANEL)])) == {
        "R3DBB": "ok",
        "R6LLL": "ok",
    }


def test_a_new_group_brings_its_own_limits():
    result = run(RULES, REPEATED, decisions=[SetGroup("WW-SSB", **BY_THE_PANEL)])
    assert (placing(result, "R3DBB"), verdicts(result)["R3DBB"]) == ("WW-SSB", "off_group off_group")


def test_a_new_region_moves_the_entry_to_that_regions_group():
    assert placing(run(RULES, REPEATED, decisions=[SetRegion("SA", **BY_THE_PANEL)]), "R3DBB") == "SA-MIX"


@pytest.mark.parametrize("status", ["removed", "check"])
def test_an_entry_taken_out_of_the_standings_has_the_reason_and_still_confirms(status):
    result = run(RULES, REPEATED, decisions=[SetStatus(status, **BY_THE_PANEL)])
    entry = result.entry("R3DBB")
    assert (entry.status, entry.place, entry.status_reason.values) == (status, None, {"reason": BY_THE_PANEL["reason"]})
    assert (score(result, "R6LLL"), result.entry("R6LLL").place) == (1, 1)


def test_the_judges_can_keep_an_entry_that_the_rules_would_remove():
    assert placing(run(RULES, MISCOPIED), "R3DBB") == "removed"
    assert placing(run(RULES, MISCOPIED, decisions=[SetStatus("ranked", **BY_THE_PANEL)]), "R3DBB") == "WW-MIX"


@pytest.mark.parametrize(
    ("fine", "total"),
    [({"points": 8}, 370), ({"percent": 10}, 341), ({"points": 1, "percent": 50}, 188), ({"points": 999}, 0)],
)
def test_a_penalty_comes_off_the_final_score(fine, total):
    script = "1400 7020 CW R3DBB 599 KO85 = R1AKK 599 SP05"  # 28 + 300 + 50
    assert score(run("ua1dz-2026", script, decisions=[Penalise(**fine, **BY_THE_PANEL)]), "R3DBB") == total
