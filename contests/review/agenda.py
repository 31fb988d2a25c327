"""Where a contest stands: the regulation's dates, what has changed since the last run, and the next step."""

from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta
from functools import cached_property
from typing import Literal, NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from contests.intake.deadlines import is_reopened
from contests.models import Contest, PanelMember, Protest, Run, Submission
from contests.models.runs import RunInputs
from contests.review.retrying import has_failed
from contests.review.runs import current_inputs, latest_run
from contests.setup.applications import applications_due

Step = Literal[
    "prepare", "collect", "load_logs", "wait_for_run", "retry_run", "run", "answer_protests",
    "publish_preliminary", "publish_new_time", "wait_for_protests", "publish_final", "correct", "done",
]  # fmt: skip
_MINUTE = timedelta(minutes=1)


class Milestone(NamedTuple):
    title: str
    moment: datetime
    """For a deadline, the last minute that is in time."""
    passed: bool
    overdue: bool = False


def milestones(contest: Contest) -> list[Milestone]:
    rules, now = contest.rules, timezone.now()
    last, results = contest.publication, rules.results
    found = []

    def add(title: str, moment: datetime, done: bool | None = None) -> None:
        past = now >= moment + _MINUTE
        found.append(Milestone(title, moment, past if done is None else done, overdue=done is False and past))

    def end_of(day: datetime, days: int) -> datetime:
        return day.replace(hour=23, minute=59) + timedelta(days=days)

    if due := applications_due(rules):
        add(_("Applications are due"), datetime.combine(due, time(23, 59), UTC))
    add(_("The contest starts"), rules.period.start)
    add(_("Logs for the standings are due"), rules.logs_due - _MINUTE)
    if rules.logs_close > rules.logs_due:
        add(_("Logs for checking are due"), rules.logs_close - _MINUTE)
    if results.preliminary_days is not None:
        add(_("Preliminary results are due"), end_of(rules.logs_close - _MINUTE, results.preliminary_days), bool(last))
    if last and last.protests_through:
        add(_("Protests are due"), last.protests_through)
    if results.final_days is not None:
        add(_("Final results are due"), end_of(rules.period.start, results.final_days), bool(last and last.is_final))
    return sorted(found, key=lambda milestone: milestone.moment)


def changes_since(run: Run, now: RunInputs) -> list[str]:
    """Why the run is out of date, in sentences; empty if it is not."""
    used = run.inputs
    reasons = [_("The rules have changed.")] * (used.rules_version != now.rules_version)
    calls = [
        call
        for call, version in now.submissions.items()
        if (version, now.given.declarations[call]) != (used.submissions.get(call), used.given.declarations.get(call))
    ]
    if calls:
        named = ", ".join(sorted(calls)[:5]) + f" (+{len(calls) - 5})" * (len(calls) > 5)
        reasons.append(_("New or changed logs: %(calls)s.") % {"calls": named})
    if gone := sorted(used.submissions.keys() - now.submissions.keys()):
        reasons.append(_("Withdrawn logs: %(calls)s.") % {"calls": ", ".join(gone)})
    if not calls and not gone and used.files != now.files:
        reasons.append(_("Other files of a log now count."))
    return reasons + [_("Decisions have been made or revoked.")] * (used.given.decisions != now.given.decisions)


@dataclass
class Agenda:
    contest: Contest

    @cached_property
    def run(self) -> Run | None:
        return latest_run(self.contest)

    @cached_property
    def unfinished_run(self) -> Run | None:
        """Under way or failed, unless a later run has finished."""
        runs = self.contest.runs.filter(finished_at=None, number__gt=self.run.number if self.run else 0)
        return runs.select_related("job").defer("packed_inputs").order_by("number").last()

    @cached_property
    def inputs(self) -> RunInputs:
        return current_inputs(self.contest)

    @cached_property
    def changes(self) -> list[str]:
        return changes_since(self.run, self.inputs) if self.run else []

    @cached_property
    def logs(self) -> int:
        return self.contest.entries.filter(withdrawn=False).count()

    @cached_property
    def held_versions(self) -> list[str]:
        """The call of each."""
        held = Submission.objects.filter(entry__contest=self.contest, entry__withdrawn=False, state="held")
        return sorted(held.values_list("entry__call", flat=True))

    @cached_property
    def late_logs(self) -> list[str]:
        late = self.contest.entries.filter(Submission.late_filter(self.contest, "current__"), withdrawn=False)
        return sorted(late.values_list("call", flat=True))

    @cached_property
    def open_protests(self) -> int:
        return self.contest.protests.filter(state=Protest.State.OPEN).count()

    @property
    def has_signatories(self) -> bool:
        return {PanelMember.Role.CHIEF, PanelMember.Role.SECRETARY} <= {
            member.role for member in self.contest.panel.all()
        }

    @property
    def logs_are_coming(self) -> bool:
        last = self.contest.publication
        return timezone.now() < self.contest.rules.logs_close and (last is None or is_reopened(self.contest, last))

    @cached_property
    def next_step(self) -> Step:
        if self.unfinished_run:
            return "retry_run" if has_failed(self.unfinished_run) else "wait_for_run"
        if self.open_protests:
            return "answer_protests"
        if not self.logs and timezone.now() < self.contest.rules.period.start:
            return "prepare"
        if self.run is None and self.logs_are_coming:
            return "collect"
        if not self.logs:
            return "load_logs"
        if self.run is None or self.changes:
            return "run"
        last = self.contest.publication
        if last is None:
            return "publish_preliminary"
        if last.is_final:
            return "done" if last.run_id == self.run.pk else "correct"
        if last.run.rules.results.protest_days != self.run.rules.results.protest_days:
            return "publish_new_time"
        return "wait_for_protests" if last.takes_protests else "publish_final"
