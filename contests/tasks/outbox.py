"""Sending mail."""

from contests.jobs import task
from contests.mail.outbox import deliver_mail
from contests.models.mail.outbox import OutgoingMail


@task(attempts=4500, brief=True)  # a month, at one attempt in ten minutes
def send(mail_id: int) -> None:
    if mail := OutgoingMail.objects.filter(pk=mail_id, finished_at=None).first():
        deliver_mail(mail)
