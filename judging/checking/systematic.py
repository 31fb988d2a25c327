"""Runs of lines whose time or band disagrees with the partners': one log's clock or band switch, not many slips."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from operator import itemgetter
from typing import Literal

from msgspec import Struct

from judging.entry import Entry
from judging.log import Line
from judging.rules import Rules

Aspect = Literal["time", "band"]

_GAPS_TRIED = 5


class ErrorRun(Struct):
    aspect: Aspect
    lines: list[Line]
    """Those of the run's lines that are its owner's fault."""


def find_error_runs(rules: Rules, stations: Mapping[str, Entry], disputed: list[Line]) -> list[ErrorRun]:
    paired = [(line, line.partner) for line in disputed if line.partner]
    wrong: dict[Aspect, set[Line]] = {
        "time": {line for line, other in paired if abs(line.time - other.time) > rules.tolerance.minutes},
        "band": {line for line, other in paired if line.band != other.band},
    }
    # `agreed` is asked first, as it spares a trip to the partner's line in memory.
    paired_in = cache(lambda call: [line for line in stations[call].lines if line.agreed or line.partner])
    excused, shared = _by_offsets(list(_runs(paired_in, wrong["time"], rules.systematic.run)), rules.tolerance.minutes)
    wrong["time"] -= excused
    found = []
    for aspect, lines in wrong.items():
        runs = list(_runs(paired_in, lines, rules.systematic.run))
        partners: dict[Line | None, int] = {}
        for run in runs:
            partners |= dict.fromkeys(run, _partners(run))
        both = shared if aspect == "time" else ()
        for run in runs:
            # Where two runs meet, the one with more partners is at fault; between equals, neither is.
            if at_fault := [x for x in run if x in both or partners[x] > partners.get(x.partner, 0)]:
                found.append(ErrorRun(aspect, at_fault))
    return found


def _by_offsets(runs: list[list[Line]], tolerance: int) -> tuple[set[Line], set[Line]]:
    """The lines that the partner's offset explains in full, and those whose gap takes both offsets to explain."""
    offsets = _offsets(runs, tolerance)
    excused, shared = set(), set()
    for line, offset in offsets.items():
        if (other := line.partner) is None:
            continue
        gap, theirs = line.time - other.time, offsets.get(other)
        theirs_explains = theirs is not None and abs(gap + theirs) <= tolerance
        if abs(gap - offset) <= tolerance:
            excused |= set() if theirs_explains else {other}
        elif theirs is not None and not theirs_explains and abs(gap - offset + theirs) <= tolerance:
            shared.add(line)
    return excused, shared


def _offsets(runs: list[list[Line]], tolerance: int) -> dict[Line, int]:
    """How far ahead each run's clock is, where two partners or more agree on it. The best-attested are told first."""
    offsets: dict[Line, int] = {}
    while runs:
        usual = [_usual_gap(run, offsets, tolerance) for run in runs]
        if (most := max(partners for partners, _, _ in usual)) < 2:
            break
        for partners, gap, lines in usual:
            offsets |= dict.fromkeys(lines if partners == most else (), gap)
        runs = [run for run, (partners, _, _) in zip(runs, usual, strict=True) if partners < most]
    return offsets


def _usual_gap(run: list[Line], offsets: Mapping[Line, int], tolerance: int) -> tuple[int, int, list[Line]]:
    """With the partners' known offsets taken out: how many share it, the gap, and the lines that are still off."""
    gaps = {x: x.time - x.partner.time + offsets.get(x.partner, 0) for x in run if x.partner}
    gaps = {line: gap for line, gap in gaps.items() if abs(gap) > tolerance}
    common = (gap for gap, _ in Counter(gaps.values()).most_common(_GAPS_TRIED))
    shared = ((_partners([x for x in gaps if abs(gaps[x] - gap) <= tolerance]), gap) for gap in common)
    return *max(shared, key=itemgetter(0), default=(0, 0)), list(gaps)


def _partners(lines: list[Line]) -> int:
    return len({line.partner.owner for line in lines if line.partner})


def _runs(paired_in: Callable[[str], list[Line]], wrong: set[Line], shortest: int) -> Iterator[list[Line]]:
    counts = Counter(line.owner for line in wrong)
    for call in sorted(call for call, count in counts.items() if count >= shortest):
        paired = paired_in(call)
        for run in re.finditer(b"\x01{%d,}" % shortest, bytes([not x.agreed and x in wrong for x in paired])):
            yield paired[run.start() : run.end()]
