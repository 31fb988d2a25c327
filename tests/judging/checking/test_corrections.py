"""Corrections of a stretch, withdrawal, and the rulings that keep one log's fault off its partners."""

import pytest

from judging.decisions import (
    CorrectBand,
    CorrectMode,
    CorrectSent,
    Penalise,
    ShiftClock,
    Withdraw,
    read_decisions,
    write_decisions,
)
from tests.judging.shorthand import placing, run, verdicts

SARATOV = "saratov-2026"
ON = {"call": "R3DBB", "reason": "Проверено"}
THEIRS = "1700 3520 CW R6LLL 599 7 > R3DBB 599 5\n"


@pytest.mark.parametrize(
    ("mine", "kind", "values"),
    [
        ("1800 3520 CW R3DBB 599 5 > R6LLL 599 7", ShiftClock, {"minutes": -60}),
        ("1700 7050 CW R3DBB 599 5 > R6LLL 599 7", CorrectBand, {"band": "80m"}),
        ("1700 3520 PH R3DBB 59 5 > R6LLL 59 7", CorrectMode, {"mode": "CW"}),
        ("1700 3520 CW R3DBB 599 4 > R6LLL 599 7", CorrectSent, {"field": "serial", "add": 1}),
    ],
)
def test_a_correction_benefits_both_or_the_partner_only_and_the_later_one_stands(mine, kind, values):
    both, partners = kind(**values, **ON), kind(**values, **ON, partners_only=True)
    assert verdicts(run(SARATOV, THEIRS + mine))["R6LLL"] != "ok"
    assert verdicts(run(SARATOV, THEIRS + mine, decisions=[partners, both])) == {"R3DBB": "ok", "R6LLL": "ok"}
    after = verdicts(run(SARATOV, THEIRS + mine, decisions=[both, partners]))
    assert after == {"R3DBB": "corrected_for_partner", "R6LLL": "ok"}


def test_a_band_or_mode_that_the_contest_lacks_is_idle():
    decisions = [CorrectBand("20m", **ON), CorrectMode("FM", **ON)]
    assert run(SARATOV, "1700 3520 CW R6LLL 599 7 = R3DBB 599 5", decisions=decisions).idle_decisions == decisions


def test_a_withdrawn_log_is_as_if_it_had_never_come():
    result = run(SARATOV, "1700 3520 CW R6LLL 599 7 = R3DBB 599 5", decisions=[Penalise(5, **ON), Withdraw(**ON)])
    assert (verdicts(result), result.idle_decisions) == ({"R6LLL": "no_log"}, [])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251", "koi8-r"])
def test_the_decisions_file_is_read_in_the_encodings_of_logs(encoding):
    decisions = [CorrectSent("serial", values=("3",), contacts=("a line",), **ON)]
    assert read_decisions(write_decisions(decisions).decode().encode(encoding)).decisions == decisions


@pytest.mark.parametrize(("theirs", "verdict"), [("7020 CW", "band_mismatch"), ("3520 PH", "mode_mismatch")])
def test_a_slip_of_band_or_mode_is_a_mismatch_for_both_and_no_repeat(theirs, verdict):
    script = f"""
        1700 3520 CW R6LLL 599 7 = R3DBB 599 5
        1705 3520 CW R3DBB 599 6 > R6LLL 599 8
        1705 {theirs} R6LLL 599 8 > R3DBB 599 6
    """
    assert set(verdicts(run(SARATOV, script)).values()) == {f"ok {verdict}"}


def test_between_two_wrong_clocks_a_right_one_has_no_run_and_the_two_are_both_systematic():
    ahead = {"R3DBB": 60, "R6LLL": 30}
    couples = ["R1AKK R3DBB", "R1AKK R3DBB", "R1AKK R6LLL", "R3DBB R6LLL", "R9CMM R6LLL", "R9CMM R6LLL"]
    script = ""
    for n, couple in enumerate(couples):
        for me, other in (couple.split(), couple.split()[::-1]):
            hours, minutes = divmod(17 * 60 + n + ahead.get(me, 0), 60)
            script += f"{hours}{minutes:02} {(3520, 7020)[n % 2]} CW {me} 599 {n + 1} > {other} 599 {n + 1}\n"
    result = run(SARATOV, script)
    assert {call: set(found.split()) for call, found in verdicts(result).items()} == {
        **{call: {"systematic"} for call in ahead},
        **{call: {"ok"} for call in ("R1AKK", "R9CMM")},
    }
    assert placing(result, "R3DBB") != "removed"


@pytest.mark.parametrize(
    ("mine", "theirs", "paired"),
    [
        ("R3DBB 599 35 > R6LLL 599 27", "1700 3520 CW R6LLL 599 27 > UA9XYZ 599 35", True),
        ("R3DBB 599 35 > R6LLL 599 35", "1700 3520 CW R6LLL 599 35 > UA9XYZ 599 35", True),
        ("R4CAA 599 1 SA03 > R6LLL 599 1", "1700 3520 CW R6LLL 599 1 > UA9XYZ 599 1 SA03", True),
        ("R3DBB 599 1 > R6LLL 599 1", "1700 3520 CW R6LLL 599 1 > UA9XYZ 599 1", False),
        ("R4CAA 599 35 SA03 > R6LLL 599 27", "1700 3520 CW R6LLL 599 27 > UA9XYZ 599 35 SA20", False),
        ("R3DBB 599 35 > R6LLL 599 27", "1710 3520 CW R6LLL 599 27 > UA9XYZ 599 35", False),
        ("R3DBB 599 35 > R6LLL 599 27", "1700 7020 CW R6LLL 599 27 > UA9XYZ 599 35", False),
        ("R3DBB 599 35 > R6LLL 599 27", "1700 3520 CW R6LLL 599 27 > UA9XYZ 599 36", False),
    ],
)
def test_a_far_call_pairs_on_an_exact_mirror_that_chance_cannot_explain(mine, theirs, paired):
    assert verdicts(run(SARATOV, f"1700 3520 CW {mine}\n{theirs}"))["R6LLL"] == ("busted_call" if paired else "no_log")


def test_a_near_call_with_a_wrong_clock_pairs_on_its_serials_whatever_the_reports():
    script = "1700 3520 CW R3DBB 599 35 > R6LLK 599 27\n1708 3520 CW R6LLL 579 27 > R3DBB 599 35"
    assert verdicts(run(SARATOV, script))["R3DBB"] == "busted_call"
