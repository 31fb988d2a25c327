"""Which version of a log counts."""

from collections import defaultdict
from collections.abc import Sequence

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.intake.consent.recording import keep_with_log
from contests.mail.letters import send_link
from contests.models import Entry, Submission, SubmittedFile
from contests.models.entries import new_token
from judging.advice.preview import preview
from judging.log import LogFile


def make_current(submission: Submission) -> None:
    """The caller holds the entry's lock."""
    entry = submission.entry
    keep_with_log(submission, None)  # whoever it names may have withdrawn, here or in another contest
    counting = SubmittedFile.objects.filter(submission__entry=entry, counts=True)
    bands = list(submission.files.values_list("band", flat=True))
    (counting.filter(band__in=["", *bands]) if all(bands) else counting).update(counts=False)
    other_bands_stay = counting.exists()
    submission.files.update(counts=True)
    if other_bands_stay:
        files = [file.as_log_file() for file in counting.order_by("pk")]
        if whole := preview(entry.contest.rules, files, submission.declaration(entry.contest)).entry:
            submission.claimed_contacts, submission.claimed_score = whole.claimed, whole.score.total
    submission.state = Submission.State.TAKEN
    submission.save(update_fields=["state", "claimed_contacts", "claimed_score"])
    entry.current = submission
    entry.save(update_fields=["current"])


def standing_choices(entry: Entry, files: Sequence[LogFile]) -> tuple[str, str]:
    """The group and region declared last time, each unless the new files' header changes its mind about it."""
    earlier, rules = entry.current, entry.contest.rules
    assert earlier is not None
    old = preview(rules, _files_of(earlier)).entry
    new = preview(rules, files).entry
    if old is None or new is None:
        return "", ""
    return (
        earlier.group if old.header.category == new.header.category else "",
        earlier.region if old.region == new.region else "",
    )


@transaction.atomic
def choose_version(submission: Submission, by: User | None, reason: str = "") -> None:
    """A judge's choice, or with no judge the confirmation of the entrant who holds the private link."""
    entry = submission.entry = Entry.objects.select_for_update().get(pk=submission.entry_id)
    submission.refresh_from_db(fields=["state"])
    if by is None and (reason_against := why_not_confirmable(submission)):
        raise NotAllowed(reason_against)
    same_sender = by is None or submission.email.lower() == entry.email.lower() != ""
    if same_sender and submission.channel == Submission.Channel.MAIL and submission.state == Submission.State.HELD:
        _keep_earlier_answers(submission)
    make_current(submission)
    audit.record(entry.contest, by, "version_chosen", reason, call=entry.call, number=submission.number)
    # The judges sided with another sender, so the first one must lose the entry's private page.
    if by and submission.email and submission.email.lower() != entry.email.lower():
        revoke_link(entry, by, reason, email=submission.email)


def _keep_earlier_answers(submission: Submission) -> None:
    """A letter has no form, so what was typed on one stands, unless the new file says otherwise than the old."""
    entry, files = submission.entry, _files_of(submission)
    earlier, rules = entry.current, entry.contest.rules
    assert earlier is not None
    group, region = standing_choices(entry, files)
    submission.group, submission.region = submission.group or group, submission.region or region
    old = preview(rules, _files_of(earlier)).entry
    new = preview(rules, files, submission.declaration(entry.contest)).entry
    if old and new:
        if old.header.operators == new.header.operators:
            submission.operators_data = earlier.operators_data
        if old.header.address == new.header.address:
            submission.address = earlier.address
        submission.club = earlier.club if old.header.club == new.header.club else ""
        submission.claimed_group, submission.claimed_score = new.group.name if new.group else "", new.score.total
        submission.save()


def _files_of(submission: Submission) -> list[LogFile]:
    return [file.as_log_file() for file in submission.files.order_by("pk")]


def own_files(entry: Entry) -> list[LogFile]:
    """The files that count, if they all came by the private link: only then may its holder read them."""
    return own_files_of([entry]).get(entry.pk, [])


def own_files_of(entries: Sequence[Entry]) -> dict[int, list[LogFile]]:
    """By the entry's key, for those that have any."""
    counting: defaultdict[int, list[SubmittedFile]] = defaultdict(list)
    files = SubmittedFile.objects.filter(submission__entry__in=entries, counts=True).select_related("submission")
    for file in files.order_by("pk"):
        counting[file.submission.entry_id].append(file)
    return {
        pk: [file.as_log_file() for file in theirs]
        for pk, theirs in counting.items()
        if all(file.submission.own for file in theirs)
    }


def why_not_confirmable(submission: Submission) -> str:
    """Blank if the holder of the private link may make this version count."""
    contest = submission.entry.contest
    if submission.state != Submission.State.HELD:
        return _("This version has already been dealt with.")
    if contest.publication:
        return _("Results have been published, so only the judges can choose another version.")
    if submission.is_late(contest):
        return _("This version came after the deadline, so only the judges can choose it.")
    if _is_outdated(submission):
        return _("A later version already counts, so only the judges can go back to this one.")
    return ""


def _is_outdated(submission: Submission) -> bool:
    """Per-band files may come in separate letters, and be confirmed in any order."""
    entry = submission.entry
    per_band = len(entry.contest.rules.bands.allowed) > 1 and all(file.band for file in submission.files.all())
    return not per_band and entry.current is not None and entry.current.received_at > submission.received_at


@transaction.atomic
def decline_version(submission: Submission, by: User | None, reason: str = "") -> None:
    entry = Entry.objects.select_for_update().get(pk=submission.entry_id)
    if entry.submissions.filter(pk=submission.pk, state=Submission.State.HELD).update(state=Submission.State.DECLINED):
        audit.record(entry.contest, by, "version_declined", reason, call=entry.call, number=submission.number)


@transaction.atomic
def revoke_link(entry: Entry, by: User | None, reason: str = "", email: str = "") -> None:
    """The old link stops working. With `email`, the new one belongs to that address. It is mailed there."""
    if email and email.lower() != entry.email.lower():
        entry.submissions.update(own=False)
        entry.submissions.filter(pk=entry.current_id or 0, email__iexact=email).update(own=True)
    entry.token, entry.email = new_token(), email or entry.email
    entry.save(update_fields=["token", "email"])
    audit.record(entry.contest, by, "link_revoked", reason, call=entry.call)
    send_link(entry)
