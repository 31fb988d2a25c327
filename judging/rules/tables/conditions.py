"""Conditions on the facts of a contact or of an entrant, and the facts that a contest adds of its own."""

from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import BeforeValidator, ConfigDict, Field, model_serializer, model_validator

from judging.rules.tables.base import Code, Count, Rule, Table, Text, mistake
from judging.sport.bands import BandName, ModeName

_AS_TEXT = BeforeValidator(lambda value: str(value) if type(value) is int else value)
Value = Annotated[Code, _AS_TEXT]
Pattern = Annotated[str, Field(min_length=1, max_length=30, pattern=r"^[\w /.*?+-]+$"), _AS_TEXT]
"""A value, in which `?` stands for any one character and `*` for any number of them."""
FactName = Annotated[str, Field(min_length=1, max_length=40)]


class Check(Table):
    """What is asked of one fact. `["EU"]` is short for `{ among = ["EU"] }`, and `true` for `{ known = true }`."""

    among: tuple[Pattern, ...] = ()
    but: tuple[Pattern, ...] = ()
    min: float | None = None
    max: float | None = None
    known: bool | None = None

    @model_validator(mode="before")
    @classmethod
    def _written_short(cls, value: Any) -> Any:
        if isinstance(value, bool):
            return {"known": value}
        return value if isinstance(value, dict) else {"among": value if isinstance(value, list) else [value]}

    @model_validator(mode="after")
    def _asks_something(self) -> Self:
        if not (self.among or self.but) and self.min is self.max is self.known is None:
            mistake("rules_empty", "")
        if self.min is not None and self.max is not None and self.min > self.max:
            mistake("rules_at_least", "max", value=f"{self.max:g}", limit=f"{self.min:g}")
        return self

    @model_serializer
    def _as_written(self) -> Any:
        stated = {key: getattr(self, key) for key in self.model_fields_set}
        stated |= {key: int(x) for key, x in stated.items() if isinstance(x, float) and x.is_integer()}
        return next(iter(stated.values())) if stated.keys() in ({"among"}, {"known"}) else stated


class Condition(Table):
    """Every key must hold. Any fact is a key; those below are the commonest, and have names of their own."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Check] = Field(init=False)

    bands: tuple[BandName, ...] = ()
    modes: tuple[ModeName, ...] = ()
    tours: tuple[Count, ...] = ()
    calls: tuple[Code, ...] = ()
    regions: tuple[Code, ...] = ()
    own_regions: tuple[Code, ...] = ()
    same_region: bool | None = None
    sends_district: bool | None = None
    received: dict[str, tuple[Value, ...]] = {}

    @property
    def on_facts(self) -> dict[str, Check]:
        return self.__pydantic_extra__

    def checks(self) -> Iterator[tuple[str, Check]]:
        """Every key as a check on a fact. No field of the exchange can take over a name with a dot in it."""
        listed = {"line.band": self.bands, "line.mode": self.modes, "line.tour": self.tours, "call": self.calls}
        listed |= {"region": self.regions, "line.own_region": self.own_regions}
        listed |= {f"received.{key}": values for key, values in self.received.items()}
        for fact, values in listed.items():
            if values:
                yield fact, Check.model_construct(among=tuple(map(str, values)))
        for fact, known in (("line.same_region", self.same_region), ("district", self.sends_district)):
            if known is not None:
                yield fact, Check.model_construct(known=known)
        yield from self.on_facts.items()


class When(Condition):
    any: tuple[Condition, ...] = ()
    """One of these must hold as well."""

    @property
    def parts(self) -> tuple[Condition, ...]:
        return self, *self.any

    @cached_property
    def facts(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(fact for part in self.parts for fact, _ in part.checks()))


class Fact(Rule):
    """A fact of the contest's own: a part of another, or the list that the other is in."""

    name: Annotated[str, Field(pattern=r"^[a-z][a-z_]{0,19}$")]
    title: Text
    of: FactName
    part: tuple[Annotated[int, Field(ge=-20, le=20, strict=True)], Annotated[int, Field(ge=-20, le=20)]] | None = None
    """The first and the last character, from 1; -1 is the last."""
    lists: dict[Pattern, tuple[Pattern, ...]] = {}
    otherwise: FactName | None = None
    """The fact that stands in when the value is in no list."""

    @model_validator(mode="after")
    def _differs_from_its_source(self) -> Self:
        if not (self.part or self.lists or self.otherwise):
            mistake("rules_one_of", "", allowed="part, lists")
        if self.part and (0 in self.part or (self.part[0] * self.part[1] > 0 and self.part[0] > self.part[1])):
            mistake("rules_order", "part")
        return self
