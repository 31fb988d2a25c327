"""Store a log as a new version of its entry."""

import hashlib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import NamedTuple

import msgspec
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import IntegrityError, transaction
from django.db.models import OuterRef, Subquery

from contests import audit
from contests.intake.amending.withdrawn import start_afresh
from contests.intake.consent.recording import Agreement, keep_with_log
from contests.intake.deadlines import timing
from contests.intake.handing.mends import keep_as_sent
from contests.intake.handing.missing import keep_worked_calls
from contests.intake.versions import make_current
from contests.language import current_language
from contests.models import AuditRecord, Contest, Entry, Submission, SubmittedFile
from contests.models.entries import new_token
from judging import entry as judged
from judging.advice.preview import Preview, Remark
from judging.decisions import Declaration
from judging.findings import Finding
from judging.log import LogFile, Operator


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


class _Sending(NamedTuple):
    delivery: Delivery
    claimed: judged.Entry
    sent: dict[str, object]
    """The fields of a version by which a repeat is told."""


def store_log(contest: Contest, delivery: Delivery, seen: Preview) -> Receipt:
    return replace(_store(contest, _sending(delivery, seen)), remarks=seen.remarks)


def store_logs(contest: Contest, logs: Sequence[tuple[Delivery, Preview]]) -> list[Receipt]:
    """As `store_log` for each in turn, but the stations that are new are stored together."""
    sendings = [_sending(delivery, seen) for delivery, seen in logs]
    calls = [sending.claimed.call for sending in sendings]
    known = set(contest.entries.filter(call__in=calls).values_list("call", flat=True))
    new = {at: sendings[at] for at, call in enumerate(calls) if call not in known and calls.index(call) == at}
    stored: dict[int, Receipt] = {}
    # One of them may be uploading just now. Then each is stored by itself.
    with suppress(IntegrityError), transaction.atomic():
        entries = [Entry(contest=contest, call=x.claimed.call, **_new_entry(x)) for x in new.values()]
        Entry.objects.bulk_create(entries)
        stored = dict(zip(new, _store_first(contest, list(zip(entries, new.values(), strict=True))), strict=True))
    receipts = (stored.get(at) or _store(contest, sending) for at, sending in enumerate(sendings))
    return [replace(receipt, remarks=seen.remarks) for receipt, (_delivery, seen) in zip(receipts, logs, strict=True)]


def checksum_of(files: Sequence[LogFile]) -> str:
    """SHA-256 of the file, or of several files one after another."""
    return hashlib.sha256(b"".join(file.data for file in files)).hexdigest()


@transaction.atomic
def _store(contest: Contest, sending: _Sending) -> Receipt:
    entry, is_first = Entry.objects.select_for_update().get_or_create(
        contest=contest, call=sending.claimed.call, defaults=_new_entry(sending)
    )
    entry.contest = contest
    return _store_first(contest, [(entry, sending)])[0] if is_first else _store_next(contest, entry, sending)


def _new_entry(sending: _Sending) -> dict[str, object]:
    return {"email": sending.sent["email"], "language": current_language()[:2], "token": sending.delivery.token}


def _store_first(contest: Contest, logs: list[tuple[Entry, _Sending]]) -> list[Receipt]:
    """A first log has nothing to be compared with or to displace, so any number take the same few queries."""
    versions = [_version(contest, entry, sending, 1) for entry, sending in logs]
    _insert(versions, [sending for _entry, sending in logs])
    for version in versions:
        version.entry.current = version
    first = Submission.objects.filter(entry=OuterRef("pk")).values("pk")
    Entry.objects.filter(pk__in=[entry.pk for entry, _sending in logs]).update(current=Subquery(first))
    AuditRecord.objects.bulk_create(
        AuditRecord(
            contest=contest,
            actor=audit.actor(sending.delivery.judge),
            action="log_taken",
            values={"call": entry.call, "number": 1},
        )
        for entry, sending in logs
    )
    return [Receipt(version, repeated=False, sender_holds_link=version.own) for version in versions]


