"""Outgoing mail: stored with the event that causes it, and sent by a job that waits for the mail server."""

import hashlib
import logging
import re
import smtplib
from collections.abc import Iterable, Mapping
from datetime import timedelta
from email.utils import make_msgid
from urllib.parse import urlsplit

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.mail import EmailMessage
from django.core.validators import validate_email
from django.db import transaction
from django.utils import timezone

from contests.jobs import enqueue
from contests.models.mail.outbox import OutgoingAttachment, OutgoingMail
from judging.writing.text import one_line

logger = logging.getLogger(__name__)

Attachment = tuple[str, bytes, str]  # file name, content, media type


def mail_is_set_up() -> bool:
    return bool(settings.EMAIL_HOST)


@transaction.atomic
def queue_mail(
    to: str,
    subject: str,
    body: str,
    attachments: Iterable[Attachment] = (),
    headers: Mapping[str, str] | None = None,
    once: str = "",
) -> OutgoingMail | None:
    """Returns None, and stores nothing, if no mail server is set up, `to` is no address, or `once` was used before."""
    if not mail_is_set_up() or not _is_address(to):
        return None
    fields = {
        "recipient": to,
        "subject": one_line(str(subject))[:250],
        "body": str(body).replace("\0", ""),
        "headers": {
            # Fixed now, so that mail programs show one letter even if a crash makes us send it twice.
            "Message-ID": make_msgid(domain=urlsplit(settings.SITE_URL).hostname),
            "Auto-Submitted": "auto-generated",
            "X-Auto-Response-Suppress": "All",
            **{name: one_line(value)[:900] for name, value in (headers or {}).items()},
        },
    }
    if once:
        digest = hashlib.sha256(once.encode()).hexdigest()
        mail, is_new = OutgoingMail.objects.get_or_create(once=digest, defaults=fields)
        if not is_new:
            return None
    else:
        mail = OutgoingMail.objects.create(**fields)
    for name, content, media_type in attachments:
        safe_name = re.sub(r"[/\\]", "_", one_line(name))[-250:]
        OutgoingAttachment.objects.create(mail=mail, name=safe_name, content=content, media_type=media_type)
    enqueue("outbox.send", mail_id=mail.pk)
    return mail


def count_delayed_mail() -> int:
    return OutgoingMail.objects.filter(finished_at=None, created_at__lt=timezone.now() - timedelta(minutes=15)).count()


def deliver_mail(mail: OutgoingMail) -> None:
    """Raises while the fault may pass, so that the job tries again."""
    if not mail_is_set_up():
        raise ConnectionError("EMAIL_HOST is not set for this worker")
    message = EmailMessage(mail.subject, mail.body, to=[mail.recipient], headers=mail.headers)
    for attachment in mail.attachments.order_by("pk"):
        message.attach(attachment.name, bytes(attachment.content), attachment.media_type)
    refusal = ""
    try:
        message.send()
    except smtplib.SMTPRecipientsRefused as error:
        refusal = _final_refusal(*next(iter(error.recipients.values())))
    except smtplib.SMTPDataError as error:
        refusal = _final_refusal(error.smtp_code, error.smtp_error)
    if refusal:
        logger.warning("The mail server refused letter %s with code %s", mail.pk, refusal[:3])
    with transaction.atomic():  # the body holds private links, and is of no more use
        OutgoingMail.objects.filter(pk=mail.pk).update(body="", headers={}, refusal=refusal, finished_at=timezone.now())
        mail.attachments.all().delete()


def _final_refusal(code: int, reply: bytes | str) -> str:
    if code < 500 or code == 530:  # 530 asks us to log in, which the administrator can put right
        # The reply may quote the address, which does not belong in a job's error or in the log.
        raise ConnectionError(f"The mail server put the letter off with code {code}") from None
    return one_line(f"{code} {reply.decode(errors='replace') if isinstance(reply, bytes) else reply}")


def _is_address(text: str) -> bool:
    try:
        validate_email(text)
    except ValidationError:
        return False
    return len(text) <= 254 and text.isprintable()
