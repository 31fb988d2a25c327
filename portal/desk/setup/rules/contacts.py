"""The forms for what counts as a contact and what it earns."""

from collections.abc import Mapping
from typing import get_args

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from judging.rules.tables.air import FieldKind
from judging.rules.tables.checking import OwnFault
from judging.rules.titles import band_title, field_title, verdict_title
from judging.sport.bands import BANDS, ModeName
from judging.verdicts import NEVER_PENALISED, VERDICTS
from judging.words import say
from portal.desk.setup.rules.base import (
    Block,
    Choices,
    Either,
    Flag,
    Numbers,
    Several,
    Span,
    TableForm,
    Words,
    optional,
    region_list,
    text,
    whole,
)
from portal.desk.setup.rules.organising import PER

_LOSERS = [("both", _("both stations")), ("miscopier", _("only the one who miscopied"))]
_COUNTED = {
    "call": pgettext_lazy("counted", "different stations"),
    "region": pgettext_lazy("counted", "different regions"),
    "subject": pgettext_lazy("counted", "different subjects of Russia"),
    "federal_district": pgettext_lazy("counted", "different federal districts"),
    "country": pgettext_lazy("counted", "different countries"),
    "prefix": pgettext_lazy("counted", "different prefixes"),
    "district": pgettext_lazy("counted", "different RDA districts"),
    "square": pgettext_lazy("counted", "different squares"),
    "sector": pgettext_lazy("counted", "different sectors"),
    "contact": pgettext_lazy("counted", "every contact"),
}
_SPANS = [("hour", _("in a clock hour")), ("tour", _("in a tour")), ("contest", _("in the whole contest"))]


class BandsForm(TableForm):
    allowed = Several(label=_("Bands of the contest"))

    def choices(self) -> Mapping[str, Choices]:
        return {"allowed": [(band, band_title(band, self.language)) for band in BANDS]}


class ModesForm(TableForm):
    allowed = Several(label=_("Modes of the contest"), choices=[(mode, mode) for mode in get_args(ModeName)])


class SegmentForm(TableForm):
    cites = False
    khz = Span(label=_("From and to, kHz"), help_text=_("For example: 3510-3560"))
    mode = forms.ChoiceField(label=_("Only this mode"), required=False)

    def choices(self) -> Mapping[str, Choices]:
        return {"mode": optional(self.mode_choices())}


class ToleranceForm(TableForm):
    minutes = whole(_("Times may differ by, minutes"), required=True)


class MiscopyForm(TableForm):
    rare = ("reduced_points",)
    call = forms.ChoiceField(label=_("A miscopied call costs"), choices=_LOSERS)
    exchange = forms.ChoiceField(label=_("A miscopied exchange costs"), choices=_LOSERS)
    reduced_points = whole(_("Points left after a miscopied exchange"))


class MissingSentForm(TableForm):
    strike = Flag(_("It counts as miscopied"))


class PartnerFaultsForm(TableForm):
    strike = Several(label=_("These cost the partner the contact too"), required=False)

    def choices(self) -> Mapping[str, Choices]:
        return {"strike": [(verdict, verdict_title(verdict, self.language)) for verdict in get_args(OwnFault)]}


class SerialsForm(TableForm):
    strike_reused = Flag(_("Such a contact is struck"))


class OffGroupForm(TableForm):
    strike = Flag(_("Such a contact is struck"))


class NoLogForm(TableForm):
    rare = ("points", "percent")
    credit_from_logs = whole(_("Credit it if so many logs have it"), least=1, help_text=_("Blank: never."))
    points = whole(_("Points for such a contact"), help_text=_("Blank: as for any other."))
    percent = whole(_("Or this per cent of its points"), least=1)


class SystematicForm(TableForm):
    applies = Flag(_("They cost only the station that made them"))
    run = whole(_("Errors in a row"), required=True, least=2)


class RemovalForm(TableForm):
    rare = ("serials_percent", "fall_percent", "min_contacts")
    switches = ("struck_percent", "serials_percent", "fall_percent", "min_contacts")
    struck_percent = forms.FloatField(
        label=_("Per cent of struck contacts"), required=False, help_text=_("Blank: never.")
    )
    serials_percent = forms.FloatField(label=_("Per cent of serials skipped or used again"), required=False)
    fall_percent = forms.FloatField(label=_("Per cent by which the score falls"), required=False)
    min_contacts = whole(_("Fewer credited contacts than"), least=1)


class ConfirmationForm(TableForm):
    ignore_portable = Flag(_("A missing or extra /P is no error"))
    ignore_mode = Flag(_("The modes in the two logs may differ"))


class LimitForm(TableForm):
    band_changes = whole(_("Most band changes"))
    per = forms.ChoiceField(
        label=_("They are counted"), required=False, choices=optional(_SPANS), help_text=_("Blank: in a clock hour.")
    )
    stay_minutes = whole(_("Or the shortest stay on a band, minutes"), least=1)
    gap_minutes = whole(_("Or minutes before working a station again"), least=1)
    operating_minutes = whole(_("Or the most minutes of operating"), least=1)
    break_minutes = whole(_("With breaks of at least, minutes"), least=1, help_text=_("Blank: 60."))
    groups = Several(label=_("Only these groups"), required=False)

    def choices(self) -> Mapping[str, Choices]:
        return {"groups": self.group_choices()}


