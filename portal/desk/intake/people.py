"""Enter the personal data that a log lacks, as when the entrant gives it by phone."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _
from msgspec import structs

from contests.intake.amending.people import amend_people
from contests.models import Contest, SportRanks
from contests.models.rulings import Sexes
from judging.log import Operator
from judging.sport.spelling import file_stem
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import CallField, Prose, attempt, entry_of, go_to, posted, show

_SPARE_FORMS = 3


class OperatorForm(forms.Form):
    """Nothing is required: a judge enters what is known."""

    surname = forms.CharField(label=_("Surname"), max_length=60, required=False)
    name = forms.CharField(label=_("First name"), max_length=60, required=False)
    patronymic = forms.CharField(label=_("Patronymic, if any"), max_length=60, required=False)
    birth_date = forms.DateField(
        label=_("Date of birth"), required=False, widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )
    sex = forms.ChoiceField(label=_("Sex"), required=False, choices=[("", _("by the patronymic")), *Sexes.choices])
    sport_rank = forms.ChoiceField(label=_("Sport rank"), required=False, choices=[("", "—"), *SportRanks.choices])
    call = CallField(label=_("Personal call, if any"), required=False)
    licence = forms.CharField(label=_("Licence class"), max_length=20, required=False)
    coach = forms.BooleanField(label=_("A coach, not an operator"), required=False)
    remove = forms.BooleanField(label=_("Remove this row"), required=False)

    def __init__(self, known: Operator | None, data: Any, number: int) -> None:
        self.known, self.spare = known or Operator(), known is None
        super().__init__(data, prefix=f"person-{number}", initial=structs.asdict(self.known))
        if self.spare:
            del self.fields["remove"]

    def operator(self) -> Operator | None:
        values = {name: self.cleaned_data[name] for name in self.changed_data}
        if values.pop("remove", False) or (self.spare and not values):
            return None
        if born := values.get("birth_date"):
            values["birth_year"] = born.year
        return structs.replace(self.known, **values)


class StationForm(forms.Form):
    address = Prose(label=_("Postal address"), required=False)
    reason = Prose(
        label=_("Where the data comes from"),
        help_text=_("It is kept in the audit trail, so leave the data itself out."),
    )


@judges_only
def people(request: HttpRequest, contest: Contest, call: str) -> HttpResponse:
    entry, data = entry_of(contest, call), posted(request)
    assert entry.current is not None
    known = [*entry.current.operators, *[None] * _SPARE_FORMS]
    rows = [OperatorForm(person, data, number) for number, person in enumerate(known)]
    form = StationForm(data, initial={"address": entry.current.address})

    def save() -> None:
        operators = [person for row in rows if (person := row.operator())]
        amend_people(entry, operators, by=judge_of(request), **form.cleaned_data)

    done = _("The data is saved. It reaches the protocol with the next run.")
    if contest.publication:
        done = _(
            "The data is saved. The published protocol and diplomas change only with a new run and a new publication."
        )
    if all(part.is_valid() for part in (form, *rows)) and attempt(request, save, done, form):
        return go_to(contest, "desk_entry", file_stem(entry.call))
    return show(request, contest, "people", entry=entry, rows=rows, form=form)
