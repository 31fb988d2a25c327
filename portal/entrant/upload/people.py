"""Ask about an operator what the contest requires and the log lacks."""

import re
from collections.abc import Collection
from datetime import date
from typing import Any

from django import forms
from django.core.validators import RegexValidator
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _
from msgspec import structs

from contests.models import SportRanks
from judging.log import Operator
from judging.rules import Rules
from judging.sport.spelling import latin

_RUSSIAN_NAME = re.compile(r"[А-ЯЁ][А-ЯЁ'’ -]*\Z", re.IGNORECASE)
_NAMES = ("surname", "name", "patronymic")
_NO_LICENCE = "-"


class BirthDateField(forms.DateField):
    """A phone's number pad may have no dot, so any separator does, or none."""

    def to_python(self, value: Any) -> date | None:
        return super().to_python(re.sub(r"[\s,/-]+", ".", value.strip()) if isinstance(value, str) else value)


class PersonForm(forms.Form):
    """With `known` None it is a spare form, for someone whom the log leaves out, and may stay empty."""

    surname = forms.CharField(label=_("Surname"), max_length=60)
    name = forms.CharField(label=_("First name"), max_length=60)
    patronymic = forms.CharField(label=_("Patronymic, if any"), max_length=60, required=False)
    birth_date = BirthDateField(
        label=_("Date of birth"),
        help_text=_("For example: 05.03.1980"),
        input_formats=["%d.%m.%Y", "%Y.%m.%d", "%d%m%Y"],
        widget=forms.DateInput({"inputmode": "decimal"}, format="%d.%m.%Y"),
        error_messages={"invalid": _("Write the day, the month and the whole year, like 05.03.1980.")},
    )
    birth_year = forms.IntegerField(label=_("Year of birth"), min_value=1900)
    sport_rank = forms.ChoiceField(label=_("Sport rank"), choices=[("", "—"), *reversed(SportRanks.choices)])
    call = forms.CharField(label=_("Personal call, if any"), max_length=20, required=False)
    licence = forms.ChoiceField(
        label=_("Licence class"), choices=[("", "—"), *((n, n) for n in "1234"), (_NO_LICENCE, _("no licence"))]
    )

    def __init__(
        self, rules: Rules, known: Operator | None, number: int, foreign: bool, data: QueryDict | None, prefix: str = ""
    ) -> None:
        super().__init__(
            data, prefix=f"{prefix}person{number}", empty_permitted=known is None, use_required_attribute=False
        )
        self.number = number
        self.known, self.spare, self.held_on = known or Operator(), known is None, rules.period.start.date()
        lacking = _lacking(rules.logs.personal, self.known, foreign)
        self.fields = {name: field for name, field in self.fields.items() if name in lacking}
        for name in set(_NAMES) & lacking:
            if not foreign:
                self.fields[name].validators.append(
                    RegexValidator(_RUSSIAN_NAME, _("Write it in Russian letters, in full."))
                )
            if _is_name(written := getattr(self.known, name), foreign):
                self.initial.setdefault(name, written)

    def has_changed(self) -> bool:
        """Whether anything is filled in: a spare form may start with what was typed for an earlier version."""
        return any(str(field.value() or "").strip() for field in self)

    def clean_birth_date(self) -> date:
        born: date = self.cleaned_data["birth_date"]
        self._check_year(born.year)
        return born

    def clean_birth_year(self) -> int:
        year: int = self.cleaned_data["birth_year"]
        self._check_year(year)
        return year

    def clean_call(self) -> str:
        call = latin(self.cleaned_data["call"])
        if call and not re.fullmatch(r"(?=.*\d)(?=.*[A-Z])[A-Z\d/-]{3,}", call, re.ASCII):
            raise forms.ValidationError(_("This does not look like a call. If there is none, leave it empty."))
        return call

    def operator(self) -> Operator | None:
        """Of a valid form. None for a spare one that was left empty."""
        if self.spare and not self.has_changed():
            return None
        given = dict(self.cleaned_data)
        given |= {part: given[part].title() for part in _NAMES if given.get(part, "").islower()}
        if born := given.get("birth_date"):
            given["birth_year"] = born.year
        if given.get("licence") == _NO_LICENCE:
            given["licence"] = ""
        return structs.replace(self.known, **given)

    def _check_year(self, year: int) -> None:
        if not 1900 <= year < self.held_on.year:
            raise forms.ValidationError(_("Check the year of birth."))


def _lacking(required: Collection[str], person: Operator, foreign: bool) -> set[str]:
    if person.coach:
        return set()
    named = _is_name(person.surname, foreign) and _is_name(person.name, foreign)
    gaps = {
        "name": () if named and (not person.patronymic or _is_name(person.patronymic, foreign)) else _NAMES,
        "birth_date": () if person.birth_date else ("birth_date",),
        "birth_year": () if person.birth_year or "birth_date" in required else ("birth_year",),
        "personal_call": () if person.call else ("call",),
        # Both are of the Russian system.
        "sport_rank": () if person.sport_rank or foreign else ("sport_rank",),
        "licence": () if person.licence or foreign else ("licence",),
    }
    return {name for item in required for name in gaps.get(item, ())}


def _is_name(text: str, foreign: bool) -> bool:
    """An initial is not a name."""
    return len(text) > 1 and (foreign or bool(_RUSSIAN_NAME.match(text)))
