"""What a judge is asked before a decision is made: what becomes of earlier ones, and whether a warning is heeded."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.db.models import Count, Max
from django.utils.translation import gettext_lazy as _

from contests.language import current_language
from contests.models import Contest, Decision
from contests.review.undoing.denied import gives_what_is_denied
from contests.review.undoing.misfits import misfits
from contests.review.undoing.rivals import rivals_of
from judging import decisions
from judging.reports.explaining.pointing import rule_on_runs
from judging.reports.explaining.sentences import decision_in_words
from judging.words import say

_REASONS_OFFERED = 6


class Questions(forms.Form):
    """Shown by desk/parts/questions.html. The workflow refuses a decision whose rivals have no answer."""

    def __init__(self, contest: Contest, rulings: Sequence[decisions.Decision], data: Any) -> None:
        super().__init__(data or {})
        self.rivals = rivals_of(contest, rulings)
        self.warnings = [
            warning
            for ruling in rulings
            if isinstance(ruling, decisions.SetGroup)
            for warning in misfits(contest, ruling.call, ruling.group)
        ]
        self.heading, sure = _("The group does not fit this entry"), _("Move it all the same")
        if any(gives_what_is_denied(contest, ruling) for ruling in rulings):
            source = rule_on_runs(contest.rules, current_language())
            self.warnings.append(say("fault_owner_is_denied", current_language(), source=source))
            self.heading, sure = _("This goes against the regulation"), _("Decide so all the same")
        self.rows = []
        for decision, must_go in self.rivals:
            name, choices = f"earlier_{decision.number}", [("replace", _("Replace it with the new one"))]
            choices += [] if must_go else [("keep", _("Keep both: they are about different things"))]
            self.fields[name] = forms.ChoiceField(label="", choices=choices, widget=forms.RadioSelect, required=False)
            words = decision_in_words(contest.rules, decision.ruling, current_language())
            self.rows.append((decision, words, self[name]))
        self.fields["sure"] = forms.BooleanField(label=sure, required=False)
        self.is_valid()

    @property
    def unheeded(self) -> bool:
        return bool(self.warnings) and not self.cleaned_data["sure"]

    @property
    def replace(self) -> dict[int, bool]:
        answers = {
            decision.number: self.cleaned_data.get(f"earlier_{decision.number}") for decision, _go in self.rivals
        }
        return {number: answer == "replace" for number, answer in answers.items() if answer}


def reasons_used(contest: Contest) -> list[str]:
    """The panel's own words, to be used again: the commonest, then the latest. A withdrawal's are private."""
    standing = Decision.objects.filter(entry__contest=contest, revoked_at=None)
    reasons = standing.exclude(details__kind="withdraw").values("reason")
    ordered = reasons.annotate(times=Count("pk"), last=Max("pk")).order_by("-times", "-last")
    return [row["reason"] for row in ordered[:_REASONS_OFFERED]]
