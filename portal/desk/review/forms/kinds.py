"""The forms that rule on a contact or an entry, and which kinds of decision are offered where."""

from django import forms
from django.utils.translation import gettext_lazy as _

from judging import decisions
from judging.rules import Rules
from judging.rules.tables.base import Rule
from portal.common.region_choices import region_choices
from portal.desk.pages import Prose
from portal.desk.review.forms.base import DecisionForm
from portal.desk.review.forms.corrections import BandForm, ClockForm, ModeForm, SameCallForm, SentForm

_NOT_CONDITIONS = {"name", "title", "aliases", "discipline", *Rule.model_fields}


class ContactForm(DecisionForm):
    both = forms.BooleanField(label=_("For the partner too"), required=False)


class CreditForm(ContactForm):
    ruling, title = decisions.Credit, _("Credit the contact")


class StrikeForm(ContactForm):
    ruling, title = decisions.Strike, _("Strike the contact")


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
    "correct_band": BandForm,
    "correct_mode": ModeForm,
    "correct_sent": SentForm,
    "same_call": SameCallForm,
    "set_group": GroupForm,
    "set_region": RegionForm,
    "set_status": StatusForm,
    "penalise": PenaltyForm,
    "withdraw": WithdrawForm,
}


# The queue has these ready wherever it finds the fault.
_SELDOM_BY_HAND = ("correct_band", "correct_mode", "same_call", "set_region")


def kinds_offered(rules: Rules) -> list[tuple[str, object, bool]]:
    """Each with its title, and whether it is folded away.

    One mode leaves no other to correct to, and one group for all comers none to move to.
    """
    first, *others = rules.groups
    has_conditions = first.model_dump(exclude_defaults=True).keys() - _NOT_CONDITIONS
    needed = {"correct_mode": rules.modes.allowed[1:], "set_group": others or has_conditions}
    return [(kind, form.title, kind in _SELDOM_BY_HAND) for kind, form in ENTRY_KINDS.items() if needed.get(kind, True)]
