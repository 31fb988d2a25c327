"""The forms on which the sender confirms the group, fills the log's gaps and gives consent."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from operator import call
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.functional import lazy
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _
from msgspec import structs

from contests.language import current_language
from contests.mail.outbox import mail_is_set_up
from contests.models import Contest, Entry
from judging import entry as judged
from judging.advice.preview import Option
from judging.decisions import Declaration
from judging.log import Operator
from judging.rules import Rules
from judging.sport.subjects import FOREIGN
from portal.common.region_choices import region_choices
from portal.entrant.upload.people import PersonForm
from portal.privacy.asking import ConsentForm

CHECK_LOG = "-"  # no group's name starts so
_MOST_PEOPLE = 12
_RUSSIAN_WORD = re.compile(r"[а-яё]{2}", re.IGNORECASE)
_when_shown = lazy(call, SafeString)


class StationForm(forms.Form):
    group = forms.ChoiceField(
        label=_("Your group"),
        widget=forms.RadioSelect,
        error_messages=dict.fromkeys(("required", "invalid_choice"), _("Choose a group.")),
    )
    region = forms.ChoiceField(label=_("The region you worked from"), required=False)
    address = forms.CharField(label=_("Postal address"), max_length=500, widget=forms.Textarea({"rows": 2}))
    club = forms.CharField(label=_("Club or team, if any"), max_length=200, required=False)

    def __init__(
        self,
        rules: Rules,
        claimed: judged.Entry,
        options: Sequence[Option],
        link: Entry | None,
        data: QueryDict | None,
        prefix: str = "",
    ) -> None:
        super().__init__(data, prefix=prefix.removesuffix("-"), use_required_attribute=False)
        self.rules, self.claimed, self.foreign = rules, claimed, claimed.region == FOREIGN
        header = claimed.header
        self.initial = {
            "group": claimed.group.name if claimed.group else CHECK_LOG if header.category.check_log else "",
            "region": claimed.region,
            "address": header.address,
        }
        # What the holder of the link typed last time need not be typed again.
        earlier = link.current if link and link.current and link.current.own else None
        if earlier:
            self.initial |= {"address": earlier.address, "club": earlier.club}

        self._offer("group", list(self._groups(options)))
        self._offer("region", [*[("", "—")] * (not claimed.region), *region_choices(rules)])
        personal = rules.logs.personal if options else ()
        by_clubs = bool(options and rules.has_club_teams)
        asked = {
            "group": bool(options),
            "address": "address" in personal and not self._is_address(header.address),
            "club": ("club" in personal or by_clubs) and not header.club,
        }
        self.fields = {name: field for name, field in self.fields.items() if asked.get(name, True)}
        # A check log gets no place, so it needs no personal data.
        self.for_a_place = bool(options) and (data is None or data.get(self.add_prefix("group")) != CHECK_LOG)
        if "address" in self.fields:
            self.fields["address"].required = self.for_a_place
        self.people = list(self._people(options, earlier.operators if earlier else [], data)) if options else []

    @property
    def parts(self) -> list[forms.Form]:
        """In the page's order."""
        return [self, *self.people]

    @property
    def has_mistakes(self) -> bool:
        return any(form.errors for form in self.parts)

    def is_valid(self) -> bool:
        return super().is_valid() and (not self.for_a_place or all(person.is_valid() for person in self.people))

    def known_people(self) -> list[Operator]:
        """A date of birth typed just now may show that a parent must consent."""
        typed = self.operators() if all(person.is_valid() for person in self.people) else []
        return typed or self.claimed.header.operators

    def clean_address(self) -> str:
        address = " ".join(self.cleaned_data["address"].split())
        if self.for_a_place and not self._is_address(address):
            raise forms.ValidationError(_("Write the address in Russian."))
        return address

    def clean(self) -> None:
        group, least = self.rules.group(self.cleaned_data.get("group")), self.rules.entrants.crew[0]
        crew = [p for p in self.people if not p.known.coach and (not p.spare or p.has_changed())]
        if group and group.operators == "multi" and "name" in self.rules.logs.personal and len(crew) < least:
            self.add_error(
                "group", _("This group is for a crew. Add the other operators below, or choose another group.")
            )

    def declaration(self) -> Declaration:
        group = self.cleaned_data.get("group", "")
        return Declaration(
            group="" if group == CHECK_LOG else group,
            region=self.claimed.declaration.region,
            club=self.cleaned_data.get("club", ""),
            check_log=group == CHECK_LOG,
        )

    def operators(self) -> list[Operator]:
        if not self.for_a_place:
            return []
        people = [operator for person in self.people if (operator := person.operator()) and operator != Operator()]
        return people + self.claimed.header.operators[_MOST_PEOPLE:]

    @property
    def asked_people(self) -> list[PersonForm]:
        return [person for person in self.people if person.fields and not person.spare]

    @property
    def spare_people(self) -> list[PersonForm]:
        return [person for person in self.people if person.fields and person.spare]

    @property
    def needs_spare_people(self) -> bool:
        group = self.rules.group(self["group"].value())
        too_few = len(self.people) - len(self.spare_people) < self.rules.entrants.crew[0]
        filled = any(person.has_changed() for person in self.spare_people)
        return filled or bool(group and group.operators == "multi" and too_few)

    def _offer(self, name: str, choices: list[tuple[str, Any]]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ChoiceField)
        field.choices = choices

    def _groups(self, options: Sequence[Option]) -> Iterator[tuple[str, str]]:
        best = cache(lambda: max(option.score() for option in options))

        def label(option: Option) -> str:
            group, score = option.group, option.score()
            notes = [group.title.in_language(current_language())] if group.title else []
            notes += [_("not all contacts count, score %(score)s") % {"score": score}] * (score < best())
            return format_html("<b>{}</b> <span>{}</span>", group.name, " · ".join(notes))

        yield from ((option.group.name, _when_shown(label, option)) for option in options)
        if self.rules.entrants.check_logs == "check":
            note = _("no place, but it confirms the others' contacts")
            yield CHECK_LOG, format_html("<b>{}</b> <span>{}</span>", _("For checking only"), note)

    def _people(
        self, options: Sequence[Option], earlier: list[Operator], data: QueryDict | None
    ) -> Iterator[PersonForm]:
        known: list[Operator | None] = [*self.claimed.header.operators[:_MOST_PEOPLE]]
        crew = sum(not person.coach for person in known if person)
        if not crew:
            known.insert(0, Operator())
        if any(option.group.operators in ("multi", None) for option in options):
            known += [None] * (min(self.rules.entrants.crew[1], _MOST_PEOPLE) - max(crew, 1))
        for index, person in enumerate(known):
            checked = data if self.for_a_place else None
            form = PersonForm(self.rules, person, index + 1, self.foreign, checked, self.add_prefix(""))
            before = earlier[index] if index < len(earlier) else None
            if before and form.known.call in ("", before.call) and not before.coach:
                form.initial.update({name: value for name, value in structs.asdict(before).items() if value})
            if data and not self.for_a_place:  # kept as typed, but not checked
                form.initial.update({name: data.get(form.add_prefix(name)) for name in form.fields})
            yield form

    def _is_address(self, text: str) -> bool:
        return bool(text if self.foreign else _RUSSIAN_WORD.search(text))


