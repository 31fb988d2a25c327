"""Letters to entrants, each in its reader's language. The private link goes to the entry's own address alone."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import datetime

from django.conf import settings
from django.utils.translation import gettext as _
from django.utils.translation import override

from contests.allowances import TooOften, spend_allowance
from contests.links import site_link
from contests.mail.outbox import queue_mail
from contests.models import Contest, Entry


def private_link(entry: Entry) -> str:
    return site_link("my_entry", entry.token)


def spend_letter(address: str) -> None:
    """Raises `TooOften`. For letters that anyone can set off; those that judges cause are never held back."""
    spend_allowance(f"letters:{address.lower()}", settings.LETTERS_PER_HOUR)


def send_link(entry: Entry) -> bool:
    """Says whether there was a way to send it."""
    with override(entry.language):
        return write_to_entrant(entry, entry.email, _("The link to your page"), [link_paragraph(entry)])


def link_paragraph(entry: Entry) -> str:
    warning = _("Keep this letter, and give the link to nobody: it works in place of a password.")
    return "\n".join([_("Your page, with your log's status and results:"), private_link(entry), warning])


def may_write_to(address: str) -> bool:
    with suppress(TooOften):
        spend_letter(address)
        return True
    return False


def write_to_entrant(
    entry: Entry,
    to: str,
    subject: str,
    paragraphs: Iterable[str],
    once: str = "",
    headers: Mapping[str, str] | None = None,
    bulk: bool = False,
) -> bool:
    return write_letter(entry.contest, to, f"{entry.call}: {subject}", paragraphs, once, headers, bulk)


def write_letter(
    contest: Contest,
    to: str,
    subject: str,
    paragraphs: Iterable[str],
    once: str = "",
    headers: Mapping[str, str] | None = None,
    bulk: bool = False,
) -> bool:
    signature = [_("73! The panel of judges"), contest.contact_email]
    body = "\n\n".join([str(contest), *paragraphs, "\n".join(signature).strip()]) + "\n"
    reply_to = {"Reply-To": contest.contact_email} if contest.contact_email else {}
    subject = f"{subject} — {contest.title}"
    return (
        queue_mail(to, subject, body, headers={**reply_to, **(headers or {})}, once=once, contest=contest, bulk=bulk)
        is not None
    )


def minute_in_words(moment: datetime) -> str:
    return f"{moment:%d.%m.%Y %H:%M} UTC"