class ExchangeFieldForm(TableForm):
    cites = False
    kind = forms.ChoiceField(label=_("What is sent"))
    title__ru = text(_("Title"), help_text=_("For a number or a word: age, zone, name."))
    length = whole(_("Digits or letters"), least=1, help_text=_("For two numbers that are sent as one: 15001."))
    sent_by = region_list(_("Only from these regions"))
    instead = Flag(_("It is sent in place of the part before it"))

    def choices(self) -> Mapping[str, Choices]:
        return {"kind": optional((kind, say(f"field_{kind}", self.language)) for kind in get_args(FieldKind))}


class TermForm(TableForm):
    """A term of the score, which may be for some contacts only."""

    when__same_subject = Either(_("The partner's oblast"), _("one's own oblast"), _("another oblast"))
    when__russia = Either(_("The partner's country"), _("in Russia"), _("outside Russia"))
    when__regions = region_list(_("Only with these regions"))
    when__calls = Words(label=_("Only with these calls"), required=False)
    when__bands = Several(label=_("Only these bands"), required=False)
    when__modes = Several(label=_("Only these modes"), required=False)

    def choices(self) -> Mapping[str, Choices]:
        return {"when__bands": self.band_choices(), "when__modes": self.mode_choices()}


class PointsForm(TermForm):
    each = whole(_("Points for a contact"))
    distance = forms.ChoiceField(
        label=_("Or by distance"),
        required=False,
        choices=optional([("km", _("by kilometres")), ("log10", _("by the logarithm of kilometres"))]),
    )
    factor = forms.FloatField(label=_("Factor for the distance"), required=False)
    steps__up_to = Numbers(label=_("Or by steps: up to, km"), required=False, help_text=_("For example: 500, 1000"))
    steps__points = Numbers(
        label=_("Points at each step and beyond"), required=False, help_text=_("For example: 1, 2, 3")
    )
    formula = text(_("Or by a formula"), max_length=200, help_text=_("For example: 10 + floor(km / 500)"))
    field_order = ["each", "distance", "factor", "steps__up_to", "steps__points", "formula"]


class ModifierForm(TermForm):
    times = forms.FloatField(label=_("Multiply the points by"), required=False)
    plus = whole(_("Or add points"), least=1)
    field_order = ["times", "plus"]


class MultiplierForm(TermForm):
    count = forms.ChoiceField(label=_("What is counted"))
    per = Several(label=_("Counted anew"), required=False)
    values = Words(label=_("Only these values"), required=False)
    field_order = ["count", "points", "values", "per"]

    def choices(self) -> Mapping[str, Choices]:
        fields = {field.key: field_title(field, self.language) for field in self.rules.exchange.fields}
        offered = {**_COUNTED, **{key: title for key, title in fields.items() if key not in _COUNTED}}
        return {**super().choices(), "count": optional(offered.items()), "per": PER}


class BonusForm(MultiplierForm):
    points = whole(_("Points for each"), required=True, least=1)


class PenaltyForm(TableForm):
    points = whole(_("Points off"), least=1)
    times = whole(_("Or so many times its points"), least=1)
    verdicts = Several(label=_("For a contact struck because of"))

    def choices(self) -> Mapping[str, Choices]:
        return {"verdicts": [(v, verdict_title(v, self.language)) for v in VERDICTS if v not in NEVER_PENALISED]}


_ADD_SEGMENT = _("Add a segment")
BANDS_AND_MODES = (
    Block("bands", _("Bands"), BandsForm),
    Block("modes", _("Modes"), ModesForm),
    Block("frequencies.allowed", _("Allowed segments"), SegmentForm, _("With none, the whole band is."), _ADD_SEGMENT),
    Block("frequencies.forbidden", _("Forbidden segments"), SegmentForm, "", _ADD_SEGMENT, rare=True),
    Block(
        "frequencies.flagged", _("Segments only pointed out to the judges"), SegmentForm, "", _ADD_SEGMENT, rare=True
    ),
    Block("frequencies.recommended", _("Recommended segments"), SegmentForm, "", _ADD_SEGMENT, rare=True),
)
CHECKING = (
    Block("tolerance", _("Time of a contact"), ToleranceForm),
    Block(
        "limits", _("Limits"), LimitForm, _("Band changes, operating time, quick repeats."), _("Add a limit"), rare=True
    ),
    Block("confirmation", _("What need not agree"), ConfirmationForm, rare=True),
    Block("miscopy", _("Miscopies"), MiscopyForm),
    Block("missing_sent", _("A sent value that the sender's log lacks"), MissingSentForm, rare=True),
    Block("serials", _("A serial sent twice"), SerialsForm, rare=True),
    Block("off_group", _("A contact outside the entrant's group"), OffGroupForm, rare=True),
    Block("partner_faults", _("One station's own faults"), PartnerFaultsForm, rare=True),
    Block("no_log", _("A partner who sent no log"), NoLogForm),
    Block("systematic", _("Systematic clock or band errors"), SystematicForm, rare=True),
    Block("removal", _("Removal from the standings"), RemovalForm),
)
SCORE = (
    Block("exchange.fields", _("The exchange"), ExchangeFieldForm, _("In the order of sending."), _("Add a part")),
    Block("points", _("Points for contacts"), PointsForm, _("The first row that fits gives them."), _("Add a row")),
    Block(
        "modifiers",
        _("More points for some contacts"),
        ModifierForm,
        _("Such as double on 160 m."),
        _("Add a row"),
        rare=True,
    ),
    Block("multipliers", _("The multiplier"), MultiplierForm, _("The rows add up."), _("Add a row")),
    Block("bonuses", _("Bonuses"), BonusForm, _("They are added after multiplying."), _("Add a row")),
    Block("penalties", _("Penalties"), PenaltyForm, "", _("Add a row"), rare=True),
)
