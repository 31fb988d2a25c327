"""Three wrong times or bands in a row are one log's fault, and its partners keep their contacts."""

import pytest

from judging.advice.pointers import point_out
from tests.judging.shorthand import rules_with, run, score, verdicts

SARATOV = "saratov-2026"
PARTNERS = ("R1AKK", "R6LLL", "R9CMM", "R0SNN")


def worked(*mine, partners=PARTNERS, owner="R3DBB"):
    """The partners are right: they log 80 m at 1700, 1705 and so on. `mine` is what the owner wrote for each."""
    return "".join(
        f"{own} CW {owner} 599 {n + 1} > {call} 599 {n + 21}\n"
        f"17{5 * n:02} 3520 CW {call} 599 {n + 21} > {owner} 599 {n + 1}\n"
        for n, (own, call) in enumerate(zip(mine, partners, strict=False))
    )


@pytest.mark.parametrize(
    "mine",
    [
        ("1703 3520", "1708 3520", "1713 3520"),
        ("2000 3520", "2005 3520", "2010 3520"),
        ("2026-05-23T1700 3520", "2026-05-23T1705 3520", "2026-05-23T1710 3520"),
        ("1703 3520", "1805 3520", "1655 3520"),
        ("1700 7020", "1705 7020", "1710 7020"),
        ("1700 14020", "1705 14020", "1710 14020"),
    ],
)
def test_a_run_costs_its_owner_and_not_the_partners(mine):
    result = run(SARATOV, worked(*mine))
    assert verdicts(result) == {"R3DBB": "systematic systematic systematic", **dict.fromkeys(PARTNERS[:3], "ok")}
    assert [score(result, call) for call in ("R3DBB", *PARTNERS[:3])] == [0, 1, 1, 1]


@pytest.mark.parametrize(
    ("mine", "expected"),
    [
        (("1703 3520", "1708 3520", "1710 3520", "1718 3520"), "time_mismatch time_mismatch ok time_mismatch"),
        (("1703 3520", "1708 3520", "1710 7020"), "time_mismatch time_mismatch band_mismatch"),
    ],
)
def test_fewer_than_three_of_one_kind_in_a_row_cost_both(mine, expected):
    result = verdicts(run(SARATOV, worked(*mine)))
    assert result["R3DBB"] == expected
    assert " ".join(result[call] for call in PARTNERS[: len(mine)]) == expected


def test_an_unpaired_line_neither_breaks_nor_lengthens_a_run():
    rows = worked("1800 3520", "1805 3520", "1810 3520").splitlines()
    rows.insert(2, "1802 3520 CW R3DBB 599 9 > UA4ZZ 599 1")
    assert verdicts(run(SARATOV, "\n".join(rows)))["R3DBB"] == "systematic no_log systematic systematic"
    assert verdicts(run(SARATOV, "\n".join(rows[:5])))["R3DBB"] == "time_mismatch no_log time_mismatch"


def test_a_partner_of_a_run_still_answers_for_its_own_miscopy():
    script = worked("1800 3520", "1805 3520", "1810 3520").replace("22 > R3DBB 599 2", "22 > R3DBB 599 8")
    result = verdicts(run(SARATOV, script))
    assert (result["R3DBB"], result["R6LLL"]) == ("systematic systematic systematic", "busted_exchange")


def test_where_two_runs_meet_the_one_with_more_partners_is_at_fault():
    script = worked("1800 3520", "1805 3520", "1810 3520", "1815 3520", partners=["R6LLL"] * 3 + ["R9CMM"])
    assert verdicts(run(SARATOV, script)) == {
        "R3DBB": " ".join(["systematic"] * 4),
        "R6LLL": "ok dupe dupe",
        "R9CMM": "ok",
    }


def test_two_equal_runs_are_a_plain_mismatch():
    result = run(SARATOV, worked("1800 3520", "1805 3520", "1810 3520", partners=["R6LLL"] * 3))
    assert set(verdicts(result).values()) == {"time_mismatch time_mismatch time_mismatch"}


def test_the_length_of_a_run_is_a_setting():
    rules = rules_with("systematic = { applies = true, run = 2 }", SARATOV)
    assert verdicts(run(rules, worked("1800 3520", "1805 3520")))["R3DBB"] == "systematic systematic"


def test_a_clock_is_told_from_a_wrong_band_without_serials():
    """An hour late, R3DBB's 40 m line has the very time of R6LLL's 20 m one."""
    result = run(
        "ua1dz-2026",
        """
        1500 7020 CW R3DBB 599 KO85 > R6LLL 599 KN97
        1510 7020 CW R3DBB 599 KO85 > R9CMM 599 MO06
        1600 14020 CW R3DBB 599 KO85 > R6LLL 599 KN97
        1400 7020 CW R6LLL 599 KN97 > R3DBB 599 KO85
        1500 14020 CW R6LLL 599 KN97 > R3DBB 599 KO85
        1410 7020 CW R9CMM 599 MO06 > R3DBB 599 KO85
        """,
    )
    assert verdicts(result) == {"R3DBB": "systematic systematic systematic", "R6LLL": "ok ok", "R9CMM": "ok"}


def test_where_the_rule_is_off_a_run_costs_both_and_is_pointed_out():
    script = worked("1800 3520", "1805 3520", "1810 3520").replace("599", "MO")
    result = run("sverdlovsk-2024", script)
    assert set(" ".join(verdicts(result).values()).split()) == {"time_mismatch"}
    [pointer] = [pointer for pointer in point_out(result) if pointer.finding.code == "pointer_fault_clock_offset"]
    assert (pointer.call, pointer.finding.values["by"]) == ("R3DBB", -60)
