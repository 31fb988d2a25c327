"""Whatever breaks, no letter is lost and none is handled twice."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from unittest import mock

import pytest
from django.db import OperationalError, connection
from django.utils import timezone

from contests.intake.mailbox import letters_waiting
from contests.intake.mailbox.polling import poll_due_mailboxes
from contests.intake.mailbox.server.imap import Session
from contests.intake.mailbox.server.passwords import seal
from contests.models import Mailbox, OutgoingMail, Submission
from tests.contest_fixtures import at, make_contest
from tests.contests.intake.mailbox.dovecot import PASSWORD
from tests.contests.intake.mailbox.letters import calls_in, connect_mailbox, letter, log_of, poll
from tests.contests.intake.mailbox.relay import failing_relay
from tests.services import wait_until

CALLS = ["R3AAA", "R3BBB", "R3CCC"]


def three_letters(contest):
    return [letter(log_of(contest, call), sender=f"{call}@example.org") for call in CALLS]


def assert_each_once(contest):
    assert calls_in(contest) == CALLS
    assert (contest.letters.count(), Submission.objects.count(), OutgoingMail.objects.count()) == (3, 3, 3)


def change(mailbox, **fields):
    Mailbox.objects.filter(pk=mailbox.pk).update(**fields)


def test_a_second_poll_downloads_only_what_is_new(contest, mailbox, dovecot):
    *earlier, last = three_letters(contest)
    dovecot.deliver(*earlier)
    poll(mailbox)
    with mock.patch.object(Session, "download", autospec=True, side_effect=Session.download) as download:
        poll(mailbox)
        dovecot.deliver(last)
        poll(mailbox)
    assert download.call_count == 1
    assert_each_once(contest)


def test_the_connection_may_drop_at_any_point(contest, mailbox, dovecot):
    dovecot.deliver(*three_letters(contest))
    taken_before_the_drop = set()
    for after in range(1, 20_000, 230):
        with failing_relay(dovecot.port, after) as port:
            change(mailbox, port=port)
            fault = poll(mailbox).fault
        if not fault:
            break
        assert fault in ("unreachable", "dropped")
        taken_before_the_drop.add(contest.entries.count())
    assert not fault
    assert {0, 1, 2} <= taken_before_the_drop
    assert_each_once(contest)


def test_a_rebuilt_folder_reuses_uids_yet_repeats_and_hides_nothing(contest, dovecot):
    mailbox, (first, second, third) = connect_mailbox(contest, dovecot, folder="Отчёты"), three_letters(contest)
    dovecot.deliver(first, second, folder="Отчёты")
    before = poll(mailbox).positions["Отчёты"]
    dovecot.remove_folder("Отчёты")
    # The new letter gets a UID that was seen before, and the move adds a header to an old one.
    dovecot.deliver(third, b"X-Moved: yes\r\n" + bytes(first), folder="Отчёты")
    after = poll(mailbox).positions["Отчёты"]
    dovecot.remove_folder("Отчёты")
    assert (before[0] != after[0], before[1]) == (True, after[1])
    assert_each_once(contest)


def test_a_letter_moved_out_of_spam_is_the_same_letter(contest, mailbox, dovecot):
    letters = three_letters(contest)
    for folder in ("Unwanted", "INBOX"):
        dovecot.deliver(*letters, folder=folder)
        poll(mailbox)
    assert_each_once(contest)


def test_a_reused_message_id_does_not_hide_another_letter(contest, mailbox, dovecot):
    dovecot.deliver(*(letter(log_of(contest, call), headers={"Message-ID": "<1@example.org>"}) for call in CALLS))
    poll(mailbox)
    assert_each_once(contest)


def test_a_letter_that_the_server_withholds_is_asked_for_again(contest, mailbox, dovecot):
    dovecot.deliver(*three_letters(contest))
    download, refusals = Session.download, [None]
    with mock.patch.object(Session, "download", lambda *args: refusals.pop() if refusals else download(*args)):
        assert len(poll(mailbox).withheld_data) == 1
    assert calls_in(contest) == CALLS[1:]
    assert poll(mailbox).withheld_data == []
    assert_each_once(contest)


def test_a_backlog_is_read_over_several_turns(contest, mailbox, dovecot, monkeypatch):
    monkeypatch.setattr("contests.intake.mailbox.turn.TURN_BYTES", 1)
    dovecot.deliver(*three_letters(contest))
    assert [(poll(mailbox).read_at is not None, contest.entries.count()) for _ in CALLS] == [(0, 1), (0, 2), (1, 3)]
    assert_each_once(contest)


def test_a_crash_between_taking_and_answering_undoes_both(contest, mailbox, dovecot):
    dovecot.deliver(*three_letters(contest))
    with (
        mock.patch("contests.intake.mailbox.answers.send_receipt", side_effect=OperationalError),
        pytest.raises(OperationalError),
    ):
        poll(mailbox)
    assert calls_in(contest) == []
    dovecot.empty()
    poll(mailbox)
    assert_each_once(contest)


def test_a_letter_that_trips_the_portal_goes_to_the_judges_with_its_sender(contest, mailbox, dovecot):
    dovecot.deliver(*three_letters(contest))
    with mock.patch("contests.intake.mailbox.answers.send_receipt", side_effect=[KeyError, True, True]):
        poll(mailbox)
    assert (calls_in(contest), letters_waiting(contest)) == (CALLS[1:], 1)
    assert contest.letters.get(state="waiting").sender == "R3AAA@example.org"


def test_workers_that_poll_at_once_share_the_letters(transactional_db, contest, mailbox, dovecot):
    def work(_):
        try:
            return poll(mailbox).fault
        finally:
            connection.close()

    dovecot.deliver(*three_letters(contest))
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(work, range(3))) == ["", "", ""]
    assert_each_once(contest)


def test_the_schedule_rests_after_a_refused_password_and_skips_a_mailbox_that_is_off(contest, dovecot):
    wrong = connect_mailbox(contest, dovecot, sealed_password=seal("wrong"))
    off = connect_mailbox(make_contest(slug="off"), dovecot, enabled=False)
    dovecot.deliver(*three_letters(contest))
    poll_due_mailboxes()
    change(wrong, sealed_password=seal(PASSWORD))
    poll_due_mailboxes()
    assert calls_in(contest) == []
    with at(timezone.now() + timedelta(minutes=10)):
        poll_due_mailboxes()
    assert_each_once(contest)
    assert Mailbox.objects.get(pk=off.pk).tried_at is None


def test_the_mailbox_of_a_long_finished_contest_is_read_one_last_time(db, dovecot):
    mailbox = connect_mailbox(make_contest(days_ago=60), dovecot)
    tries = []
    for _ in range(2):
        poll_due_mailboxes()
        tries.append(Mailbox.objects.get(pk=mailbox.pk).tried_at)
    assert tries[0] is not None
    assert tries[1] == tries[0]


def test_a_real_worker_polls_by_itself(transactional_db, contest, mailbox, dovecot, request):
    """Embedded, or on Celery when the tests have REDIS_URL."""
    dovecot.deliver(*three_letters(contest))
    request.getfixturevalue("worker")
    wait_until(lambda: OutgoingMail.objects.exclude(finished_at=None).count() == 3)
    assert_each_once(contest)
