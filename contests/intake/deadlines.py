"""What happens to a log that arrives at a given moment."""

from datetime import datetime, timedelta
from typing import Literal

from django.utils import timezone
from django.utils.translation import gettext as _

from contests.models import Contest, Publication
from contests.setup.changed_rules import gives_more_time

Timing = Literal["early", "in_time", "late", "closed"]

# Ample for a slow typist. Much longer, and one could send several versions in time and pick the best days later.
TIME_TO_CONFIRM = timedelta(hours=2)


def timing(contest: Contest, moment: datetime) -> Timing:
    """A late log is taken for checking only."""
    rules = contest.rules
    if moment >= rules.logs_close:
        return "closed"
    # Once results are out, anyone could write a log to fit them.
    if out := [one for one in contest.publications.all() if moment >= one.published_at]:
        return "late" if is_reopened(contest, max(out, key=lambda one: one.number)) else "closed"
    if moment < rules.period.start:
        return "early"
    return "in_time" if moment < rules.logs_due else "late"


def is_reopened(contest: Contest, last: Publication) -> bool:
    """The judges have put off a deadline since these preliminary results. A log is then ranked only if admitted."""
    rules = contest.rules
    return not last.is_final and rules.logs.late_after_results and gives_more_time(rules, last.run.rules)


def why_not_taken(contest: Contest, moment: datetime, replacing: bool = False) -> str:
    """Blank if an entrant's log is taken at that moment."""
    match timing(contest, moment):
        case "early":
            return _("The contest has not started yet, so logs are not taken.")
        case "closed":
            return _("Logs are no longer taken for this contest.")
        case "late" if replacing and contest.publication:
            return _("Results have been published, so only the judges can choose another version.")
        case "late" if replacing:
            return _("The deadline has passed, so the log can no longer be replaced.")
    return ""


def time_of_receipt(contest: Contest, arrived_at: datetime) -> datetime:
    """A file that is being confirmed keeps the moment it arrived, unless that was long ago or results are out."""
    now = timezone.now()
    return arrived_at if now - arrived_at <= TIME_TO_CONFIRM and not contest.publication else now
