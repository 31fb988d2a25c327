"""Plovdiv and NRAU-Baltic: other rules on the same engine."""

import pytest

from tests.judging.shorthand import placing, points, run, score, verdicts

PLOVDIV, NRAU = "plovdiv-2017", "nrau-baltic-cw-2022"


def test_plovdiv_counts_a_station_again_half_an_hour_after_the_last_credited_contact():
    result = run(
        PLOVDIV,
        """
        0700 3520 CW LZ1AAA 001 000 = LZ2BBB 001 000
        0729 3520 CW LZ1AAA 002 001 = LZ2BBB 002 001
        0730 3520 CW LZ1AAA 003 002 = LZ2BBB 003 002
        0800 3520 CW LZ1AAA 004 003 > LZ2BBB 004 008
        0803 3520 CW LZ2BBB 004 003 > LZ1AAA 004 003
        0810 3520 CW LZ1AAA 005 004 = LZ2BBB 005 004
        """,
        LZ2BBB="CATEGORY: CHECKLOG",
    )
    assert verdicts(result) == {
        "LZ1AAA": "ok dupe ok busted_exchange ok",
        "LZ2BBB": "ok dupe ok partner_busted_exchange ok",
    }
    assert (score(result, "LZ2BBB"), placing(result, "LZ2BBB")) == (3 * 2, "ALL")


@pytest.mark.parametrize(
    ("khz", "verdict"), [(3509, "forbidden_frequency"), (3510, "ok"), (7060, "ok"), (7061, "forbidden_frequency")]
)
def test_nrau_keeps_to_its_segments(khz, verdict):
    assert verdicts(run(NRAU, f"0900 {khz} CW ES1AAA 599 1 TL = LY2BBB 599 1 KN"))["ES1AAA"] == verdict


@pytest.mark.parametrize(
    ("copied", "their_call", "mine", "theirs"),
    [
        ("599 1 KN", "ES1AAA", ("ok", 2, 1), ("ok", 2, 1)),
        ("599 7 KN", "ES1AAA", ("busted_exchange", 1, 1), ("ok", 2, 1)),
        ("599 1 KM", "ES1AAA", ("busted_exchange", 1, 0), ("ok", 2, 1)),
        ("599 1 Q", "ES1AAA", ("busted_exchange", 1, 0), ("ok", 2, 1)),
        ("599 1 KN", "ES1AAN", ("partner_busted_call", 0, 0), ("busted_call", 0, 0)),
        ("599 7 KN", "ES1AAN", ("partner_busted_call", 0, 0), ("busted_call", 0, 0)),
    ],
)
def test_nrau_verdict_points_and_multiplier_after_a_miscopy(copied, their_call, mine, theirs):
    result = run(
        NRAU,
        f"0900 3520 CW ES1AAA 599 1 TL > LY2BBB {copied}\n0905 3520 CW LY2BBB 599 1 KN > {their_call} 599 1 TL",
    )
    found = {e.call: (e.lines[0].verdict, e.score.points, e.score.multiplier) for e in result.entries}
    assert found == {"ES1AAA": mine, "LY2BBB": theirs}


@pytest.mark.parametrize(("logs", "earned"), [(9, [0, 0]), (10, [1, 1])])
def test_nrau_gives_a_point_for_a_station_without_a_log_that_ten_logs_have(logs, earned):
    script = [
        f"09{n:02} {khz} CW ES{n}AAA 599 1 TL > OH2ZZZ 599 {n + 1} UU" for n in range(logs) for khz in (3520, 7020)
    ]
    result = run(NRAU, "\n".join(script))
    assert (verdicts(result)["ES0AAA"], points(result, "ES0AAA")) == ("no_log no_log", earned)
    assert score(result, "ES0AAA") == sum(earned) * 2
