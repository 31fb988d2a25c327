"""Pair the lines that mirror each other in everything. Nearly all do, so this is one dictionary look-up a line."""

from collections import defaultdict, deque
from collections.abc import Mapping
from operator import attrgetter

from judging.entry import Entry
from judging.log import Exchange, Line

# The station with the lower call, band, mode, what that station sent and what it received.
Contact = tuple[str, str, str, Exchange, Exchange]

_time = attrgetter("time")
_contact = attrgetter("owner", "band", "mode", "sent", "received")


def pair_mirrors(stations: Mapping[str, Entry], tolerance: int) -> list[Line]:
    """Returns the readable lines that are left."""
    waiting: dict[str, list[Line]] = {call: [] for call in stations}
    twins: list[Line] = []
    for me, entry in stations.items():
        # Indexed only now, while the index fits the processor's cache.
        naming_me = waiting.pop(me)
        mirrors = {(x.owner, x.band, x.mode, x.sent, x.received): x for x in naming_me}
        if len(mirrors) < len(naming_me):
            twins += (last for line in naming_me if (last := mirrors[_contact(line)]) is not line)
        for line in entry.lines:
            if line.verdict != "ok":
                continue
            if (theirs := waiting.get(line.call)) is not None:
                theirs.append(line)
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
    """Where a log has the same contact more than once."""
    mine: defaultdict[tuple[str, Contact], list[Line]] = defaultdict(list)
    theirs: defaultdict[tuple[str, Contact], list[Line]] = defaultdict(list)
    for x in lines:
        if x.verdict == "ok" and (x.owner, x.call) in couples:
            mine[x.call, (x.owner, x.band, x.mode, x.sent, x.received)].append(x)
        elif x.verdict == "ok" and (x.call, x.owner) in couples:
            theirs[x.owner, (x.call, x.band, x.mode, x.received, x.sent)].append(x)
    for contact, twins in mine.items():
        sides = sorted(twins, key=_time), sorted(theirs[contact], key=_time)
        # The nearest lines belong together, unless that strands two which the order of time would pair.
        for line, other in max(_nearest(*sides, tolerance), _in_order(*sides, tolerance), key=len):
            line.partner, other.partner = other, line
            line.agreed = other.agreed = True


def _nearest(mine: list[Line], theirs: list[Line], tolerance: int) -> list[tuple[Line, Line]]:
    at_minute: defaultdict[int, deque[Line]] = defaultdict(deque)
    for other in theirs:
        at_minute[other.time].append(other)
    found: dict[Line, Line] = {}
    for gap in sorted(range(-tolerance, tolerance + 1), key=abs):
        for line in mine:
            if line not in found and (others := at_minute.get(line.time + gap)):
                found[line] = others.popleft()
    return list(found.items())


def _in_order(mine: list[Line], theirs: list[Line], tolerance: int) -> list[tuple[Line, Line]]:
    found, waiting = [], deque(theirs)
    for line in mine:
        while waiting and waiting[0].time < line.time - tolerance:
            waiting.popleft()
        if waiting and waiting[0].time <= line.time + tolerance:
            found.append((line, waiting.popleft()))
    return found
