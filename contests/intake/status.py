"""What an entrant is told about one version of a log, on the page and in the receipt alike."""

from django.utils.translation import gettext as _

from contests.models import Submission


def status_in_words(submission: Submission) -> str:
    if submission.entry.withdrawn:
        return _("The judges have withdrawn this log, so it does not take part")
    if submission.state == Submission.State.HELD:
        return _("The log has been received and awaits confirmation")
    if submission.state == Submission.State.DECLINED:
        return _("This version of the log was declined")
    if submission.after_results and not submission.admitted:
        return submission.entry.contest.why_late.removesuffix(".")
    if submission.is_late(submission.entry.contest):
        return _("The log came after the deadline and is taken for checking only")
    if not submission.claimed_group:
        return _("The log is taken for checking only")
    return _("The log is accepted")
