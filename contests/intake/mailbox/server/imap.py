"""Read a mailbox and change nothing in it: judges go on using it in their own mail programs."""

import imaplib
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime

from imap_tools.errors import MailboxLoginError, UnexpectedCommandStatusError
from imap_tools.mailbox import BaseMailBox

from contests.intake.mailbox.server.connection import connect
from contests.intake.mailbox.server.faults import Fault
from contests.intake.mailbox.server.passwords import unseal
from contests.models import Mailbox

_UID = re.compile(rb"\bUID (\d+)")
_SIZE = re.compile(rb"\bRFC822\.SIZE (\d+)")
_ARRIVED = re.compile(rb'\bINTERNALDATE "([^"]+)"')
_SPAM_NAMES = ("spam", "junk", "спам")


@dataclass(frozen=True, order=True)
class Listed:
    uid: int
    arrived: datetime
    size: int


class Session(BaseMailBox):
    def __init__(self, client: imaplib.IMAP4) -> None:
        self._connected = client
        self._is_empty = True
        super().__init__()

    def _get_mailbox_client(self) -> imaplib.IMAP4:
        return self._connected

    def spam_folders(self) -> list[str]:
        return [
            folder.name
            for folder in self.folder.list()
            if "\\Noselect" not in folder.flags and ("\\Junk" in folder.flags or folder.name.lower() in _SPAM_NAMES)
        ]

    def open_folder(self, name: str) -> int:
        """Returns its UIDVALIDITY. When that changes, the UIDs seen before mean nothing."""
        try:
            _, [count, *_] = self.folder.set(name, readonly=True)
        except UnexpectedCommandStatusError:
            raise Fault("folder", ", ".join(folder.name for folder in self.folder.list())) from None
        self._is_empty = count == b"0"
        return int(self.client.response("UIDVALIDITY")[1][-1] or 0)

    def letters_after(self, uid: int) -> list[Listed]:
        """By FETCH, since SEARCH is only partly there on some large mail services."""
        if self._is_empty:
            return []
        status, rows = self.client.uid("FETCH", f"{uid + 1}:*", "(UID INTERNALDATE RFC822.SIZE)")
        if status != "OK":
            raise Fault("withheld")
        listed = (_listed(row) for row in rows if isinstance(row, bytes))
        # `N:*` yields the last letter even when its UID is below N.
        return sorted(letter for letter in listed if letter and letter.uid > uid)

    def download(self, uid: int, first_bytes: int | None = None) -> bytes | None:
        """None if the server will not give it now."""
        part = f"<0.{first_bytes}>" if first_bytes else ""
        _, rows = self.client.uid("FETCH", str(uid), f"(BODY.PEEK[]{part})")
        return next((row[1] for row in rows if isinstance(row, tuple)), None)


@contextmanager
def open_session(mailbox: Mailbox, seconds: float) -> Iterator[Session]:
    """Whatever goes wrong with the server, here or in the caller's block, is raised as a `Fault`."""
    username, password = mailbox.username or mailbox.address, unseal(mailbox.sealed_password)
    with connect(mailbox, seconds) as client:
        try:
            session = Session(client)
            _log_in(session, username, password)
            yield session
        except (OSError, ValueError, imaplib.IMAP4.error, UnexpectedCommandStatusError) as error:
            raise Fault("dropped", str(error).replace(password, "***")) from None


def _log_in(session: Session, username: str, password: str) -> None:
    both = username + password
    log_in = session.login if both.isascii() and both.isprintable() else session.login_utf8
    try:
        log_in(username, password, initial_folder=None)
    except imaplib.IMAP4.abort:
        raise
    except MailboxLoginError as error:
        reply = b" ".join(error.command_result[1]).decode(errors="replace")
        raise Fault("login", reply.replace(password, "***")) from None
    except imaplib.IMAP4.error as error:
        raise Fault("login", str(error).replace(password, "***")) from None


def _listed(row: bytes) -> Listed | None:
    """None for a row that only tells of changed flags."""
    uid, arrived, size = _UID.search(row), _ARRIVED.search(row), _SIZE.search(row)
    if not (uid and arrived and size):
        return None
    moment = parsedate_to_datetime(arrived[1].decode().replace("-", " ", 2))
    return Listed(int(uid[1]), moment if moment.tzinfo else moment.replace(tzinfo=UTC), int(size[1]))
