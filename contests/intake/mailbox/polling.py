"""Bring new letters into the database, each once. They are handled afterwards, with the connection closed."""

import logging
import time
from collections.abc import Callable
from datetime import timedelta

from django.utils import timezone

from contests.intake.mailbox.handling import handle_new_letters
from contests.intake.mailbox.letter.contents import contents_of
from contests.intake.mailbox.letter.parsing import Parsed, fingerprint_of
from contests.intake.mailbox.server.faults import Fault
from contests.intake.mailbox.server.imap import Listed, Session, open_session
from contests.intake.mailbox.status import reading_window
from contests.models import Letter, Mailbox
from judging.writing.text import one_line

logger = logging.getLogger(__name__)

MAX_LETTER_BYTES = 20 * 2**20
KEPT_OF_A_LARGER_ONE = 64 * 2**10
# What is left over waits for the next turn, so that outgoing mail and other mailboxes get theirs.
TURN_SECONDS = 30
TURN_BYTES = 100 * 2**20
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
    _visit(mailbox, SESSION_SECONDS, lambda session: _Turn(mailbox, session).read_folders())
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
    if mailbox.tried_at and mailbox.fault not in ("", "dropped", "withheld"):
        return timezone.now() >= mailbox.tried_at + PAUSE_AFTER_FAULT
    return True


class _Turn:
    def __init__(self, mailbox: Mailbox, session: Session) -> None:
        self.mailbox, self.session, self.started = mailbox, session, timezone.now()
        self.first, self.end = reading_window(mailbox)
        self.stop_at, self.bytes_left = time.monotonic() + TURN_SECONDS, TURN_BYTES
        self.withheld = self.unfinished = False

    def read_folders(self) -> None:
        mailbox, row = self.mailbox, Mailbox.objects.filter(pk=self.mailbox.pk)
        try:
            self._read(mailbox.folder)
            for folder in self.session.spam_folders():
                if folder != mailbox.folder:
                    self._read(folder)
        finally:
            row.update(positions=mailbox.positions)
        if self.withheld:
            raise Fault("withheld")
        if not self.unfinished:
            row.update(read_at=self.started)

    def _read(self, folder: str) -> None:
        mailbox, validity = self.mailbox, self.session.open_folder(folder)
        # A position holds only for the very folder, and the very dates, that it was reached with.
        scope = (
            f"{mailbox.host} {mailbox.port} {mailbox.username or mailbox.address} {validity} {self.first} {self.end}"
        )
        scope += " all" if folder == mailbox.folder else " logs"
        known_scope, last_uid = mailbox.positions.get(folder, ("", 0))
        for listed in self.session.letters_after(last_uid if known_scope == scope else 0):
            if self.first <= listed.arrived < self.end:
                if self.bytes_left <= 0 or time.monotonic() > self.stop_at:
                    self.unfinished = True
                    return
                self._fetch(listed, only_logs=folder != mailbox.folder)
            if not self.withheld:
                mailbox.positions[folder] = (scope, listed.uid)

    def _fetch(self, listed: Listed, only_logs: bool) -> None:
        too_large = listed.size > MAX_LETTER_BYTES
        raw = self.session.download(listed.uid, KEPT_OF_A_LARGER_ONE if too_large else None)
        if raw is None:
            self.withheld = True
            return
        self.bytes_left -= len(raw)
        contest, parsed = self.mailbox.contest, Parsed.of(raw)
        if only_logs and not contents_of(contest.rules, parsed).logs:
            return
        # A server's clock may run fast, but a letter cannot have come later than it was read.
        fields = {"raw": raw, "received_at": min(listed.arrived, timezone.now()), "cut_short": too_large}
        fields |= {"sender": parsed.sender, "subject": parsed.subject}
        Letter.objects.defer("raw").get_or_create(contest=contest, fingerprint=fingerprint_of(raw), defaults=fields)
