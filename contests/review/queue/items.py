"""The items of a run's queue, and the judges' marks on them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, get_args

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q

from contests import audit
from contests.models import Contest, Decision, Run
from contests.models.rulings import ReviewMark
from contests.models.runs import RunInputs
from contests.review.decisions import make_decisions
from contests.review.pointers import kind_of, portal_pointers
from contests.review.queue.stakes import Stake, Stakes
from judging import decisions
from judging.advice.worth import Case, Cases, key_of
from judging.reports.explaining.pointing import names_a_fault
from judging.reports.packing import unpack

# The regulation settles these. They need a person only where that would change a prize, a removal or a rank.
_SETTLED = ("missing_log", "doubtful")
_FOR_INFORMATION = ("costly_log", "near_removal", "near_removal_through_others")
# These follow from what was credited, which a correction or a new version of the log changes.
_OUTCOMES = ("at_removal", "nothing_credited")


class Item(NamedTuple):
    case: Case
    stake: Stake
    mark: ReviewMark | None

    @property
    def kind(self) -> str:
        return kind_of(self.case.pointer)


class Queue(NamedTuple):
    waiting: list[Item]
    done: list[Item]
    notes: list[Item]
    """They ask nothing of anybody."""

    def find(self, keys: Iterable[str]) -> list[Item]:
        wanted = set(keys)
        return [item for items in self for item in items if item.case.key in wanted]

    def causes_of(self, item: Item) -> list[Item]:
        """Of an outcome: the faults that cost the entry contacts. Correcting them may leave nothing to decide."""
        if not item.kind.startswith(_OUTCOMES):
            return []
        decided = (other for other in self.done if other.mark and other.mark.decision)
        faults = (other for other in (*self.waiting, *decided) if names_a_fault(other.case.pointer))
        call = item.case.pointer.call
        own_too = item.kind == "nothing_credited"
        return [fault for fault in faults if (own_too if fault.case.pointer.call == call else call in fault.case.gains)]


def queue_of(run: Run, now: RunInputs | None = None) -> Queue:
    """With `now`, the outcome of a log that has been changed or decided on since is left for the next run."""
    stakes, queue = Stakes(run), Queue([], [], [])
    standing = run.contest.review_marks.filter(Q(decision=None) | Q(decision__revoked_at=None))
    marks = {mark.key: mark for mark in standing.select_related("author", "decision")}
    items = [Item(case, _stake(stakes, case), marks.get(case.key)) for case in _cases(run)]
    order, touched = get_args(Stake), _touched_since(run, now) if now else set()
    at_fault = {item.case.pointer.call for item in items if names_a_fault(item.case.pointer) and item.case.pointer.lost}
    for item in sorted(items, key=lambda item: (order.index(item.stake), -len(item.case.lost))):
        call = item.case.pointer.call
        if item.mark:
            queue.done.append(item)
        elif (call in touched and item.kind.startswith(_OUTCOMES)) or (call in at_fault and item.kind == "costly_log"):
            continue
        elif _needs_a_person(item):
            queue.waiting.append(item)
        elif item.kind != "doubtful":
            queue.notes.append(item)
    return queue


@transaction.atomic
def accept(
    contest: Contest, item: Item, rulings: Sequence[decisions.Decision], by: User | None, replace: Mapping[int, bool]
) -> list[Decision]:
    made = make_decisions(contest, rulings, by, replace=replace)
    contest.review_marks.update_or_create(key=item.case.key, defaults={"author": by, "decision": made[0]})
    return made


@transaction.atomic
def mark_reviewed(contest: Contest, items: Sequence[Item], by: User | None) -> None:
    contest.lock()
    for item in (item for item in items if not item.mark):
        contest.review_marks.update_or_create(key=item.case.key, defaults={"author": by, "decision": None})
        audit.record(contest, by, "item_reviewed", call=item.case.pointer.call, kind=item.kind)


@transaction.atomic
def put_back(contest: Contest, item: Item, by: User | None) -> None:
    """One that was decided comes back when its decision is revoked."""
    if contest.review_marks.filter(key=item.case.key, decision=None).delete()[0]:
        audit.record(contest, by, "item_reopened", call=item.case.pointer.call, kind=item.kind)


def _touched_since(run: Run, now: RunInputs) -> set[str]:
    judged = {decision.id for decision in run.inputs.given.decisions}
    replaced = {call for call, version in run.inputs.submissions.items() - now.submissions.items()}
    return replaced | {decision.call for decision in now.given.decisions if decision.id not in judged}


def _cases(run: Run) -> list[Case]:
    weighed = unpack(run.packed_stakes, Cases).cases if run.packed_stakes else []
    bare = [*([] if run.packed_stakes else run.review.pointers), *portal_pointers(run)]
    return [*weighed, *(Case(pointer, key_of(pointer), pointer.lines) for pointer in bare)]


def _stake(stakes: Stakes, case: Case) -> Stake:
    kind, call = kind_of(case.pointer), case.pointer.call
    if kind.startswith("at_removal"):
        return stakes.of_removal(call)
    if kind in _FOR_INFORMATION:
        return "other"
    if kind in _SETTLED or kind.endswith("_run") or names_a_fault(case.pointer):
        return stakes.of_gains(case.gains)
    return stakes.of_entry(call)


def _needs_a_person(item: Item) -> bool:
    if item.kind in _SETTLED:
        return item.stake != "other"
    if names_a_fault(item.case.pointer):
        return item.case.pointer.lost > 0
    return item.kind not in _FOR_INFORMATION
