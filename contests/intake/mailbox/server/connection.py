"""Reach a mail server that a judge named, without letting that name lead into the portal's own network."""

import imaplib
import socket
import ssl
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from ipaddress import ip_address

from contests.intake.mailbox.server.faults import Fault
from contests.models import Mailbox

STANDARD_PORTS = {"ssl": 993, "starttls": 143, "none": 143}
SILENCE_SECONDS = 15
# No server may fill a worker's memory.
SESSION_BYTES = 200 * 2**20


class _Client(imaplib.IMAP4):
    """Talks over a socket that is already open, so the name is not looked up a second time."""

    def __init__(self, host: str, opened: socket.socket) -> None:
        self._opened, self._allowance = opened, SESSION_BYTES
        super().__init__(host)

    def _create_socket(self, timeout: float | None) -> socket.socket:
        return self._opened

    def read(self, size: int) -> bytes:
        self._spend(size)
        return super().read(size)

    def readline(self) -> bytes:
        line = super().readline()
        self._spend(len(line))
        return line

    def _spend(self, size: int) -> None:
        self._allowance -= size
        if self._allowance < 0:
            raise self.abort("the server sent too much")


@contextmanager
def connect(mailbox: Mailbox, seconds: float) -> Iterator[imaplib.IMAP4]:
    """Encrypted as the mailbox says, not yet logged in, and cut off after so many seconds. Raises `Fault`."""
    with _open_socket(mailbox) as opened, opened.dup() as spare:
        watchdog = threading.Timer(seconds, _cut, [spare])
        watchdog.daemon = True
        watchdog.start()
        try:
            client = _greet(mailbox, opened)
            try:
                yield client
                with suppress(OSError, imaplib.IMAP4.error):
                    client.logout()
            finally:
                with suppress(OSError):
                    client.shutdown()
        finally:
            watchdog.cancel()


def _open_socket(mailbox: Mailbox) -> socket.socket:
    if not mailbox.own_server and (mailbox.port or mailbox.security == Mailbox.Security.NONE):
        raise Fault("not_allowed")
    port = mailbox.port or STANDARD_PORTS[mailbox.security]
    try:
        addresses = [str(found[4][0]) for found in socket.getaddrinfo(mailbox.host, port, type=socket.SOCK_STREAM)]
    except (OSError, UnicodeError):
        raise Fault("no_host") from None
    if not mailbox.own_server and not all(map(_is_public, addresses)):
        raise Fault("not_allowed")
    reason = ""
    # IPv4 first: many machines have an IPv6 address that leads nowhere.
    for address in sorted(addresses, key=lambda address: ":" in address)[:2]:
        try:
            return socket.create_connection((address, port), SILENCE_SECONDS)
        except OSError as error:
            reason = str(error)
    raise Fault("unreachable", reason)


def _is_public(text: str) -> bool:
    address = ip_address(text)
    # The reserved IPv6 ranges include those that wrap an IPv4 address.
    return address.is_global and not (address.is_multicast or address.is_reserved)


def _greet(mailbox: Mailbox, opened: socket.socket) -> imaplib.IMAP4:
    try:
        if mailbox.security == Mailbox.Security.SSL:
            opened = ssl.create_default_context().wrap_socket(opened, server_hostname=mailbox.host)
        client = _Client(mailbox.host, opened)
    except (OSError, ValueError, imaplib.IMAP4.error) as error:
        opened.close()
        raise _fault_of(error, "unreachable") from None
    if mailbox.security == Mailbox.Security.STARTTLS:
        try:
            client.starttls(ssl.create_default_context())
        except (OSError, ValueError, imaplib.IMAP4.error) as error:
            with suppress(OSError):
                client.shutdown()
            raise _fault_of(error, "encryption") from None
    return client


def _fault_of(error: Exception, otherwise: str) -> Fault:
    if isinstance(error, ssl.SSLCertVerificationError):
        return Fault("certificate", error.verify_message)
    return Fault("encryption", error.reason) if isinstance(error, ssl.SSLError) else Fault(otherwise, error)


def _cut(spare: socket.socket) -> None:
    with suppress(OSError):
        spare.shutdown(socket.SHUT_RDWR)
