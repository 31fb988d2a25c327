"""What every form of a decision has. Its fields are named as the decision's own."""

from datetime import datetime
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from contests.language import current_language
from contests.models import Contest
from judging import decisions
from judging.sport.clock import to_minutes
from portal.desk.pages import CallField, PublishedReasonForm


class DecisionForm(PublishedReasonForm):
    ruling: ClassVar[type[decisions.Decision]]
    title: ClassVar[object]

    call = CallField(label=_("Log of"))

    def __init__(self, contest: Contest, *args: Any, contact: str = "", **kwargs: Any) -> None:
        """`contact` names the one line that the decision is about, in the log of the initial call."""
        super().__init__(*args, **kwargs)
        self.contest, self.rules, self.contact = contest, contest.rules, contact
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
