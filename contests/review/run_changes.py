"""How a run differs from an earlier one: places, scores, and the lines behind them."""

from collections.abc import Iterable
from typing import NamedTuple

from msgspec import structs

from contests.models import Report, Run
from judging.reports.standings import Standing
from judging.reports.ubn import Ubn, UbnLine
from judging.scoring.teams import Team


class EntryChange(NamedTuple):
    call: str
    before: Standing | None
    after: Standing | None

    @property
    def moved(self) -> bool:
        return _place(self.before) != _place(self.after)

    @property
    def gain(self) -> int:
        return (self.after.score.total if self.after else 0) - (self.before.score.total if self.before else 0)


class LineChange(NamedTuple):
    before: UbnLine | None
    after: UbnLine | None


def baseline_of(run: Run) -> Run | None:
    """What the public saw last before this run or, failing that, the run before."""
    earlier = run.contest.runs.filter(number__lt=run.number, finished_at__isnull=False).order_by("number")
    earlier = earlier.select_related("rules_version")
    return earlier.filter(publications__isnull=False).last() or earlier.last()


def entry_changes(before: Run, after: Run) -> list[EntryChange]:
    """Those whose own result changed come first; then those whom others merely passed or fell behind."""
    old, new = ({entry.call: entry for entry in run.standings.entries} for run in (before, after))
    changes = [EntryChange(call, old.get(call), new.get(call)) for call in new | old if old.get(call) != new.get(call)]
    changes = [c for c in changes if _result(c.before) != _result(c.after) or c.moved]
    return sorted(changes, key=lambda change: _result(change.before) == _result(change.after))


def team_changes(before: Run, after: Run) -> list[tuple[str, Team | None, Team | None]]:
    # Runs of the first release do not hold the members' shares.
    old, new = ({x.name: structs.replace(x, shares=()) for x in run.standings.teams} for run in (before, after))
    return [(name, old.get(name), new.get(name)) for name in new | old if old.get(name) != new.get(name)]


def line_changes(before: Run, after: Run, changes: Iterable[EntryChange]) -> dict[str, list[LineChange]]:
    """By call, in one query. It opens two reports for each call, so give it a page of changes at a time."""
    calls = [c.call for c in changes if c.before and c.after and _result(c.before) != _result(c.after)]
    reports = {(r.run_id, r.call): r for r in Report.objects.filter(run__in=[before, after], call__in=calls or [""])}
    return {call: _changed_lines(reports[before.pk, call].ubn, reports[after.pk, call].ubn) for call in calls}


def _changed_lines(before: Ubn, after: Ubn) -> list[LineChange]:
    pairs: Iterable[tuple[UbnLine | None, UbnLine | None]] = zip(before.lines, after.lines, strict=False)
    # Telling lines by their content is slow, and needed only when the log itself was replaced.
    if [line.own.text for line in before.lines] != [line.own.text for line in after.lines]:
        old, new = before.by_contact(), after.by_contact()
        pairs = ((old.get(key), new.get(key)) for key in new | old)
    return [LineChange(was, now) for was, now in pairs if _outcome(was) != _outcome(now)]


def _result(entry: Standing | None) -> object:
    return entry and (entry.status, entry.group, entry.region, entry.claimed, entry.credited, entry.score.total)


def _place(entry: Standing | None) -> object:
    return entry and (entry.status, entry.group, entry.place)


def _outcome(line: UbnLine | None) -> object:
    return line and (line.verdict, line.credited, line.points)
