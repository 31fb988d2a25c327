"""Who gets which cup, medal, diploma and certificate."""

import hashlib
from collections import Counter
from collections.abc import Iterator
from typing import Literal, get_args

from msgspec import Struct

from judging.reports.standings import Standings
from judging.rules import Rules
from judging.rules.tables.procedure import Award as AwardRule
from judging.rules.tables.procedure import Prize

Kind = Literal["diploma", "certificate", "team"]


class Award(Struct, frozen=True):
    kind: Kind
    """A prize place in a group, taking part, or a team's prize place."""
    holder: str
    """A call, or a team's name."""
    calls: tuple[str, ...]
    group: str | None
    place: int | None
    score: int
    prizes: tuple[Prize, ...] = ()
    overlay: str = ""
    part: tuple[str, ...] = ()
    """The extra table in which the place was won."""

    @property
    def key(self) -> str:
        """Tells a holder's awards apart in an address. It is printed in QR codes, so it can never change."""
        table = hashlib.sha256("\n".join((self.overlay, *self.part)).encode()).hexdigest()[:8]
        return f"{self.kind}-{table}" if self.overlay else self.kind

    @property
    def has_sheet(self) -> bool:
        """A regulation may give a place a medal and no paper."""
        return self.kind == "certificate" or "diploma" in self.prizes


def give_awards(rules: Rules, standings: Standings) -> list[Award]:
    """Places in groups, of teams and in overlays, then certificates. Equals share a place, so each gets its prizes."""
    kinds = (_prize_places, _team_places, _overlay_places, _certificates)
    return [award for kind in kinds for award in kind(rules, standings)]


def is_contested(rules: Rules, entries: int) -> bool:
    """Whether a group of so many ranked entries, or a table of so many teams, has awards at all."""
    return entries >= rules.awards.min_entries


def pieces(prize: Prize, athletes: int) -> int:
    """A crew or a team shares a cup, but each of its athletes wears a medal."""
    return max(athletes, 1) if prize == "medal" else 1


def _prize_places(rules: Rules, standings: Standings) -> Iterator[Award]:
    ranked = [entry for entry in standings.entries if entry.status == "ranked"]
    sizes = Counter(entry.group for entry in ranked)
    rewarded = {place for rule in rules.awards.given for place in rule.places}
    for entry in (entry for entry in ranked if entry.place in rewarded):
        if is_contested(rules, sizes[entry.group]) and (prizes := _prizes(rules, entry.place, entry.group)):
            yield Award("diploma", entry.call, (entry.call,), entry.group, entry.place, entry.score.total, prizes)


def _team_places(rules: Rules, standings: Standings) -> Iterator[Award]:
    for team in standings.teams:
        if is_contested(rules, len(standings.teams)) and (prizes := _prizes(rules, team.place, group=None)):
            yield Award("team", team.name, team.members, None, team.place, team.score, prizes)


def _overlay_places(rules: Rules, standings: Standings) -> Iterator[Award]:
    groups = {entry.call: entry.group for entry in standings.entries}
    for table in standings.overlays:
        for row in table.rows if is_contested(rules, len(table.rows)) else ():
            if prizes := _prizes(rules, row.place, None, table.name):
                kind: Kind = "team" if row.members else "diploma"
                calls, group = row.members or (row.holder,), None if row.members else groups[row.holder]
                yield Award(kind, row.holder, calls, group, row.place, row.score, prizes, table.name, table.part)


def _certificates(rules: Rules, standings: Standings) -> Iterator[Award]:
    """The sender of a check log took part too; a removed entrant's part does not count."""
    for entry in standings.entries if rules.awards.certificates else ():
        if entry.credited < (rules.awards.certificate_contacts or 0):
            continue
        if entry.status == "ranked":
            yield Award("certificate", entry.call, (entry.call,), entry.group, entry.place, entry.score.total)
        elif entry.status == "check":
            yield Award("certificate", entry.call, (entry.call,), None, None, 0)


def is_electronic(rules: Rules, award: Award) -> bool:
    """Whether its diploma is only mailed. One that any rule gives on paper is on paper."""
    given = _given(rules, award.place, award.group, award.overlay)
    return all(rule.electronic for rule in given if "diploma" in rule.prizes)


def _prizes(rules: Rules, place: int | None, group: str | None, overlay: str = "") -> tuple[Prize, ...]:
    given = {prize for rule in _given(rules, place, group, overlay) for prize in rule.prizes}
    return tuple(prize for prize in get_args(Prize) if prize in given)


def _given(rules: Rules, place: int | None, group: str | None, overlay: str) -> list[AwardRule]:
    """With neither a group nor an overlay, a team's."""

    def is_for_this_table(rule: AwardRule) -> bool:
        if overlay or rule.overlays:
            return overlay in rule.overlays
        return rule.teams if group is None else not rule.teams and group in (rule.groups or [group])

    return [rule for rule in rules.awards.given if place in rule.places and is_for_this_table(rule)]
