"""Send an entrant their private link again, at a judge's word."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.mail.letters import send_link
from contests.models import Entry


@transaction.atomic
def resend_link(entry: Entry, by: User | None) -> None:
    if not send_link(entry):
        raise NotAllowed(_("The link cannot be mailed: the entry has no address, or this site sends no mail."))
    audit.record(entry.contest, by, "link_resent", call=entry.call)
