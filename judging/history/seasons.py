"""A season's standings, of stations and of clubs."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from judging.history.names import club_key
from judging.scoring.places import placed

LEADERS_POINTS = 1000


class Outing(NamedTuple):
    """A ranked entry in one edition."""

    edition: int
    call: str
    group: str
    club: str
    score: int


class Method(NamedTuple):
    scaled: bool
    best_of: int | None
    by_group: bool


class SeasonRow(NamedTuple):
    place: int
    holder: str
    total: int
    points: dict[int, int]
    """By edition."""
    counted: list[int]
    """The editions whose points make the total."""


def station_tables(outings: list[Outing], method: Method) -> dict[str, list[SeasonRow]]:
    """By group, or one table under "". A station with two entries in an edition keeps the better one."""
    tables: defaultdict[str, defaultdict[str, dict[int, int]]] = defaultdict(lambda: defaultdict(dict))
    for outing, points in _with_points(outings, method):
        won = tables[outing.group if method.by_group else ""][outing.call]
        won[outing.edition] = max(points, won.get(outing.edition, 0))
    return {group: _placed(tables[group], method) for group in sorted(tables)}


def club_table(outings: list[Outing], method: Method) -> list[SeasonRow]:
    """In each edition a club has the points of all its stations. It goes by its commonest spelling."""
    spellings = Counter(outing.club for outing in outings)
    keys = {club: club_key(club) for club in spellings}
    names = {keys[club]: club for club in sorted(spellings, key=lambda club: (spellings[club], club))}
    best: dict[tuple[str, int, str], int] = {}
    for outing, points in _with_points(outings, method):
        if key := keys[outing.club]:
            station = names[key], outing.edition, outing.call
            best[station] = max(points, best.get(station, 0))
    clubs: defaultdict[str, Counter[int]] = defaultdict(Counter)
    for (club, edition, _), points in best.items():
        clubs[club][edition] += points
    return _placed(clubs, method)


def _with_points(outings: list[Outing], method: Method) -> Iterable[tuple[Outing, int]]:
    """Scaled to the leader of the table that the station stands in, and rounded half up."""
    if not method.scaled:
        return ((outing, outing.score) for outing in outings)
    fields = [(outing.edition, outing.group if method.by_group else "") for outing in outings]
    leaders: dict[tuple[int, str], int] = {}
    for outing, field in zip(outings, fields, strict=True):
        leaders[field] = max(outing.score, leaders.get(field, 1))
    return (
        (outing, (2 * LEADERS_POINTS * outing.score + leaders[field]) // (2 * leaders[field]))
        for outing, field in zip(outings, fields, strict=True)
    )


def _placed(holders: Mapping[str, Mapping[int, int]], method: Method) -> list[SeasonRow]:
    rows = []
    for holder, points in holders.items():
        counted = sorted(sorted(points), key=points.__getitem__, reverse=True)[: method.best_of]
        rows.append(SeasonRow(0, holder, sum(map(points.__getitem__, counted)), dict(points), counted))
    rows.sort(key=lambda row: row.holder)
    return [row._replace(place=place) for place, row in placed(rows, lambda row: (row.total,))]
