"""What happens on the air: when, where, and what stations send each other."""

from datetime import UTC, datetime, timedelta
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from judging.rules.tables.base import Code, Count, Rule, Table, Text, mistake
from judging.sport.bands import BandName, ModeName

FieldKind = Literal[
    "report", "serial", "number", "locator", "square", "sector", "district", "square_or_district", "letters", "word",
    "coordinates", "call",
]  # fmt: skip
DISTRICTS: tuple[FieldKind, ...] = ("district", "square_or_district")
LOCATORS: tuple[FieldKind, ...] = ("locator", "square", "square_or_district")
Minutes = Annotated[int, Field(ge=1, le=31 * 24 * 60, strict=True)]


def _in_utc(moment: datetime) -> datetime:
    if not 1970 < moment.year < 2200:
        mistake("rules_year", "", value=moment.year)
    moment = moment.replace(second=0, microsecond=0)
    return moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)


class Tours(Table):
    """`count` tours in a row, each `minutes` long; or a pause between tours."""

    minutes: Minutes
    count: Annotated[int, Field(ge=1, le=1000, strict=True)] = 1
    modes: tuple[ModeName, ...] = ()
    bands: tuple[BandName, ...] = ()
    pause: bool = False


class Period(Rule):
    start: Annotated[datetime, Field(strict=True), AfterValidator(_in_utc)]
    minutes: Minutes
    tours: tuple[Tours, ...] = ()

    @model_validator(mode="after")
    def _tours_fill_the_period(self) -> Self:
        total = sum(tours.count * tours.minutes for tours in self.tours)
        if self.tours and total != self.minutes:
            mistake("rules_tours_length", "tours", total=total, minutes=self.minutes)
        return self

    @property
    def end(self) -> datetime:
        """The first moment after the contest."""
        return self.start + timedelta(minutes=self.minutes)


class Bands(Rule):
    allowed: Annotated[tuple[BandName, ...], Field(min_length=1)]


class Modes(Rule):
    allowed: Annotated[tuple[ModeName, ...], Field(min_length=1)]
    count_as: dict[ModeName, ModeName] = {}
    """Modes that the contest does not tell from one of its own."""

    @model_validator(mode="after")
    def _count_as_an_allowed_one(self) -> Self:
        for logged, counted in self.count_as.items():
            if counted not in self.allowed:
                mistake("rules_not_among", "count_as", value=counted, allowed=", ".join(self.allowed))
            if logged in self.allowed:
                mistake("rules_mode_of_its_own", "count_as", value=logged)
        return self


class Segment(Table):
    """Both edges are included."""

    khz: tuple[float, float]
    mode: ModeName | None = None

    @model_validator(mode="after")
    def _edges_in_order(self) -> Self:
        if self.khz[0] > self.khz[1]:
            mistake("rules_order", "khz")
        return self

    def holds(self, khz: float, mode: str) -> bool:
        return self.khz[0] <= khz <= self.khz[1] and self.mode in (None, mode)


class Frequencies(Rule):
    allowed: tuple[Segment, ...] = ()
    forbidden: tuple[Segment, ...] = ()
    flagged: tuple[Segment, ...] = ()
    recommended: tuple[Segment, ...] = ()

    def forbids(self, khz: float, mode: str) -> bool:
        if not khz:
            return False
        outside = bool(self.allowed) and not any(segment.holds(khz, mode) for segment in self.allowed)
        return outside or any(segment.holds(khz, mode) for segment in self.forbidden)


class ExchangeField(Table):
    kind: FieldKind
    name: Annotated[str, Field(pattern=r"^[a-z][a-z_]{0,19}$")] | None = None
    title: Text | None = None
    length: Annotated[int, Field(ge=1, le=12, strict=True)] | None = None
    """Of a number, its digits: the next number may then be written together with it."""
    sent_by: tuple[Code, ...] = ()
    """Only stations of these regions send it; the others' exchange is shorter."""
    optional: bool = False
    instead: bool = False
    """It is sent in place of the field before it."""

    @property
    def key(self) -> str:
        """What scoring terms and decisions call the field."""
        return self.name or self.kind


# One place in the exchange: a field, or several of which a station sends one.
Place = tuple[ExchangeField, ...]


def places_of(fields: tuple[ExchangeField, ...]) -> tuple[Place, ...]:
    places: list[Place] = []
    for field in fields:
        places.append((*places.pop(), field) if field.instead and places else (field,))
    return tuple(places)


def may_be_empty(place: Place) -> bool:
    return any(field.optional for field in place) or all(field.sent_by for field in place)


class ExchangeRule(Rule):
    fields: Annotated[tuple[ExchangeField, ...], Field(min_length=1, max_length=6)]
    locator_from_header: bool = False

    @model_validator(mode="after")
    def _names_differ(self) -> Self:
        for key in self.keys:
            if self.keys.count(key) > 1:
                mistake("rules_same_field", "fields", value=key)
        return self

    @model_validator(mode="after")
    def _choices_differ(self) -> Self:
        """A reader tells by its look which of them a value is."""
        for place in self.places:
            looks = ["number" if field.kind == "serial" else field.kind for field in place]
            if place[0].instead or (place[1:] and ("report" in looks or len(set(looks)) < len(looks))):
                mistake("rules_instead", "fields", value=place[-1].key)
        return self

    @model_validator(mode="after")
    def _tail_comes_last(self) -> Self:
        for one, other in pairwise(self.places):
            if one[0].optional and not other[0].optional:
                mistake("rules_optional_last", "fields", value=other[0].key)
        return self

    @model_validator(mode="after")
    def _one_source_of_locators(self) -> Self:
        if self.locator_from_header and self.position(*LOCATORS) is not None:
            mistake("rules_locator_sent", "locator_from_header")
        return self

    @property
    def places(self) -> tuple[Place, ...]:
        return places_of(self.fields)

    @property
    def keys(self) -> list[str]:
        return [field.key for field in self.fields]

    def field(self, key: str) -> ExchangeField | None:
        return next((field for field in self.fields if field.key == key), None)

    def position(self, *kinds: FieldKind) -> int | None:
        """Where the first field of any of these kinds stands in an exchange."""
        return next((index for index, field in enumerate(self.fields) if field.kind in kinds), None)


NumberRanges = Annotated[str, Field(pattern=r"^\d{1,2}(-\d{1,2})?( *, *\d{1,2}(-\d{1,2})?)*$")]


class Districts(Rule):
    numbers: dict[Code, NumberRanges] = {}
    """For each region whose districts are sent, the numbers in use: `"1-6, 17"`."""
    square: Annotated[str, Field(pattern=r"^[A-R]{2}\d\d$")] | None = None
    """Where a station that sends a district counts as being."""

    def in_use(self, region: str) -> list[str]:
        spans = [span.split("-") for span in self.numbers.get(region, "").split(",") if span]
        return [f"{region}{number:02}" for span in spans for number in range(int(span[0]), int(span[-1]) + 1)]


class Tour(Table):
    """One tour, as the engine and the pages see it. A contest without tours has a single one."""

    number: Count
    start: datetime
    minutes: int
    modes: tuple[str, ...]
    bands: tuple[str, ...]
