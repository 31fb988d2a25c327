"""Store a log as a new version of its entry."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

import msgspec
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.intake.amending.late import obstacle_to_taking
from contests.intake.amending.withdrawn import start_afresh
from contests.intake.consent.recording import Agreement, keep_with_log
from contests.intake.deadlines import timing, why_not_taken
from contests.intake.handing.mends import keep_as_sent
from contests.intake.handing.missing import keep_worked_calls
from contests.intake.versions import make_current
from contests.language import current_language
from contests.models import Contest, Entry, Submission, SubmittedFile
from contests.models.entries import new_token
from judging import entry as judged
from judging.advice.preview import Preview, Remark, preview
from judging.decisions import Declaration
from judging.findings import Finding
from judging.log import LogFile, Operator


class LogRefused(Exception):
    def __init__(self, remarks: list[Remark]) -> None:
        super().__init__(remarks)
        self.remarks = remarks


@dataclass(frozen=True)
class Delivery:
    """One station's files, and how they came."""

    files: Sequence[LogFile]
    channel: Submission.Channel
    received_at: datetime
    declaration: Declaration = field(default_factory=Declaration)
    # These three go before the log's header.
    operators: Sequence[Operator] = ()
    address: str = ""
    email: str | None = None  # blank is the sender's wish for no mail
    consent: Agreement | None = None
    # Of a log that was mended on the page: the files as they came, and what was done to them.
    as_sent: Sequence[LogFile] = ()
    mends: Sequence[Finding] = ()
    # The entry whose private link the sender used.
    link: Entry | None = None
    # The private link's secret, should this delivery make the entry. It tells a repeat from a stranger's copy.
    token: str = field(default_factory=new_token)
    # For a judge's delivery: who entered it, and whether it counts whatever its time of receipt.
    judge: User | None = None
    admitted: bool = False

    @property
    def by_judge(self) -> bool:
        return self.channel == Submission.Channel.JUDGE or self.judge is not None


@dataclass(frozen=True)
class Receipt:
    submission: Submission
    repeated: bool
    """The very same log from the same sender was already there, as after a double click."""
    sender_holds_link: bool
    """Only then may the sender be shown the private link: a stranger's copy of the log is a repeat too."""
    remarks: Sequence[Remark] = ()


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


def store_log(contest: Contest, delivery: Delivery, seen: Preview) -> Receipt:
    assert seen.entry is not None
    return replace(_store(contest, delivery, seen.entry), remarks=seen.remarks)


def check_call(link: Entry | None, call: str) -> None:
    if link and link.call != call:
        message = _("This link is for %(mine)s, but the log is that of %(other)s.")
        raise NotAllowed(message % {"mine": link.call, "other": call})


def checksum_of(files: Sequence[LogFile]) -> str:
    """SHA-256 of the file, or of several files one after another."""
    return hashlib.sha256(b"".join(file.data for file in files)).hexdigest()


def _check_timing(contest: Contest, delivery: Delivery) -> None:
    replacing = delivery.link is not None
    too_late = "" if delivery.by_judge else why_not_taken(contest, delivery.received_at, replacing)
    if obstacle := too_late or obstacle_to_taking(contest):
        raise NotAllowed(obstacle)


@transaction.atomic
def _store(contest: Contest, delivery: Delivery, claimed: judged.Entry) -> Receipt:
    sent = _what_was_sent(delivery, claimed)
    language = current_language()[:2]
    entry, is_first = Entry.objects.select_for_update().get_or_create(
        contest=contest,
        call=claimed.call,
        defaults={"email": str(sent["email"]), "language": language, "token": delivery.token},
    )
    entry.contest = contest
    if fresh := entry.withdrawn and not entry.submissions.filter(checksum=sent["checksum"]).exists():
        token = delivery.link.token if delivery.link and delivery.link.token == entry.token else delivery.token
        start_afresh(entry, delivery.judge, token, str(sent["email"]), language)
    # Compared under the lock, as the judges may just have revoked the link.
    holds_link = entry.token == (delivery.link.token if delivery.link else delivery.token)
    counts = is_first or fresh or (holds_link and timing(contest, delivery.received_at) == "in_time")
    # A first log has nothing to be compared with or to displace, and a judge may load thousands of them.
    for earlier in () if is_first else entry.submissions.filter(checksum=sent["checksum"]):
        waiting = earlier.state == Submission.State.HELD and not counts
        if (earlier.pk == entry.current_id or waiting) and all(getattr(earlier, k) == v for k, v in sent.items()):
            if holds_link and delivery.consent:
                keep_with_log(earlier, delivery.consent)
            return Receipt(earlier, repeated=True, sender_holds_link=holds_link)

    submission = entry.submissions.create(
        number=1 if is_first else entry.submissions.count() + 1,
        state=Submission.State.TAKEN if is_first else Submission.State.HELD,
        channel=delivery.channel,
        received_at=delivery.received_at,
        admitted=delivery.admitted and not contest.publication,
        after_results=contest.publication is not None,
        own=holds_link,
        consent=delivery.consent is not None,
        claimed_group=claimed.group.name if claimed.group else "",
        claimed_contacts=claimed.claimed,
        claimed_score=claimed.score.total,
        **sent,
    )
    files = SubmittedFile.objects.bulk_create(
        SubmittedFile(
            submission=submission, name=_printable(file.name)[-255:], data=file.data, band=log.band, counts=is_first
        )
        for file, log in zip(delivery.files, claimed.logs, strict=True)
    )
    keep_worked_calls(zip(files, claimed.logs, strict=True))
    if delivery.as_sent:
        keep_as_sent(submission, delivery.as_sent, delivery.mends)
    if delivery.consent:
        keep_with_log(submission, delivery.consent)
    if is_first:
        entry.current = submission
        entry.save(update_fields=["current"])
    elif counts:
        make_current(submission)
    if holds_link and not is_first:
        entry.email, entry.language = _valid_address(delivery.email or "") or entry.email, language
        entry.save(update_fields=["email", "language"])
    action = "log_taken" if counts else "log_held"
    audit.record(contest, delivery.judge, action, call=entry.call, number=submission.number)
    return Receipt(submission, repeated=False, sender_holds_link=holds_link)


def _what_was_sent(delivery: Delivery, claimed: judged.Entry) -> dict[str, object]:
    declared, header = delivery.declaration, claimed.header
    return {
        "checksum": checksum_of(delivery.files),
        "group": declared.group,
        "region": declared.region,
        "club": declared.club,
        "check_log": declared.check_log,
        "operators_data": msgspec.to_builtins(list(delivery.operators or header.operators)),
        "address": delivery.address or header.address,
        "email": _valid_address(header.email if delivery.email is None else delivery.email),
    }


def _valid_address(email: str) -> str:
    try:
        validate_email(email)
    except ValidationError:
        return ""
    return email if len(email) <= 254 else ""


def _printable(name: str) -> str:
    return "".join(char if char.isprintable() else "_" for char in name)
