"""What waits and what was refused, for the judges and the administrator."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from contests.mail.replies import Cause
from contests.models import Contest, MailOutage, OutgoingMail

DELAYED_AFTER = timedelta(minutes=15)

_CAUSES = {
    Cause.CONNECTION: _("The mail server does not answer. If this lasts, tell the site's administrator."),
    Cause.LOGIN: _("The mail server refused the site's login or password. Tell the site's administrator."),
    Cause.LIMIT: _("The mail service has reached its limit on letters. Such a limit usually lifts within a day."),
    Cause.SENDER: _("The mail server will not send from the site's address. Tell the site's administrator."),
    Cause.UNCLEAR: _("The mail server refuses one letter after another. Show its reply to the site's administrator."),
    Cause.NOT_SET_UP: _("Outgoing mail is not set up. Tell the site's administrator."),
}


def waiting_mail(contest: Contest) -> QuerySet[OutgoingMail]:
    return contest.outgoing_mail.filter(finished_at=None)


def refused_mail(contest: Contest) -> QuerySet[OutgoingMail]:
    return contest.outgoing_mail.exclude(finished_at=None).exclude(refusal="")


def count_delayed_mail() -> int:
    return OutgoingMail.objects.filter(finished_at=None, created_at__lt=timezone.now() - DELAYED_AFTER).count()


def count_held_up(contest: Contest) -> int:
    """Those that a judge should know of: not the ones that are simply on their way."""
    waiting = waiting_mail(contest)
    if not MailOutage.objects.exists():
        waiting = waiting.filter(created_at__lt=timezone.now() - DELAYED_AFTER)
    return (waiting | refused_mail(contest).exclude(body="")).count()


def current_outage() -> MailOutage | None:
    """With nothing left to send, nobody can tell whether the last one is over."""
    return MailOutage.objects.first() if OutgoingMail.objects.filter(finished_at=None).exists() else None


def outage_in_words(outage: MailOutage) -> str:
    return str(_CAUSES[Cause(outage.cause)])
