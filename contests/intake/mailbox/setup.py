"""Change a contest's mailbox settings, and try them."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from contests import audit
from contests.allowances import TooOften, spend_allowance
from contests.errors import NotAllowed
from contests.intake.mailbox.polling import check_connection
from contests.intake.mailbox.server.passwords import seal
from contests.jobs import enqueue
from contests.models import Mailbox

# Plenty for finding a slip, and too few for guessing someone's password through the portal.
CHECKS_PER_HOUR = 60


@transaction.atomic
def save_mailbox(mailbox: Mailbox, password: str, by: User) -> None:
    """A blank password keeps the saved one."""
    mailbox.contest.lock()
    saved = Mailbox.objects.filter(contest=mailbox.contest).first()
    if saved is None or _account(saved) != _account(mailbox):
        # Otherwise anyone who may edit the settings could have the password sent to a server of their own.
        if not password:
            raise NotAllowed(_("Enter the password. A saved one is never sent to another server or account."))
        # The administrator vouched for one account on one server.
        if not by.is_superuser:
            mailbox.own_server, mailbox.port = False, None
    if password:
        mailbox.sealed_password = seal(password)
    mailbox.pk = saved.pk if saved else None
    mailbox.tried_at = mailbox.read_at = None
    mailbox.fault = mailbox.fault_detail = ""
    mailbox.save()
    audit.record(mailbox.contest, by, "mailbox_changed")


def check_mailbox(mailbox: Mailbox) -> bool:
    """Tries the connection at once; if it works, the letters are read in the background."""
    try:
        spend_allowance(f"mailbox checks:{mailbox.contest_id}", CHECKS_PER_HOUR)
    except TooOften:
        raise NotAllowed(_("The connection was checked too often in the last hour. Try again later.")) from None
    if works := check_connection(mailbox):
        enqueue("mailbox.poll", job_key=f"mailbox:{mailbox.pk}", mailbox_id=mailbox.pk)
    return works


def _account(mailbox: Mailbox) -> tuple[object, ...]:
    return mailbox.host, mailbox.port, mailbox.security, mailbox.username or mailbox.address
