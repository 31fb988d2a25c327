"""Pair first, judge afterwards: the two lines of a contact find each other however wrong they are."""

import pytest

from judging.decisions import Declaration
from judging.pairing.nearness import slips_between
from tests.judging.shorthand import run, verdicts

SERIALS, CONSTANT = "volgograd-2025", "ua1dz-2026"


@pytest.mark.parametrize(
    ("their_line", "mine", "theirs"),
    [
        ("1830 3520 CW R3DBB 599 7 > R4AAA 599 5", "ok", "ok"),
        ("1832 3533 CW R3DBB 599 0007 > R4AAA 5NN 005", "ok", "ok"),
        ("1833 3520 CW R3DBB 599 7 > R4AAA 599 5", "time_mismatch", "time_mismatch"),
        ("1930 3520 CW R3DBB 599 7 > R4AAA 599 5", "time_mismatch", "time_mismatch"),
        ("2025-03-15T1830 3520 CW R3DBB 599 7 > R4AAA 599 5", "time_mismatch", "out_of_period"),
        ("1830 7020 CW R3DBB 599 7 > R4AAA 599 5", "band_mismatch", "band_mismatch"),
        ("1830 14020 CW R3DBB 599 7 > R4AAA 599 5", "band_mismatch", "wrong_band"),
        ("1830 3620 PH R3DBB 59 7 > R4AAA 59 5", "mode_mismatch", "wrong_mode"),
        ("1930 7020 CW R3DBB 599 7 > R4AAA 599 5", "band_mismatch", "band_mismatch"),
        ("1930 7020 CW R3DBB 599 40 > R4AAA 599 31", "not_in_log", "not_in_log"),
        ("1930 3520 CW R3DBB 599 40 > R4AAA 599 31", "not_in_log", "not_in_log"),
        ("1830 3520 CW R3DBB 599 7 > R4AAA 599 6", "partner_busted_exchange", "busted_exchange"),
        ("1830 3520 CW R3DBB 599 8 > R4AAA 599 6", "busted_exchange", "busted_exchange"),
        ("1830 3520 CW R3DBB 599 7 > R4AAB 599 5", "partner_busted_call", "busted_call"),
        ("1830 3520 CW R3DBB 599 7 > RA4AB 599 5", "partner_busted_call", "busted_call"),
        ("1830 3520 CW R3DBB 599 7 > R4AAA/P 599 5", "partner_busted_call", "busted_call"),
        ("1830 3520 CW R3DBB 599 7 > R4AAB 599 6", "partner_busted_call", "busted_call"),
        ("1830 3520 CW R3DBB 599 8 > R4AAB 599 5", "busted_exchange", "busted_call"),
        ("1830 3520 CW R3DBB 599 7 > UA9XYZ 599 5", "partner_busted_call", "busted_call"),
        ("1830 3520 CW R3DBB 599 8 > R4AAB 599 44", "not_in_log", "no_log"),
    ],
)
def test_one_contact_as_the_partner_logged_it(their_line, mine, theirs):
    result = run(SERIALS, f"1830 3520 CW R4AAA 599 5 > R3DBB 599 7\n{their_line}")
    assert verdicts(result) == {"R4AAA": mine, "R3DBB": theirs}


