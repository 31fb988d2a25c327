"""Many stations' files at once, as judges get them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import islice

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from contests.errors import NotAllowed
from contests.intake.accept import Delivery, LogRefused, Receipt, examine_log
from contests.intake.accept.storing import store_logs
from contests.language import current_language
from contests.models import Contest, Submission
from judging.advice.preview import Preview
from judging.findings import Finding, Refused
from judging.log import LogFile
from judging.reading import format_of, read_log
from judging.rules import Rules
from judging.words import explain_with_line

# Each commit waits for the disk. They are read beforehand, so an entrant's upload waits a moment at most.
STATIONS_IN_A_TRANSACTION = 20
_FOREIGN = {"other_date", "other_contest", "other_exchange"}


@dataclass(frozen=True)
class Outcome:
    files: list[str]
    receipt: Receipt | None = None
    refusal: str = ""
    warnings: Sequence[str] = ()
    """What its sender would have been warned of."""
    foreign: bool = False
    """It looks like another contest's log, and only a judge could have loaded it."""


def accept_batch(
    contest: Contest, files: Iterable[LogFile], judge: User | None, received_at: datetime | None = None
) -> Iterator[Outcome]:
    """Without a time of receipt the logs count as sent in time. One file's refusal leaves the others alone."""
    stations = by_station(contest.rules, files)
    while group := list(islice(stations, STATIONS_IN_A_TRANSACTION)):
        moment, admitted = received_at or timezone.now(), received_at is None
        deliveries = [Delivery(one, Submission.Channel.JUDGE, moment, judge=judge, admitted=admitted) for one in group]
        examined = [_examine(contest, delivery) for delivery in deliveries]
        taken = [(x, seen) for x, seen in zip(deliveries, examined, strict=True) if isinstance(seen, Preview)]
        with transaction.atomic():
            contest.lock()  # results may have been published meanwhile
            receipts = iter(store_logs(contest, taken))
        for files_of_one, seen in zip(group, examined, strict=True):
            names = [file.name for file in files_of_one]
            yield Outcome(names, refusal=seen) if isinstance(seen, str) else _taken(names, next(receipts))


def _examine(contest: Contest, delivery: Delivery) -> Preview | str:
    """A refusal comes as its words."""
    try:
        return examine_log(contest, delivery)
    except LogRefused as refusal:
        return " ".join(explain_with_line(remark.finding, current_language()) for remark in refusal.remarks)
    except NotAllowed as refusal:
        return str(refusal)


def _taken(names: list[str], receipt: Receipt) -> Outcome:
    """Faults of the whole log come first, and of each kind the first speaks for the rest."""
    findings = [remark.finding for remark in receipt.remarks if remark.finding.level != "repair"]
    kinds: defaultdict[str, list[Finding]] = defaultdict(list)
    for finding in sorted(findings, key=lambda finding: (finding.code not in _FOREIGN, finding.line > 0)):
        kinds[finding.code].append(finding)
    warnings = [
        explain_with_line(first, current_language()) + f" (+{len(more)})" * bool(more)
        for first, *more in kinds.values()
    ]
    return Outcome(names, receipt, warnings=warnings, foreign=not _FOREIGN.isdisjoint(kinds))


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
