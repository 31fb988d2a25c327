"""The holder of a private link adds or corrects the address that letters go to."""

from django.db import transaction

from contests import audit
from contests.mail.letters import send_link, spend_letter
from contests.models import Entry


@transaction.atomic
def change_email(entry: Entry, email: str) -> bool:
    """Says whether the link is mailed there. Raises `TooOften`."""
    spend_letter(email)
    # By the token too, as the judges may just have revoked it.
    if not Entry.objects.filter(pk=entry.pk, token=entry.token).update(email=email):
        return False
    entry.email = email
    entry.submissions.filter(pk=entry.current_id or 0, own=True).update(email=email)
    audit.record(entry.contest, None, "email_changed", call=entry.call)
    return send_link(entry)
