"""The part of a typed log that is entered once: the station and its operators."""

from datetime import date
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from msgspec import structs

from contests.language import current_language
from contests.models import Entry
from judging.decisions import Declaration
from judging.reading.calls import is_call, is_observer_call, spelt_call
from judging.rules import Rules
from judging.rules.regions import Atlas
from judging.rules.tables.air import may_be_empty
from judging.rules.titles import field_title
from judging.rules.values import typed_value, well_formed
from judging.sport.subjects import FOREIGN
from judging.typed.files import Heading
from judging.typed.rows import malformed
from judging.typed.sheet import constant_fields, example_of
from portal.common.region_choices import region_choices
from portal.entrant.upload.confirming import CHECK_LOG
from portal.entrant.upload.people import PersonForm

_MOST_PEOPLE = 6
_CODE = {"class": "typed-upper", "autocapitalize": "characters", "autocorrect": "off", "spellcheck": "false"}


class TypedPersonForm(PersonForm):
    """Any field may stay empty: a paper log has what it has, and an entrant is asked for the rest on sending."""

    def __init__(self, rules: Rules, number: int, foreign: bool, data: QueryDict | None) -> None:
        super().__init__(rules, None, number, foreign, data)
        for field in self.fields.values():
            field.required = False

    def clean_birth_date(self) -> date:
        return self.cleaned_data["birth_date"] and super().clean_birth_date()

    def clean_birth_year(self) -> int:
        return self.cleaned_data["birth_year"] and super().clean_birth_year()


class HeadingForm(forms.Form):
    prefix = "station"
    use_required_attribute = False

    def __init__(self, rules: Rules, observer: bool, data: QueryDict | None, link: Entry | None = None) -> None:
        super().__init__(data, initial={"call": link.call} if link else {})
        self.rules, self.observer = rules, observer
        self.own_fields = {} if observer else {f"own_{field.key}": field for field in constant_fields(rules)}
        self.main, self.personal = self._main_fields(fixed_call=link is not None), self._personal_fields()
        self.fields = self.main | self.personal
        call = link.call if link else spelt_call(self.data.get(self.add_prefix("call"), ""))
        foreign = bool(call) and rules.kept(Atlas).of_call(call) == FOREIGN
        has_crews = not observer and any(group.operators in ("multi", None) for group in rules.groups)
        count = min(rules.entrants.crew[1], _MOST_PEOPLE) if has_crews else 1
        people = (TypedPersonForm(rules, number, foreign, data) for number in range(1, count + 1))
        self.people = [person for person in people if person.fields]

    @property
    def main_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.main]

    @property
    def personal_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in self.personal]

    def start_from(self, heading: Heading) -> None:
        declared = heading.declaration
        self.initial = {
            "call": heading.call,
            **self.initial,
            **{name: heading.own.get(field.key, "") for name, field in self.own_fields.items()},
            "group": CHECK_LOG if declared.check_log else declared.group,
            "region": declared.region,
            "email": heading.email,
            "club": declared.club,
            "address": heading.address,
        }
        for form, person in zip(self.people, heading.operators, strict=False):
            form.initial = structs.asdict(person)

    def is_valid(self) -> bool:
        return all([super().is_valid(), *(person.is_valid() for person in self.people)])

    def clean_call(self) -> str:
        call = spelt_call(self.cleaned_data["call"].replace(" ", ""))
        if is_observer_call(call) and not self.observer:
            raise forms.ValidationError(_("This is an observer's call, and the table is for a station's log."))
        if not is_call(call) and not is_observer_call(call):
            raise forms.ValidationError(_("Write the call in Latin letters and digits, like R4CZZ."))
        return call

    def clean(self) -> None:
        for name, field in self.own_fields.items():
            if written := self.cleaned_data.get(name):
                self.cleaned_data[name] = typed_value(field, written)
                if not well_formed(field, self.cleaned_data[name]):
                    self.add_error(name, malformed(field, written, current_language()))

    def heading(self) -> Heading:
        """Of the fields that are valid so far."""
        self.is_valid()
        given: dict[str, Any] = self.cleaned_data
        group, region, club = (given.get(name, "") for name in ("group", "region", "club"))
        return Heading(
            call=given.get("call", ""),
            observer=self.observer,
            own={field.key: given.get(name, "") for name, field in self.own_fields.items()},
            declaration=Declaration("" if group == CHECK_LOG else group, region, club, check_log=group == CHECK_LOG),
            operators=[operator for person in self.people if person.is_valid() and (operator := person.operator())],
            address=" ".join(given.get("address", "").split()),
            email=given.get("email", ""),
        )

    def _main_fields(self, fixed_call: bool) -> dict[str, forms.Field]:
        language = current_language()
        groups = [
            (group.name, f"{group.name}: {group.title.in_language(language)}" if group.title else group.name)
            for group in self.rules.groups
            if (group.operators == "observer") == self.observer
        ]
        only = groups[0][0] if len(groups) == 1 else ""
        groups += [(CHECK_LOG, str(_("For checking only")))] * (self.rules.entrants.check_logs == "check")
        regions = [("", str(_("by the call"))), *region_choices(self.rules)]
        fields: dict[str, forms.Field] = {
            "call": forms.CharField(label=_("Call"), max_length=20, disabled=fixed_call, widget=forms.TextInput(_CODE)),
            "group": forms.ChoiceField(label=_("Group"), choices=[("", "—"), *groups], initial=only),
            "region": forms.ChoiceField(
                label=pgettext_lazy("where a station is", "Region"), choices=regions, required=False
            ),
        }
        for name, field in self.own_fields.items():
            hint = _("Sent in every contact. For example: %(example)s")
            if may_be_empty((field,)):
                hint = _("Only if the station sends it. For example: %(example)s")
            elif field not in self.rules.exchange.fields:
                hint = _("Distances are measured from it. For example: %(example)s")
            fields[name] = forms.CharField(
                label=capfirst(field_title(field, language)),
                help_text=hint % {"example": example_of(field)},
                max_length=20,
                required=not may_be_empty((field,)),
                widget=forms.TextInput(_CODE),
            )
        return fields

    def _personal_fields(self) -> dict[str, forms.Field]:
        fields: dict[str, forms.Field] = {"email": forms.EmailField(label=_("E-mail"), max_length=254, required=False)}
        if "club" in self.rules.logs.personal or self.rules.has_club_teams:
            fields["club"] = forms.CharField(label=_("Club or team, if any"), max_length=200, required=False)
        if "address" in self.rules.logs.personal:
            widget = forms.Textarea({"rows": 2})
            fields["address"] = forms.CharField(
                label=_("Postal address"), max_length=200, required=False, widget=widget
            )
        return fields
