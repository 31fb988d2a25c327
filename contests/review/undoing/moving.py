"""Move a log that was filed under the wrong call to the right one. The file as it came stays where it was."""

import re

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed, require_reason
from contests.intake.amending.withdrawn import start_afresh
from contests.intake.consent.recording import standing_words
from contests.intake.versions import decline_version, make_current
from contests.models import Entry, Submission, SubmittedFile
from contests.models.entries import new_token
from contests.models.privacy.consents import name_key
from contests.review.decisions import make_decision
from judging.advice.preview import preview
from judging.decisions import Withdraw
from judging.findings import Refused
from judging.log import LogFile
from judging.reading import read_log
from judging.rules import Rules
from judging.sport.decoding import decode
from judging.sport.spelling import file_stem, latin


@transaction.atomic
def move_log(version: Submission, call: str, by: User | None, reason: str) -> Submission:
    """If the right call has a log already, this one waits beside it as a second version."""
    require_reason(reason)
    old, contest = version.entry, version.entry.contest
    contest.lock()
    old.refresh_from_db(fields=["current", "withdrawn", "token"])
    if call == old.call:
        raise NotAllowed(_("The log is already filed under %(call)s.") % {"call": call})
    counted = version.pk == old.current_id
    stored = SubmittedFile.objects.filter(submission__entry=old, counts=True) if counted else version.files.all()
    files = [_signed(contest.rules, file.as_log_file(), call) for file in stored.order_by("pk")]
    claimed = preview(contest.rules, files, version.declaration(contest)).entry
    assert claimed is not None

    email = old.email if counted else version.email
    entry, is_first = Entry.objects.select_for_update().get_or_create(
        contest=contest, call=call, defaults={"email": email, "language": old.language}
    )
    if same := entry.submissions.filter(checksum=version.checksum, state=Submission.State.HELD).first():
        return same
    if entry.withdrawn:
        start_afresh(entry, by, new_token(), email, old.language)
        is_first = True
    moved = Submission.objects.get(pk=version.pk)
    moved.pk, moved.entry, moved.number = None, entry, entry.submissions.count() + 1
    moved.state, moved.own, moved.channel = Submission.State.HELD, is_first, Submission.Channel.JUDGE
    moved.claimed_group, moved.claimed_score = claimed.group.name if claimed.group else "", claimed.score.total
    # A lone operator's own call was the same slip. In a crew it may be a member's, and right.
    if sum(not person.coach for person in moved.operators) == 1:
        moved.operators_data = [x | {"call": call} if x.get("call") == old.call else x for x in moved.operators_data]
    moved.save(force_insert=True)
    SubmittedFile.objects.bulk_create(
        SubmittedFile(submission=moved, name=file.name, data=file.data, band=log.band)
        for file, log in zip(files, claimed.logs, strict=True)
    )
    withdrawn = {key for key, word in standing_words(entry).items() if not word.agreed}
    for consent in (old.consents if counted else version.consents).order_by("pk"):
        if (name_key(consent.person), consent.purpose) in withdrawn:
            continue
        consent.pk, consent.entry, consent._state.adding = None, entry, True
        consent.submission = moved if consent.agreed else None  # a withdrawal holds whichever version counts
        consent.save()
    if is_first:
        make_current(moved)
    if is_first and counted:  # the link that its sender holds follows the log
        Entry.objects.filter(pk=old.pk).update(token=new_token())
        Entry.objects.filter(pk=entry.pk).update(token=old.token)
    audit.record(contest, by, "log_moved", reason, call=old.call, number=version.number, to=call)
    if not counted:
        decline_version(version, by, reason)
    elif not old.withdrawn:
        make_decision(contest, Withdraw(call=old.call, reason=reason), by)
    return moved


def _signed(rules: Rules, file: LogFile, call: str) -> LogFile:
    """The file with `call` wherever it names its owner. A contact with the old call stays one."""
    try:
        before = read_log(file, rules)
        own = re.compile(rf"(?<![A-Z0-9/]){re.escape(before.call)}(?![A-Z0-9/@])")
        with_old_call = {line.number for line in before.lines if before.call in (line.call, line.second_call)}
        rows = decode(file.data)[0].split("\n")
        text = "\n".join(_swapped(row, own, call, spare_last=n in with_old_call) for n, row in enumerate(rows, 1))
        extension = file.name.rpartition(".")[2][:8]
        signed = LogFile(f"{file_stem(call)}{f'_{before.band}' * bool(before.band)}.{extension}", text.encode())
        after = read_log(signed, rules)
    except Refused:
        after = None
    if after is None or after.call != call or [x.call for x in after.lines] != [x.call for x in before.lines]:
        raise NotAllowed(_("The call cannot be changed in this file. Withdraw the log, and load a mended file."))
    return signed


def _swapped(row: str, own: re.Pattern[str], call: str, spare_last: bool) -> str:
    spelt = "".join(latin(char)[:1] or " " for char in row)  # letter for letter, so that positions hold
    found = list(own.finditer(spelt))
    for match in reversed(found[:-1] if spare_last else found):
        # An ADIF field states its length.
        row = re.sub(r":\d+>$", f":{len(call)}>", row[: match.start()]) + call + row[match.end() :]
    return row
