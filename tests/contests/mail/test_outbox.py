"""Outgoing mail, against a real SMTP server."""

import pytest
from django.utils import timezone

from contests.mail.outbox import queue_mail
from contests.models import Job, MailOutage, OutgoingAttachment, OutgoingMail

pytestmark = pytest.mark.django_db


def test_a_letter_arrives_whole_and_its_body_is_then_dropped(smtp_server, run_jobs):
    queue_mail("op@example.org", "Отчёт принят", "Ссылка: /my/key/", [("диплом.pdf", b"%PDF\0", "application/pdf")])
    run_jobs()

    [message] = smtp_server.messages
    [attachment] = message.iter_attachments()
    assert (message["Subject"], message["Auto-Submitted"]) == ("Отчёт принят", "auto-generated")
    assert message.get_body().get_content().strip() == "Ссылка: /my/key/"
    assert (attachment.get_filename(), attachment.get_content()) == ("диплом.pdf", b"%PDF\0")
    assert OutgoingMail.objects.get().body == ""
    assert not OutgoingAttachment.objects.exists()


def test_mail_waits_while_the_server_is_down(smtp_server, run_jobs):
    smtp_server.stop()
    queue_mail("op@example.org", "Receipt", "Your log is in")
    for _ in range(10):
        run_jobs()
        MailOutage.objects.update(next_try=timezone.now())
    assert (OutgoingMail.objects.get().finished_at, MailOutage.objects.get().failures) == (None, 10)

    smtp_server.start()
    run_jobs()
    assert [message.get_content().strip() for message in smtp_server.messages] == ["Your log is in"]


@pytest.mark.parametrize(("reply", "final"), [("550 Unknown", True), ("451 Busy", False)])
def test_only_a_final_refusal_ends_the_attempts(smtp_server, run_jobs, caplog, reply, final):
    smtp_server.replies["op@example.org"] = reply
    queue_mail("op@example.org", "Receipt", "text")
    run_jobs()
    mail = OutgoingMail.objects.get()
    assert (mail.finished_at is not None, mail.refusal, mail.body) == (final, reply, "text")
    assert "op@example.org" not in caplog.text + Job.objects.get().error


def test_a_once_key_holds_before_and_after_sending(run_jobs, mailoutbox):
    assert queue_mail("op@example.org", "Diploma", "text", once="diploma:1")
    assert not queue_mail("op@example.org", "Diploma", "text", once="diploma:1")
    run_jobs()
    assert not queue_mail("op@example.org", "Diploma", "text", once="diploma:1")
    run_jobs()
    assert len(mailoutbox) == 1


def test_line_breaks_and_paths_add_no_header_and_no_folder(smtp_server, run_jobs):
    text = "a\r\nBcc: x@example.org\0\u2028b"
    queue_mail("op@example.org", text, text, [("../..\\a\n.txt", b"", "text/plain")], {"In-Reply-To": text})
    run_jobs()
    [message] = smtp_server.messages
    assert (message.recipients, message["Bcc"]) == (["op@example.org"], None)
    assert message["Subject"] == "a Bcc: x@example.org b"
    assert next(message.iter_attachments()).get_filename() == ".._.._a .txt"


@pytest.mark.parametrize("to", ["", "nobody", "a@example.org, b@example.org", "a@example.org\nBcc: b@example.org"])
def test_nothing_is_queued_for_what_is_not_one_address(to):
    assert queue_mail(to, "Receipt", "text") is None
    assert not OutgoingMail.objects.exists()


def test_with_no_mail_server_nothing_is_kept(settings):
    settings.EMAIL_HOST = ""
    assert queue_mail("op@example.org", "Receipt", "text") is None
    assert not OutgoingMail.objects.exists()
