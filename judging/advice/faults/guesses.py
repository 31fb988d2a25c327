"""The corrections that might explain a stretch. Each gives the value that a line should have had, or None."""

from collections.abc import Sequence
from itertools import combinations
from statistics import median
from typing import ClassVar

from msgspec import Struct

from judging.log import Line
from judging.rules.values import report_digits

Value = int | str

_POINTS_FOR_A_DRIFT = 4
_POINTS_SAMPLED = 24


class Sighting(Struct, eq=False):
    """One line of a log, and what its partner has for the same thing."""

    line: Line
    rank: int
    logged: Value | None
    """Before any decision, as a new decision starts from there too."""
    said: Value | None
    heard: Value | None
    """None where there is no partner, or its line proves nothing."""
    agrees: bool
    plausible: bool = True
    """What was heard could stand on its own, with no other partner to repeat it."""

    @property
    def objects(self) -> bool:
        return self.heard is not None and not self.agrees


class Guess(Struct, frozen=True):
    """The log is right."""

    price: ClassVar[float] = 0
    """What it costs to assume this at all, and then for each line. A slip that nothing explains costs 1."""
    price_a_line: ClassVar[float] = 0

    def value_for(self, seen: Sighting) -> Value | None:
        return seen.said


class Another(Guess, frozen=True):
    value: Value
    instead_of: Value | None = None

    def value_for(self, seen: Sighting) -> Value | None:
        return self.value if self.instead_of in (None, seen.said) else None


class UsualReport(Guess, frozen=True):
    """599 or 59, as the mode has it."""

    instead_of: str

    def value_for(self, seen: Sighting) -> Value | None:
        return "599"[: report_digits(seen.line.mode)] if str(seen.said).startswith(self.instead_of) else None


class Offset(Guess, frozen=True):
    by: int

    def value_for(self, seen: Sighting) -> Value | None:
        return seen.logged + self.by if isinstance(seen.logged, int) else None


class Count(Guess, frozen=True):
    """The lines were numbered one after another."""

    price = 0.2
    start: int

    def value_for(self, seen: Sighting) -> Value | None:
        return self.start + seen.rank


class Drift(Guess, frozen=True):
    price = 0.9
    since: int
    by: float
    slope: float

    def value_for(self, seen: Sighting) -> Value | None:
        if not isinstance(seen.logged, int):
            return None
        return seen.logged + round(self.by + self.slope * (seen.logged - self.since))


class AsHeard(Guess, frozen=True):
    """No rule fits, yet partner after partner has something else."""

    price_a_line = 0.16

    def value_for(self, seen: Sighting) -> Value | None:
        return seen.heard if seen.plausible else None


class Stuck(AsHeard, frozen=True):
    """The log stayed on one value while the station moved about."""

    price_a_line = 0.1
    on: Value | None

    def value_for(self, seen: Sighting) -> Value | None:
        return seen.heard if seen.said == self.on else None


def fit_drift(gaps: Sequence[tuple[int, int]]) -> Drift | None:
    """A line through logged times and their gaps, by medians, so that a partner's own wrong clock cannot bend it."""
    sample = gaps[:: 1 + len(gaps) // _POINTS_SAMPLED]
    slopes = [(b - a) / (later - time) for (time, a), (later, b) in combinations(sample, 2) if later != time]
    if len(gaps) < _POINTS_FOR_A_DRIFT or not slopes or not 0 < abs(slope := median(slopes)) < 1:
        return None
    since = gaps[0][0]
    return Drift(since, median(gap - slope * (time - since) for time, gap in gaps), slope)
