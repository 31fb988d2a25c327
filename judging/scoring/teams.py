"""Teams: the best entries of a region, a club or a country, added up."""

from collections import defaultdict
from collections.abc import Iterator

from msgspec import Struct

from judging.entry import Entry
from judging.rules.facts.sheet import Facts
from judging.rules.tables.entrants import Teams
from judging.scoring.places import merit_of, placed, ranked_in
from judging.sport.spelling import squeezed
from judging.sport.subjects import FOREIGN

_NO_TEAM = ("", FOREIGN, "NONE", squeezed("нет"))


class Team(Struct, frozen=True):
    name: str
    """A club's name, or the code of a region, a federal district or a country."""
    score: int
    """Of a team by places, their sum."""
    place: int
    members: tuple[str, ...]
    """The calls whose scores count, best first."""
    shares: tuple[int, ...] = ()
    """What each of them adds: a score or a place."""


def team_standings(facts: Facts, teams: Teams | None, entries: list[Entry]) -> list[Team]:
    if teams is None:
        return []
    rules, by_places = facts.rules, teams.sum == "places"
    quotas: list[tuple[tuple[str, ...], int | None]] = [(quota.groups, quota.best) for quota in teams.quotas]
    quotas = quotas or [(teams.groups, teams.best)]
    pools = [(ranked_in(entries, groups or tuple(g.name for g in rules.groups)), best) for groups, best in quotas]
    members = _members(facts, teams, list(dict.fromkeys(entry for pool, _ in pools for entry in pool)))
    # Within a quota of several groups, places are those of the groups pooled.
    values = [
        {entry: place if by_places else entry.score.total for place, entry in placed(p, lambda e: merit_of(rules, e))}
        for p, _ in pools
    ]

    def chosen(team: list[Entry]) -> Iterator[tuple[int, Entry | None]]:
        free = list(team)
        for (pool, best), value in zip(pools, values, strict=True):
            found = sorted((e for e in free if e in value), key=value.__getitem__, reverse=not by_places)[:best]
            yield from ((value[entry], entry) for entry in found)
            yield from [(len(pool) + 1, None)] * ((best or 0) - len(found)) * by_places
            free = [entry for entry in free if entry not in found]

    counted = {name: list(chosen(team)) for name, team in sorted(members.items()) if len(team) >= teams.min_members}
    scores = {name: sum(value for value, _ in best) for name, best in counted.items()}
    return [
        Team(
            name,
            scores[name],
            place,
            tuple(entry.call for _, entry in counted[name] if entry),
            tuple(value for value, entry in counted[name] if entry),
        )
        for place, name in placed(scores, lambda name: (-scores[name] if by_places else scores[name],))
    ]


def _members(facts: Facts, teams: Teams, eligible: list[Entry]) -> dict[str, list[Entry]]:
    """A club is spelt as its best entry spells it."""
    members: defaultdict[str, list[Entry]] = defaultdict(list)
    spelling: dict[str, str] = {}
    for entry in sorted(eligible, key=lambda entry: -entry.score.total):
        name = entry.club if teams.by == "club" else facts.of_call(teams.by)(entry.call)
        if squeezed(name) not in _NO_TEAM:
            members[spelling.setdefault(squeezed(name), name)].append(entry)
    return members
