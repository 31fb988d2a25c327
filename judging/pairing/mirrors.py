"""Pair the lines that mirror each other in everything. Nearly all do, so this is one dictionary look-up a line."""

from collections import defaultdict, deque
from collections.abc import Mapping

from judging.entry import Entry
from judging.log import Exchange, Line

# The station with the lower call, band, mode, what that station sent and what it received.
Contact = tuple[str, str, str, Exchange, Exchange]


def pair_mirrors(stations: Mapping[str, Entry], tolerance: int) -> list[Line]:
    """Returns the readable lines that are left."""
    waiting: dict[str, dict[Contact, Line]] = {call: {} for call in stations}
    twins: list[Line] = []
    for me, entry in stations.items():
        mirrors = waiting.pop(me)
        for line in entry.lines:
            if line.verdict != "ok":
                continue
            if (theirs := waiting.get(line.call)) is not None:
                first = theirs.setdefault((me, line.band, line.mode, line.sent, line.received), line)
                if first is not line:
                    twins.append(first)
            elif other := mirrors.get((line.call, line.band, line.mode, line.received, line.sent)):
                if other.agreed:
                    twins.append(other)
                elif -tolerance <= line.time - other.time <= tolerance:
                    line.partner, other.partner = other, line
                    line.agreed = other.agreed = True
    for line in twins:
        if partner := line.partner:
            line.partner = partner.partner = None
            line.agreed = partner.agreed = False
    left = [line for entry in stations.values() for line in entry.lines if not line.agreed and line.call]
    if twins:
        _pair_twins({(line.owner, line.call) for line in twins}, left, tolerance)
    return [line for line in left if not line.agreed]


def _pair_twins(couples: set[tuple[str, str]], lines: list[Line], tolerance: int) -> None:
    """Where a log has the same contact more than once, the lines nearest in time go together."""
    theirs: defaultdict[tuple[str, Contact, int], deque[Line]] = defaultdict(deque)
    for line in lines:
        if line.verdict == "ok" and (line.call, line.owner) in couples:
            theirs[line.owner, (line.call, line.band, line.mode, line.received, line.sent), line.time].append(line)
    mine = [line for line in lines if line.verdict == "ok" and (line.owner, line.call) in couples]
    for gap in sorted(range(-tolerance, tolerance + 1), key=abs):
        for line in mine:
            contact = (line.owner, line.band, line.mode, line.sent, line.received)
            if not line.agreed and (others := theirs.get((line.call, contact, line.time + gap))):
                other = others.popleft()
                line.partner, other.partner = other, line
                line.agreed = other.agreed = True
