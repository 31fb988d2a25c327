"""The standing decisions that a new one would repeat, contradict or add to."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from msgspec import structs

from contests.models import Contest, Decision
from contests.review.lines import Contact
from contests.review.runs import latest_run
from judging import decisions
from judging.decisions import Credit, SetGroup, SetRegion, SetStatus, Strike
from judging.reports.ubn import UbnLine

_ONE_A_LOG = (SetGroup, SetRegion, SetStatus)


class Rival(NamedTuple):
    decision: Decision
    must_go: bool
    """The new one leaves nothing of it in force. Otherwise both may stand, as two penalties for two offences do."""


def rivals_of(contest: Contest, rulings: Iterable[decisions.Decision]) -> list[Rival]:
    standing = Decision.objects.filter(entry__contest=contest, revoked_at=None).select_related("entry", "author")
    earlier = [(decision, decision.ruling) for decision in standing.order_by("pk")]
    mirrors, found = _Mirrors(contest), dict[int, Rival]()
    for new in rulings:
        for decision, old in earlier:
            if isinstance(new, Credit | Strike) and isinstance(old, Credit | Strike):
                mine, theirs = mirrors.covered(new), mirrors.covered(old)
                clash, must_go = bool(mine & theirs), theirs <= mine
            else:
                clash = (new.call, new.kind) == (old.call, old.kind) and _overlap(new, old)
                must_go = isinstance(new, _ONE_A_LOG)
            if clash and (must_go or decision.pk not in found):
                found[decision.pk] = Rival(decision, must_go)
    return list(found.values())


def _overlap(new: decisions.Decision, old: decisions.Decision) -> bool:
    """Two of one kind on one log, unless they name different fields, calls, contacts or times."""
    ours, theirs = structs.asdict(new), structs.asdict(old)
    if any(ours.get(key) and theirs[key] and ours[key] != theirs[key] for key in ("field", "signed", "contact")):
        return False
    if ours.get("contacts") and theirs["contacts"] and set(ours["contacts"]).isdisjoint(theirs["contacts"]):
        return False
    starts = [values["since"] for values in (ours, theirs) if values.get("since") is not None]
    ends = [values["until"] for values in (ours, theirs) if values.get("until") is not None]
    return not (starts and ends) or max(starts) <= min(ends)


class _Mirrors:
    """Which two lines are one contact, as the latest run paired them."""

    def __init__(self, contest: Contest) -> None:
        self.run = cache(lambda: latest_run(contest))
        self.lines = cache(self._lines)
        self.covered = cache(self._covered)

    def _lines(self, call: str) -> dict[str, UbnLine]:
        ubn = run.ubn(call) if (run := self.run()) else None
        return ubn.by_contact() if ubn else {}

    def _covered(self, ruling: Credit | Strike) -> set[Contact]:
        line = self.lines(ruling.call).get(ruling.contact) if ruling.both else None
        other = line.partner if line else None
        theirs = {(other.owner, key) for key, x in self.lines(other.owner).items() if x.own == other} if other else ()
        return {(ruling.call, ruling.contact), *theirs}
