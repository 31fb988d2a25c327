"""Take a late log into the standings."""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.models import Contest, Submission


@transaction.atomic
def admit_late_log(submission: Submission, by: User | None, reason: str) -> None:
    contest = submission.entry.contest
    contest.lock()
    require_unpublished(contest)
    submission.refresh_from_db(fields=["admitted"])
    if submission.is_late(contest):
        submission.admitted = True
        submission.save(update_fields=["admitted"])
        audit.record(contest, by, "late_log_admitted", reason, call=submission.entry.call, number=submission.number)


def require_unpublished(contest: Contest) -> None:
    if contest.publication:
        raise NotAllowed(_("Checked logs have been published, so a late log can no longer be taken."))
