"""The terms of a score: (points - penalties) x multiplier + bonuses."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from judging.rules.tables.base import Amount, Code, Count, Per, Rule, Table, Text, mistake
from judging.sport.bands import BandName, ModeName
from judging.verdicts import Verdict

# What a multiplier or bonus can count, beside the fields of the exchange.
COUNTABLE = ("contact", "call", "region", "district", "square", "sector")
Value = Annotated[Code, BeforeValidator(lambda value: str(value) if type(value) is int else value)]


class When(Table):
    """Which contacts a term is for. Every stated condition must hold."""

    bands: tuple[BandName, ...] = ()
    modes: tuple[ModeName, ...] = ()
    tours: tuple[Count, ...] = ()
    calls: tuple[Code, ...] = ()
    regions: tuple[Code, ...] = ()
    own_regions: tuple[Code, ...] = ()
    same_region: bool | None = None
    sends_district: bool | None = None
    received: dict[str, tuple[Value, ...]] = {}


class Points(Rule):
    """The first term that fits a contact gives its points."""

    when: When | None = None
    each: Amount | None = None
    distance: Literal["km", "log10"] | None = None
    factor: Annotated[float, Field(gt=0, le=10_000)] = 1
    km_per_degree: Annotated[float, Field(ge=110, le=112)] = 111.2
    same_locator: Amount | None = None

    @model_validator(mode="after")
    def _one_way_of_counting(self) -> Self:
        if (self.each is None) == (self.distance is None):
            mistake("rules_one_of", "", allowed="each, distance")
        for key in ("factor", "km_per_degree", "same_locator"):
            if key in self.model_fields_set and self.distance is None:
                mistake("rules_needs", key, other="distance")
        return self


class Tally(Rule):
    """Different values of something, counted anew for each tour, band or mode in `per`."""

    count: str
    per: tuple[Per, ...] = ()
    values: tuple[Value, ...] = ()
    when: When | None = None
    title: Text | None = None


class Bonus(Tally):
    points: Count


class Penalty(Rule):
    verdicts: Annotated[tuple[Verdict, ...], Field(min_length=1)]
    points: Count | None = None
    times: Count | None = None
    """So many times what the contact would have earned."""

    @model_validator(mode="after")
    def _one_way_of_counting(self) -> Self:
        if (self.points is None) == (self.times is None):
            mistake("rules_one_of", "", allowed="points, times")
        return self


class Observers(Rule):
    points: Count = 1
    per: tuple[Per, ...] = ("tour", "band")
