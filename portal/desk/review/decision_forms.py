"""A form for each kind of decision. Its fields are named as the decision's own."""

from datetime import datetime
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from contests.language import current_language
from judging import decisions
from judging.rules import Rules
from judging.rules.titles import field_title
from judging.rules.values import spelt, well_formed
from judging.sport.clock import to_minutes
from judging.sport.spelling import squeezed
from portal.common.region_choices import region_choices
from portal.desk.pages import CallField, MomentField, Prose

_YEAR = 366 * 24 * 60


class DecisionForm(forms.Form):
    ruling: ClassVar[type[decisions.Decision]]
    title: ClassVar[object]

    call = CallField(label=_("Log of"))
    reason = Prose(label=_("Reason"), help_text=_("It is published with the results, so put no personal data in it."))

    def __init__(self, rules: Rules, *args: Any, contact: str = "", **kwargs: Any) -> None:
        """`contact` names the one line that the decision is about, in the log of the initial call."""
        super().__init__(*args, **kwargs)
        self.rules, self.contact = rules, contact
        self.fields["reason"] = self.fields.pop("reason")
        if contact:
            self.fields["call"].disabled, self.fields["call"].widget = True, forms.HiddenInput()
        for name, choices in self.choices(current_language()).items():
            self.fields[name].choices = choices  # type: ignore[attr-defined]

    def choices(self, language: str) -> dict[str, list[tuple[str, object]]]:
        return {}

    def decision(self) -> decisions.Decision:
        values = {**self.cleaned_data, "contact": self.contact}
        values = {key: to_minutes(value) if isinstance(value, datetime) else value for key, value in values.items()}
        return self.ruling(**{key: values[key] for key in self.ruling.__struct_fields__ if values.get(key)})


class ContactForm(DecisionForm):
    both = forms.BooleanField(label=_("For the partner too"), required=False)


class CreditForm(ContactForm):
    ruling, title = decisions.Credit, _("Credit the contact")


class StrikeForm(ContactForm):
    ruling, title = decisions.Strike, _("Strike the contact")


class ClockForm(DecisionForm):
    ruling, title = decisions.ShiftClock, _("Correct the clock")
    minutes = forms.IntegerField(
        label=_("Minutes to add"),
        min_value=-_YEAR,
        max_value=_YEAR,
        help_text=_("For a log kept in Moscow time it is -180."),
    )
    since = MomentField(label=_("From the logged time"), required=False, help_text=_("Blank: from the first line."))
    until = MomentField(label=_("To the logged time"), required=False, help_text=_("Blank: to the last line."))

    def clean(self) -> None:
        since, until = self.cleaned_data.get("since"), self.cleaned_data.get("until")
        if since and until and since > until:
            self.add_error("until", _("The end comes before the start."))
        if self.cleaned_data.get("minutes") == 0:
            self.add_error("minutes", _("A correction of 0 minutes changes nothing."))


class SentForm(DecisionForm):
    ruling, title = decisions.CorrectSent, _("Correct what it sent")
    field = forms.ChoiceField(label=_("Part of the exchange"))
    value = forms.CharField(label=_("What was really sent"), max_length=20)

    def choices(self, language: str) -> dict[str, list[tuple[str, object]]]:
        """A serial differs from line to line, so it is corrected only in one."""
        fields = [field for field in self.rules.exchange.fields if self.contact or field.kind != "serial"]
        return {"field": [(field.key, field_title(field, language)) for field in reversed(fields)]}

    def clean_value(self) -> str:
        fields = {field.key: field for field in self.rules.exchange.fields}
        field, value = fields.get(self.cleaned_data.get("field", "")), squeezed(self.cleaned_data["value"])
        if field and not well_formed(field, value):
            raise forms.ValidationError(_("That part of the exchange cannot have this value. Check both fields."))
        return spelt(field, value) if field else value


class SameCallForm(DecisionForm):
    ruling, title = decisions.SameCall, _("Declare the calls the same")
    signed = CallField(label=_("The call that its partners logged"))


class GroupForm(DecisionForm):
    ruling, title = decisions.SetGroup, _("Change the group")
    group = forms.ChoiceField(label=_("New group"))

    def choices(self, language: str) -> dict[str, list[tuple[str, object]]]:
        named = [
            (g.name, f"{g.name}: {g.title.in_language(language)}" if g.title else g.name) for g in self.rules.groups
        ]
        return {"group": [("", "—"), *named]}


class RegionForm(DecisionForm):
    ruling, title = decisions.SetRegion, _("Change the region")
    region = forms.ChoiceField(label=_("New region"))

    def choices(self, language: str) -> dict[str, list[tuple[str, object]]]:
        return {"region": [("", "—"), *region_choices(self.rules)]}


class StatusForm(DecisionForm):
    ruling, title = decisions.SetStatus, _("Check log, removal or reinstatement")
    status = forms.ChoiceField(
        label=_("What becomes of the entry"),
        widget=forms.RadioSelect,
        choices=[("check", _("Make it a check log")), ("removed", _("Remove it")), ("ranked", _("Reinstate"))],
        help_text=_("In each case its log still confirms the partners' contacts."),
    )


class PenaltyForm(DecisionForm):
    ruling, title = decisions.Penalise, _("Apply a penalty")
    percent = forms.IntegerField(label=_("Per cent of the score"), required=False, min_value=0, max_value=100)
    points = forms.IntegerField(
        label=_("Points off the score"),
        required=False,
        min_value=0,
        max_value=10**9,
        help_text=_("With both left blank it is a warning."),
    )


class WithdrawForm(DecisionForm):
    ruling, title = decisions.Withdraw, _("Withdraw the log")
    note = _("It will be as if it had never come: in no list or protocol, and confirming nobody's contacts.")
    reason = Prose(label=_("Reason"), help_text=_("It is kept in the audit trail."))


LINE_KINDS: dict[str, type[DecisionForm]] = {"credit": CreditForm, "strike": StrikeForm, "correct_sent": SentForm}
ENTRY_KINDS: dict[str, type[DecisionForm]] = {
    "shift_clock": ClockForm,
    "correct_sent": SentForm,
    "same_call": SameCallForm,
    "set_group": GroupForm,
    "set_region": RegionForm,
    "set_status": StatusForm,
    "penalise": PenaltyForm,
    "withdraw": WithdrawForm,
}
