"""How well the proposed corrections undo planted stretches, measured against the same logs without them."""

from collections.abc import Collection, Sequence

from msgspec import Struct

from judging.advice.pointers import point_out
from judging.engine import Result, judge
from judging.log import LogFile
from judging.rules import Rules


class Recovery(Struct, frozen=True):
    lost: int
    """The contacts that sound logs lost through the others' faults, wholly or in part."""
    regained: int
    harmed: int
    """Those that sound logs lost through the corrections."""
    named: set[str]
    """The logs that a correction names."""


def measure_recovery(
    rules: Rules, sound: Sequence[LogFile], spoiled: Sequence[LogFile], at_fault: Collection[str]
) -> Recovery:
    broken = judge(rules, spoiled)
    remedies = [decision for pointer in point_out(broken) for decision in pointer.remedy]
    innocent = {entry.call for entry in broken.entries if entry.call not in at_fault}
    results = (judge(rules, sound), broken, judge(rules, spoiled, decisions=remedies))
    due, left, mended = (_points(result, innocent) for result in results)
    lost = [line for line in due if left[line] < due[line]]
    return Recovery(
        len(lost),
        sum(mended[line] >= due[line] for line in lost),
        sum(mended[line] < min(due[line], left[line]) for line in due),
        {decision.call for decision in remedies},
    )


def _points(result: Result, calls: Collection[str]) -> dict[tuple[str, int], int]:
    entries = (entry for entry in result.entries if entry.call in calls)
    return {(entry.call, at): line.points for entry in entries for at, line in enumerate(entry.lines)}
