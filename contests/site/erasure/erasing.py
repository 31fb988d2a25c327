"""Blank what was found. Runs and publications hold nothing private, so they are left as they are."""

from dataclasses import dataclass

import msgspec
from django.contrib.auth.models import User
from django.db import connection, transaction
from django.db.models.functions import Coalesce, Lower, Now

from contests import audit
from contests.jobs.queue import UNFINISHED
from contests.models import (
    Batch,
    Entry,
    Letter,
    Mailbox,
    OriginalFile,
    OutgoingAttachment,
    OutgoingMail,
    Protest,
    StoredDocument,
    Submission,
    SubmittedFile,
)
from contests.models.privacy.consents import name_key
from contests.site.erasure.finding import Person, Trace, letters_of, traces_of
from judging.advice.preview import preview
from judging.log import LogFile, Operator
from judging.reading.redaction import without_personal_data


@dataclass(frozen=True)
class Erasure:
    traces: list[Trace]
    emails: set[str]
    letters: list[int]
    outgoing: list[int]
    accounts: list[int]
    protests: list[int]
    """Those recorded for a station that had no log."""

    def __bool__(self) -> bool:
        return bool(self.traces or self.letters or self.outgoing or self.accounts or self.protests)


def plan_erasure(person: Person) -> Erasure:
    """Only reads, so the portal is not held up while every log is looked through."""
    traces = list(traces_of(person))
    emails = set(person.emails)
    for version in (trace.version for trace in traces if trace.own):
        emails |= {version.email.lower(), version.entry.email.lower() if version.own else ""} - {""}
    outgoing = OutgoingMail.objects.alias(address=Lower("recipient")).filter(address__in=emails)
    accounts = User.objects.alias(address=Lower("email")).filter(address__in=person.emails)
    return Erasure(
        traces,
        emails,
        [letter.pk for letter in letters_of(person, traces, emails)],
        list(outgoing.values_list("pk", flat=True)),
        list(accounts.values_list("pk", flat=True)),
        [one.pk for one in Protest.objects.filter(entry=None).exclude(text="") if person.has_call(one.call)],
    )


def erase(erasure: Erasure) -> None:
    with transaction.atomic():
        for entry_id in sorted({trace.version.entry_id for trace in erasure.traces}):
            entry = Entry.objects.select_for_update().get(pk=entry_id)
            _erase_from_entry(entry, [t for t in erasure.traces if t.version.entry_id == entry_id], erasure.emails)
        Protest.objects.filter(pk__in=erasure.protests).update(text="")
        # The rows stay: a letter's fingerprint keeps it from being fetched again, and a mail's key from being sent.
        letters = Letter.objects.filter(pk__in=erasure.letters)
        letters.filter(state__in=[Letter.State.NEW, Letter.State.WAITING]).update(state=Letter.State.SETTLED)
        letters.update(raw=b"", sender="", subject="", problems_data=[], note="")
        OutgoingAttachment.objects.filter(mail__in=erasure.outgoing).delete()
        OutgoingMail.objects.filter(pk__in=erasure.outgoing).update(
            recipient="", subject="", body="", headers={}, refusal="", finished_at=Coalesce("finished_at", Now())
        )
        for mailbox in Mailbox.objects.exclude(withheld_data=[]):
            for withheld in mailbox.withheld_data:
                if withheld["sender"].lower() in erasure.emails:
                    withheld["sender"], withheld["subject"] = "-", ""  # not blank, or it would be fetched again
            mailbox.save(update_fields=["withheld_data"])
        # Passing copies, which are cheaper to drop than to look through.
        StoredDocument.objects.exclude(private_until=None).delete()
        Batch.objects.exclude(job__state__in=UNFINISHED).delete()
        User.objects.filter(pk__in=erasure.accounts).update(email="")
    if connection.vendor == "sqlite" and not connection.in_atomic_block:
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)")  # the write-ahead log still has the old pages


def _erase_from_entry(entry: Entry, traces: list[Trace], emails: set[str]) -> None:
    traced = {trace.version.pk: trace for trace in traces}
    for version in entry.submissions.all():
        if trace := traced.get(version.pk):
            people = [_public_part(one) if one in trace.operators else one for one in version.operators]
            version.operators_data = msgspec.to_builtins(people)
            if trace.own:
                version.address = version.email = ""
        # Of every version: a judge may have taken the person off a crew that the file still lists.
        _strip_files(version)
        version.save()
    names = {name_key(one.full_name) for trace in traces for one in trace.operators}
    of_a_child = [one.pk for one in entry.consents.exclude(parent="") if name_key(one.person) in names]
    entry.consents.filter(pk__in=of_a_child).update(parent="")
    if any(trace.own and trace.version.own for trace in traces) or entry.email.lower() in emails:
        Entry.objects.filter(pk=entry.pk).update(email="")
    if any(trace.own and trace.version.pk == entry.current_id for trace in traces):
        entry.protests.update(text="")
    audit.record(entry.contest, None, "private_data_erased", call=entry.call)


def _public_part(operator: Operator) -> Operator:
    return msgspec.structs.replace(operator, birth_date=None, birth_year=None, licence="")


def _strip_files(version: Submission) -> None:
    files = list(version.files.order_by("pk"))
    group = _group_of(version, [file.as_log_file() for file in files])
    kept: list[SubmittedFile | OriginalFile] = [*files, *OriginalFile.objects.filter(mending__submission=version)]
    for file in kept:
        bare = without_personal_data(LogFile(file.name, bytes(file.data)), version.entry.contest.rules)
        file.name, file.data = bare.name, bare.data
        file.save(update_fields=["name", "data"])
    # A group that followed from the operators' ages must now be declared, or the next run would lose it.
    if group and group != _group_of(version, [file.as_log_file() for file in files]):
        version.group = group


def _group_of(version: Submission, files: list[LogFile]) -> str:
    declared = msgspec.structs.replace(version.declaration(version.entry.contest), late=False)
    entry = preview(version.entry.contest.rules, files, declared).entry
    return entry.group.name if entry and entry.group else ""
