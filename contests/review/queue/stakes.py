"""What would change if some entries gained: a prize, a removal, a sport rank. An estimate, made without judging."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Literal, NamedTuple

from contests.models import Run
from judging.advice.worth import Gain
from judging.reports.awards import give_awards
from judging.scoring.overlays import Placing, as_placing

Stake = Literal["prize", "removal", "rank", "other"]
_PODIUM = (1, 2, 3)  # watched where the rules name no awards


class _Table(NamedTuple):
    rows: dict[str, tuple[int, int]]
    """The place and the score of each call or team."""
    edges: list[int]
    """Places after which what is won changes."""
    best: list[str]

    def is_upset_by(self, gains: Mapping[str, int]) -> bool:
        gainers = {name for name in gains.keys() & self.rows.keys() if gains[name]}
        if not gainers or not self.edges:
            return False
        # Whoever draws level is taken to pass: the tie-break might go either way.
        merit = {
            name: (self.rows[name][1] + gains.get(name, 0), name in gainers, -self.rows[name][0])
            for name in (*self.best, *gainers)
        }
        places: dict[tuple[int, bool, int], int] = {}
        for position, name in enumerate(sorted(merit, key=merit.__getitem__, reverse=True), 1):
            before, after = self.rows[name][0], places.setdefault(merit[name], position)
            if any((before <= edge) != (after <= edge) for edge in self.edges):
                return True
        return False


def _table(rows: dict[str, tuple[int, int]], edges: Iterable[int]) -> _Table:
    last = max(edges := sorted(set(edges)), default=0)
    return _Table(rows, edges, [name for name, (place, _) in rows.items() if place <= last])


class Stakes:
    def __init__(self, run: Run) -> None:
        standings, self.removal = run.standings, run.rules.removal
        self.entries = {entry.call: entry for entry in standings.entries}
        awards = [award for award in give_awards(run.rules, standings) if award.kind != "certificate"]
        groups: defaultdict[str | None, dict[str, tuple[int, int]]] = defaultdict(dict)
        for entry in standings.entries:
            if entry.place:
                groups[entry.group][entry.call] = entry.place, entry.score.total

        last_prize: dict[object, int] = {}
        for award in awards:
            table_won = (award.overlay, award.part) if award.overlay else award.group
            last_prize[table_won] = max(award.place or 0, last_prize.get(table_won, 0))

        def edges(table: object) -> Iterable[int]:
            return range(1, last_prize.get(table, 0) + 1) if run.rules.awards.given else _PODIUM

        self.groups = {group: _table(rows, edges(group)) for group, rows in groups.items()}
        self.prizes = list(self.groups.values())
        others: list[tuple[object, list[Placing]]] = [((one.name, one.part), one.rows) for one in standings.overlays]
        others.append((None, list(map(as_placing, standings.teams))))
        self.teams: list[tuple[_Table, dict[str, tuple[str, ...]]]] = []
        for name, placings in others:
            ladder = _table({row.holder: (row.place, row.score) for row in placings}, edges(name))
            if members := {row.holder: row.members for row in placings if row.members}:
                self.teams.append((ladder, members))
            else:
                self.prizes.append(ladder)
        self.ranks: list[tuple[_Table, list[int]]] = []
        norms = list(run.contest.rank_norms.all())
        for table in standings.rank_tables:
            held = [norm for norm in norms if norm.table in ("", table.name) and len(table.places) >= norm.min_field]
            rows = {call: (place, self.entries[call].score.total) for call, place in table.places.items()}
            places, counts = [norm.worst_place for norm in held], [norm.min_credited for norm in held]
            self.ranks.append((_table(rows, filter(None, places)), list(filter(None, counts))))

    def of_gains(self, gains: Mapping[str, Gain]) -> Stake:
        scores = {call: gain.score for call, gain in gains.items()}
        if any(table.is_upset_by(scores) for table in self.prizes):
            return "prize"
        for table, teams in self.teams:
            if table.is_upset_by({name: sum(scores.get(call, 0) for call in calls) for name, calls in teams.items()}):
                return "prize"
        for call, gain in gains.items():
            entry = self.entries[call]
            limit = (self.removal.struck_percent or 0) * entry.claimed / 100 if self.removal else 0
            if entry.status == "removed" and entry.struck - gain.unstruck < limit <= entry.struck:
                return self.of_removal(call, gain.score)
        for table, counts in self.ranks:
            reached = (
                self.entries[call].credited < count <= self.entries[call].credited + gain.credited
                for call, gain in gains.items()
                if call in table.rows
                for count in counts
            )
            if table.is_upset_by(scores) or any(reached):
                return "rank"
        return "other"

    def of_removal(self, call: str, gain: int = 0) -> Stake:
        """A removed entry that would take a prize if it came back is a matter of that prize."""
        entry = self.entries[call]
        table = self.groups.get(entry.group)
        if entry.status != "removed" or table is None or not table.edges:
            return "removal"
        ahead = sum(table.rows[name][1] > entry.score.total + gain for name in table.best)
        return "prize" if ahead < table.edges[-1] else "removal"

    def of_entry(self, call: str) -> Stake:
        """What it holds, and so could lose."""
        if any(call in table.best for table in self.prizes):
            return "prize"
        for table, counts in self.ranks:
            if call in table.best or (call in table.rows and any(n <= self.entries[call].credited for n in counts)):
                return "rank"
        return "other"
