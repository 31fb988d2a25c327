"""Who takes part: the kinds of station that a regulation speaks of, in the order in which they are cast."""

from collections.abc import Iterator
from itertools import chain, islice
from random import Random

from msgspec import Struct

from judging.rules import Rules
from judging.rules.tables.entrants import Group
from judging.simulation.cast.geography import Geography
from judging.sport.subjects import FOREIGN

_SHARE_OF_EACH_EXTRA = 0.025


class Role(Struct, frozen=True):
    region: str
    group: Group | None = None
    """The group that the station enters, even if its log ends up only confirming others."""
    call: str = ""
    check_log: bool = False
    sends_district: bool = False
    """In place of a square."""


def listed_values(rules: Rules, key: str) -> list[str]:
    """The calls, regions or exchange values that the scoring terms name."""
    named = [value for tally in (*rules.multipliers, *rules.bonuses) if tally.count == key for value in tally.values]
    for when in rules.contact_conditions:
        named += {**when.received, "call": when.calls, "region": when.regions + when.own_regions}.get(key, ())
    for table in (term.table for term in rules.points if term.table):
        named += table.heads * (table.columns == key)
    return list(dict.fromkeys(named))


def is_in_a_table(rules: Rules, key: str) -> bool:
    return any(term.table and term.table.columns == key for term in rules.points)


def cast_roles(rules: Rules, geography: Geography, random: Random, logs: int) -> list[Role]:
    """Groups are filled one at a time, so that even a few logs make a podium."""

    def member(group: Group) -> Role:
        return Role(random.choice(group.regions or [r for r in geography.regions if group.admits_region(r)]), group)

    def anyone() -> Iterator[Role]:
        weights = [_popularity(group) for group in groups]
        while True:
            extra = random.random() < _SHARE_OF_EACH_EXTRA * len(extras)
            yield random.choice(extras) if extra else member(random.choices(groups, weights)[0])

    groups = sorted(rules.groups, key=_popularity, reverse=True)
    podiums = [member(group) for group in groups for _ in range(max(4, rules.awards.min_entries))]
    extras = list(_extras(rules, geography, random))
    named = [_named(rules, geography, call) for call in listed_values(rules, "call")]
    return list(islice(chain(podiums[:8], named, extras, podiums[8:], anyone()), logs))


def _popularity(group: Group) -> float:
    if group.operators == "observer":
        return 0.1
    narrowing = (group.operators == "multi", group.own_modes, group.power, group.bands, group.overlay, group.max_age)
    return (3 if group.regions else 2) / (1 + sum(map(bool, narrowing)))


def _extras(rules: Rules, geography: Geography, random: Random) -> Iterator[Role]:
    """Stations that are there for the others' sake, whether or not a group takes them."""
    yield _visitor(rules, FOREIGN)
    yield _visitor(rules, random.choice(geography.regions), check_log=True)
    for region in listed_values(rules, "region")[:6]:
        yield _visitor(rules, region)
    if rules.exchange.position("square_or_district") is not None:
        yield from (_visitor(rules, region, sends_district=True) for region in [*rules.districts.numbers] * 3)
    outside = [region for region in geography.regions if not any(g.admits_region(region) for g in rules.groups)]
    yield from (Role(region) for region in random.sample(outside, min(6, len(outside))))


def _named(rules: Rules, geography: Geography, call: str) -> Role:
    region = geography.atlas.of_call(call) or geography.regions[0]
    host = region in rules.districts.numbers and rules.exchange.position("square_or_district") is not None
    return _visitor(rules, region, call=call, sends_district=host)


def _visitor(rules: Rules, region: str, call: str = "", check_log: bool = False, sends_district: bool = False) -> Role:
    open_to_it = (group for group in rules.groups if group.admits_region(region) and group.operators != "observer")
    return Role(region, max(open_to_it, key=_popularity, default=None), call, check_log, sends_district)