class SenderForm(forms.Form):
    """Asked once, whether one log is handed in or a whole club's."""

    email = forms.EmailField(label=_("Your e-mail"), max_length=254, required=False)

    def __init__(
        self,
        contest: Contest,
        crews: Mapping[str, Sequence[Operator]],
        email: str,
        links: Sequence[Entry],
        data: QueryDict | None,
    ) -> None:
        super().__init__(data, initial={"email": next((link.email for link in links if link.email), email)})
        self.fields["email"].widget.attrs["autocomplete"] = "email"
        self.fields["email"].help_text = (
            _("We will send the receipt and the results there.")
            if mail_is_set_up()
            else _("So that the judges can reach you.")
        )
        answers = None if data is None else data.copy()
        self.consent = ConsentForm(contest, crews, answers, links)
        if answers:
            self._keep_parents_with_their_children(answers)

    @property
    def parts(self) -> list[forms.Form]:
        return [self, self.consent]

    def is_valid(self) -> bool:
        return super().is_valid() and self.consent.is_valid()

    def _keep_parents_with_their_children(self, answers: QueryDict) -> None:
        """The fields are numbered, and the numbers move when a log is left out or an operator added."""
        asked = {name.removesuffix("-of"): answers.get(name) for name in answers if name.endswith("-of")}
        parents = {child: answers.get(field, "") for field, child in asked.items()}
        for field, child in self.consent.children.items():
            if field in asked or child in parents:
                answers[field] = parents.get(child, "")


def point_at_mistakes(parts: Sequence[forms.Form], finished: bool) -> list[forms.BoundField]:
    """The page opens at the first. None is shown on a page that is drawn again before its sender has `finished`."""
    for form in () if finished else parts:
        form.errors.clear()
    mistakes = [field for form in parts for field in form if field.errors]
    for field in mistakes[:1]:
        field.field.widget.attrs["autofocus"] = True
    return mistakes
