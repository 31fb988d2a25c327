"""Encryption, passwords, and who may point the portal at which server."""

import socket
from unittest import mock

import pytest

from contests.errors import NotAllowed
from contests.intake.mailbox import mailbox_fault
from contests.intake.mailbox.polling import check_connection
from contests.intake.mailbox.server import connection
from contests.intake.mailbox.server.faults import Fault
from contests.intake.mailbox.server.imap import open_session
from contests.intake.mailbox.server.passwords import seal, unseal
from contests.intake.mailbox.setup import check_mailbox, save_mailbox
from contests.models import Mailbox
from tests.contest_fixtures import make_judge
from tests.contests.intake.mailbox.dovecot import CYRILLIC_ACCOUNT, PASSWORD
from tests.contests.intake.mailbox.letters import calls_in, connect_mailbox, letter, log_of, poll
from tests.contests.intake.mailbox.relay import failing_relay


def encrypted(contest, dovecot, security, **changes):
    port = dovecot.ssl_port if security == "ssl" else dovecot.port
    return connect_mailbox(contest, dovecot, **{"security": security, "port": port} | changes)


@pytest.mark.parametrize("security", ["ssl", "starttls"])
def test_logs_come_over_an_encrypted_connection(contest, dovecot, security):
    dovecot.deliver(letter(log_of(contest)))
    mailbox = encrypted(contest, dovecot, security)
    with open_session(mailbox, 60) as session:
        assert session.client.sock.version().startswith("TLS")
    assert (poll(mailbox).fault, calls_in(contest)) == ("", ["R3AAA"])


@pytest.mark.parametrize("security", ["ssl", "starttls"])
@pytest.mark.parametrize("flaw", ["untrusted", "for another name"])
def test_a_bad_certificate_is_refused(contest, dovecot, monkeypatch, security, flaw):
    if flaw == "untrusted":
        monkeypatch.delenv("SSL_CERT_FILE")
    mailbox = encrypted(contest, dovecot, security, host="127.0.0.1" if flaw == "untrusted" else "mail.example.org")
    with mock.patch("socket.getaddrinfo", return_value=socket.getaddrinfo("127.0.0.1", mailbox.port, type=1)):
        assert poll(mailbox).fault == "certificate"


@pytest.mark.parametrize(
    ("changes", "fault", "detail"),
    [
        (lambda: {"sealed_password": seal("wrong")}, "login", "AUTHENTICATIONFAILED"),
        (lambda: {"sealed_password": seal('x"\r\nA LOGOUT')}, "login", "AUTHENTICATIONFAILED"),
        (lambda: {"folder": "Нет такой"}, "folder", "INBOX"),
        (lambda: {"security": "ssl"}, "encryption", ""),
    ],
)
def test_a_fault_is_stored_with_its_cause(contest, dovecot, changes, fault, detail):
    assert not check_connection(connect_mailbox(contest, dovecot, **changes()))
    stored = Mailbox.objects.get()
    assert stored.fault == fault
    assert detail in stored.fault_detail
    assert mailbox_fault(contest)


def test_an_unknown_name_a_dead_server_and_an_odd_one_are_told_apart(mailbox):
    with mock.patch("socket.getaddrinfo", side_effect=socket.gaierror):
        assert poll(mailbox).fault == "no_host"
    with mock.patch("socket.create_connection", side_effect=ConnectionRefusedError):
        assert poll(mailbox).fault == "unreachable"
    with mock.patch("imap_tools.folder.MailBoxFolderManager.list", side_effect=KeyError):
        assert poll(mailbox).fault == "unexpected"
    assert poll(mailbox).fault == ""


def test_a_password_may_be_cyrillic(contest, dovecot):
    name, password = CYRILLIC_ACCOUNT
    assert check_connection(connect_mailbox(contest, dovecot, username=name, sealed_password=seal(password)))


def test_a_server_that_falls_silent_is_cut_off(contest, dovecot, monkeypatch):
    monkeypatch.setattr(connection, "SILENCE_SECONDS", None)
    with failing_relay(dovecot.port, after=10, hang=True) as port, pytest.raises(Fault, match="unreachable"):
        open_session(connect_mailbox(contest, dovecot, port=port), seconds=0.2).__enter__()


def test_a_server_that_sends_too_much_is_cut_off(mailbox, dovecot, monkeypatch):
    monkeypatch.setattr(connection, "SESSION_BYTES", 10_000)
    dovecot.deliver(letter(text="x " * 10_000))
    assert "too much" in poll(mailbox).fault_detail


def test_only_an_own_server_may_be_local(contest, dovecot, monkeypatch):
    monkeypatch.setitem(connection.STANDARD_PORTS, "ssl", dovecot.ssl_port)
    mailbox = connect_mailbox(contest, dovecot, security="ssl", port=None, own_server=False)
    with mock.patch("socket.create_connection", side_effect=socket.create_connection) as dial:
        assert (check_connection(mailbox), mailbox.fault, dial.call_count) == (False, "not_allowed", 0)
        mailbox.own_server = True
        assert (check_connection(mailbox), dial.call_count) == (True, 1)


@pytest.mark.parametrize("security", ["none", "ssl"])
def test_a_public_server_needs_encryption_and_the_standard_port(contest, dovecot, monkeypatch, security):
    monkeypatch.setattr(connection, "_is_public", lambda address: True)
    monkeypatch.setitem(connection.STANDARD_PORTS, "none", dovecot.port)
    port = dovecot.ssl_port if security == "ssl" else None
    assert (
        poll(connect_mailbox(contest, dovecot, security=security, port=port, own_server=False)).fault == "not_allowed"
    )


def test_the_password_is_unreadable_without_the_secret_key(mailbox, settings):
    assert PASSWORD not in str(list(Mailbox.objects.values()))
    settings.SECRET_KEY = "another"
    assert poll(mailbox).fault == "password_lost"


@pytest.mark.parametrize("change", [{"host": "mail.example.org"}, {"username": "other"}, {"security": "ssl"}])
def test_another_account_needs_the_password_again_and_loses_the_administrators_leave(contest, mailbox, change):
    chief = make_judge(contest, "chief")
    mailbox.folder = "Logs"
    save_mailbox(mailbox, "", chief)
    assert (Mailbox.objects.get().own_server, unseal(Mailbox.objects.get().sealed_password)) == (True, PASSWORD)

    vars(mailbox).update(change)
    with pytest.raises(NotAllowed, match="пароль"):
        save_mailbox(mailbox, "", chief)
    save_mailbox(mailbox, "new", chief)
    stored = Mailbox.objects.get()
    assert (stored.own_server, stored.port, unseal(stored.sealed_password)) == (False, None, "new")


def test_checks_by_hand_are_limited(mailbox, monkeypatch):
    monkeypatch.setattr("contests.intake.mailbox.setup.CHECKS_PER_HOUR", 1)
    assert check_mailbox(mailbox)
    with pytest.raises(NotAllowed, match="слишком часто"):
        check_mailbox(mailbox)
