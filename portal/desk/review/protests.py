"""See a protest with its evidence, answer it, or record one that came another way."""

from typing import Any

from django import forms
from django.db.models import Case, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from contests.language import current_language
from contests.models import Contest, Protest
from contests.review.lines import FoundLine
from contests.review.protests import answer_protest, contested_lines, file_protest
from judging.decisions import Credit, Decision, Strike
from judging.reports.explaining.sentences import decision_in_words
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import CallField, MomentField, Prose, attempt, go_to, page_of, posted, show
from portal.desk.review.decision_forms import ENTRY_KINDS
from portal.desk.review.lines import line_row

RULINGS: dict[str, tuple[object, type[Credit | Strike], bool]] = {
    "credit": (_("Credit it to this station"), Credit, False),
    "credit_both": (_("Credit it to both stations"), Credit, True),
    "strike": (_("Strike it for this station"), Strike, False),
    "strike_both": (_("Strike it for both stations"), Strike, True),
}


def summary_field() -> forms.Field:
    return Prose(
        max_length=500,
        label=_("What the protest is about, in short"),
        help_text=_("It is published in place of the entrant's own words."),
    )


class AnswerForm(forms.Form):
    summary = summary_field()
    answer = Prose(rows=3, label=_("The panel's reasons"), help_text=_("They are mailed to the entrant and published."))

    def __init__(self, lines: dict[str, FoundLine], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.contacts = {f"line_{found.position}": contact for contact, found in lines.items() if found.line.own.call}
        for name, contact in self.contacts.items():
            line = lines[contact].line
            offered = [(key, title) for key, (title, kind, both) in RULINGS.items() if line.partner or not both]
            self.fields[name] = forms.ChoiceField(
                label=_("If the protest is upheld"),
                choices=[("", _("Leave it as it is")), *offered],
                initial="" if line.credited else "credit",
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
    call = CallField(label=_("Who protests"))
    filed_at = MomentField(past=True, label=_("When it was received, UTC"))
    text = Prose(rows=6, max_length=10_000, label=_("The protest, as it was written"))


@judges_only
def protests(request: HttpRequest, contest: Contest) -> HttpResponse:
    open_first = Case(When(state=Protest.State.OPEN, then=0), default=1)
    listed = (
        Protest.objects.filter(entry__contest=contest).select_related("entry").order_by(open_first, "filed_at", "pk")
    )
    return show(request, contest, "protests", page=page_of(request, listed, 30))


@judges_only
def record(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = RecordForm(posted(request), initial={"filed_at": timezone.now()})
    if form.is_valid():
        values, filed = form.cleaned_data, list[Protest]()
        if (entry := contest.entries.filter(call=values["call"]).first()) is None:
            form.add_error("call", _("There is no log of %(call)s in this contest.") % values)
        elif attempt(
            request,
            lambda: filed.append(file_protest(entry, values["text"], (), judge_of(request), values["filed_at"])),
            _("The protest is recorded."),
            form,
        ):
            return go_to(contest, "desk_protest", filed[0].pk)
    return show(request, contest, "protest_new", form=form)


@judges_only
def protest(request: HttpRequest, contest: Contest, pk: int) -> HttpResponse:
    related = Protest.objects.select_related("entry", "publication__run__rules_version", "answered_by", "recorded_by")
    found = get_object_or_404(related, pk=pk, entry__contest=contest)
    lines = contested_lines(found)
    form = AnswerForm(lines, posted(request))
    if form.is_valid() and request.POST.get("outcome") in ("uphold", "reject"):
        upheld, values = request.POST["outcome"] == "uphold", form.cleaned_data
        rulings = form.rulings(found.entry.call)
        done = _("The protest is rejected.")
        if upheld:
            done = (
                _("The protest is upheld. Start a new run.")
                if rulings
                else _("The protest is upheld, with no decision.")
            )

        def step() -> None:
            answer_protest(found, judge_of(request), upheld, values["summary"], values["answer"], rulings)

        if attempt(request, step, done, form):
            return go_to(contest, "desk_protests")
    run, until = found.publication.run, found.publication.protests_until
    names = {contact: name for name, contact in form.contacts.items()}
    made = found.decisions.select_related("entry").order_by("pk")
    return show(
        request,
        contest,
        "protest",
        protest=found,
        run=run,
        late=until is not None and found.filed_at >= until,
        form=form,
        rows=[(line_row(run.rules, line), form[names[key]] if key in names else None) for key, line in lines.items()],
        kinds={kind: form.title for kind, form in ENTRY_KINDS.items()}.items(),
        made=[(decision, decision_in_words(contest.rules, decision.ruling, current_language())) for decision in made],
    )
