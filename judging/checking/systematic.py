"""Runs of lines whose time or band disagrees with the partners': one log's clock or band switch, not many slips."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import Literal

from msgspec import Struct

from judging.entry import Entry
from judging.log import Line
from judging.rules import Rules

Aspect = Literal["time", "band"]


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
    found = []
    for aspect, lines in wrong.items():
        runs = list(_runs(stations, lines, rules.systematic.run))
        partners: dict[Line | None, int] = {}
        for run in runs:
            partners |= dict.fromkeys(run, len({line.partner.owner for line in run if line.partner}))
        for run in runs:
            # Where two runs meet, the one with more partners is at fault; between equals, neither is.
            if at_fault := [line for line in run if partners[line] > partners.get(line.partner, 0)]:
                found.append(ErrorRun(aspect, at_fault))
    return found


def _runs(stations: Mapping[str, Entry], wrong: set[Line], shortest: int) -> Iterator[list[Line]]:
    counts = Counter(line.owner for line in wrong)
    for call in sorted(call for call, count in counts.items() if count >= shortest):
        paired = [line for line in stations[call].lines if line.partner is not None]
        for is_wrong, lines in groupby(paired, wrong.__contains__):
            if is_wrong and len(run := list(lines)) >= shortest:
                yield run
