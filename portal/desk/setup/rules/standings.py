"""The forms for who competes with whom, and for what."""

from collections.abc import Mapping

from django import forms
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from portal.desk.setup.rules.base import (
    Block,
    Choices,
    Flag,
    Numbers,
    Several,
    TableForm,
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


class GroupForm(TableForm):
    name = text(_("Short name"), required=True, max_length=30, help_text=_("As entrants write it in a log: SO-CW."))
    title__ru = text(_("Title"))
    title__en = text(_("Title in English"))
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

    def choices(self) -> Mapping[str, Choices]:
        disciplines = [(found.code, found.title.in_language(self.language)) for found in self.rules.contest.disciplines]
        return {
            "mode": optional(self.mode_choices()),
            "bands": self.band_choices(),
            "discipline": optional(disciplines),
        }

    @property
    def caption(self) -> str:
        return " · ".join(filter(None, (self.initial["name"], self.initial[f"title__{self.language[:2]}"])))


class OfGroupsForm(TableForm):
    def choices(self) -> Mapping[str, Choices]:
        return {"groups": self.group_choices()}


class AwardsForm(TableForm):
    min_entries = whole(_("Fewest entries in a group for awards"), required=True, least=1)
    diploma_title__ru = text(_("What a diploma is called"), help_text=_("Such as Грамота. Blank: Диплом."))
    certificates = Flag(_("Every entrant gets a certificate"))


class AwardForm(OfGroupsForm):
    cites = False
    places = Numbers(label=_("Places"), help_text=_("For example: 1, 2, 3"))
    teams = Flag(_("For teams"))
    prizes = Several(label=_("Prizes"), choices=_PRIZES)
    groups = Several(label=_("Only these groups"), required=False)


class TeamsForm(OfGroupsForm):
    switch = "by"
    by = forms.ChoiceField(
        label=_("Teams are made of"),
        required=False,
        choices=optional(
            [("region", _("the stations of a region")), ("club", _("the stations of a club"))], _("no teams")
        ),
    )
    best = whole(_("Best scores that count"), least=1, help_text=_("Blank: all of them."))
    groups = Several(label=_("Only these groups"), required=False)


class RankTableForm(OfGroupsForm):
    name = text(_("Short name"), required=True, max_length=30)
    groups = Several(label=_("Groups pooled in it"))


_GROUPS_NOTE = _("A station joins the group that it chose, or else the narrowest one that fits its log.")
GROUPS = (Block("groups", _("Groups of the standings"), GroupForm, _GROUPS_NOTE, _("Add a group")),)
AWARDS = (
    Block("awards", _("Conditions for awards"), AwardsForm),
    Block("awards.given", _("Who gets what"), AwardForm, adding=_("Add an award")),
    Block("teams", _("Team standings"), TeamsForm),
    Block("rank_tables", _("Tables for sport ranks"), RankTableForm, adding=_("Add a table")),
)
