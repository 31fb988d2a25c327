"""The forms for what a contest is called, when it is held, and what follows it."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from contests.errors import NotAllowed
from contests.intake.personal_data import PERSONAL_FIELDS
from contests.setup.rules_draft import Path, RulesDraft
from portal.desk.pages import MomentField
from portal.desk.setup.rules.base import Block, Choices, Flag, Several, Span, TableForm, text, whole

PER = [("tour", _("in each tour")), ("band", _("on each band")), ("mode", _("in each mode"))]
_STANDINGS = [("ranked", _("are ranked")), ("check", _("are for checking only"))]


class AboutForm(TableForm):
    cites = False
    title__ru = text(_("Title"), required=True)
    title__en = text(_("Title in English"))
    venue__ru = text(_("Venue"))
    venue__en = text(_("Venue in English"))


class OrganiserForm(TableForm):
    cites = False
    ru = text(_("Title"), required=True)
    en = text(_("Title in English"))


class DisciplineForm(TableForm):
    cites = False
    title__ru = text(_("Title"), required=True)
    title__en = text(_("Title in English"))
    code = text(_("Code in the register of sports"), required=True, max_length=20)


class PeriodForm(TableForm):
    start = MomentField(label=_("Start, UTC"), help_text=_("Deadlines that you leave untouched move with it."))
    minutes = whole(_("Length in minutes"), required=True, least=1, help_text=_("With tours, it is their sum."))


class ToursForm(TableForm):
    cites = False
    count = whole(_("Tours in a row"), least=1)
    minutes = whole(_("Minutes each"), required=True, least=1)
    pause = Flag(_("This is a pause, not a tour"))
    modes = Several(label=_("Only these modes"), required=False)
    bands = Several(label=_("Only these bands"), required=False)

    def choices(self) -> Mapping[str, Choices]:
        return {"modes": self.mode_choices(), "bands": self.band_choices()}


class RepeatsForm(TableForm):
    empty_lists = ("per",)
    rare = ("after_minutes",)
    per = Several(label=_("The same station counts anew"), required=False, choices=PER)
    after_minutes = whole(_("Or after so many minutes"), least=1)


class DeadlinesForm(TableForm):
    """The file counts days from the start; people think in dates."""

    rare = ("late_after_results",)
    deadline = MomentField(label=_("For the standings, through, UTC"))
    check_deadline = MomentField(label=_("For checking only, through, UTC"), required=False)
    late_after_results = Flag(_("The chief judge may admit a late log after results are published"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("deadline", "check_deadline"):
            deadline = getattr(self.rules.logs, name)
            self.initial[name] = deadline and deadline.ends(self.rules.period.start) - timedelta(minutes=1)

    def apply(self, draft: RulesDraft, path: Path) -> None:
        changes = dict(self.changes())
        for key in (("deadline",), ("check_deadline",)):
            if moment := changes.get(key):
                if moment < draft.start:
                    raise NotAllowed(_("Logs cannot be due before the contest starts."))
                changes[key] = {"day": (moment.date() - draft.start.date()).days, "time": f"{moment:%H:%M}"}
        draft.change(path, changes)


class ResultsForm(TableForm):
    rare = ("claimed_scores", "missing_logs")
    preliminary_days = whole(_("Days for preliminary results"), help_text=_("From the last deadline for logs."))
    protest_days = whole(
        _("Days for protests"),
        required=True,
        help_text=_("From the preliminary results. With 0, final results can be published at once."),
    )
    final_days = whole(_("Days for final results"), help_text=_("From the day of the contest."))
    public_ubn = Flag(_("Anyone may read the UBN reports"))
    claimed_scores = Flag(_("Show claimed scores after the deadline for logs"))
    missing_logs = Flag(_("After the contest, list the calls that are in five logs or more and have sent none"))


class LogsForm(TableForm):
    cites = False
    formats = Several(label=_("Formats"), choices=[("ermak", _("Ermak or Cabrillo")), ("edi", "EDI"), ("adif", "ADIF")])
    personal = Several(label=_("Personal data to ask for"), required=False, choices=list(PERSONAL_FIELDS.items()))


class EntrantsForm(TableForm):
    rare = ("age_by", "application_days")
    foreign = forms.ChoiceField(label=_("Foreign stations"), choices=_STANDINGS)
    min_age = whole(_("Youngest age"), least=1)
    age_by = forms.ChoiceField(
        label=_("Age counts"), choices=[("year", _("by the calendar year")), ("day", _("on the contest's first day"))]
    )
    crew = Span(label=_("Operators in a crew"), help_text=_("For example: 2-3"))
    application_days = whole(_("Days ahead to apply"), help_text=_("Blank if no application is needed."))


ABOUT = (
    Block("contest", _("The contest"), AboutForm),
    Block("contest.organisers", _("Organisers"), OrganiserForm, adding=_("Add an organiser")),
    Block("contest.disciplines", _("Sport disciplines"), DisciplineForm, adding=_("Add a discipline")),
)
DATES = (
    Block("period", _("On the air"), PeriodForm),
    Block("period.tours", _("Tours"), ToursForm, _("Six equal tours are one row."), _("Add tours")),
    Block("repeats", _("Repeated contacts"), RepeatsForm),
    Block("logs", _("Deadlines for logs"), DeadlinesForm),
    Block("results", _("Results and protests"), ResultsForm),
)
ENTRANTS = (
    Block("entrants", _("Who may take part"), EntrantsForm),
    Block("logs", _("What a log must be"), LogsForm),
)
