"""Where a log has nothing, while partner after partner went on logging the station."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from judging.advice.faults.blame import Fault
from judging.advice.faults.stretches import ENOUGH_PARTNERS
from judging.engine import Result
from judging.log import Line

# Inside a log, a few callers who each believed that they had been heard are an ordinary pile-up.
_PARTNERS_FOR_A_GAP = 5


class Hole(Struct):
    call: str
    kind: Literal["begins_late", "gap", "ends_early", "band_missing"]
    logged: int
    """The time of the log's own line next to it."""
    lines: list[Line]
    """The partners' lines that fall into it."""


def find_holes(result: Result, faults: list[Fault]) -> Iterator[Hole]:
    true_times = {x: int(time) for f in faults if f.aspect.name == "clock" for x, time in f.corrected.items()}
    explained = {line for fault in faults for line in (*fault.corrected, *fault.witnesses)}
    unconfirmed = defaultdict(list)
    for line in result.disputed:
        if line.verdict == "not_in_log" and line not in explained:
            unconfirmed[line.call].append(line)
    for entry in result.entries:
        if _partners(lines := unconfirmed[entry.call]) < ENOUGH_PARTNERS:
            continue
        times = sorted([true_times.get(x, x.time) for x in entry.lines if x.call]) or [lines[0].time]
        bands, between = {line.band for line in entry.lines}, defaultdict(list)
        for line in lines:
            between[bisect_left(times, line.time) if line.band in bands else -1].append(line)
        for at, inside in sorted(between.items()):
            ends: dict[int, Literal["begins_late", "ends_early", "band_missing"]] = {
                -1: "band_missing",
                0: "begins_late",
                len(times): "ends_early",
            }
            if _partners(inside) >= (ENOUGH_PARTNERS if at in ends else _PARTNERS_FOR_A_GAP):
                yield Hole(entry.call, ends.get(at, "gap"), times[max(0, at - 1)], inside)


def _partners(lines: list[Line]) -> int:
    return len({line.owner for line in lines})
