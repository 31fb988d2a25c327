"""Places within groups, the pooled tables for sport ranks, and teams."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import TypeVar

from msgspec import Struct

from judging.entry import Entry
from judging.rules import Rules
from judging.sport.spelling import squeezed
from judging.sport.subjects import FOREIGN

T = TypeVar("T")
Merit = tuple[int | Fraction, ...]


class RankTable(Struct, frozen=True):
    name: str
    places: dict[str, int]
    """By call, best first."""


class Team(Struct, frozen=True):
    name: str
    """A region's code or a club's name."""
    score: int
    place: int
    members: tuple[str, ...]
    """The calls whose scores count, best first."""


def give_places(rules: Rules, entries: list[Entry]) -> None:
    for group in rules.groups:
        for place, entry in _placed(_ranked_in(entries, (group.name,)), lambda entry: _merit(rules, entry)):
            entry.place = place


def rank_tables(rules: Rules, entries: list[Entry]) -> list[RankTable]:
    def places(groups: tuple[str, ...]) -> dict[str, int]:
        return {e.call: place for place, e in _placed(_ranked_in(entries, groups), lambda e: _merit(rules, e))}

    return [RankTable(table.name, places(table.groups)) for table in rules.rank_tables]


def team_standings(rules: Rules, entries: list[Entry]) -> list[Team]:
    if (teams := rules.teams) is None:
        return []
    members: defaultdict[str, list[Entry]] = defaultdict(list)
    spelling: dict[str, str] = {}
    eligible = _ranked_in(entries, teams.groups or tuple(group.name for group in rules.groups))
    for entry in sorted(eligible, key=lambda entry: -entry.score.total):
        name = entry.region if teams.by == "region" else entry.club
        if squeezed(name) not in ("", FOREIGN, "NONE", squeezed("нет")):
            members[spelling.setdefault(squeezed(name), name)].append(entry)
    counted = {name: found[: teams.best] for name, found in sorted(members.items()) if len(found) >= teams.min_members}
    scores = {name: sum(entry.score.total for entry in best) for name, best in counted.items()}
    return [
        Team(name, scores[name], place, tuple(entry.call for entry in counted[name]))
        for place, name in _placed(scores, lambda name: (scores[name],))
    ]


def in_table_order(rules: Rules, entries: list[Entry]) -> list[Entry]:
    """Ranked entries by group and place, then removed ones, then check logs."""
    groups = {group.name: index for index, group in enumerate(rules.groups)}
    statuses = ("ranked", "removed", "check")
    return sorted(
        entries, key=lambda e: (statuses.index(e.status), groups[e.group.name] if e.group else 0, e.place or 0, e.call)
    )


def _ranked_in(entries: list[Entry], groups: tuple[str, ...]) -> list[Entry]:
    return [entry for entry in entries if entry.status == "ranked" and entry.group and entry.group.name in groups]


def _merit(rules: Rules, entry: Entry) -> Merit:
    metrics: dict[str, int | Fraction] = {
        "credited_share": Fraction(entry.credited, entry.claimed or 1),
        "credited": entry.credited,
        "multiplier": entry.score.multiplier,
    }
    return entry.score.total, *(metrics[name] for name in rules.standings.tie_breaks)


def _placed(rivals: Iterable[T], merit: Callable[[T], Merit]) -> Iterator[tuple[int, T]]:
    """Equals share a place, and the next is skipped: 1, 2, 2, 4."""
    places: dict[Merit, int] = {}
    for position, rival in enumerate(sorted(rivals, key=merit, reverse=True), 1):
        yield places.setdefault(merit(rival), position), rival
