"""A form over one table of the rules file. A field named `when__bands` is the key `when.bands`."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, ClassVar

from django import forms
from django.utils.translation import gettext_lazy as _

from contests.language import current_language
from contests.setup.rules_draft import Changes, Path, RulesDraft
from judging.rules import Rules
from judging.rules.titles import band_title

Choices = Iterable[tuple[str, object]]


class Several(forms.MultipleChoiceField):
    widget = forms.CheckboxSelectMultiple


class Flag(forms.BooleanField):
    def __init__(self, label: Any, **options: Any) -> None:
        super().__init__(label=label, required=False, **options)


class Either(forms.TypedChoiceField):
    """Yes, no, or it does not matter."""

    def __init__(self, label: Any, yes: Any, no: Any) -> None:
        choices = optional([("True", yes), ("False", no)])
        super().__init__(label=label, required=False, choices=choices, coerce=lambda value: str(value) == "True")

    def has_changed(self, initial: Any, data: Any) -> bool:
        return (str(initial) if isinstance(initial, bool) else "") != (data or "")


class Words(forms.CharField):
    """A list, typed with commas or spaces."""

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, list | tuple):
            return value
        return ", ".join(f"{item:.10g}" if isinstance(item, float) else str(item) for item in value)

    def to_python(self, value: Any) -> Any:
        return re.findall(r"[^\s,;]+", value or "")

    def has_changed(self, initial: Any, data: Any) -> bool:
        return str(self.prepare_value(initial) or "") != str(data or "").strip()


def _spelt_out(span: re.Match[str]) -> str:
    """Regulations say "places 1–3". A span that runs backwards is left to be refused."""
    return " ".join(map(str, range(int(span[1]), int(span[2]) + 1))) or span[0]


class Numbers(Words):
    def to_python(self, value: Any) -> Any:
        words = super().to_python(re.sub(r"\b([0-9]{1,3}) *[-–—] *([0-9]{1,3})\b", _spelt_out, value or ""))
        if not all(re.fullmatch(r"[0-9]{1,9}", word) for word in words):
            raise forms.ValidationError(_("Write whole numbers with commas between them, as in 1, 2, 3."))
        return [int(word) for word in words]


class Span(Words):
    def prepare_value(self, value: Any) -> Any:
        return "–".join(f"{edge:.10g}" for edge in value) if isinstance(value, list | tuple) else value

    def to_python(self, value: Any) -> Any:
        if not (value or "").strip():
            return []
        edges = [edge.strip().replace(",", ".") for edge in re.split("[-–—]", value)]
        if len(edges) != 2 or not all(re.fullmatch(r"[0-9]{1,9}(\.[0-9]+)?", edge) for edge in edges):
            raise forms.ValidationError(_("Write two numbers with a hyphen between them."))
        return [float(edge) if "." in edge else int(edge) for edge in edges]


class TableForm(forms.Form):
    cites: ClassVar[bool] = True
    """The table names its clause of the regulation."""
    switches: ClassVar[tuple[str, ...]] = ()
    """With these fields blank, the contest has no such table."""
    empty_lists: ClassVar[tuple[str, ...]] = ()
    """Here an empty list means "none", where elsewhere it means "as by default"."""
    rare: ClassVar[tuple[str, ...]] = ()
    """These fields, like the clause, are folded away until the file sets them."""

    def __init__(self, rules: Rules, values: Mapping[str, Any], data: Any, prefix: str, spare: bool = False) -> None:
        super().__init__(data, prefix=prefix, empty_permitted=spare, use_required_attribute=False)
        self.rules, self.spare, self.language = rules, spare, current_language()
        if self.cites:
            self.fields["clause"] = forms.CharField(label=_("Clause of the regulation"), required=False, max_length=40)
        self.initial = {name: value_at(values, tuple(name.split("__"))) for name in self.fields}
        self.has_more = any(
            value and not any(name.startswith(prefix) for name in self.fields)
            for key in ("when", "table")
            for prefix, value in ((f"{key}__{k}", v is False or v) for k, v in (values.get(key) or {}).items())
        )
        """The row has a condition or a table that no field shows."""
        for name, choices in self.choices().items():
            # The file may hold a rarer value than the form offers, which must survive a save.
            offered, held = dict(choices), self.initial[name]
            rare = [x for x in (held if isinstance(held, tuple) else [held]) if isinstance(x, str) and x not in offered]
            self.fields[name].choices = [*offered.items(), *zip(rare, rare, strict=True)]  # type: ignore[attr-defined]

    def fold(self, written: Mapping[str, Any]) -> None:
        """`written` is what the file itself says in this table."""
        rare = [name for name in (*self.rare, "clause") if name in self.fields]
        folded = [name for name in rare if value_at(written, tuple(name.split("__"))) is None]
        self.usual = [field for field in self if field.name not in folded]
        self.further = [self[name] for name in folded]
        self.unfolded = self.is_bound and not set(folded).isdisjoint(self.changed_data)

    def choices(self) -> Mapping[str, Choices]:
        return {}

    def band_choices(self) -> Choices:
        return [(band, band_title(band, self.language)) for band in self.rules.bands.allowed]

    def mode_choices(self) -> Choices:
        return [(mode, mode) for mode in self.rules.modes.allowed]

    def group_choices(self) -> Choices:
        return [(group.name, group.name) for group in self.rules.groups]

    @property
    def caption(self) -> str:
        """What stands for a row while it is folded: its values, as the fields show them."""
        shown = []
        for name, field in self.fields.items():
            value = self.initial.get(name)
            if isinstance(field, Either):
                value = str(value) if isinstance(value, bool) else None
            if value in (None, "", ()) or value is False or name == "clause" or name.endswith("__en"):
                continue
            if isinstance(field, forms.ChoiceField):
                titles = dict(field.widget.choices)
                shown.append(
                    ", ".join(str(titles.get(key, key)) for key in (value if isinstance(value, tuple) else [value]))
                )
            elif value is True:
                shown.append(str(field.label).lower())
            elif isinstance(field, forms.IntegerField | forms.FloatField | Numbers):
                shown.append(f"{str(field.label).lower()}: {str(field.prepare_value(value)).removesuffix('.0')}")
            else:
                shown.append(str(field.prepare_value(value)))
        return " · ".join(shown + [str(_("more in the rules file"))] * self.has_more)

    def changes(self) -> Changes:
        """Only what the judge touched, so that the rest of the file stays as it is written."""
        values = {name: self.cleaned_data[name] for name in self.changed_data if name != "remove"}
        return {
            tuple(name.split("__")): None if value in ("", []) and name not in self.empty_lists else value
            for name, value in values.items()
        }

    def apply(self, draft: RulesDraft, path: Path) -> None:
        if self.switches and all(self.cleaned_data[name] in ("", None) for name in self.switches):
            draft.change((), {path: None})
        else:
            draft.change(path, self.changes())


@dataclass(frozen=True)
class Block:
    """A table of the file or, with `adding`, a list of them."""

    key: str
    title: object
    form: type[TableForm]
    note: object = ""
    adding: object = ""
    """The words that offer one more row."""
    rare: bool = False
    """It is folded away until the file has it."""

    @property
    def path(self) -> Path:
        return tuple(self.key.split("."))


def value_at(values: Any, path: Path) -> Any:
    for key in path:
        values = values.get(key) if isinstance(values, Mapping) else None
    return values


def optional(choices: Choices, blank: object = "—") -> list[tuple[str, object]]:
    return [("", blank), *choices]


def whole(label: Any, required: bool = False, least: int = 0, **options: Any) -> forms.IntegerField:
    return forms.IntegerField(label=label, required=required, min_value=least, max_value=1_000_000, **options)


def text(label: Any, required: bool = False, max_length: int = 300, **options: Any) -> forms.CharField:
    return forms.CharField(label=label, required=required, max_length=max_length, **options)


def region_list(label: Any) -> Words:
    return Words(label=label, required=False, help_text=_("Codes as in RDA: SA, VG. DX is abroad."))
