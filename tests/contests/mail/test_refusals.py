"""A mail server that refuses, hangs or will not let us in loses no letter."""

import socket
from datetime import timedelta
from smtplib import SMTPDataError, SMTPRecipientsRefused, SMTPSenderRefused

import pytest
from django.utils import timezone

from contests.documents.delivery import prepare_documents
from contests.mail.outbox import forget_refused_mail, queue_mail
from contests.mail.replies import setback_of
from contests.models import MailOutage, OutgoingAttachment, OutgoingMail
from tests.contest_fixtures import at, load, make_contest, make_judge, published, three_logs
from tests.portal.desk.conftest import Desk

pytestmark = pytest.mark.django_db

DAILY_LIMIT = "550 5.4.5 Daily user sending limit exceeded."
WRONG_SENDER = "553 5.7.1 <portal@example.org>: Sender address rejected: not owned by user club"
UNKNOWN_USER = "550 5.1.1 <op@example.org>: Recipient address rejected: User unknown in relay recipient table"


def later(**span):
    return at(timezone.now() + timedelta(**span))


def queue(count, name="op", **options):
    for number in range(count):
        queue_mail(f"{name}{number}@example.org", "Subject", "text", [("a.pdf", b"%PDF", "application/pdf")], **options)


def recipients(server):
    return [message.recipients[0].partition("@")[0] for message in server.messages]


@pytest.mark.parametrize(
    ("stage", "reply", "cause"),
    [
        ("RCPT", UNKNOWN_USER, "no_such_address"),
        ("RCPT", "550 5.1.1 <sender.limit@example.org> does not exist", "no_such_address"),
        ("RCPT", "550 5.7.1 No such user!", "no_such_address"),
        ("DATA", "550 Message was not accepted -- invalid mailbox.", "no_such_address"),
        ("RCPT", "552 5.2.2 The account is over quota", "letter"),
        ("RCPT", "450 4.2.0 Greylisted", "letter"),
        ("RCPT", "450 4.1.1 User unknown", "letter"),
        ("MAIL", "552 5.3.4 Message size exceeds fixed limit", "letter"),
        ("RCPT", "550 5.1.0 <portal@example.org>: Sender address rejected: User unknown", "sender"),
        ("RCPT", "554 5.7.1 <op@example.org>: Relay access denied", "sender"),
        ("MAIL", "550 User unknown", "sender"),
        ("DATA", "554 5.2.0 SubmissionQuotaExceededException", "limit"),
        ("MAIL", "530 5.7.0 Authentication required", "login"),
        ("DATA", "554 5.7.1 Message rejected under suspicion of SPAM", "unclear"),
        ("RCPT", "550 Access denied", "unclear"),
    ],
)
def test_whose_fault_a_reply_is(stage, reply, cause):
    code, text = int(reply[:3]), reply[4:].encode()
    errors = {
        "MAIL": SMTPSenderRefused(code, text, "portal@example.org"),
        "RCPT": SMTPRecipientsRefused({"op@example.org": (code, text)}),
        "DATA": SMTPDataError(code, text),
    }
    setback = setback_of(errors[stage])
    assert setback.cause == cause and "@" not in setback.reply


@pytest.mark.parametrize(
    ("stage", "reply", "tries"),
    [("MAIL", DAILY_LIMIT, 1), ("DATA", DAILY_LIMIT, 1), ("RCPT", WRONG_SENDER, 1), ("DATA", "554 No", 3)],
)
def test_the_servers_own_refusal_keeps_every_letter_and_receipts_then_go_first(
    smtp_server, run_jobs, client, stage, reply, tries
):
    queue(5, "early", bulk=True)
    run_jobs()
    smtp_server.refusals[stage] = reply
    queue(22, "diploma", bulk=True)
    run_jobs()
    queue(1, "receipt")
    run_jobs()
    assert (len(smtp_server.messages), smtp_server.senders_named) == (5, 5 + tries)
    assert OutgoingAttachment.objects.count() == 23
    health = client.get("/healthz")
    assert (health.status_code, health.json()["status"], health.json()["mail"]) == (200, "degraded", "waiting")

    with later(days=1):
        health = client.get("/healthz")
        assert (health.status_code, health.json()["mail"]) == (503, "down")
        smtp_server.refusals.clear()
        run_jobs()
        assert client.get("/healthz").json()["status"] == "ok"
    assert recipients(smtp_server)[5] == "receipt0"
    assert len(set(recipients(smtp_server))) == len(smtp_server.messages) == 28
    assert all(list(message.iter_attachments()) for message in smtp_server.messages)


