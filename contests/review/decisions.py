"""Make, replace and revoke judges' decisions. They take effect in the next run."""

from collections.abc import Mapping, Sequence
from datetime import datetime

import msgspec
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed, require_reason
from contests.models import Contest, Decision, Entry, Protest
from contests.models.rulings import next_number
from contests.review.undoing.rivals import rivals_of
from judging import decisions


@transaction.atomic
def make_decisions(
    contest: Contest,
    rulings: Sequence[decisions.Decision],
    by: User | None,
    protest: Protest | None = None,
    replace: Mapping[int, bool] | None = None,
) -> list[Decision]:
    """All or none. `replace` holds the judge's answer, by number, about each standing decision on the same matter.

    Without it nobody is asked: what the new ones leave without force is revoked, and the rest stays.
    """
    contest.lock()
    if protest and not contest.protests.filter(pk=protest.pk, state=Protest.State.OPEN).exists():
        raise NotAllowed(_("This protest has already been answered."))
    repeats = [_repeat_of(contest, ruling, protest) for ruling in rulings]
    new = [ruling for ruling, repeat in zip(rulings, repeats, strict=True) if not repeat]
    rivals = [rival for rival in rivals_of(contest, new) if rival.decision not in repeats]
    if replace is not None and any(rival.decision.number not in replace for rival in rivals):
        raise NotAllowed(_("This has been decided already. Say what becomes of the earlier decision."))
    now = timezone.now()
    made = [_make(contest, ruling, by, protest, now) for ruling in new]
    for rival in rivals:
        if rival.must_go or (replace and replace[rival.decision.number]):
            _revoke(rival.decision, by, "decision_replaced", made[0].reason)
    for repeat in filter(None, repeats):
        repeat.repeated = True
    return [*filter(None, repeats), *made]


def make_decision(
    contest: Contest, ruling: decisions.Decision, by: User | None, protest: Protest | None = None
) -> Decision:
    return make_decisions(contest, [ruling], by, protest)[0]


def made_together(decision: Decision) -> list[Decision]:
    """Those of the same press that still stand."""
    same = {key: getattr(decision, key) for key in ("made_at", "author_id", "reason", "protest_id")}
    found = Decision.objects.filter(entry__contest=decision.entry.contest_id, revoked_at=None, **same)
    return list(found.select_related("entry__contest", "protest").order_by("pk"))


@transaction.atomic
def revoke_decision(decision: Decision, by: User | None, reason: str, together: bool = False) -> None:
    require_reason(reason)
    decision.entry.contest.lock()
    for one in made_together(decision) if together else [decision]:
        _revoke(one, by, "decision_revoked", reason)


@transaction.atomic
def reopen_protest(protest: Protest, by: User | None, reason: str) -> None:
    """Its decisions stand, and the words of its answer are kept for the next one."""
    require_reason(reason)
    protest.contest.lock()
    answered = Protest.objects.filter(pk=protest.pk).exclude(state=Protest.State.OPEN)
    if answered.update(state=Protest.State.OPEN):
        audit.record(protest.contest, by, "protest_reopened", reason, call=protest.call, number=protest.number)


def _details(ruling: decisions.Decision) -> dict[str, object]:
    values = msgspec.json.decode(msgspec.json.encode(ruling))
    return {key: value for key, value in values.items() if key not in ("id", "call", "reason")}


def _repeat_of(contest: Contest, ruling: decisions.Decision, protest: Protest | None) -> Decision | None:
    """A double click must not double a penalty."""
    same = Decision.objects.filter(entry__contest=contest, entry__call=ruling.call, revoked_at=None, protest=protest)
    return next((one for one in same.filter(reason=ruling.reason) if one.details == _details(ruling)), None)


def _make(
    contest: Contest, ruling: decisions.Decision, by: User | None, protest: Protest | None, now: datetime
) -> Decision:
    require_reason(ruling.reason)
    entry = contest.entries.filter(call=ruling.call, withdrawn=False).select_related("current").first()
    if entry is None or entry.current is None:
        raise NotAllowed(_("There is no log of %(call)s in this contest.") % {"call": ruling.call})
    # Reinstating would otherwise be a way round the rule on late logs.
    reinstates = isinstance(ruling, decisions.SetStatus) and ruling.status == "ranked"
    if reinstates and entry.current.is_late(contest) and contest.publication:
        raise NotAllowed(_("Results are out, so a late log is admitted only by the chief judge, on the log's page."))
    signed = ruling.signed if isinstance(ruling, decisions.SameCall) and not ruling.contacts else ""
    if signed and contest.entries.filter(call=signed, withdrawn=False).exists():
        raise NotAllowed(_("%(call)s has a log of its own, so it is another station.") % {"call": signed})
    number = next_number(Decision.objects.filter(entry__contest=contest))
    decision = entry.decisions.create(
        number=number, details=_details(ruling), reason=ruling.reason, author=by, protest=protest, made_at=now
    )
    withdraws = ruling.kind == "withdraw"
    if withdraws:
        Entry.objects.filter(pk=entry.pk).update(withdrawn=True)
    action = "log_withdrawn" if withdraws else "decision_made"
    audit.record(contest, by, action, ruling.reason, call=entry.call, number=number)
    return decision


def _revoke(decision: Decision, by: User | None, action: str, reason: str) -> None:
    entry = decision.entry
    if not Decision.objects.filter(pk=decision.pk, revoked_at=None).update(revoked_at=timezone.now()):
        return
    audit.record(entry.contest, by, action, reason, call=entry.call, number=decision.number)
    if decision.details["kind"] == "withdraw":
        Entry.objects.filter(pk=entry.pk).update(withdrawn=False)
    # Its answer promised this decision, so it must be answered anew.
    if decision.protest:
        reopen_protest(decision.protest, by, reason)
