"""A judge types in a paper log, with the time at which it came."""

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponseBase
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from contests.errors import NotAllowed
from contests.intake.accept import Delivery, LogRefused, accept_log
from contests.intake.mailbox.letter.problems import in_words
from contests.intake.mailbox.settling import note_typed_log
from contests.intake.receipts import send_receipt
from contests.intake.status import status_in_words
from contests.models import Contest, Letter, Submission
from judging.sport.spelling import file_stem
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import MomentField, admitting_field, go_to, number_in, posted, url_of
from portal.typed.page import TypingPage


class ReceiptForm(forms.Form):
    use_required_attribute = False

    received_at = MomentField(
        past=True,
        label=_("Time of receipt, UTC"),
        help_text=_("When the log reached the judges, not when it is typed in. After the deadline it is a check log."),
    )
    admitted = admitting_field()


@judges_only
def type_log(request: HttpRequest, contest: Contest) -> HttpResponseBase:
    page = TypingPage(request, contest, "typed/judge.html")
    letter = contest.letters.defer("raw").filter(pk=number_in(request, "letter") or 0).first()
    receipt = ReceiptForm(posted(request), initial={"received_at": letter and letter.received_at})
    if letter:
        page.form.initial["email"] = letter.sender
    draft = page.draft(f"judge{request.user.pk}-letter{letter.pk}" if letter else f"judge{request.user.pk}")
    refusal = ""
    if page.step == "send" and receipt.is_valid() and page.files:
        try:
            submission = _take(request, page, receipt, letter)
        except LogRefused as error:
            refusal = " ".join(map(in_words, error.remarks))
        except NotAllowed as error:
            refusal = str(error)
        else:
            _tell(request, contest, submission)
            # Back to an empty table, for the next log of the pile.
            request.session["finished_draft"] = draft
            return go_to(contest, "desk_type_log", observer=1 if page.observer else None)
    finished = request.session.pop("finished_draft", "") if request.method == "GET" else ""
    return page.respond(receipt=receipt, letter=letter, refusal=refusal, draft=draft, finished=finished)


@transaction.atomic
def _take(request: HttpRequest, page: TypingPage, receipt: ReceiptForm, letter: Letter | None) -> Submission:
    heading, judge = page.form.heading(), judge_of(request)
    delivery = Delivery(
        page.files,
        Submission.Channel.JUDGE,
        declaration=heading.declaration,
        # EDI has no place for some of what is known of an operator.
        operators=heading.operators,
        judge=judge,
        **receipt.cleaned_data,
    )
    taken = accept_log(page.contest, delivery)
    if not taken.repeated:
        send_receipt(taken.submission)
    if letter:
        note_typed_log(letter, taken.submission, judge)
    return taken.submission


def _tell(request: HttpRequest, contest: Contest, submission: Submission) -> None:
    call, held = submission.entry.call, submission.state == Submission.State.HELD
    outcome = _("This call already has a log. Open it and choose the version that counts") if held else ""
    address = url_of(contest, "desk_entry", file_stem(call))
    text = format_html('<a href="{}">{}</a>: {}.', address, call, outcome or status_in_words(submission))
    (messages.warning if held else messages.success)(request, text)
