"""One verdict per line: which of several faults is named, whom it costs, repeats and tours."""

import pytest

from tests.judging.shorthand import rules_with, run, verdicts

SARATOV = "saratov-2026"


@pytest.mark.parametrize(
    ("line", "verdict"),
    [
        ("2000 14250 RY R3DBB 599 2 x R6LLL 599 2", "excluded"),
        ("2000 14250 RY R3DBB 599 2 > R6LLL 599 2", "out_of_period"),
        ("1710 14250 RY R3DBB 599 2 > R6LLL 599 2", "wrong_band"),
        ("1710 7050 RY R3DBB 599 2 > R6LLL 599 2", "wrong_mode"),
        ("1710 7050 PH R3DBB 59 2 > R6LLL 59 2", "forbidden_frequency"),
        ("1710 7100 PH R3DBB 59 2 > R6LLL 59 2", "off_group"),
        ("1710 7020 CW R3DBB 599 2 > R6LLL 599 2", "dupe"),
        ("1710 7020 CW R3DBB 599 2 > R9CMM 599 2", "no_log"),
        ("1740 7020 CW R3DBB 599 2 > R6LLL 599 2", "not_in_log"),
    ],
)
def test_the_first_row_that_applies_wins(line, verdict):
    result = run(SARATOV, f"1700 7020 CW R3DBB 599 1 = R6LLL 599 1\n{line}", R3DBB="CATEGORY-MODE: CW")
    assert verdicts(result) == {"R3DBB": f"ok {verdict}", "R6LLL": "ok"}
    assert [line.credited for line in result.entry("R3DBB").lines] == [True, False]


@pytest.mark.parametrize(
    ("mine", "theirs", "verdict"),
    [
        ("1659 7020 CW", "1700 7020 CW", "out_of_period"),
        ("2000 7020 CW", "1959 7020 CW", "out_of_period"),
        ("1700 7045 CW", "1700 7039 CW", "forbidden_frequency"),
        ("1700 7045 CW", "1700 7000 CW", "forbidden_frequency"),
        ("1700 7100 PH", "1700 7100 PH", "off_group"),
    ],
)
def test_a_fault_of_the_line_itself_costs_only_its_owner(mine, theirs, verdict):
    result = run(SARATOV, f"{mine} R3DBB 1 > R6LLL 2\n{theirs} R6LLL 2 > R3DBB 1", R3DBB="CATEGORY-MODE: CW")
    assert verdicts(result) == {"R3DBB": verdict, "R6LLL": "ok"}


@pytest.mark.parametrize(
    ("sent", "copied", "right"),
    [
        ("599 007 SA03", "599 7 SA03", True),
        ("599 007 SA-03", "5NN 0007 sa03", True),
        ("599 007 SA03", "599 007 SА03", True),  # a Cyrillic А
        ("599 007 SA03", "007 SA03", True),
        ("007 SA03", "579 007 SA03", True),
        ("599 007 SA03", "579 007 SA03", False),
        ("599 007 SA03", "99 007 SA03", False),
        ("599 007 SA03", "599 070 SA03", False),
        ("599 007 SA03", "599 007 SA04", False),
        ("599 007 SA03", "599 007", False),
        ("599 007 SA03", "", False),
        ("599 007", "599 007 SA03", True),
        ("", "599 007 SA03", True),
    ],
)
def test_how_exchanges_compare(sent, copied, right):
    result = run(SARATOV, f"1700 3520 CW R4CAA {sent} > R3DBB 599 001\n1700 3520 CW R3DBB 599 001 > R4CAA {copied}")
    expected = ("ok", "ok") if right else ("partner_busted_exchange", "busted_exchange")
    assert (verdicts(result)["R4CAA"], verdicts(result)["R3DBB"]) == expected


def test_a_district_copied_from_a_station_that_sends_none_is_a_miscopy():
    result = run(SARATOV, "1700 3520 CW R6LLL 599 7 > R3DBB 599 1\n1700 3520 CW R3DBB 599 1 > R6LLL 599 7 SA03")
    assert verdicts(result) == {"R6LLL": "partner_busted_exchange", "R3DBB": "busted_exchange"}


@pytest.mark.parametrize(
    ("line", "fault"),
    [
        ("1659 7020 CW R3DBB 2 > R6LLL 2", "out_of_period"),
        ("1700 7045 CW R3DBB 2 > R6LLL 2", "forbidden_frequency"),
        ("1700 7020 CW R3DBB 2 x R6LLL 2", "excluded"),
        ("1650 7020 CW R3DBB 2 > R9CMM 2\n1700 7020 CW R3DBB 2 > R6LLL 2", "reused_serial"),
    ],
)
def test_the_judges_may_hold_such_a_fault_against_both(line, fault):
    for listed, expected in ((fault, "partner_struck"), ("off_group", "ok")):
        rules = rules_with(f'partner_faults.strike = ["{listed}"]\nserials.strike_reused = true', SARATOV)
        result = verdicts(run(rules, f"{line}\n1700 7020 CW R6LLL 2 > R3DBB 2"))
        assert (result["R3DBB"].split()[-1], result["R6LLL"]) == (fault, expected)


