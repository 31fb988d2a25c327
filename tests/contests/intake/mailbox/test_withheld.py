"""A letter or a folder that the server will not give holds up no other."""

from datetime import timedelta

import pytest
from django.utils import timezone
from imap_tools.utils import encode_folder

from contests.intake.mailbox.polling import poll_due_mailboxes
from contests.intake.mailbox.status import withheld_letters
from contests.models import Mailbox
from contests.site.erasure.erasing import erase, plan_erasure
from contests.site.erasure.finding import Person
from tests.contest_fixtures import at, make_judge
from tests.contests.intake.mailbox.letters import calls_in, connect_mailbox, letter, log_of, poll
from tests.contests.intake.mailbox.moody import MoodyImap
from tests.portal.desk.conftest import Desk

CALLS = ["R3AAA", "R3BBB", "R3CCC", "R3DDD"]


@pytest.fixture
def server(contest):
    with MoodyImap() as server:
        for uid, call in enumerate(CALLS, 1):
            server.folders["INBOX"][uid] = bytes(letter(log_of(contest, call), sender=f"{call}@example.org"))
        yield server


@pytest.fixture
def mailbox(contest, server):
    return connect_mailbox(contest, server)


@pytest.mark.parametrize("trouble", ["NO", "BAD", "silent", "half", "drop", "unlisted"])
def test_intake_moves_on_and_the_withheld_letter_is_asked_for_apart(contest, server, mailbox, trouble, monkeypatch):
    monkeypatch.setattr("contests.intake.mailbox.turn.TURN_BYTES", 1)  # one letter a turn
    server.troubles[2] = trouble
    for _ in range(8):
        stored = poll(mailbox)
    assert calls_in(contest) == ["R3AAA", "R3CCC", "R3DDD"]
    assert [uid for uid in server.downloads if uid != 2] == [1, 3, 4]
    assert [(one.uid, one.tries) for one in withheld_letters(stored)] == [(2, 3)]
    assert (stored.fault, stored.read_at is not None) == ("", True)

    server.troubles.clear()
    with at(timezone.now() + timedelta(minutes=11)):
        assert withheld_letters(poll(mailbox)) == []
    assert (calls_in(contest), contest.letters.count()) == (CALLS, 4)


def test_the_judges_are_told_which_letter_it_is_until_it_is_deleted(contest, server, mailbox):
    desk, server.troubles[2] = Desk(contest, make_judge(contest)), "NO"
    poll(mailbox)
    assert "will not hand over: 1" in (page := desk.read("desk_mailbox")) and "Отчёт · R3BBB@example.org" in page
    erase(plan_erasure(Person.known_by(["r3bbb@example.org"])))
    poll(mailbox)
    assert "R3BBB@" not in (page := desk.read("desk_mailbox")) and "folder INBOX, UID 2" in page
    del server.folders["INBOX"][2]
    poll(mailbox)
    assert "will not hand over" not in desk.read("desk_mailbox")


@pytest.mark.parametrize("busy", ["INBOX", "Spam"])
def test_a_folder_that_is_busy_for_a_moment_is_read_at_the_next_turn(contest, server, mailbox, busy):
    server.folders["Spam"], server.busy = {4: server.folders["INBOX"].pop(4)}, {busy}
    poll_due_mailboxes()
    assert (Mailbox.objects.get().fault, Mailbox.objects.get().fault_detail) == ("busy", busy)
    assert calls_in(contest) == (CALLS[3:] if busy == "INBOX" else CALLS[:3])
    server.busy = set()
    poll_due_mailboxes()
    assert (calls_in(contest), Mailbox.objects.get().fault) == (CALLS, "")


def test_a_spam_folder_with_no_flag_is_known_by_its_name(contest, server, mailbox):
    names = ["INBOX.Junk E-mail", "[Gmail]/Спам", "Нежелательная почта", "Antispam"]
    for uid, name in enumerate(names, 1):
        server.folders[encode_folder(name).decode().strip('"')] = {uid: server.folders["INBOX"].pop(uid)}
    poll(mailbox)
    assert calls_in(contest) == CALLS[:3]
