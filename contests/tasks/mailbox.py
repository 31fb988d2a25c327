"""Reading the contests' mailboxes."""

from datetime import timedelta

from contests.intake.mailbox.polling import poll_due_mailboxes, poll_mailbox
from contests.jobs import Lane, task
from contests.models import Mailbox


@task(every=timedelta(minutes=1), lane=Lane.MAILBOX)
def poll_all() -> None:
    poll_due_mailboxes()


@task(attempts=1, lane=Lane.MAILBOX)
def poll(mailbox_id: int) -> None:
    if mailbox := Mailbox.objects.filter(pk=mailbox_id, enabled=True).first():
        poll_mailbox(mailbox)
