"""What decisions would do to the places, found by judging the contest with them before they are made."""

import hashlib
from collections.abc import Collection, Sequence
from typing import NamedTuple

from django.core.cache import cache
from msgspec import structs

from contests.models import Run
from contests.models.runs import RunInputs
from contests.review.run_changes import EntryChange, entry_changes, team_changes
from contests.review.runs import current_inputs, files_of
from judging.decisions import Decision
from judging.engine import judge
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


def effect_of(run: Run, rulings: Sequence[Decision], replaced: Collection[int] = ()) -> Effect | None:
    """Against the contest as it is now, with the decisions made since `run`. None if the contest is too large."""
    if sum(entry.claimed for entry in run.standings.entries) > MOST_LINES:
        return None
    now = current_inputs(run.contest)
    decisions = [*(one for one in now.given.decisions if one.id not in replaced), *rulings]
    before = run if now == run.inputs else _trial(run, now)
    after = _trial(run, structs.replace(now, given=structs.replace(now.given, decisions=decisions)))
    changes = sorted(entry_changes(before, after), key=_best_place)
    teams = [(name, old and old.place, new and new.place) for name, old, new in team_changes(before, after)]
    return Effect(
        [change for change in changes if change.moved],
        [change for change in changes if not change.moved and change.gain],
        [(name, old or None, new or None) for name, old, new in teams if old != new],
    )


def _trial(run: Run, inputs: RunInputs) -> Run:
    """A run that is never stored. It is remembered a while: one item's outcome is where the next one starts."""
    contest = run.contest
    nameless = [structs.replace(decision, id=0, reason="") for decision in inputs.given.decisions]
    packed = pack(structs.replace(inputs, given=structs.replace(inputs.given, decisions=nameless)))
    trial = Run(contest=contest, rules_version_id=inputs.rules_version, packed_inputs=packed)
    key = f"trial/{hashlib.sha256(packed + str(contest.created_at).encode()).hexdigest()}"
    if (standings := cache.get(key)) is None:
        given = trial.inputs.given
        standings = pack(standings_of(judge(trial.rules, files_of(trial), given.declarations, given.decisions)))
        cache.set(key, standings, _KEPT_SECONDS)
    trial.packed_standings = standings
    return trial


def _best_place(change: EntryChange) -> tuple[bool, int]:
    """Whoever enters or leaves the standings comes first."""
    places = [standing.place for standing in (change.before, change.after) if standing and standing.place]
    return len(places) == 2, min(places, default=0)