@pytest.mark.parametrize(
    ("their_line", "mine", "theirs"),
    [
        ("1500 7020 CW R3DBB 599 KO85 > R4AAA 599 LN28", "time_mismatch", "time_mismatch"),
        ("1400 14020 CW R3DBB 599 KO85 > R4AAA 599 LN28", "band_mismatch", "band_mismatch"),
        ("1400 7120 PH R3DBB 59 KO85 > R4AAA 59 LN28", "mode_mismatch", "mode_mismatch"),
        ("1400 14150 PH R3DBB 59 KO85 > R4AAA 59 LN28", "band_mismatch", "band_mismatch"),
        ("1400 7120 PH R3DBB 59 KO85 > R4AAB 59 LN28", "mode_mismatch", "busted_call"),
        ("1500 14020 CW R3DBB 599 KO85 > R4AAA 599 LN28", "not_in_log", "not_in_log"),
        ("1500 7120 PH R3DBB 59 KO85 > R4AAA 59 LN28", "not_in_log", "not_in_log"),
        ("1500 7020 CW R3DBB 599 KO85 > R4AAB 599 LN28", "not_in_log", "no_log"),
    ],
)
def test_a_constant_exchange_says_who_it_was_but_not_which_contact(their_line, mine, theirs):
    result = run(CONSTANT, f"1400 7020 CW R4AAA 599 LN28 > R3DBB 599 KO85\n{their_line}")
    assert verdicts(result) == {"R4AAA": mine, "R3DBB": theirs}


def test_serials_outweigh_the_clock():
    result = run(
        SERIALS,
        """
        1800 3520 CW R4AAA 599 1 > R3DBB 599 11
        1830 3520 CW R4AAA 599 2 > R3DBB 599 12
        1830 3520 CW R3DBB 599 11 > R4AAA 599 1
        """,
    )
    assert verdicts(result) == {"R4AAA": "time_mismatch not_in_log", "R3DBB": "time_mismatch"}


def test_a_miscopied_call_may_be_another_entrants():
    result = run(
        SERIALS,
        """
        1830 3520 CW R3DBB 599 1 = R4AAB 599 1
        1840 7020 CW R3DBB 599 2 > R4AAB 599 9
        1840 7020 CW R4AAA 599 9 > R3DBB 599 2
        """,
    )
    assert verdicts(result) == {"R3DBB": "ok busted_call", "R4AAB": "ok", "R4AAA": "partner_busted_call"}


def test_a_line_that_is_already_paired_is_not_offered_to_a_similar_call():
    result = run(SERIALS, "1830 3520 CW R3DBB 599 1 = R4AAA 599 1\n1831 3520 CW R3DBB 599 2 > R4AAB 599 1")
    assert verdicts(result) == {"R3DBB": "ok no_log", "R4AAA": "ok"}


def test_of_two_similar_calls_the_one_whose_exchange_agrees_is_the_partner():
    result = run(
        CONSTANT,
        """
        1400 7020 CW R3DBB 599 KO85 > R4AAC 599 LN29
        1400 7020 CW R4AAA 599 LN28 > R3DBB 599 KO85
        1401 7020 CW R4AAB 599 LN29 > R3DBB 599 KO85
        """,
    )
    assert verdicts(result) == {"R3DBB": "busted_call", "R4AAA": "not_in_log", "R4AAB": "partner_busted_call"}


def worked_by_two_more(call):
    return "".join(f"1500 3520 CW {other} 599 MO06 > {call} 599 LN29\n" for other in ("R9CMM", "R9CNN"))


@pytest.mark.parametrize(
    ("copied", "proof", "mine", "theirs"),
    [
        ("LN29", "", "busted_call", "partner_busted_call"),
        ("LN29", worked_by_two_more("R4AAB"), "no_log", "not_in_log"),
        ("LN28", worked_by_two_more("R4AAB"), "busted_call", "partner_busted_call"),
    ],
)
def test_a_station_that_several_logs_have_is_not_taken_for_a_miscopy_against_the_exchange(copied, proof, mine, theirs):
    script = f"1400 7020 CW R3DBB 599 KO85 > R4AAB 599 {copied}\n1400 7020 CW R4AAA 599 LN28 > R3DBB 599 KO85\n"
    result = verdicts(run(CONSTANT, script + proof))
    assert (result["R3DBB"], result["R4AAA"]) == (mine, theirs)


