"""Made-up letters, and a mailbox to poll."""

from datetime import timedelta
from email.message import EmailMessage
from email.policy import SMTP
from email.utils import make_msgid
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from contests.intake.mailbox.polling import poll_mailbox
from contests.intake.mailbox.server.passwords import seal
from contests.models import Mailbox
from judging.log import LogFile
from tests.contest_fixtures import ermak
from tests.contests.intake.mailbox.dovecot import ADDRESS, PASSWORD

SENDER = "petr@example.org"


def letter(*files, sender=SENDER, subject="Отчёт", text="Здравствуйте! Высылаю отчёт.", subtype="plain", headers=()):
    message = EmailMessage(SMTP)
    usual = {"From": sender, "To": ADDRESS, "Subject": subject, "Message-ID": make_msgid(domain="example.org")}
    for name, value in (usual | dict(headers)).items():
        message[name] = value
    message.set_content(text, subtype=subtype)
    for file in files:
        message.add_attachment(file.data, "application", "octet-stream", filename=file.name)
    return message


def log_of(contest, call="R3AAA", contacts=1):
    lines = (f"3522 CW 17{n:02} 599 {n} R4C{chr(64 + n)}A 599 002 SA01" for n in range(1, contacts + 1))
    return ermak(contest, call, "\n".join(lines))


def zipped(*files, name="logs.zip"):
    with ZipFile(content := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for file in files:
            archive.writestr(file.name, file.data)
    return LogFile(name, content.getvalue())


def connect_mailbox(contest, dovecot, **changes):
    fields = {
        "address": ADDRESS,
        "host": "127.0.0.1",
        "port": dovecot.port,
        "security": "none",
        "own_server": True,
        "sealed_password": seal(PASSWORD),
        "since": contest.rules.period.start.date() - timedelta(days=1),
    }
    return Mailbox.objects.create(contest=contest, **fields | changes)


def poll(mailbox):
    """With nothing carried over in memory, as a worker would. Returns the mailbox as it is stored afterwards."""
    poll_mailbox(Mailbox.objects.get(pk=mailbox.pk))
    return Mailbox.objects.get(pk=mailbox.pk)


def calls_in(contest):
    return sorted(contest.entries.values_list("call", flat=True))
