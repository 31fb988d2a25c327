"""No robot can keep the portal answering."""

from datetime import timedelta

from django.utils import timezone

from contests.intake.mailbox import letters_waiting
from contests.intake.mailbox.answers import REFUSALS_PER_SENDER
from contests.models import OutgoingMail
from tests.contest_fixtures import at
from tests.contests.intake.mailbox.dovecot import ADDRESS
from tests.contests.intake.mailbox.letters import calls_in, letter, log_of, poll

ROBOTS = [
    {"Auto-Submitted": "auto-replied"},
    {"Auto-Submitted": "Auto-Generated; type=vacation"},
    {"Precedence": "bulk"},
    {"List-Id": "<news.example.org>"},
    {"Return-Path": "<>"},
    {"X-Autoreply": "yes"},
    {"X-Failed-Recipients": "gone@example.org"},
    {"From": "Mail Delivery System <MAILER-DAEMON@example.org>"},
    {"From": "no-reply@example.org"},
    {"From": ADDRESS.upper()},
    {"From": "portal@example.org"},
    {"Subject": "Автоответ: я в отпуске"},
]


def test_bounces_auto_replies_and_mailings_are_set_aside_unanswered(contest, mailbox, dovecot):
    report = b'From: mx@example.org\r\nContent-Type: multipart/report; boundary="b"\r\n\r\n--b\r\n\r\n550\r\n--b--\r\n'
    person = letter(sender="person@example.org", headers={"Auto-Submitted": "no"})
    dovecot.deliver(report, *(letter(headers=headers) for headers in ROBOTS), person)
    poll(mailbox)
    states = list(contest.letters.order_by("pk").values_list("state", flat=True))
    assert states == ["automatic"] * (len(ROBOTS) + 1) + ["waiting"]
    assert OutgoingMail.objects.get().recipient == "person@example.org"


def test_a_log_in_a_robots_letter_is_left_to_a_judge(contest, mailbox, dovecot):
    dovecot.deliver(letter(log_of(contest), headers={"Auto-Submitted": "auto-generated"}))
    poll(mailbox)
    assert (calls_in(contest), letters_waiting(contest), OutgoingMail.objects.count()) == ([], 1, 0)


def test_the_portals_own_answer_coming_back_ends_there(contest, mailbox, dovecot, smtp_server, run_jobs):
    dovecot.deliver(letter())
    poll(mailbox)
    run_jobs()
    dovecot.deliver(smtp_server.messages[0])
    poll(mailbox)
    run_jobs()
    assert (contest.letters.count(), len(smtp_server.messages)) == (2, 1)


def test_a_slow_robot_that_looks_like_a_person_runs_out_of_answers(contest, mailbox, dovecot):
    for turn in range(REFUSALS_PER_SENDER + 2):
        dovecot.deliver(letter(subject="Re: your letter"))
        with at(timezone.now() + turn * timedelta(hours=2)):
            poll(mailbox)
    assert OutgoingMail.objects.count() == REFUSALS_PER_SENDER
    dovecot.deliver(letter(log_of(contest)))
    poll(mailbox)
    assert OutgoingMail.objects.latest("pk").subject.startswith("R3AAA")


def test_answers_stop_at_the_hourly_limits_but_logs_are_still_taken(contest, mailbox, dovecot, settings, monkeypatch):
    settings.LETTERS_PER_HOUR = 2
    dovecot.deliver(letter(), *(letter(log_of(contest, call)) for call in ("R3AAA", "R3BBB")), letter())
    poll(mailbox)
    assert (calls_in(contest), OutgoingMail.objects.count()) == (["R3AAA", "R3BBB"], 2)

    monkeypatch.setattr("contests.intake.mailbox.answers.REFUSALS_PER_HOUR", 3)
    dovecot.deliver(*(letter(sender=f"forged{n}@example.org") for n in range(5)))
    poll(mailbox)
    assert OutgoingMail.objects.filter(recipient__startswith="forged").count() == 2
