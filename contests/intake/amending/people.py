"""Complete or correct an entry's operators and address, at a judge's word."""

from collections.abc import Sequence

import msgspec
from django.contrib.auth.models import User
from django.db import transaction

from contests import audit
from contests.intake.consent.recording import follow_correction
from contests.intake.versions import make_current
from contests.models import Entry, Submission, SubmittedFile
from judging.log import Operator


@transaction.atomic
def amend_people(entry: Entry, operators: Sequence[Operator], address: str, by: User | None, reason: str) -> None:
    """Makes a new version with the same files and time of receipt, so what the entrant sent stays as it was."""
    entry = Entry.objects.select_for_update().get(pk=entry.pk)
    version = Submission.objects.get(pk=entry.current_id or 0)
    if (version.operators, version.address) == (list(operators), address):
        return
    follow_correction(entry, version.operators, operators)
    files = list(SubmittedFile.objects.filter(submission__entry=entry, counts=True).order_by("pk"))
    version.pk, version.entry, version.number = None, entry, entry.submissions.count() + 1
    version.channel = Submission.Channel.JUDGE
    version.operators_data, version.address = msgspec.to_builtins(list(operators)), address
    version.save(force_insert=True)
    SubmittedFile.objects.bulk_create(
        SubmittedFile(submission=version, name=file.name, data=file.data, band=file.band) for file in files
    )
    make_current(version)
    audit.record(entry.contest, by, "people_amended", reason, call=entry.call, number=version.number)
