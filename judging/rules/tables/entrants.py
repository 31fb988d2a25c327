"""Who competes with whom: admission, groups, tables and teams."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from judging.rules.tables.base import Code, Count, Days, Name, Rule, Table, Text, mistake
from judging.rules.tables.conditions import FactName, When
from judging.sport.bands import BandName, ModeName

Age = Annotated[int, Field(ge=1, le=120, strict=True)]
Standing = Literal["ranked", "check"]


class Entrants(Rule):
    foreign: Standing = "ranked"
    district_senders: Standing = "ranked"
    check_logs: Standing = "check"
    unranked_calls: tuple[Code, ...] = ()
    min_age: Age | None = None
    age_by: Literal["year", "day"] = "year"
    """The age reached in the contest's calendar year, or that on its first day."""
    crew: tuple[Count, Count] = (2, 3)
    application_days: Days | None = None
    """Entrants apply so many days ahead, and a commission admits them."""

    @model_validator(mode="after")
    def _crew_in_order(self) -> Self:
        if self.crew[0] > self.crew[1]:
            mistake("rules_order", "crew")
        return self


class Region(Table):
    """A region beyond the built-in list, or other calls for one that is in it."""

    code: Annotated[str, Field(pattern=r"^[A-Z]{2}$")]
    title: Text
    call_areas: tuple[Annotated[str, Field(pattern=r"^\d[A-Z]$")], ...] = ()
    calls: tuple[Code, ...] = ()


class Discipline(Table):
    code: Annotated[str, Field(min_length=1, max_length=20)]
    title: Text


class Group(Rule):
    """A station joins the group that fits it and states the most conditions."""

    name: Name
    title: Text | None = None
    aliases: tuple[Name, ...] = ()
    operators: Literal["single", "multi", "observer"] | None = None
    mode: ModeName | None = None
    modes: tuple[ModeName, ...] = ()
    power: Literal["low", "qrp"] | None = None
    bands: tuple[BandName, ...] = ()
    tours: tuple[Count, ...] = ()
    overlay: Code | None = None
    min_age: Age | None = None
    max_age: Age | None = None
    regions: tuple[Code, ...] = ()
    except_regions: tuple[Code, ...] = ()
    needs_contact_with: tuple[Code, ...] = ()
    when: When | None = None
    discipline: str | None = None

    @model_validator(mode="after")
    def _one_way_of_naming_modes(self) -> Self:
        if self.mode and self.modes:
            mistake("rules_one_of", "", allowed="mode, modes")
        return self

    @property
    def own_modes(self) -> tuple[ModeName, ...]:
        """None for a group that has all of the contest's."""
        return (self.mode,) if self.mode else self.modes

    def admits_region(self, region: str) -> bool:
        return (not self.regions or region in self.regions) and region not in self.except_regions


class Standings(Rule):
    tie_breaks: tuple[Literal["credited_share", "credited", "multiplier"], ...] = ("credited_share",)


class RankTable(Rule):
    """A table in which sport ranks are earned: one group, or several pooled."""

    name: Name
    groups: Annotated[tuple[Name, ...], Field(min_length=1)]


class Quota(Table):
    groups: Annotated[tuple[Name, ...], Field(min_length=1)]
    best: Count = 1


class Teams(Rule):
    by: Literal["region", "club", "federal_district", "country"]
    groups: tuple[Name, ...] = ()
    best: Count | None = None
    quotas: tuple[Quota, ...] = ()
    sum: Literal["scores", "places"] = "scores"
    min_members: Count = 1

    @model_validator(mode="after")
    def _one_way_of_choosing(self) -> Self:
        if self.quotas and (self.groups or self.best):
            mistake("rules_one_of", "", allowed="quotas, groups + best")
        if self.sum == "places" and not (self.quotas or self.best):
            mistake("rules_needs", "sum", other="best / quotas")
        return self


class Overlay(Rule):
    """One more table, of entries that keep their places in their groups."""

    name: Name
    title: Text | None = None
    groups: tuple[Name, ...] = ()
    when: When | None = None
    calls: tuple[Code, ...] = ()
    """These are in it whatever their logs say."""
    contacts: When | None = None
    split: tuple[FactName, ...] = ()
    teams: Teams | None = None
