"""Examine a log, and take it or refuse it."""

from django.utils.translation import gettext as _

from contests.errors import NotAllowed
from contests.intake.accept.storing import Delivery, Receipt, store_log
from contests.intake.amending.late import obstacle_to_taking
from contests.intake.deadlines import why_not_taken
from contests.models import Contest, Entry
from judging.advice.preview import Preview, Remark, preview

__all__ = ["Delivery", "LogRefused", "Receipt", "accept_log", "check_call", "examine_log"]


class LogRefused(Exception):
    def __init__(self, remarks: list[Remark]) -> None:
        super().__init__(remarks)
        self.remarks = remarks


def accept_log(contest: Contest, delivery: Delivery) -> Receipt:
    """Raises `LogRefused` for the files' faults and `NotAllowed` for the moment's."""
    return store_log(contest, delivery, examine_log(contest, delivery))


def examine_log(contest: Contest, delivery: Delivery) -> Preview:
    """The slow half of `accept_log`, which writes nothing and makes all its refusals."""
    _check_timing(contest, delivery)
    seen = preview(contest.rules, delivery.files, delivery.declaration)
    if seen.entry is None or seen.refusals(delivery.by_judge):
        raise LogRefused(seen.refusals(delivery.by_judge))
    check_call(delivery.link, seen.entry.call)
    return seen


def check_call(link: Entry | None, call: str) -> None:
    if link and link.call != call:
        message = _("This link is for %(mine)s, but the log is that of %(other)s.")
        raise NotAllowed(message % {"mine": link.call, "other": call})


def _check_timing(contest: Contest, delivery: Delivery) -> None:
    replacing = delivery.link is not None
    too_late = "" if delivery.by_judge else why_not_taken(contest, delivery.received_at, replacing)
    if obstacle := too_late or obstacle_to_taking(contest):
        raise NotAllowed(obstacle)
