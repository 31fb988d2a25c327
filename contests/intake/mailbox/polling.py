"""Bring new letters into the database, each once. They are handled afterwards, with the connection closed."""

import logging
from collections.abc import Callable
from datetime import timedelta

from django.utils import timezone

from contests.intake.mailbox.handling import handle_new_letters
from contests.intake.mailbox.server.faults import Fault
from contests.intake.mailbox.server.imap import Session, open_session
from contests.intake.mailbox.status import reading_window
from contests.intake.mailbox.turn import Turn
from contests.models import Letter, Mailbox
from judging.writing.text import one_line

logger = logging.getLogger(__name__)

# The longest that any server, however slowly it talks, may hold a worker or a judge's page.
SESSION_SECONDS = 180
CHECK_SECONDS = 25
# Mail services lock an account that keeps trying a wrong password.
PAUSE_AFTER_FAULT = timedelta(minutes=10)


def poll_due_mailboxes() -> None:
    for mailbox in Mailbox.objects.filter(enabled=True).select_related("contest__rules_version").order_by("pk"):
        try:
            if _is_due(mailbox):
                poll_mailbox(mailbox)
        except Exception:
            logger.exception("The mailbox of %s could not be polled; the others still are", mailbox.contest.slug)


def poll_mailbox(mailbox: Mailbox) -> None:
    """Safe to run twice at once, and to be killed at any point."""
    _visit(mailbox, SESSION_SECONDS, lambda session: Turn(mailbox, session).read_folders())
    handle_new_letters(mailbox.contest)


def check_connection(mailbox: Mailbox) -> bool:
    """Logs in and opens the folder. The outcome is stored with the mailbox."""
    _visit(mailbox, CHECK_SECONDS, lambda session: session.open_folder(mailbox.folder))
    return not mailbox.fault


def _visit(mailbox: Mailbox, seconds: float, work: Callable[[Session], object]) -> None:
    fault = Fault("")
    try:
        with open_session(mailbox, seconds) as session:
            work(session)
    except Fault as met:
        fault = met
    except Exception as error:  # judges must never see "working" beside a mailbox that is not being read
        logger.exception("The mailbox of %s could not be read", mailbox.contest.slug)
        fault = Fault("unexpected", type(error).__name__)
    mailbox.tried_at, mailbox.fault, mailbox.fault_detail = timezone.now(), fault.code, one_line(fault.detail)[:500]
    # If the settings were changed meanwhile, this outcome says nothing of the new ones.
    unchanged = Mailbox.objects.filter(pk=mailbox.pk, sealed_password=mailbox.sealed_password, folder=mailbox.folder)
    unchanged.update(tried_at=mailbox.tried_at, fault=mailbox.fault, fault_detail=mailbox.fault_detail)


def _is_due(mailbox: Mailbox) -> bool:
    if mailbox.read_at and mailbox.read_at >= reading_window(mailbox)[1]:
        return mailbox.contest.letters.filter(state=Letter.State.NEW).exists()
    if mailbox.tried_at and mailbox.fault not in ("", "dropped", "withheld", "busy"):
        return timezone.now() >= mailbox.tried_at + PAUSE_AFTER_FAULT
    return True
