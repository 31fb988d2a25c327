"""Sending mail."""

from contests.jobs import Lane, task
from contests.mail.sending import mail_is_due, send_due_mail


@task(lane=Lane.MAIL, whenever=mail_is_due)
def deliver() -> None:
    send_due_mail()


@task(lane=Lane.MAIL)
def send(mail_id: int) -> None:
    """A database of release 0.1 holds one of these for each waiting letter, which `deliver` finds by itself."""
