"""What a judge does with a letter that waits."""

from contextlib import suppress

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.intake.accept import Delivery
from contests.intake.mailbox.answers import is_answerable, language_of, send_judges_reply, send_receipts
from contests.intake.mailbox.handling import accept_logs
from contests.intake.mailbox.letter.contents import contents_of
from contests.intake.mailbox.letter.parsing import Parsed
from contests.intake.mailbox.letter.problems import in_words
from contests.models import Letter, Submission
from judging.log import LogFile


@transaction.atomic
def take_letter(letter: Letter, by: User, corrected: list[LogFile], admitted: bool = False) -> list[Submission]:
    """Its logs, or the judge's corrected files, count as received when the letter was. All are taken, or none."""
    _hold(letter)
    contest, parsed = letter.contest, Parsed.of(bytes(letter.raw))
    if letter.cut_short and not corrected:
        raise NotAllowed(
            _("Only the beginning of this letter is kept here. Open the whole of it in the mailbox itself.")
        )
    found = contents_of(contest.rules, Parsed(files=corrected) if corrected else parsed)
    if not found.logs or (corrected and found.problems):
        raise NotAllowed(" ".join(map(in_words, found.problems)))
    answerable = is_answerable(contest, parsed)
    email = parsed.sender if answerable else None
    how = Delivery((), Submission.Channel.MAIL, letter.received_at, email=email, judge=by, admitted=admitted)
    language = language_of(contest, parsed, found.logs)
    with translation.override(language):
        taken, refusals = accept_logs(contest, found.logs, parsed.subject, how)
    if refusals:
        raise NotAllowed(" ".join(map(in_words, refusals)))
    known = set(letter.submissions.all())
    letter.submissions.add(*taken)
    if answerable:
        with translation.override(language):
            letter.answered |= send_receipts(parsed, [new for new in taken if new not in known])
    _close(letter, by, Letter.State.TAKEN)
    return taken


@transaction.atomic
def note_typed_log(letter: Letter, submission: Submission, by: User) -> None:
    """A judge typed in the log that the letter showed."""
    letter.submissions.add(submission)
    with suppress(NotAllowed):
        _hold(letter)
        _close(letter, by, Letter.State.TAKEN)


@transaction.atomic
def settle_letter(letter: Letter, by: User, note: str = "", tell_sender: bool = False) -> None:
    _hold(letter)
    if tell_sender:
        if not send_judges_reply(letter.contest, Parsed.of(bytes(letter.raw)), note):
            raise NotAllowed(_("The portal cannot answer this letter. Write to the sender from your own mail program."))
        letter.answered = True
    letter.note = note
    _close(letter, by, Letter.State.SETTLED)


@transaction.atomic
def reopen_letter(letter: Letter, by: User) -> None:
    closed = Letter.objects.filter(pk=letter.pk, state__in=[Letter.State.SETTLED, Letter.State.AUTOMATIC])
    if closed.update(state=Letter.State.WAITING):
        audit.record(letter.contest, by, "letter_reopened", number=letter.pk)


def _hold(letter: Letter) -> None:
    if not Letter.objects.select_for_update().filter(pk=letter.pk, state=Letter.State.WAITING).values_list("pk"):
        raise NotAllowed(_("This letter has already been dealt with."))


def _close(letter: Letter, by: User, state: Letter.State) -> None:
    letter.state = state
    letter.save(update_fields=["state", "answered", "note"])
    # The note stays out of the audit trail, from which nothing can be erased.
    audit.record(letter.contest, by, "letter_settled", number=letter.pk)
