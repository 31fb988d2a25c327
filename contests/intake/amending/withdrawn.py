"""A withdrawn log is as if it had never come, so the next one for its call is a first log."""

from django.contrib.auth.models import User
from django.utils import timezone

from contests import audit
from contests.models import Entry, SubmittedFile


def start_afresh(entry: Entry, by: User | None, token: str, email: str, language: str) -> None:
    """The caller holds the entry's lock. The old sender, perhaps a stranger, loses the private link."""
    entry.withdrawn, entry.token, entry.email, entry.language = False, token, email, language
    entry.save(update_fields=["withdrawn", "token", "email", "language"])
    entry.submissions.update(own=False)
    SubmittedFile.objects.filter(submission__entry=entry).update(counts=False)
    # Every one of them was about the other log.
    entry.decisions.filter(revoked_at=None).update(revoked_at=timezone.now())
    audit.record(entry.contest, by, "withdrawal_lapsed", call=entry.call)