def test_a_wrong_time_is_likelier_than_a_miscopy_into_a_real_stations_call():
    script = """
        1400 7020 CW R3DBB 599 KO85 > R4AAB 599 LN29
        1407 7020 CW R3DBB 599 KO85 > R4AAA 599 LN29
        1400 7020 CW R4AAA 599 LN29 > R3DBB 599 KO85
        """
    assert verdicts(run(CONSTANT, script + worked_by_two_more("R4AAB")))["R3DBB"] == "no_log time_mismatch"


def test_both_stations_miscopy_the_call():
    result = run(SERIALS, "1830 3520 CW R4AAA 599 5 > R3DBD 599 7\n1830 3520 CW R3DBB 599 7 > R4AAN 599 5")
    assert verdicts(result) == {"R4AAA": "busted_call", "R3DBB": "busted_call"}


def test_one_line_confirms_only_one():
    result = run(SERIALS, "1829 3520 CW R4AAA 599 1 = R3DBB 599 1\n1830 3520 CW R4AAA 599 1 > R3DBB 599 1")
    assert verdicts(result) == {"R4AAA": "ok not_in_log", "R3DBB": "ok"}


@pytest.mark.parametrize(
    ("mine", "theirs", "expected"),
    [
        (("1400", "1402"), ("1401", "1403"), ("ok dupe", "ok dupe")),
        (("1401", "1403"), ("1400", "1402"), ("ok dupe", "ok dupe")),
        (("1400", "1402"), ("1402",), ("not_in_log ok", "ok")),
        (("1400", "1500"), ("1501",), ("not_in_log ok", "ok")),
    ],
)
def test_the_same_contact_twice_with_a_constant_exchange(mine, theirs, expected):
    script = [f"{time} 7020 CW R3DBB 599 KO85 > R4AAA 599 LN28" for time in mine]
    script += [f"{time} 7020 CW R4AAA 599 LN28 > R3DBB 599 KO85" for time in theirs]
    result = verdicts(run(CONSTANT, "\n".join(script)))
    assert (result["R3DBB"], result["R4AAA"]) == expected


def test_a_station_cannot_confirm_itself():
    assert verdicts(run(SERIALS, "1830 3520 CW R4AAA 599 1 = R4AAA 599 2")) == {"R4AAA": "not_in_log not_in_log"}


@pytest.mark.parametrize(
    ("logged", "true", "near"),
    [("R4AB", "R4ABC", True), ("RA4CB", "R4ABC", True), ("R4SET", "R4V", True), ("R4EEET", "R4V", True),
     ("UA9XY", "R4ABC", False), ("R4ABC", "R4ABC/QRP", True)],
)  # fmt: skip
def test_calls_are_near_by_edits_or_in_morse(logged, true, near):
    assert (slips_between(logged, true) is not None) == near


def test_check_logs_late_logs_removed_entrants_and_excluded_lines_all_confirm():
    result = run(
        "saratov-2026",
        """
        1700 3520 CW R3DBB 599 1 = R3DKK 599 1
        1702 3520 CW R3DBB 599 2 = R6LLL 599 1
        1704 3520 CW R3DBB 599 3 = R9CMM 599 1
        1750 7020 CW R9CMM 599 2 > R6LLL 599 9
        1706 3520 CW R3DBB 599 4 > R1AXX 599 1
        1706 3520 CW R1AXX 599 1 x R3DBB 599 4
        """,
        R3DKK="CATEGORY-OPERATOR: CHECKLOG",
        declarations={"R6LLL": Declaration(late=True)},
    )
    assert [result.entry(call).status for call in ("R3DKK", "R6LLL", "R9CMM")] == ["check", "check", "removed"]
    assert (verdicts(result)["R3DBB"], verdicts(result)["R1AXX"]) == ("ok ok ok ok", "excluded")


def test_an_unreadable_line_confirms_nothing():
    result = run(SERIALS, "1830 3520 CW R4AAA 599 5 > R3DBB 599 7\n???? 3520 CW R3DBB 599 7 > R4AAA 599 5")
    assert verdicts(result) == {"R4AAA": "not_in_log", "R3DBB": "unreadable"}
