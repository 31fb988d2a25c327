"""What happens to a log that arrives at a given moment."""

from datetime import datetime
from typing import Literal

from contests.models import Contest

Timing = Literal["early", "in_time", "late", "closed"]


def timing(contest: Contest, moment: datetime) -> Timing:
    """A late log is taken for checking only."""
    rules = contest.rules
    # Once results are out, anyone could write a log to fit them.
    if moment >= rules.logs_close or any(moment >= p.published_at for p in contest.publications.all()):
        return "closed"
    if moment < rules.period.start:
        return "early"
    return "in_time" if moment < rules.logs_due else "late"