def test_a_wrong_password_is_tried_once_for_all_letters_and_ever_more_rarely(smtp_server, run_jobs, settings):
    settings.EMAIL_HOST_USER, settings.EMAIL_HOST_PASSWORD = "club", "wrong"
    queue(30)
    run_jobs()
    once = smtp_server.logins  # smtplib tries each mechanism that the server offers
    assert (once, MailOutage.objects.get().cause) == (2, "login")
    for minute in range(1, 31):
        with later(minutes=minute):
            run_jobs()
    assert smtp_server.logins <= 9 * once
    settings.EMAIL_HOST_PASSWORD = smtp_server.password
    with later(minutes=41):
        run_jobs()
    assert len(smtp_server.messages) == 30


def test_a_server_that_hangs_costs_one_timeout_for_all_letters(smtp_server, run_jobs, settings):
    queue(30)
    with socket.create_server(("127.0.0.1", 0)) as silent:
        settings.EMAIL_PORT, settings.EMAIL_TIMEOUT = silent.getsockname()[1], 0.1
        run_jobs()
        silent.setblocking(False)
        silent.accept()[0].close()
        with pytest.raises(BlockingIOError):
            silent.accept()
    assert OutgoingMail.objects.filter(finished_at=None, delays=0).count() == 30


def test_letters_that_the_server_dislikes_hold_up_no_others(smtp_server, run_jobs):
    replies = ["554 5.7.1 No"] * 4 + ["452 4.2.2 Mailbox full", "421 Closing"]
    smtp_server.replies = {f"op{number}@example.org": reply for number, reply in enumerate(replies)}
    queue(7)
    queue(2, "diploma", bulk=True)
    for minute in range(20):
        with later(minutes=minute):
            run_jobs()
    assert recipients(smtp_server) == ["op6", "diploma0", "diploma1"]
    assert OutgoingMail.objects.filter(finished_at=None).count() == 6


def test_the_desk_shows_what_waits_and_what_was_refused_and_sends_it_again(contest, smtp_server, run_jobs):
    desk, stranger = Desk(contest, make_judge(contest)), Desk(other := make_contest(slug="other"), make_judge(other))
    smtp_server.replies = {"op0@example.org": UNKNOWN_USER, "op1@example.org": UNKNOWN_USER}
    smtp_server.replies["op2@example.org"] = DAILY_LIMIT
    for number in range(3):
        queue_mail(f"op{number}@example.org", f"Receipt {number}", "/my/secret/", contest=contest)
    run_jobs()
    assert "Letters that have not gone out: 3" in desk.read("desk_mailbox")
    assert desk.url("desk_outgoing") in desk.get("desk").text
    page = desk.read("desk_outgoing")
    assert "Receipt 0 refused" in page and "User unknown" in page and "Receipt 2 waits" in page
    assert "limit on letters" in page and "secret" not in page

    first, second, _ = OutgoingMail.objects.order_by("pk")
    smtp_server.replies.clear()
    assert "op0" not in stranger.post(stranger.url("desk_outgoing", letter=first.pk), step="again")
    run_jobs()
    assert smtp_server.messages == []
    desk.post(desk.url("desk_outgoing", letter=second.pk), step="give_up")
    assert "will not be sent: 1." in desk.read("desk_trail")
    assert "in the queue: 1" in desk.post("desk_outgoing", step="again")
    run_jobs()
    assert recipients(smtp_server) == ["op0", "op2"]
    assert "/my/secret/" in smtp_server.messages[0].get_content()


def test_a_refused_diploma_counts_as_not_yet_mailed(contest, smtp_server, run_jobs, monkeypatch):
    monkeypatch.setattr("contests.documents.diplomas.printing.Diplomas.render", lambda *_: b"%PDF")
    monkeypatch.setattr("contests.documents.delivery.order_protocol", lambda _: None)
    load(contest, three_logs(contest))
    smtp_server.replies["r4caa@example.org"] = UNKNOWN_USER
    publication = published(contest, final=True)
    run_jobs()
    assert contest.outgoing_mail.filter(bulk=True, attachments__isnull=False, recipient="r4caa@example.org").exists()
    contest.entries.filter(call="R4CAA").update(email="mended@example.org")
    smtp_server.messages.clear()
    prepare_documents(publication)
    run_jobs()
    assert recipients(smtp_server) == ["mended"]


def test_the_text_of_a_refused_letter_goes_in_the_end(smtp_server, run_jobs):
    smtp_server.replies["op0@example.org"] = UNKNOWN_USER
    queue(1)
    run_jobs()
    for days, kept in ((89, ("text", 1)), (91, ("", 0))):
        with later(days=days):
            forget_refused_mail()
        assert (OutgoingMail.objects.get().body, OutgoingAttachment.objects.count()) == kept
