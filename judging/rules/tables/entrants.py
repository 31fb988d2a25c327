"""Who competes with whom: admission, groups, tables and teams."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from judging.rules.tables.base import Code, Count, Days, Rule, Table, Text, mistake
from judging.sport.bands import BandName, ModeName

Name = Annotated[str, Field(min_length=1, max_length=30, pattern=r"^\w[\w .+-]*$")]
Age = Annotated[int, Field(ge=1, le=120, strict=True)]
Standing = Literal["ranked", "check"]


class Entrants(Rule):
    foreign: Standing = "ranked"
    district_senders: Standing = "ranked"
    check_logs: Standing = "check"
    min_age: Age | None = None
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
    power: Literal["low", "qrp"] | None = None
    bands: tuple[BandName, ...] = ()
    overlay: Code | None = None
    min_age: Age | None = None
    max_age: Age | None = None
    regions: tuple[Code, ...] = ()
    except_regions: tuple[Code, ...] = ()
    needs_contact_with: tuple[Code, ...] = ()
    discipline: str | None = None

    def admits_region(self, region: str) -> bool:
        return (not self.regions or region in self.regions) and region not in self.except_regions


class Standings(Rule):
    tie_breaks: tuple[Literal["credited_share", "credited", "multiplier"], ...] = ("credited_share",)


class RankTable(Rule):
    """A table in which sport ranks are earned: one group, or several pooled."""

    name: Name
    groups: Annotated[tuple[Name, ...], Field(min_length=1)]


class Teams(Rule):
    by: Literal["region", "club"]
    groups: tuple[Name, ...] = ()
    best: Count | None = None
    min_members: Count = 1
