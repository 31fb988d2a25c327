"""Pair the lines that disagree in something, least doubt first."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Container, Iterable
from itertools import chain, starmap
from operator import attrgetter

from judging.log import Line
from judging.pairing.candidates import at_the_same_time, mirrored_serials, naming_each_other
from judging.pairing.evidence import WRONG_CLOCK, WRONG_TIME, Evidence, Match
from judging.pairing.far_calls import far_calls
from judging.rules import Rules

_LINES_THAT_SHOW_A_CLOCK = 3


def pair_loosely(rules: Rules, stations: Container[str], lines: list[Line]) -> None:
    evidence = Evidence(rules, stations, lines)
    with_a_log = (line for line in lines if line.call in stations)
    matches = list(filter(None, starmap(evidence.weigh, naming_each_other(with_a_log, evidence.serial))))
    _pair(match for match in matches if match.sure)

    lines = [line for line in lines if line.partner is None]
    matches = [match for match in matches if match.one.partner is None and match.other.partner is None]
    _allow_for_clocks(matches, evidence.tolerance)
    couples = at_the_same_time(lines, stations, evidence.tolerance)
    if evidence.serial is not None:
        couples = chain(couples, mirrored_serials(lines, evidence.serial))
    _pair(chain(matches, filter(None, starmap(evidence.weigh, couples))))
    if evidence.serial is not None:
        _pair(far_calls(evidence, [line for line in lines if line.partner is None], evidence.serial))


def _pair(matches: Iterable[Match]) -> None:
    for match in sorted(matches, key=attrgetter("doubt", "gap")):
        if match.one.partner is None and match.other.partner is None:
            match.one.partner, match.other.partner = match.other, match.one


def _allow_for_clocks(matches: list[Match], tolerance: int) -> None:
    """A gap that keeps coming up in one log is its clock. Without serials, nothing else tells the contacts apart."""
    late = [match for match in matches if match.gap > tolerance]
    gaps: defaultdict[str, list[int]] = defaultdict(list)
    for match in late:
        gaps[match.one.owner].append(match.one.time - match.other.time)
        gaps[match.other.owner].append(match.other.time - match.one.time)
    for seen in gaps.values():
        seen.sort()

    def shows_clock(line: Line, other: Line) -> bool:
        seen, gap = gaps[line.owner], line.time - other.time
        return bisect_right(seen, gap + tolerance) - bisect_left(seen, gap - tolerance) >= _LINES_THAT_SHOW_A_CLOCK

    for match in late:
        if shows_clock(match.one, match.other) or shows_clock(match.other, match.one):
            match.doubt -= WRONG_TIME - WRONG_CLOCK
