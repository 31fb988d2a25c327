"""What decisions would do to the places, found by judging the contest with them before they are made."""

import hashlib
from collections.abc import Collection, Sequence
from typing import NamedTuple

from django.core.cache import cache
from msgspec import structs

from contests.models import Run
from contests.models.runs import RunInputs
from contests.review.run_changes import EntryChange, entry_changes, team_changes
from contests.review.runs import files_of
from judging.decisions import Decision
from judging.engine import ReadFiles, judge_read, read_files
from judging.reports.packing import pack
from judging.reports.standings import standings_of

# Judging more than this takes too long for a page to wait.
MOST_LINES = 150_000
_KEPT_SECONDS = 3600


class Effect(NamedTuple):
    moved: list[EntryChange]
    """Those whose place or status changes, the best places first."""
    rescored: list[EntryChange]
    teams: list[tuple[str, int | None, int | None]]
    """The name of each that moves, and its two places."""


def effect_of(run: Run, now: RunInputs, rulings: Sequence[Decision], replaced: Collection[int] = ()) -> Effect | None:
    """Against the contest as it is now, with the decisions made since `run`. None if the contest is too large."""
    if sum(entry.claimed for entry in run.standings.entries) > MOST_LINES:
        return None
    trials = _Trials(run, now)
    before = run if now == run.inputs else trials.with_decisions(now.given.decisions)
    after = trials.with_decisions(
        [*(one for one in now.given.decisions if one.id not in replaced), *rulings], last=True
    )
    changes = sorted(entry_changes(before, after), key=_best_place)
    teams = [(name, old and old.place, new and new.place) for name, old, new in team_changes(before, after)]
    return Effect(
        [change for change in changes if change.moved],
        [change for change in changes if not change.moved and change.gain],
        [(name, old or None, new or None) for name, old, new in teams if old != new],
    )


class _Trials:
    """Runs that are never stored. The logs are read once for all of them, as reading is most of the work."""

    def __init__(self, run: Run, inputs: RunInputs) -> None:
        self.contest, self.countries, self.inputs = run.contest, run.country_file_id, inputs
        self._read: ReadFiles | None = None

    def with_decisions(self, decisions: Sequence[Decision], last: bool = False) -> Run:
        """It is remembered a while: one item's outcome is where the next one starts."""
        given = structs.replace(self.inputs.given, decisions=[structs.replace(x, id=0, reason="") for x in decisions])
        packed = pack(structs.replace(self.inputs, given=given))
        trial = Run(contest=self.contest, rules_version_id=self.inputs.rules_version, packed_inputs=packed)
        trial.country_file_id = self.countries
        key = f"trial/{hashlib.sha256(packed + repr((self.contest.created_at, self.countries)).encode()).hexdigest()}"
        if (standings := cache.get(key)) is None:
            result = judge_read(trial.rules, self._logs(trial, last), given.declarations, given.decisions)
            standings = pack(standings_of(result))
            # Paired lines hold each other, and the collector would take a fifth of the page's time to free them.
            for entry in result.entries:
                for line in entry.lines:
                    line.partner = None
                entry.lines.clear()
            cache.set(key, standings, _KEPT_SECONDS)
        trial.packed_standings = standings
        return trial

    def _logs(self, trial: Run, last: bool) -> ReadFiles:
        """Judging writes on the lines, so all but the last trial get copies."""
        read = self._read = self._read or read_files(trial.rules, files_of(trial))
        if last:
            return read
        logs = {call: [log.copied() for log in files] for call, files in read.logs.items()}
        return ReadFiles(logs, read.rejected, read.replaced)


def _best_place(change: EntryChange) -> tuple[bool, int]:
    """Whoever enters or leaves the standings comes first."""
    places = [standing.place for standing in (change.before, change.after) if standing and standing.place]
    return len(places) == 2, min(places, default=0)
