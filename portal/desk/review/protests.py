"""See a protest with its evidence, answer it, or record one that came another way."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Case, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from contests.models import Contest, Protest
from contests.review.decisions import reopen_protest
from contests.review.lines import FoundLine, is_paid_in_full, without_repeats
from contests.review.protests import answer_protest, contested_lines, record_protest
from contests.review.runs import latest_run
from judging.decisions import Credit, Decision, Strike
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import CallField, MomentField, Prose, ReasonForm, attempt, go_to, page_of, posted, show
from portal.desk.review.confirming import Questions
from portal.desk.review.decisions import decision_rows
from portal.desk.review.forms.kinds import kinds_offered
from portal.desk.review.lines import line_rows

RULINGS: dict[str, tuple[object, type[Credit | Strike], bool]] = {
    "credit": (_("Credit it to this station"), Credit, False),
    "credit_both": (_("Credit it to both stations"), Credit, True),
    "strike": (_("Strike it for this station"), Strike, False),
    "strike_both": (_("Strike it for both stations"), Strike, True),
}
_ANSWERED = {
    "uphold": _("The protest is upheld."),
    "partly": _("The protest is partly upheld."),
    "reject": _("The protest is rejected."),
}


class AnswerForm(forms.Form):
    summary = Prose(
        max_length=500,
        label=_("What the protest is about, in short"),
        help_text=_("It is published in place of the entrant's own words."),
    )
    answer = Prose(rows=3, label=_("The panel's reasons"), help_text=_("They are mailed to the entrant and published."))

    def __init__(self, protest: Protest, lines: dict[str, FoundLine], data: Any) -> None:
        super().__init__(data, initial={"summary": protest.summary, "answer": protest.answer})
        # After a reopening, what was granted or refused before is not proposed again.
        untouched = protest.answered_at is None and not protest.decisions.exists()
        self.contacts = {f"line_{found.position}": contact for contact, found in lines.items() if found.line.own.call}
        lost = [one for one in lines.values() if untouched and one.line.own.call and not is_paid_in_full(one.line)]
        standing = [one.ruling for one in protest.entry.decisions.filter(revoked_at=None)] if protest.entry else []
        proposed = {one.line.own for one in without_repeats(protest.publication.run, lost, standing)}
        for name, contact in self.contacts.items():
            line = lines[contact].line
            offered = [(key, title) for key, (title, kind, both) in RULINGS.items() if line.partner or not both]
            self.fields[name] = forms.ChoiceField(
                label=_("If the protest is upheld"),
                choices=[("", _("Leave it as it is")), *offered],
                initial="credit" if line.own in proposed else "",
                required=False,
            )

    def rulings(self, call: str) -> list[Decision]:
        chosen = {contact: self.cleaned_data[name] for name, contact in self.contacts.items()}
        return [
            RULINGS[key][1](call=call, reason=self.cleaned_data["answer"], contact=contact, both=RULINGS[key][2])
            for contact, key in chosen.items()
            if key
        ]


class RecordForm(forms.Form):
    call = CallField(label=_("Who protests"), help_text=_("It may be a station that has no log here."))
    filed_at = MomentField(past=True, label=_("When it was received, UTC"))
    text = Prose(rows=6, max_length=10_000, label=_("The protest, as it was written"))


@judges_only
def protests(request: HttpRequest, contest: Contest) -> HttpResponse:
    open_first = Case(When(state=Protest.State.OPEN, then=0), default=1)
    listed = contest.protests.order_by(open_first, "filed_at", "pk")
    return show(request, contest, "protests", page=page_of(request, listed, 30))


@judges_only
def record(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = RecordForm(posted(request), initial={"filed_at": timezone.now()})
    if form.is_valid():
        values, filed = form.cleaned_data, list[Protest]()

        def step() -> None:
            filed.append(record_protest(contest, by=judge_of(request), **values))

        if attempt(request, step, _("The protest is recorded."), form):
            return go_to(contest, "desk_protest", filed[0].pk)
    return show(request, contest, "protest_new", form=form)


@judges_only
def protest(request: HttpRequest, contest: Contest, pk: int) -> HttpResponse:
    related = contest.protests.select_related("entry", "publication__run__rules_version", "answered_by", "recorded_by")
    found, outcome = get_object_or_404(related, pk=pk), request.POST.get("outcome")
    lines = contested_lines(found)
    form = AnswerForm(found, lines, posted(request) if outcome in _ANSWERED else None)
    reopening = ReasonForm(posted(request) if outcome == "reopen" else None)
    rulings = form.rulings(found.call) if form.is_valid() and outcome != "reject" else []
    questions, judge = Questions(contest, rulings, posted(request)), judge_of(request)

    def answer() -> None:
        words = form.cleaned_data["summary"], form.cleaned_data["answer"]
        answer_protest(found, judge, outcome != "reject", *words, rulings, outcome == "partly", questions.replace)

    def reopen() -> None:
        reopen_protest(found, judge, reopening.cleaned_data["reason"])

    if outcome and form.is_valid() and attempt(request, answer, "", form):
        decided = found.decisions.filter(revoked_at=None).exists()
        told = [_ANSWERED[outcome], *[_("Its decisions take effect in the next run.")] * decided]
        messages.success(request, " ".join(map(str, told)))
        return go_to(contest, "desk_protests")
    if reopening.is_valid() and attempt(request, reopen, _("The protest is open again."), reopening):
        return go_to(contest, "desk_protest", pk)
    run, until = found.publication.run, found.publication.protests_until
    names = {contact: name for name, contact in form.contacts.items()}
    shown = line_rows(run, list(lines.values()))
    made = found.decisions.select_related("entry", "author").order_by("pk")
    return show(
        request,
        contest,
        "protest",
        protest=found,
        run=run,
        has_log=contest.entries.filter(call=found.call).exists(),
        late=until is not None and found.filed_at >= until,
        form=form,
        reopening=reopening,
        questions=questions,
        rows=[(row, form[names[key]] if key in names else None) for key, row in zip(lines, shown, strict=True)],
        kinds=kinds_offered(contest.rules),
        decisions=decision_rows(contest, made, latest_run(contest)),
    )
