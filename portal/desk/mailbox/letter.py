"""One letter: read it, download its files, take its log or settle it."""

from typing import Any

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _

from contests.intake.deadlines import timing
from contests.intake.mailbox.answers import is_answerable
from contests.intake.mailbox.letter.contents import contents_of
from contests.intake.mailbox.letter.parsing import Parsed
from contests.intake.mailbox.letter.problems import in_words
from contests.intake.mailbox.settling import reopen_letter, settle_letter, take_letter
from contests.mail.outbox import mail_is_set_up
from contests.models import Contest, Letter, Submission
from judging.log import LogFile
from portal.common.downloads import as_attachment
from portal.common.uploads import SeveralFilesField
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import Prose, admitting_field, attempt, go_to, show

_LONGEST_TEXT = 100_000
_FILES_LISTED = 100


class TakeForm(forms.Form):
    corrected = SeveralFilesField(label=_("The corrected file"), required=False)
    admitted = admitting_field()


class SettleForm(forms.Form):
    note = Prose(rows=3, label=_("Note or reply"), required=False)
    tell_sender = forms.BooleanField(label=_("Send this text to the letter's sender"), required=False)

    def clean(self) -> None:
        if self.cleaned_data.get("tell_sender") and not self.cleaned_data.get("note") and not self.errors:
            self.add_error("note", _("Write the reply."))


@judges_only
def letter(request: HttpRequest, contest: Contest, pk: int) -> HttpResponse:
    letter, judge, step = get_object_or_404(contest.letters, pk=pk), judge_of(request), request.POST.get("do")
    take = TakeForm(request.POST, request.FILES) if step == "take" else TakeForm()
    settle = SettleForm(request.POST if step == "settle" else None)

    def take_log() -> None:
        files = [LogFile(file.name or "", file.read()) for file in take.cleaned_data["corrected"]]
        take_letter(letter, judge, files, take.cleaned_data["admitted"])

    if step == "reopen":
        reopen_letter(letter, judge)
        return go_to(contest, "desk_letter", pk)
    if take.is_valid() and attempt(request, take_log, _("The log is received, as of the letter's time."), take):
        return go_to(contest, "desk_letter", pk)
    done = _("The letter is marked as dealt with.")
    if settle.is_valid() and attempt(
        request, lambda: settle_letter(letter, judge, **settle.cleaned_data), done, settle
    ):
        return go_to(contest, "desk_mailbox")
    return show(request, contest, "mailbox/letter", take=take, settle=settle, **_shown(contest, letter))


@judges_only
def original(request: HttpRequest, contest: Contest, pk: int) -> HttpResponse:
    return as_attachment(f"letter-{pk}.eml", bytes(get_object_or_404(contest.letters, pk=pk).raw))


@judges_only
def attachment(request: HttpRequest, contest: Contest, pk: int, number: int) -> HttpResponse:
    files = Parsed.of(bytes(get_object_or_404(contest.letters, pk=pk).raw)).files
    if not 1 <= number <= len(files):
        raise Http404
    return as_attachment(files[number - 1].name, files[number - 1].data)


def _shown(contest: Contest, letter: Letter) -> dict[str, Any]:
    parsed, waiting = Parsed.of(bytes(letter.raw)), letter.state == Letter.State.WAITING
    return {
        "letter": letter,
        "text": parsed.text.strip()[:_LONGEST_TEXT],
        "files": [] if letter.cut_short else parsed.files[:_FILES_LISTED],
        "problems": [in_words(problem) for problem in letter.problems],
        "versions": letter.submissions.select_related("entry").order_by("pk"),
        "taken_since": _taken_since(contest, letter) if waiting else [],
        "has_log": waiting and not letter.cut_short and bool(contents_of(contest.rules, parsed).logs),
        "late": timing(contest, letter.received_at) in ("late", "closed"),
        "can_reply": mail_is_set_up() and bool(parsed.sender) and is_answerable(contest, parsed),
    }


def _taken_since(contest: Contest, letter: Letter) -> list[str]:
    """Most senders put a refused log right by themselves, by mail or on the site."""
    later = Submission.objects.filter(entry__contest=contest, received_at__gt=letter.received_at).exclude(email="")
    return sorted(set(later.filter(email__iexact=letter.sender).values_list("entry__call", flat=True)))
