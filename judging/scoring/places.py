"""Places within groups, and the pooled tables for sport ranks."""

from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from typing import TypeVar

from msgspec import Struct

from judging.entry import Entry
from judging.rules import Rules

T = TypeVar("T")
Merit = tuple[int | Fraction, ...]


class RankTable(Struct, frozen=True):
    name: str
    places: dict[str, int]
    """By call, best first."""


def give_places(rules: Rules, entries: list[Entry]) -> None:
    for group in rules.groups:
        for place, entry in placed(ranked_in(entries, (group.name,)), lambda entry: merit_of(rules, entry)):
            entry.place = place


def rank_tables(rules: Rules, entries: list[Entry]) -> list[RankTable]:
    def places(groups: tuple[str, ...]) -> dict[str, int]:
        return {e.call: place for place, e in placed(ranked_in(entries, groups), lambda e: merit_of(rules, e))}

    return [RankTable(table.name, places(table.groups)) for table in rules.rank_tables]


def in_table_order(rules: Rules, entries: list[Entry]) -> list[Entry]:
    """Ranked entries by group and place, then removed ones, then check logs."""
    groups = {group.name: index for index, group in enumerate(rules.groups)}
    statuses = ("ranked", "removed", "check")
    return sorted(
        entries, key=lambda e: (statuses.index(e.status), groups[e.group.name] if e.group else 0, e.place or 0, e.call)
    )


def ranked_in(entries: list[Entry], groups: tuple[str, ...]) -> list[Entry]:
    return [entry for entry in entries if entry.status == "ranked" and entry.group and entry.group.name in groups]


def merit_of(rules: Rules, entry: Entry) -> Merit:
    metrics: dict[str, int | Fraction] = {
        "credited_share": Fraction(entry.credited, entry.claimed or 1),
        "credited": entry.credited,
        "multiplier": entry.score.multiplier,
    }
    return entry.score.total, *(metrics[name] for name in rules.standings.tie_breaks)


def placed(rivals: Iterable[T], merit: Callable[[T], Merit]) -> Iterator[tuple[int, T]]:
    """Equals share a place, and the next is skipped: 1, 2, 2, 4."""
    places: dict[Merit, int] = {}
    for position, rival in enumerate(sorted(rivals, key=merit, reverse=True), 1):
        yield places.setdefault(merit(rival), position), rival
