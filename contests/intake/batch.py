"""Many stations' files at once, as judges get them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime

from django.contrib.auth.models import User
from django.utils import timezone

from contests.errors import NotAllowed
from contests.intake.accept import Delivery, LogRefused, Receipt, accept_log
from contests.language import current_language
from contests.models import Contest, Submission
from judging.findings import Refused
from judging.log import LogFile
from judging.reading import format_of, read_log
from judging.rules import Rules
from judging.words import explain_with_line


@dataclass(frozen=True)
class Outcome:
    files: list[str]
    receipt: Receipt | None = None
    refusal: str = ""


def accept_batch(
    contest: Contest, files: Iterable[LogFile], judge: User | None, received_at: datetime | None = None
) -> Iterator[Outcome]:
    """Without a time of receipt the logs count as sent in time. One file's refusal leaves the others alone."""
    for station in by_station(contest.rules, files):
        moment, names = received_at or timezone.now(), [file.name for file in station]
        delivery = Delivery(station, Submission.Channel.JUDGE, moment, judge=judge, admitted=received_at is None)
        try:
            yield Outcome(names, accept_log(contest, delivery))
        except LogRefused as refusal:
            reasons = (explain_with_line(remark.finding, current_language()) for remark in refusal.remarks)
            yield Outcome(names, refusal=" ".join(reasons))
        except NotAllowed as refusal:
            yield Outcome(names, refusal=str(refusal))


def by_station(rules: Rules, files: Iterable[LogFile]) -> Iterator[list[LogFile]]:
    """A station's per-band files go together; any other file goes alone."""
    per_band: defaultdict[str, dict[str, LogFile]] = defaultdict(dict)
    second_versions = []
    for file in files:
        try:
            log = read_log(file, rules) if format_of(file) == "edi" else None
        except Refused:
            log = None
        if log is None or not log.band:
            yield [file]
        elif per_band[log.call].setdefault(log.band, file) is not file:
            second_versions.append([file])
    yield from (list(bands.values()) for bands in per_band.values())
    yield from second_versions
