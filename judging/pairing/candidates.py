"""Which lines are worth weighing against each other. Each line meets a bounded number, so the work stays linear."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Container, Hashable, Iterable, Iterator
from itertools import groupby, product
from operator import attrgetter
from typing import TypeVar

from judging.log import Line

Couple = tuple[Line, Line]
Key = TypeVar("Key", bound=Hashable)

_REACH = 12
_time = attrgetter("time")


def naming_each_other(lines: Iterable[Line], serial: int | None) -> Iterator[Couple]:
    by_calls = _index(lines, attrgetter("owner", "call"))
    for (owner, call), mine in by_calls.items():
        if owner < call and (theirs := by_calls.get((call, owner))):
            yield from _neighbours(mine, theirs)
            if serial is not None and len(theirs) > _REACH:
                yield from _sharing(mine, theirs, lambda x: x.sent[serial], lambda y: y.received[serial])
                yield from _sharing(mine, theirs, lambda x: x.received[serial], lambda y: y.sent[serial])


def at_the_same_time(lines: list[Line], stations: Container[str], tolerance: int) -> Iterator[Couple]:
    """A line that names a station, with that station's lines which name somebody else on that band just then."""
    by_owner = _index(lines, attrgetter("owner", "band"))
    naming = _index((x for x in lines if x.call in stations and x.call != x.owner), attrgetter("call", "band"))
    for key, mine in naming.items():
        theirs = sorted(by_owner.get(key, ()), key=_time)
        for line in mine:
            first = bisect_left(theirs, line.time - tolerance, key=_time)
            last = bisect_right(theirs, line.time + tolerance, first, key=_time)
            if last - first > 8 * _REACH:
                middle = bisect_left(theirs, line.time, first, last, key=_time)
                first, last = max(first, middle - 4 * _REACH), min(last, middle + 4 * _REACH)
            yield from ((line, other) for other in theirs[first:last] if other.call != line.owner)


def mirrored_serials(lines: list[Line], serial: int) -> Iterator[Couple]:
    """Lines of two stations whose serials mirror each other although a call does not."""
    by_serials = _index(lines, lambda line: (line.sent[serial], line.received[serial]))
    for (sent, received), mine in by_serials.items():
        if "" < sent <= received and (theirs := by_serials.get((received, sent))):
            for one, other in _neighbours(mine, theirs):
                if one.owner != other.owner and (one.call, other.call) != (other.owner, one.owner):
                    yield one, other


def _index(lines: Iterable[Line], key: Callable[[Line], Key]) -> dict[Key, list[Line]]:
    index = defaultdict(list)
    for line in lines:
        index[key(line)].append(line)
    return index


def _sharing(
    mine: list[Line], theirs: list[Line], my_key: Callable[[Line], str], their_key: Callable[[Line], str]
) -> Iterator[Couple]:
    others = _index(theirs, their_key)
    for value, lines in _index(mine, my_key).items():
        if value in others:
            yield from _neighbours(lines, others[value])


def _neighbours(mine: list[Line], theirs: list[Line]) -> Iterable[Couple]:
    """Every couple, or in a crowd only those nearest in time."""
    if len(theirs) <= _REACH:
        return product(mine, theirs)
    theirs = sorted(theirs, key=_time)
    couples: list[Couple] = []
    for minute, lines in groupby(sorted(mine, key=_time), _time):
        # Lines of one minute look further and further along, or all would want the same few partners.
        for middle, line in enumerate(lines, bisect_left(theirs, minute, key=_time)):
            first = max(0, min(middle - _REACH // 2, len(theirs) - _REACH))
            couples += ((line, other) for other in theirs[first : first + _REACH])
    return couples
