"""Take a late log into the standings, or take that back.

Until results are published any judge may. Afterwards every log that is stored is late, and only the chief judge admits
it, with a reason that is published, unless the rules take no logs then.
"""

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed, require_reason
from contests.models import Contest, Submission
from contests.setup.roles import is_chief


@transaction.atomic
def admit_late_log(submission: Submission, by: User | None, reason: str) -> None:
    contest = submission.entry.contest
    contest.lock()
    if obstacle := obstacle_to_admitting(contest, by):
        raise NotAllowed(obstacle)
    if contest.publication:
        require_reason(reason)
    submission.refresh_from_db(fields=["admitted"])
    if submission.is_late(contest):
        submission.admitted, submission.admission_reason = True, reason if contest.publication else ""
        submission.save(update_fields=["admitted", "admission_reason"])
        audit.record(contest, by, "late_log_admitted", reason, call=submission.entry.call, number=submission.number)


@transaction.atomic
def revoke_admission(submission: Submission, by: User | None, reason: str) -> None:
    contest = submission.entry.contest
    contest.lock()
    if obstacle := _chiefs_matter(contest, by):
        raise NotAllowed(obstacle)
    submission.refresh_from_db(fields=["admitted"])
    if was_admitted_late(submission):
        submission.admitted, submission.admission_reason = False, ""
        submission.save(update_fields=["admitted", "admission_reason"])
        audit.record(contest, by, "admission_revoked", reason, call=submission.entry.call, number=submission.number)


def was_admitted_late(submission: Submission) -> bool:
    late = submission.after_results or submission.received_at >= submission.entry.contest.rules.logs_due
    return submission.admitted and late


def obstacle_to_admitting(contest: Contest, by: User | None) -> str:
    """Blank if there is none."""
    return obstacle_to_taking(contest) or _chiefs_matter(contest, by)


def obstacle_to_taking(contest: Contest) -> str:
    if contest.publication and not contest.rules.logs.late_after_results:
        return _("Results have been published, and this contest's rules take no late log after that.")
    return ""


def _chiefs_matter(contest: Contest, by: User | None) -> str:
    if contest.publication and by and not is_chief(by, contest):
        return _("Results are out, so a late log is admitted only by the chief judge, on the log's page.")
    return ""
