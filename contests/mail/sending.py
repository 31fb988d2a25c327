"""One worker sends the letters that are due. When the fault is the server's, they all wait together."""

import logging
from contextlib import suppress
from datetime import datetime, timedelta

from django.conf import settings
from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from contests.mail.outbox import mail_is_set_up
from contests.mail.replies import Cause, Setback, setback_of
from contests.models import MailOutage, OutgoingMail

logger = logging.getLogger(__name__)

# Servers limit what one connection may carry.
LETTERS_IN_A_CONNECTION = 20
UNCLEAR_IN_A_ROW = 3
# A letter's is the longer, so that a few that the server dislikes cannot use up every try.
LONGEST_PAUSE_IN_SWEEPS = {"server": 60, "letter": 360}
MOST_DELAYS = 30 * 24  # a month, at one an hour


def mail_is_due() -> bool:
    return _due().exists() and not MailOutage.objects.filter(next_try__gt=timezone.now()).exists()


def send_due_mail() -> None:
    if not mail_is_set_up():
        return _rest(Setback(Cause.NOT_SET_UP, ""))
    server = get_connection()
    try:
        try:
            server.open()
        except Exception as error:
            return _rest(setback_of(error, connecting=True))
        _send_some(server)
    finally:
        with suppress(OSError):
            server.close()


def _due() -> QuerySet[OutgoingMail]:
    waiting = OutgoingMail.objects.filter(finished_at=None).exclude(not_before__gt=timezone.now())
    return waiting.order_by("bulk", "delays", "pk")


def _send_some(server: BaseEmailBackend) -> None:
    unclear = 0
    for _ in range(LETTERS_IN_A_CONNECTION):
        # Asked anew each time, so that a receipt overtakes the diplomas.
        if not (mail := _due().first()):
            return
        setback = _send(server, mail)
        if setback is None:
            _mark_sent(mail)
            unclear = 0
            continue
        # A broken connection may be this letter's doing, so the next try starts with another.
        if setback.cause not in (Cause.LOGIN, Cause.LIMIT, Cause.SENDER):
            _hold_against(mail, setback)
        unclear += setback.cause == Cause.UNCLEAR
        if setback.cause in (Cause.NO_SUCH_ADDRESS, Cause.LETTER):
            MailOutage.objects.all().delete()
        elif setback.cause != Cause.UNCLEAR or unclear == UNCLEAR_IN_A_ROW:
            return _rest(setback)


def _send(server: BaseEmailBackend, mail: OutgoingMail) -> Setback | None:
    attachments = list(mail.attachments.order_by("pk"))
    try:
        message = EmailMessage(mail.subject, mail.body, to=[mail.recipient], headers=mail.headers, connection=server)
        for attachment in attachments:
            message.attach(attachment.name, bytes(attachment.content), attachment.media_type)
        message.send()
    except Exception as error:  # a letter that cannot even be put together must not stop the next
        return setback_of(error)
    return None


@transaction.atomic
def _mark_sent(mail: OutgoingMail) -> None:
    """The body holds private links, and is of no more use."""
    OutgoingMail.objects.filter(pk=mail.pk).update(body="", headers={}, refusal="", finished_at=timezone.now())
    mail.attachments.all().delete()
    MailOutage.objects.all().delete()


def _hold_against(mail: OutgoingMail, setback: Setback) -> None:
    """A refused letter keeps its text, so that it can be sent again."""
    logger.warning("Letter %s was not sent: %s", mail.pk, setback.reply)
    delays = mail.delays + 1
    final = setback.cause == Cause.NO_SUCH_ADDRESS or (delays >= MOST_DELAYS and setback.cause != Cause.CONNECTION)
    OutgoingMail.objects.filter(pk=mail.pk, finished_at=None).update(
        refusal=setback.reply,
        delays=delays,
        not_before=_after_pause("letter", delays),
        finished_at=timezone.now() if final else None,
    )


def _rest(setback: Setback) -> None:
    logger.warning("All mail waits (%s): %s", setback.cause, setback.reply)
    outage = MailOutage.objects.first() or MailOutage()
    outage.failures += 1
    outage.cause, outage.reply, outage.next_try = setback.cause, setback.reply, _after_pause("server", outage.failures)
    outage.save()


def _after_pause(whose: str, failures: int) -> datetime:
    sweeps = min(2 ** (failures - 1), LONGEST_PAUSE_IN_SWEEPS[whose])
    return timezone.now() + timedelta(seconds=settings.JOB_SWEEP_SECONDS * sweeps)
