"""The tables beside the groups: juniors, continents, single bands, one tour, more teams."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import compress

from msgspec import Struct, structs

from judging.checking.limits import Limits
from judging.checking.schedule import Schedule
from judging.entry import Entry
from judging.log import Line
from judging.rules import Rules
from judging.rules.facts.matching import prepared
from judging.rules.facts.names import OF_THE_AIR
from judging.rules.tables.entrants import Overlay
from judging.scoring.places import merit_of, placed, ranked_in
from judging.scoring.scorer import Scorer
from judging.scoring.teams import Team, team_standings

Part = tuple[str, ...]


class Placing(Struct, frozen=True):
    holder: str
    """A call, or a team's name."""
    place: int
    score: int
    claimed: int = 0
    credited: int = 0
    members: tuple[str, ...] = ()
    shares: tuple[int, ...] = ()
    """Only a team has these two."""


class OverlayTable(Struct, frozen=True):
    name: str
    part: Part
    """The value of each fact that the overlay is split by."""
    rows: list[Placing]


def as_placing(team: Team) -> Placing:
    return Placing(team.name, team.place, team.score, members=team.members, shares=team.shares)


def overlay_tables(scorer: Scorer, entries: list[Entry]) -> list[OverlayTable]:
    rules, tables = scorer.rules, []
    limits = Limits(scorer.facts, rules.kept(Schedule))
    for overlay in rules.overlays:
        parts: defaultdict[Part, list[Entry]] = defaultdict(list)
        for entry in _entered(scorer, overlay, entries):
            for part, rival in _appearances(scorer, limits, overlay, entry):
                parts[part].append(rival)
        for part in sorted(parts, key=lambda part: _order(rules, part)):
            if rows := _rows(scorer, overlay, parts[part]):
                tables.append(OverlayTable(overlay.name, part, rows))
    return tables


def _entered(scorer: Scorer, overlay: Overlay, entries: list[Entry]) -> Iterator[Entry]:
    """Observers do not compete with stations, so they are in an overlay only if it names their group."""
    groups = overlay.groups or tuple(group.name for group in scorer.rules.groups if group.operators != "observer")
    fits, by_list_alone = prepared(overlay.when), overlay.calls and not overlay.when
    for entry in ranked_in(entries, groups):
        if (declared := entry.declaration.overlays) is not None:
            entered = overlay.name in declared
        else:
            entered = entry.call in overlay.calls or (not by_list_alone and fits(scorer.entrant(entry)))
        if entered:
            entry.overlays += (overlay.name,)
            yield entry


def _appearances(scorer: Scorer, limits: Limits, overlay: Overlay, entry: Entry) -> Iterator[tuple[Part, Entry]]:
    """The entry, or copies of it that hold the score of some of its lines."""
    entrant = scorer.entrant(entry)
    own = {fact: entrant(fact) for fact in overlay.split if fact not in OF_THE_AIR}
    if not all(own.values()):
        return
    on_air = [fact for fact in overlay.split if fact in OF_THE_AIR]
    breaches = limits.breaches(entry, overlay.name)
    if not (on_air or breaches or overlay.contacts):
        yield tuple(own.values()), entry
        return
    lines = [line for line in entry.lines if line.call and line.verdict != "excluded" and line not in breaches]
    if overlay.contacts:
        lines = list(compress(lines, scorer.facts.of(scorer.as_scored(lines)).fit(overlay.contacts)))
    shares: defaultdict[Part, list[Line]] = defaultdict(list)
    for line in lines:
        shares[tuple(own.get(fact) or str(getattr(line, fact)) for fact in overlay.split)].append(line)
    for part, share in shares.items():
        if all(part) and (credited := sum(line.credited for line in share)):
            score = scorer.score_of(entry, share)
            yield part, structs.replace(entry, score=score, claimed=len(share), credited=credited)


def _rows(scorer: Scorer, overlay: Overlay, rivals: list[Entry]) -> list[Placing]:
    if overlay.teams:
        return list(map(as_placing, team_standings(scorer.facts, overlay.teams, rivals)))
    in_order = placed(rivals, lambda entry: merit_of(scorer.rules, entry))
    return [Placing(e.call, place, e.score.total, e.claimed, e.credited) for place, e in in_order]


def _order(rules: Rules, part: Part) -> list[tuple[int, str]]:
    """As the rules list them; tours by number, and the rest by the alphabet."""
    listed = [*(g.name for g in rules.groups), *rules.bands.allowed, *(x for fact in rules.facts for x in fact.lists)]
    return [(listed.index(value) if value in listed else len(listed), value.zfill(4)) for value in part]
