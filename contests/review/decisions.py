"""Make and revoke judges' decisions. They take effect in the next run."""

import msgspec
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.intake.amending.late import require_unpublished
from contests.models import Contest, Decision, Protest
from contests.models.rulings import next_number
from judging import decisions


@transaction.atomic
def make_decision(
    contest: Contest, ruling: decisions.Decision, by: User | None, protest: Protest | None = None
) -> Decision:
    _require(ruling.reason)
    contest.lock()
    details = {key: value for key, value in msgspec.to_builtins(ruling).items() if key not in ("id", "call", "reason")}
    entry = contest.entries.filter(call=ruling.call).select_related("current").first()
    if entry is None or entry.current is None:
        raise NotAllowed(_("There is no log of %(call)s in this contest.") % {"call": ruling.call})
    # Reinstating would otherwise be a way round the rule on late logs.
    reinstates = isinstance(ruling, decisions.SetStatus) and ruling.status == "ranked"
    if reinstates and entry.current.is_late(contest):
        require_unpublished(contest)
    if isinstance(ruling, decisions.SameCall) and contest.entries.filter(call=ruling.signed).exists():
        raise NotAllowed(_("%(call)s has a log of its own, so it is another station.") % {"call": ruling.signed})
    # A double click must not double a penalty.
    last = entry.decisions.filter(revoked_at=None).order_by("pk").last()
    if last and (last.details, last.reason, last.protest) == (details, ruling.reason, protest):
        return last
    number = next_number(Decision.objects.filter(entry__contest=contest))
    decision = entry.decisions.create(number=number, details=details, reason=ruling.reason, author=by, protest=protest)
    audit.record(contest, by, "decision_made", ruling.reason, call=entry.call, number=number)
    return decision


@transaction.atomic
def revoke_decision(decision: Decision, by: User | None, reason: str) -> None:
    _require(reason)
    contest = decision.entry.contest
    contest.lock()
    if Decision.objects.filter(pk=decision.pk, revoked_at=None).update(revoked_at=timezone.now()):
        audit.record(contest, by, "decision_revoked", reason, call=decision.entry.call, number=decision.number)


def _require(reason: str) -> None:
    if not reason.strip():
        raise NotAllowed(_("Give the reason: every decision needs one."))
