"""The forms that correct what a log says: in one line, in a stretch, or throughout."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from contests.review.runs import latest_run
from judging import decisions
from judging.rules.titles import band_title, field_title
from judging.rules.values import typed_value, well_formed
from portal.desk.pages import CallField, MomentField
from portal.desk.review.forms.base import DecisionForm

_YEAR = 366 * 24 * 60
_STRETCH = ("first", "last", "on_band")


class CorrectionForm(DecisionForm):
    first = forms.IntegerField(
        label=_("From line"),
        required=False,
        min_value=1,
        help_text=_("As numbered in the log's UBN report. With both blank, it is the whole log."),
    )
    last = forms.IntegerField(label=_("To line"), required=False, min_value=1)
    on_band = forms.ChoiceField(label=_("Only the lines on this band"), required=False)
    partners_only = forms.BooleanField(
        label=_("For the partners only"),
        required=False,
        initial=True,
        help_text=_("The corrected lines then earn the log's owner nothing."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        last = (*_STRETCH, "partners_only", "reason")
        self.order_fields([*(name for name in self.fields if name not in last), *last])
        for name in _STRETCH if self.contact else () if self.rules.bands.allowed[1:] else ("on_band",):
            del self.fields[name]

    def choices(self, language: str) -> dict[str, list[tuple[str, object]]]:
        return {"on_band": [("", "—"), *((band, band_title(band, language)) for band in self.rules.bands.allowed)]}

    def clean(self) -> None:
        first, last, band = (self.cleaned_data.get(name) for name in _STRETCH)
        if not (first or last or band) or "call" not in self.cleaned_data:
            return
        if first and last and first > last:
            raise forms.ValidationError({"last": _("The end comes before the start.")})
        ubn = run.ubn(self.cleaned_data["call"]) if (run := latest_run(self.contest)) else None
        if run is None or ubn is None:
            raise forms.ValidationError(_("Lines are numbered by a run, and the latest run has no such log."))
        lines = zip(ubn.contact_keys(), (line.own for line in ubn.lines), strict=True)
        within = ((key, x) for key, x in lines if (first or 0) <= x.number <= (last or x.number))
        chosen = [(key, x) for key, x in within if x.call and band in (None, "", x.band)]
        self.cleaned_data["contacts"] = tuple(key for key, _line in chosen)
        if not chosen:
            self.add_error("first", _("The log has no contact in these lines."))
            return
        # A run shows lines as corrected, so after a correction of this kind they no longer tell what the log says.
        if any(
            isinstance(one, self.ruling) and one.call == self.cleaned_data["call"] for one in run.inputs.given.decisions
        ):
            return
        for name in self.cleaned_data.keys() & {"band", "mode"}:
            if all(getattr(x, name) == self.cleaned_data[name] for _key, x in chosen):
                self.add_error(name, _("These lines say so already. Choose what they should have said."))


class ClockForm(CorrectionForm):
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
        super().clean()
        since, until = self.cleaned_data.get("since"), self.cleaned_data.get("until")
        if since and until and since > until:
            self.add_error("until", _("The end comes before the start."))
        if self.cleaned_data.get("minutes") == 0:
            self.add_error("minutes", _("A correction of 0 minutes changes nothing."))


class BandForm(CorrectionForm):
    ruling, title = decisions.CorrectBand, _("Correct the band")
    band = forms.ChoiceField(label=_("The right band"))

    def choices(self, language: str) -> dict[str, list[tuple[str, object]]]:
        return dict.fromkeys(("on_band", "band"), super().choices(language)["on_band"])


class ModeForm(CorrectionForm):
    ruling, title = decisions.CorrectMode, _("Correct the mode")
    mode = forms.ChoiceField(label=_("The right mode"))

    def choices(self, language: str) -> dict[str, list[tuple[str, object]]]:
        return super().choices(language) | {"mode": [("", "—"), *((mode, mode) for mode in self.rules.modes.allowed)]}


class SentForm(CorrectionForm):
    ruling, title = decisions.CorrectSent, _("Correct what it sent")
    field = forms.ChoiceField(label=_("Part of the exchange"))
    value = forms.CharField(
        label=_("What was really sent"),
        max_length=20,
        help_text=_("For serials in several lines, give by how much they were higher or lower: +1 or -1."),
    )

    def choices(self, language: str) -> dict[str, list[tuple[str, object]]]:
        fields = ((field.key, field_title(field, language)) for field in self.rules.exchange.fields)
        return super().choices(language) | {"field": [("", "—"), *fields]}

    def clean(self) -> None:
        super().clean()
        field = next((f for f in self.rules.exchange.fields if f.key == self.cleaned_data.get("field")), None)
        if field is None or not (typed := self.cleaned_data.pop("value", "").replace("−", "-")):
            return
        value = typed_value(field, typed)
        if not well_formed(field, value):
            self.add_error("value", _("That part of the exchange cannot have this value. Check both fields."))
        elif typed[0] in "+-" and field.kind in ("serial", "number") and int(value):
            self.cleaned_data["add"] = int(typed[0] + value)
        elif field.kind == "serial" and not self.contact and len(self.cleaned_data.get("contacts", ())) != 1:
            self.add_error("value", _("Serials differ from line to line. Give the difference, such as +1."))
        else:
            self.cleaned_data["value"] = value


class SameCallForm(CorrectionForm):
    ruling, title = decisions.SameCall, _("Declare the calls the same")
    signed = CallField(label=_("The call that its partners logged"))