def _store_next(contest: Contest, entry: Entry, sending: _Sending) -> Receipt:
    delivery, sent, language = sending.delivery, sending.sent, current_language()[:2]
    # Published results may hold the withdrawn log, whose report the new link would open.
    is_vacant = entry.withdrawn and (delivery.by_judge or not contest.publication)
    if fresh := is_vacant and not entry.submissions.filter(checksum=sent["checksum"]).exists():
        token = delivery.link.token if delivery.link and delivery.link.token == entry.token else delivery.token
        start_afresh(entry, delivery.judge, token, str(sent["email"]), language)
    holds_link = _holds_link(entry, delivery)
    counts = fresh or (holds_link and timing(contest, delivery.received_at) == "in_time")
    for earlier in entry.submissions.filter(checksum=sent["checksum"]):
        waiting = earlier.state == Submission.State.HELD and not counts
        if (earlier.pk == entry.current_id or waiting) and all(getattr(earlier, k) == v for k, v in sent.items()):
            if holds_link and delivery.consent:
                keep_with_log(earlier, delivery.consent)
            return Receipt(earlier, repeated=True, sender_holds_link=holds_link)

    submission = _version(contest, entry, sending, entry.submissions.count() + 1)
    _insert([submission], [sending])
    if counts:
        make_current(submission)
    if holds_link:
        entry.email, entry.language = _valid_address(delivery.email or "") or entry.email, language
        entry.save(update_fields=["email", "language"])
    action = "log_taken" if counts else "log_held"
    audit.record(contest, delivery.judge, action, call=entry.call, number=submission.number)
    return Receipt(submission, repeated=False, sender_holds_link=holds_link)


def _holds_link(entry: Entry, delivery: Delivery) -> bool:
    """Ask under the entry's lock, as the judges may just have revoked the link."""
    return entry.token == (delivery.link.token if delivery.link else delivery.token)


def _version(contest: Contest, entry: Entry, sending: _Sending, number: int) -> Submission:
    delivery, claimed = sending.delivery, sending.claimed
    return Submission(
        entry=entry,
        number=number,
        state=Submission.State.TAKEN if number == 1 else Submission.State.HELD,
        channel=delivery.channel,
        received_at=delivery.received_at,
        admitted=delivery.admitted and not contest.publication,
        after_results=contest.publication is not None,
        own=_holds_link(entry, delivery),
        consent=delivery.consent is not None,
        claimed_group=claimed.group.name if claimed.group else "",
        claimed_contacts=claimed.claimed,
        claimed_score=claimed.score.total,
        **sending.sent,
    )


def _insert(versions: list[Submission], sendings: list[_Sending]) -> None:
    Submission.objects.bulk_create(versions)
    files = []
    for version, (delivery, claimed, _sent) in zip(versions, sendings, strict=True):
        for file, log in zip(delivery.files, claimed.logs, strict=True):
            name, counts = _printable(file.name)[-255:], version.number == 1
            files += [(SubmittedFile(submission=version, name=name, data=file.data, band=log.band, counts=counts), log)]
    SubmittedFile.objects.bulk_create(file for file, _log in files)
    keep_worked_calls(files)
    for version, (delivery, _claimed, _sent) in zip(versions, sendings, strict=True):
        if delivery.as_sent:
            keep_as_sent(version, delivery.as_sent, delivery.mends)
        if delivery.consent or version.entry.contest.publication_ground:  # a withdrawal made elsewhere holds here
            keep_with_log(version, delivery.consent)


def _sending(delivery: Delivery, seen: Preview) -> _Sending:
    assert seen.entry is not None
    declared, header = delivery.declaration, seen.entry.header
    sent = {
        "checksum": checksum_of(delivery.files),
        "group": declared.group,
        "region": declared.region,
        "club": declared.club,
        "check_log": declared.check_log,
        "operators_data": msgspec.to_builtins(list(delivery.operators or header.operators)),
        "address": delivery.address or header.address,
        "email": _valid_address(header.email if delivery.email is None else delivery.email),
    }
    return _Sending(delivery, seen.entry, sent)


def _valid_address(email: str) -> str:
    try:
        validate_email(email)
    except ValidationError:
        return ""
    return email if len(email) <= 254 else ""


def _printable(name: str) -> str:
    return "".join(char if char.isprintable() else "_" for char in name)
