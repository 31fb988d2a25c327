"""Regions, groups, statuses and places."""

import pytest

from judging.decisions import Declaration
from tests.judging.shorthand import placing, rules_with, run

SARATOV = "saratov-2026"


@pytest.mark.parametrize(
    ("call", "header", "sends", "region"),
    [
        ("R3DBB", "LOCATION: SA", "", "SA"),
        ("R3DBB", "LOCATION: SA03", "", "SA"),
        ("R3DBB", "LOCATION: sa-03", "", "SA"),
        ("R3DBB", "LOCATION: LO-31", "", "LO"),
        ("R3DBB", "LOCATION: LO31", "", "MO"),
        ("R3DBB", "LOCATION: LO31AB", "SA03", "SA"),
        ("R3DBB", "", "SA03", "SA"),
        ("R4CAA", "LOCATION: VG", "SA03", "VG"),
        ("R4CAA", "", "", "SA"),
        ("R4CAA/P", "", "", "SA"),
        ("R4CAA/3", "", "", ""),
        ("UI4CAA", "", "", "SA"),
        ("RA2FAA", "", "", "KA"),
        ("R4CAA", "LOCATION: DX", "", "DX"),
        ("UN7CAA", "LOCATION: SA", "", "DX"),
        ("UR4CAA", "", "", "DX"),
    ],
)
def test_the_region_comes_from_the_location_then_the_district_sent_then_the_call(call, header, sends, region):
    result = run(SARATOV, f"1700 3520 CW {call} 599 1 {sends} > R6LLL 599 1", **{call: header})
    assert result.entry(call).region == region


def test_a_district_that_the_log_lacks_is_known_from_most_partners():
    script = """
        1700 3520 CW R3DBB 599 1 > R6LLL 599 1
        1700 3520 CW R6LLL 599 1 > R3DBB 599 1 SA03
        1705 3520 CW R3DBB 599 2 > R9CMM 599 1
        1705 3520 CW R9CMM 599 1 > R3DBB 599 2
        """
    assert run(SARATOV, script).entry("R3DBB").region == "MO"
    assert run(SARATOV, script.replace("R3DBB 599 2\n", "R3DBB 599 2 SA03\n")).entry("R3DBB").region == "SA"


@pytest.mark.parametrize(
    ("call", "header", "group"),
    [
        ("R4CAA", "", "SA-MIX"),
        ("R4CAA", "CATEGORY-MODE: PH", "SA-SSB"),
        ("R4CAA", "CATEGORY: SINGLE-OP ALL LOW CW", "SA-CW"),
        ("R4CAA", "CATEGORY: SA-CW; CATEGORY-MODE: MIXED", "SA-CW"),
        ("R4CAA", "CATEGORY: SA-MULTI.OP", "SA-MULTI-OP"),
        ("R4CAA", "CATEGORY: SINGLE-OP (SA-SSB); CATEGORY-MODE: MIXED", "SA-SSB"),
        ("R4CAA", "CATEGORY-OPERATOR: MULTI-OP; CATEGORY-MODE: CW", "SA-MULTI-OP"),
        ("R3DBB", "CATEGORY: WW - СW", "WW-CW"),  # a Cyrillic С
        ("R3DBB", "CATEGORY: SA-CW", "WW-CW"),
        ("R3DBB", "CATEGORY-OPERATOR: MULTI-OP; CATEGORY-MODE: CW", "WW-MIX"),
        ("LZ1AAA", "CATEGORY-MODE: SSB", "WW-SSB"),
        ("R4CAA", "CATEGORY-OPERATOR: CHECKLOG", "check"),
        ("R4CAA", "CATEGORY: SA-CW; CATEGORY-MODE: CHECKLOG", "check"),
        ("R4C-901", "CATEGORY-OPERATOR: SWL", "check"),
    ],
)
def test_the_group_follows_from_the_header(call, header, group):
    assert placing(run(SARATOV, **{call: header}), call) == group


@pytest.mark.parametrize(
    ("declared", "group"),
    [
        (Declaration(group="SA-SSB"), "SA-SSB"),
        (Declaration(region="VG"), "WW-CW"),
        (Declaration(check_log=True), "check"),
        (Declaration(group="SA-SSB", late=True), "check"),
    ],
)
def test_what_came_with_the_upload_goes_before_the_header(declared, group):
    result = run(SARATOV, R4CAA="CATEGORY: SA-CW", declarations={"R4CAA": declared})
    assert placing(result, "R4CAA") == group


TIED = """
    1000 3520 CW R1AKK 1 = R3DBB 1
    1001 7020 CW R1AKK 2 = R3DBB 2
    1002 3520 CW R1AKK 3 = R6LLL 1
    1003 3520 CW R9CMM 1 = R0SNN 1
    1004 3520 CW R9CMM 2 x UA4ZZ 1
    1005 3520 CW R0SNN 2 > UA4ZZ 2
    """


def test_a_tie_goes_to_the_cleaner_log_and_equals_share_the_place():
    table = [(e.call, e.score.total, e.credited, e.claimed, e.place) for e in run(rules_with(), TIED).entries]
    assert table == [
        ("R1AKK", 3, 3, 3, 1),
        ("R3DBB", 2, 2, 2, 2),
        ("R6LLL", 1, 1, 1, 3),
        ("R9CMM", 1, 1, 1, 3),
        ("R0SNN", 1, 1, 2, 5),
    ]


def test_without_tie_breaks_equal_scores_share_the_place():
    assert [entry.place for entry in run(rules_with("standings.tie_breaks = []"), TIED).entries] == [1, 2, 3, 3, 3]


def test_a_check_log_takes_no_place_from_the_others():
    result = run(rules_with(), TIED, R1AKK="CATEGORY: CHECKLOG")
    assert [(e.call, e.place) for e in (result.entries[0], result.entries[-1])] == [("R3DBB", 1), ("R1AKK", None)]
