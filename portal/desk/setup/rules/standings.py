"""The forms for who competes with whom, and for what."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from contests.setup.rules_draft import Changes
from judging.rules.titles import overlay_title
from portal.desk.setup.rules.base import (
    Block,
    Choices,
    Either,
    Flag,
    Numbers,
    Several,
    TableForm,
    Words,
    optional,
    region_list,
    text,
    whole,
)

_OPERATORS = [
    ("single", pgettext_lazy("group", "single operator")),
    ("multi", pgettext_lazy("group", "several operators")),
    ("observer", pgettext_lazy("group", "observers")),
]
_PRIZES = [
    ("cup", pgettext_lazy("prize to give", "cup")),
    ("medal", pgettext_lazy("prize to give", "medal")),
    ("diploma", pgettext_lazy("prize to give", "diploma")),
    ("keepsake", pgettext_lazy("prize to give", "keepsake")),
]


_SPLITS = [
    ("group", pgettext_lazy("split", "each group")),
    ("power", pgettext_lazy("split", "each power")),
    ("band", pgettext_lazy("split", "each band")),
    ("mode", pgettext_lazy("split", "each mode")),
    ("tour", pgettext_lazy("split", "each tour")),
    ("federal_district", pgettext_lazy("split", "each federal district")),
    ("continent", pgettext_lazy("split", "each continent")),
]
_TEAMS = [
    ("region", _("the stations of a region")),
    ("club", _("the stations of a club")),
    ("federal_district", _("the stations of a federal district")),
    ("country", _("the stations of a country")),
]


class NamedForm(TableForm):
    name = text(_("Short name"), required=True, max_length=30)
    title__ru = text(_("Title"))
    title__en = text(_("Title in English"))

    def changes(self) -> Changes:
        """With another name and title it is another table, which the old English title would not fit."""
        changes = super().changes()
        return {("title", "en"): None, **changes} if {("name",), ("title", "ru")} <= changes.keys() else changes

    @property
    def caption(self) -> str:
        return " · ".join(filter(None, (self.initial["name"], self.initial[f"title__{self.language[:2]}"])))


class GroupForm(NamedForm):
    rare = ("regions", "except_regions", "discipline", "min_age", "max_age", "bands", "modes")
    name = text(_("Short name"), required=True, max_length=30, help_text=_("As entrants write it in a log: SO-CW."))
    operators = forms.ChoiceField(label=_("Kind of station"), required=False, choices=optional(_OPERATORS))
    mode = forms.ChoiceField(label=_("Only this mode"), required=False)
    power = forms.ChoiceField(
        label=_("Power"), required=False, choices=optional([("low", _("up to 100 W")), ("qrp", "QRP")])
    )
    regions = region_list(_("Only from these regions"))
    except_regions = region_list(_("Not from these regions"))
    discipline = forms.ChoiceField(label=_("Its sport discipline"), required=False)
    min_age = whole(_("Youngest age"), least=1)
    max_age = whole(_("Oldest age"), least=1)
    bands = Several(label=_("Only these bands"), required=False)
    modes = Several(label=_("Or several modes"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if len(self.rules.modes.allowed) < 3 and not self.initial["modes"]:
            del self.fields["modes"]

    def choices(self) -> Mapping[str, Choices]:
        disciplines = [(found.code, found.title.in_language(self.language)) for found in self.rules.contest.disciplines]
        return {
            "mode": optional(self.mode_choices()),
            "modes": self.mode_choices(),
            "bands": self.band_choices(),
            "discipline": optional(disciplines),
        }


class OverlayForm(NamedForm):
    when__age__max = whole(
        _("Oldest age"), least=1, help_text=_("Ask for the year of birth under “Entrants and logs”.")
    )
    when__youngest__min = whole(_("Youngest age"), least=1)
    when__women = Either(_("Women"), _("women only"), _("all but women"))
    when__regions = region_list(_("Only from these regions"))
    when__overlay = Words(label=_("Only with this CATEGORY-OVERLAY in the log"), required=False)
    calls = Words(label=_("Calls that are in it in any case"), required=False)
    teams__by = forms.ChoiceField(label=_("It is for teams of"), required=False, choices=optional(_TEAMS))
    groups = Several(label=_("Only these groups"), required=False)
    split = Several(label=_("A separate table for"), required=False)

    def choices(self) -> Mapping[str, Choices]:
        return {"groups": self.group_choices(), "split": _SPLITS}


class OfGroupsForm(TableForm):
    def choices(self) -> Mapping[str, Choices]:
        return {"groups": self.group_choices()}


class AwardsForm(TableForm):
    rare = ("diploma_title__ru", "certificate_contacts")
    min_entries = whole(_("Fewest entries in a group for awards"), required=True, least=1)
    diploma_title__ru = text(_("What a diploma is called"), help_text=_("Such as Грамота. Blank: Диплом."))
    certificates = Flag(_("Every entrant gets a certificate"))
    certificate_contacts = whole(_("Only with so many credited contacts"), least=1)


class AwardForm(OfGroupsForm):
    cites = False
    places = Numbers(label=_("Places"), help_text=_("For example: 1, 2, 3"))
    teams = Flag(_("For teams"))
    electronic = Flag(_("The diploma is electronic only"))
    prizes = Several(label=_("Prizes"), choices=_PRIZES)
    groups = Several(label=_("Only these groups"), required=False)
    overlays = Several(label=_("Or in these extra tables"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.rules.overlays:
            del self.fields["overlays"]

    def choices(self) -> Mapping[str, Choices]:
        titles = [(one.name, overlay_title(self.rules, one.name, (), self.language)) for one in self.rules.overlays]
        return {**super().choices(), "overlays": titles}


class TeamsForm(OfGroupsForm):
    switches = ("by",)
    by = forms.ChoiceField(
        label=_("Teams are made of"),
        required=False,
        choices=optional(_TEAMS, _("no teams")),
    )
    best = whole(_("Best scores that count"), least=1, help_text=_("Blank: all of them."))
    min_members = whole(_("Fewest stations in a team"), least=1)
    sum = forms.ChoiceField(
        label=_("What is added up"),
        required=False,
        choices=[("scores", _("scores")), ("places", _("places; the lowest sum wins"))],
    )
    groups = Several(label=_("Only these groups"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["sum"] = self.initial["sum"] or "scores"


class QuotaForm(OfGroupsForm):
    cites = False
    best = whole(_("Best scores that count"), required=True, least=1)
    groups = Several(label=_("From these groups"))


class RankTableForm(OfGroupsForm):
    name = text(_("Short name"), required=True, max_length=30)
    groups = Several(label=_("Groups pooled in it"))


_GROUPS_NOTE = _("A station joins the group that it chose, or else the narrowest one that fits its log.")
_OVERLAYS_NOTE = _("Juniors, women, the hosts, one band. An entry keeps its place in its group, and stands here too.")
_QUOTAS_NOTE = _("Only if a team takes so many from some groups, and so many from others.")
GROUPS = (
    Block("groups", _("Groups of the standings"), GroupForm, _GROUPS_NOTE, _("Add a group")),
    Block("overlays", _("Extra tables"), OverlayForm, _OVERLAYS_NOTE, _("Add a table"), rare=True),
)
AWARDS = (
    Block("awards", _("Conditions for awards"), AwardsForm),
    Block("awards.given", _("Who gets what"), AwardForm, adding=_("Add an award")),
    Block("teams", _("Team standings"), TeamsForm, rare=True),
    Block("teams.quotas", _("Make-up of a team"), QuotaForm, _QUOTAS_NOTE, _("Add a row"), rare=True),
    Block("rank_tables", _("Tables for sport ranks"), RankTableForm, adding=_("Add a table"), rare=True),
)
