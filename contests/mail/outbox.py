"""Outgoing mail: stored with the event that causes it, and kept until the mail server takes it."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from datetime import timedelta
from email.utils import make_msgid
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from contests import audit
from contests.jobs.queue import notify_workers
from contests.models import Contest, MailOutage, OutgoingAttachment, OutgoingMail
from judging.writing.text import one_line

Attachment = tuple[str, bytes, str]  # file name, content, media type
REFUSED_KEPT_FOR = timedelta(days=90)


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
    contest: Contest | None = None,
    bulk: bool = False,
) -> OutgoingMail | None:
    """Returns None, and stores nothing, if no mail server is set up, `to` is no address, or `once` was used before.

    A letter that was refused does not use up its `once`. A `bulk` letter goes after all others.
    """
    if not mail_is_set_up() or not _is_address(to):
        return None
    fields = {
        "contest": contest,
        "bulk": bulk,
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
        OutgoingMail.objects.filter(once=digest).exclude(finished_at=None).exclude(refusal="").delete()
        mail, is_new = OutgoingMail.objects.get_or_create(once=digest, defaults=fields)
        if not is_new:
            return None
    else:
        mail = OutgoingMail.objects.create(**fields)
    for name, content, media_type in attachments:
        safe_name = re.sub(r"[/\\]", "_", one_line(name))[-250:]
        OutgoingAttachment.objects.create(mail=mail, name=safe_name, content=content, media_type=media_type)
    transaction.on_commit(notify_workers)
    return mail


@transaction.atomic
def send_again(contest: Contest, letters: QuerySet[OutgoingMail], by: User) -> int:
    """Refused or waiting ones, at once, even if the server is being given a rest. Says how many there were."""
    count = letters.exclude(body="").update(finished_at=None, refusal="", delays=0, not_before=None)
    if count:
        audit.record(contest, by, "letters_resent", count=count)
        MailOutage.objects.update(next_try=timezone.now())
        transaction.on_commit(notify_workers)
    return count


@transaction.atomic
def give_up(contest: Contest, refused: QuerySet[OutgoingMail], by: User) -> None:
    if count := _forget(refused):
        audit.record(contest, by, "letters_given_up", count=count)


@transaction.atomic
def _forget(refused: QuerySet[OutgoingMail]) -> int:
    """The text holds private links, so it goes. The row stays, to tell that the letter never went."""
    OutgoingAttachment.objects.filter(mail__in=refused).delete()
    return refused.exclude(body="").update(body="", headers={})


def forget_refused_mail() -> None:
    _forget(OutgoingMail.objects.filter(finished_at__lt=timezone.now() - REFUSED_KEPT_FOR).exclude(body=""))


def _is_address(text: str) -> bool:
    try:
        validate_email(text)
    except ValidationError:
        return False
    return len(text) <= 254 and text.isprintable()
