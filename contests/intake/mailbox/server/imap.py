"""Read a mailbox and change nothing in it: judges go on using it in their own mail programs."""

import imaplib
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from typing import Any

from imap_tools.errors import MailboxLoginError, UnexpectedCommandStatusError
from imap_tools.mailbox import BaseMailBox

from contests.intake.mailbox.server.connection import connect
from contests.intake.mailbox.server.faults import Fault
from contests.intake.mailbox.server.passwords import unseal
from contests.models import Mailbox

_UID = re.compile(rb"\bUID (\d+)")
_SIZE = re.compile(rb"\bRFC822\.SIZE (\d+)")
_ARRIVED = re.compile(rb'\bINTERNALDATE "([^"]+)"')
_SPAM_NAME = re.compile(r"(^|[/.|])(spam|спам|junk( e-?mail| mail)?|bulk( mail)?|нежелательн\w+( почта)?)$", re.I)
_FACTS = "(UID INTERNALDATE RFC822.SIZE)"

BROKEN_OFF = (OSError, ValueError, imaplib.IMAP4.error, UnexpectedCommandStatusError)


@dataclass(frozen=True)
class Listed:
    uid: int
    arrived: datetime | None = None
    """None if the server will not tell even that."""
    size: int = 0


class Session(BaseMailBox):
    def __init__(self, client: imaplib.IMAP4) -> None:
        self._connected = client
        self._is_empty = True
        super().__init__()

    def _get_mailbox_client(self) -> imaplib.IMAP4:
        return self._connected

    def spam_folders(self) -> list[str]:
        """Many servers do not flag theirs, so the usual names count too."""
        flags = {folder.name: {flag.lower() for flag in folder.flags} for folder in self.folder.list()}
        return [
            name
            for name in flags
            if "\\noselect" not in flags[name] and (flags[name] & {"\\junk", "\\spam"} or _SPAM_NAME.search(name))
        ]

    def open_folder(self, name: str) -> int:
        """Returns its UIDVALIDITY. When that changes, the UIDs seen before mean nothing."""
        try:
            _, [count, *_] = self.folder.set(name, readonly=True)
        except UnexpectedCommandStatusError:
            names = [folder.name for folder in self.folder.list() if "\\Noselect" not in folder.flags]
            if name in names or name.upper() == "INBOX":
                raise Fault("busy", name) from None
            raise Fault("folder", ", ".join(names)) from None
        self._is_empty = count == b"0"
        return int(self.client.response("UIDVALIDITY")[1][-1] or 0)

    def letters_after(self, uid: int) -> Iterator[Listed]:
        """By FETCH, since SEARCH is only partly there on some large mail services."""
        if self._is_empty:
            return
        whole, known = self._list(f"{uid + 1}:*", _FACTS)
        if not whole:  # one damaged letter fails the command, and may cut the list short
            whole, bare = self._list(f"{uid + 1}:*", "(UID)")
            if not (whole or known or bare):
                raise Fault("withheld")
            known = bare | known
        # `N:*` yields the last letter even when its UID is below N.
        for number in sorted(number for number in known if number > uid):
            if listed := known[number] if known[number].arrived else self.letter(number):
                yield listed

    def letter(self, uid: int) -> Listed | None:
        """None if it is no longer in the folder."""
        whole, known = self._list(str(uid), _FACTS)
        return known.get(uid, None if whole else Listed(uid))

    def download(self, uid: int, first_bytes: int | None = None) -> bytes | None:
        """None if the server will not give it now."""
        return self._part(uid, f"[]<0.{first_bytes}>" if first_bytes else "[]")

    def heading(self, uid: int) -> bytes | None:
        """Servers keep it in an index, so it may be there when the letter is not."""
        return self._part(uid, "[HEADER.FIELDS (FROM SUBJECT)]")

    def _part(self, uid: int, section: str) -> bytes | None:
        whole, rows = self._fetch(str(uid), f"(BODY.PEEK{section})")
        return next((row[1] for row in rows if whole and isinstance(row, tuple)), None)

    def _list(self, uids: str, items: str) -> tuple[bool, dict[int, Listed]]:
        whole, rows = self._fetch(uids, items)
        found = [letter for row in rows if isinstance(row, bytes) and (letter := _listed(row))]
        # A row that only tells of changed flags must not hide the full one.
        return whole, {letter.uid: letter for letter in sorted(found, key=lambda letter: bool(letter.arrived))}

    def _fetch(self, uids: str, items: str) -> tuple[bool, list[Any]]:
        """Whether the command succeeded, and the rows that came either way."""
        try:
            status, rows = self.client.uid("FETCH", uids, items)
            if status == "OK":
                return True, rows
        except imaplib.IMAP4.abort:
            raise
        except imaplib.IMAP4.error:  # BAD, after which the connection is still good
            pass
        return False, self.client.response("FETCH")[1]


@contextmanager
def open_session(mailbox: Mailbox, seconds: float) -> Iterator[Session]:
    """Whatever goes wrong with the server, here or in the caller's block, is raised as a `Fault`."""
    username, password = mailbox.username or mailbox.address, unseal(mailbox.sealed_password)
    with connect(mailbox, seconds) as client:
        try:
            session = Session(client)
            _log_in(session, username, password)
            yield session
        except BROKEN_OFF as error:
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
    if not (uid := _UID.search(row)):
        return None
    arrived, size = _ARRIVED.search(row), _SIZE.search(row)
    if arrived and size:
        with suppress(ValueError):
            moment = parsedate_to_datetime(arrived[1].decode().replace("-", " ", 2))
            return Listed(int(uid[1]), moment if moment.tzinfo else moment.replace(tzinfo=UTC), int(size[1]))
    return Listed(int(uid[1]))