@pytest.mark.parametrize(("sent", "verdict"), [("599 007", "busted_exchange"), ("007 SA03", "ok")])
def test_the_judges_may_require_a_log_to_hold_what_it_sent_but_for_the_report(sent, verdict):
    script = f"1700 3520 CW R4CAA {sent} > R3DBB 599 001\n1700 3520 CW R3DBB 599 001 > R4CAA 599 007 SA03"
    assert verdicts(run(rules_with("missing_sent.strike = true", SARATOV), script))["R3DBB"] == verdict


def test_a_failed_contact_may_be_made_again():
    result = run(
        SARATOV,
        """
        1700 3520 CW R3DBB 599 1 > R6LLL 599 9
        1700 3520 CW R6LLL 599 1 > R3DBB 599 1
        1710 3520 CW R3DBB 599 2 = R6LLL 599 2
        1720 3520 CW R3DBB 599 3 = R6LLL 599 3
        """,
    )
    assert verdicts(result) == {"R3DBB": "busted_exchange ok dupe", "R6LLL": "partner_busted_exchange ok dupe"}


def test_each_log_has_its_own_slots():
    result = run(
        SARATOV,
        """
        1700 7045 CW R3DBB 599 1 > R6LLL 599 1
        1700 7039 CW R6LLL 599 1 > R3DBB 599 1
        1710 7020 CW R3DBB 599 2 = R6LLL 599 2
        """,
    )
    assert verdicts(result) == {"R3DBB": "forbidden_frequency ok", "R6LLL": "ok dupe"}


def test_earlier_means_by_logged_time_and_then_by_line():
    result = run(
        SARATOV,
        """
        1720 3520 CW R3DBB 599 3 = R6LLL 599 3
        1705 3520 CW R3DBB 599 2 = R6LLL 599 2
        1705 3520 CW R3DBB 599 1 = R6LLL 599 1
        """,
    )
    assert verdicts(result)["R3DBB"] == "dupe ok dupe"


def test_a_repeat_is_of_the_call_as_logged():
    result = run(
        SARATOV,
        """
        1700 3520 CW R3DBB 599 1 = R6LLL 599 1
        1710 3520 CW R3DBB 599 2 > R6LLL 599 5
        1710 3520 CW R6LLF 599 5 > R3DBB 599 2
        """,
    )
    assert verdicts(result) == {"R3DBB": "ok dupe", "R6LLL": "ok", "R6LLF": "partner_busted_call"}


ACROSS_A_BOUNDARY = "1729 3520 CW R3DBB 599 5 > R6LLL 599 5\n1730 3520 CW R6LLL 599 5 > R3DBB 599 5\n"
IN_TOUR_1, IN_TOUR_2 = "1710 3520 CW R3DBB 599 1 = R6LLL 599 1\n", "1745 3520 CW R3DBB 599 9 = R6LLL 599 9\n"


@pytest.mark.parametrize(
    ("script", "expected", "tours"),
    [
        (ACROSS_A_BOUNDARY + IN_TOUR_2, "ok ok", [1, 2]),
        (IN_TOUR_1 + ACROSS_A_BOUNDARY, "ok ok", [1, 2]),
        (IN_TOUR_1 + ACROSS_A_BOUNDARY + IN_TOUR_2, "ok ok dupe", [1, 2, 2]),
    ],
)
def test_a_contact_on_a_boundary_takes_the_earlier_tour_if_its_slot_is_free(script, expected, tours):
    result = run(SARATOV, script)
    assert verdicts(result) == {"R3DBB": expected, "R6LLL": expected}
    assert [[line.tour for line in entry.lines] for entry in result.entries] == [tours, tours]


@pytest.mark.parametrize(("on_air", "tour"), [("3620 PH", 4), ("3520 CW", 5)])
def test_a_contact_on_a_boundary_takes_the_tour_that_has_its_mode(on_air, tour):
    result = run("volgograd-2025", f"1759 {on_air} R3DBB 1 > R6LLL 2\n1800 {on_air} R6LLL 2 > R3DBB 1")
    assert [(line.verdict, line.tour) for entry in result.entries for line in entry.lines] == [("ok", tour)] * 2


def test_the_judges_may_let_each_logs_own_time_set_the_tour():
    rules = rules_with('repeats = { per = ["tour"], tour_boundary = "own_time" }', SARATOV)
    assert verdicts(run(rules, IN_TOUR_1 + ACROSS_A_BOUNDARY)) == {"R3DBB": "ok dupe", "R6LLL": "ok ok"}
