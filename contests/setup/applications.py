"""Record advance applications and the commission's admission. Neither changes a score: a decision does that."""

from collections.abc import Iterable
from datetime import date, timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.models import Application, Contest
from judging.rules import Rules


def applications_due(rules: Rules) -> date | None:
    """The last day for them; None where the regulation asks for none."""
    days = rules.entrants.application_days
    return None if days is None else rules.period.start.date() - timedelta(days=days)


@transaction.atomic
def record_applications(
    contest: Contest, calls: Iterable[str], received_on: date, state: str, by: User | None, reason: str = ""
) -> None:
    """A call that is already recorded gets the new date and state."""
    if state == Application.State.REFUSED and not reason.strip():
        raise NotAllowed(_("Give the reason why the commission did not admit them."))
    contest.lock()
    for call in calls:
        values = {"received_on": received_on, "state": state, "reason": reason}
        contest.applications.update_or_create(call=call, defaults=values)
        audit.record(contest, by, f"application_{state}", reason, call=call)


@transaction.atomic
def remove_application(application: Application, by: User | None) -> None:
    application.delete()
    audit.record(application.contest, by, "application_removed", call=application.call)
