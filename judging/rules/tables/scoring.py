"""The terms of a score: ((points - penalties) x multiplier + bonuses) x factors."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from judging.rules.tables.base import Amount, Count, Per, Rule, Table, Text, mistake
from judging.rules.tables.conditions import FactName, Pattern, Value, When
from judging.rules.tables.formulas import FUNCTIONS, parse_formula
from judging.verdicts import Verdict

# No field of the exchange may take one of these names. Any other fact gives way to a field of its name.
COUNTABLE = ("contact", "call", "region", "district", "square", "sector")
Times = Annotated[float, Field(ge=0, le=10_000)]
_WAYS = ("each", "distance", "formula", "steps", "table")


class Steps(Table):
    of: FactName = "km"
    up_to: Annotated[tuple[float, ...], Field(min_length=1)]
    points: tuple[Amount, ...]
    """One for each bound, and one for whatever is beyond the last."""

    @model_validator(mode="after")
    def _fit_together(self) -> Self:
        if any(one >= other for one, other in pairwise(self.up_to)):
            mistake("rules_rising", "up_to")
        if len(self.points) != len(self.up_to) + 1:
            mistake("rules_how_many", "points", value=len(self.points), needed=len(self.up_to) + 1)
        return self


class Grid(Table):
    rows: FactName
    columns: FactName
    heads: Annotated[tuple[Pattern, ...], Field(min_length=1)]
    cells: Annotated[dict[Pattern, tuple[Amount, ...]], Field(min_length=1)]

    @model_validator(mode="after")
    def _rows_are_whole(self) -> Self:
        for row in self.cells.values():
            if len(row) != len(self.heads):
                mistake("rules_how_many", "cells", value=len(row), needed=len(self.heads))
        return self


class Points(Rule):
    """The first term that fits a contact gives its points."""

    when: When | None = None
    each: Amount | None = None
    distance: Literal["km", "log10"] | None = None
    formula: Annotated[str, Field(min_length=1, max_length=200, pattern=r"^[ -~]*$")] | None = None
    steps: Steps | None = None
    table: Grid | None = None
    factor: Annotated[float, Field(gt=0, le=10_000)] = 1
    km_per_degree: Annotated[float, Field(ge=110, le=112)] = 111.2
    same_locator: Amount | None = None

    @model_validator(mode="after")
    def _one_way_of_counting(self) -> Self:
        if sum(getattr(self, way) is not None for way in _WAYS) != 1:
            mistake("rules_one_of", "", allowed=", ".join(_WAYS))
        try:
            measured = "km" in self.facts
        except ValueError:
            mistake("rules_formula", "formula", value=self.formula or "", allowed=", ".join(FUNCTIONS))
        for key, possible in (("factor", self.distance), ("km_per_degree", measured), ("same_locator", measured)):
            if key in self.model_fields_set and not possible:
                mistake("rules_needs", key, other="distance")
        return self

    @property
    def facts(self) -> tuple[str, ...]:
        """Those that the points are worked out from."""
        if self.formula:
            return parse_formula(self.formula)[1]
        if self.table:
            return self.table.rows, self.table.columns
        return (self.steps.of,) if self.steps else ("km",) if self.distance else ()


class Modifier(Rule):
    """Every one that fits changes a contact's points, in the order written."""

    when: When
    plus: Count | None = None
    times: Times | None = None

    @model_validator(mode="after")
    def _one_change(self) -> Self:
        if (self.plus is None) == (self.times is None):
            mistake("rules_one_of", "", allowed="plus, times")
        return self


class Tally(Rule):
    """Different values of a fact, counted anew for each value of the facts in `per`."""

    count: str
    per: tuple[FactName, ...] = ()
    values: tuple[Value, ...] = ()
    when: When | None = None
    with_own: bool = False
    min_contacts: Count = 1
    title: Text | None = None


class Multiplier(Tally):
    weight: Count = 1


class Bonus(Tally):
    points: Count


class Factor(Rule):
    """On the whole score of the entrants that `when` describes."""

    when: When
    times: Times
    with_bonuses: bool = True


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
    both: Count | None = None
    """For a line whose two numbers both count."""
    per: tuple[Per, ...] = ("tour", "band")
    counterpart_times: Count | None = None
    """How often in a tour one call may stand opposite a scoring one without scoring itself."""
    as_stations: bool = False

    @model_validator(mode="after")
    def _one_way_of_counting(self) -> Self:
        if self.as_stations and self.both:
            mistake("rules_one_of", "", allowed="both, as_stations")
        return self

    def points_for(self, numbers: int) -> int:
        return self.both if numbers == 2 and self.both else numbers * self.points
