"""The facts of a log's lines, a column at a time: each is worked out only if a rule asks, and once for each call."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import cache, partial
from itertools import repeat
from operator import attrgetter
from typing import Any, NamedTuple, TypeVar

from judging.log import Line
from judging.memo import Memo
from judging.rules.facts import names
from judging.rules.facts.matching import ValueOf, derived, prepared
from judging.rules.facts.places import of_path, of_place
from judging.rules.regions import Regions
from judging.rules.schema import Rules
from judging.rules.tables.air import DISTRICTS, LOCATORS
from judging.rules.tables.conditions import When
from judging.rules.values import well_formed
from judging.sport.call_parts import parts_of
from judging.sport.distance import is_locator
from judging.sport.subjects import FOREIGN, subjects

T = TypeVar("T")
Column = list[str]
# Where the two stations count as being: a locator or coordinates. No rule can name a fact with a dot in it.
HERE, THERE = "line.own_place.", "place."
_PARTS_OF_RUSSIA = {"UA": "EU", "UA2": "EU", "R1FJ": "EU", "UA9": "AS"}


class Station(NamedTuple):
    """What only a station's own log tells."""

    region: str
    group: str = ""
    locator: str = ""


class Facts:
    """One contest's facts, and what has been worked out of them so far."""

    def __init__(self, rules: Rules, stations: Mapping[str, Station]) -> None:
        self.rules, self.stations = rules, stations
        self.regions = Regions(rules, {call: station.region for call, station in stations.items()})
        self._of_stations = cache(lambda name: Memo(partial(self._of_station, name)).__getitem__)
        self.district, self.place = cache(self._district), cache(self._place)

    def of(self, lines: list[Line]) -> "Sheet":
        """The lines are of one log."""
        return Sheet(self, lines)

    def memo(self, key: Hashable, function: Callable[..., T], *first: object) -> Callable[[Any], T]:
        """`function` of one more value, remembered for as long as the rules live. It may not depend on the entrants."""
        if key not in (memos := self.rules.kept(_memos)):
            memos[key] = Memo(partial(function, *first)).__getitem__
        return memos[key]

    def of_call(self, name: str) -> Callable[[str], str]:
        if name in names.OF_A_CALL or name in names.OF_A_COUNTRY or name == "russia":
            return self.memo(("call", name), _of_call, self.rules, name)
        return self._of_stations(name)

    def test(self, when: When) -> Callable[[tuple[str, ...]], bool]:
        """A condition of the rules, as asked of a row of the facts that it needs."""
        if id(when) not in (memos := self.rules.kept(_memos)):
            memos[id(when)] = Memo(partial(_holds, when, prepared(when))).__getitem__
        return memos[id(when)]

    def _of_station(self, name: str, call: str) -> str:
        if name in ("group", "locator"):
            return str(getattr(self.stations.get(call), name, ""))
        region = self.regions[call]
        if name == "federal_district":
            return subjects().get(region, {}).get(name, "")
        return "" if name == "subject" and region == FOREIGN else region

    def _district(self, value: str, sender: str) -> str:
        numbers = self.rules.districts.numbers
        if self.rules.exchange.position("district") is not None:
            return value if not numbers or value[:2] in numbers else ""
        return value if self.regions.atlas.is_district(value, self.regions[sender], sender) else ""

    def _place(self, value: str, sender: str) -> str:
        if self.rules.exchange.position("square_or_district") is not None and self.district(value, sender):
            return self.rules.districts.square or ""
        return value if is_locator(value) else ""


class Sheet(dict[str, Column]):
    """For each fact, its value on each line."""

    def __init__(self, facts: Facts, lines: list[Line]) -> None:
        self.facts, self.rules, self.lines = facts, facts.rules, lines

    def __missing__(self, name: str) -> Column:
        side, fact = names.split_name(self.rules, name)
        if side == "same":
            ours, theirs = self[f"line.own_{fact}"], self[fact]
            column = ["1" if one and one == other else "" for one, other in zip(ours, theirs, strict=True)]
        else:
            column = self._column(fact, own=bool(side))
        self[name] = column
        return column

    def rows(self, facts: Iterable[str]) -> Iterable[tuple[str, ...]]:
        columns = [self[fact] for fact in facts]
        return zip(*columns, strict=True) if columns else repeat((), len(self.lines))

    def fit(self, when: When) -> Iterable[bool]:
        return map(self.facts.test(when), self.rows(when.facts))

    def _column(self, name: str, own: bool) -> Column:
        rules, facts, lines, side = self.rules, self.facts, self.lines, "line.own_" * own
        exchange, memo = rules.exchange, facts.memo
        if name == "call":
            return [x.owner for x in lines] if own else [x.call for x in lines]
        if name == "district" and (at := exchange.position(*DISTRICTS)) is not None:
            return list(map(facts.district, self._sent(at, own), self[f"{side}call"]))
        if name.startswith("received."):
            return self._sent(exchange.keys.index(name.partition(".")[2]), own)
        if name in exchange.keys:
            at = exchange.keys.index(name)
            return list(map(memo(("field", at), _if_well_formed, rules, at), self._sent(at, own)))
        if fact := next((fact for fact in rules.facts if fact.name == name), None):
            values = map(memo(("fact", name), derived, fact), self[side + fact.of])
            others = self[side + fact.otherwise] if fact.otherwise else repeat("")
            return [value or other for value, other in zip(values, others, strict=False)]
        name = name.removeprefix("line.")
        if name in names.OF_THE_AIR:
            values = map(attrgetter(name), lines)
            return list(map(str, values) if name == "tour" else values)
        if name == "no_log":
            return ["1" * (line.verdict == "no_log") for line in lines]
        if name == THERE:
            return self._places(own)
        if name in names.OF_A_PLACE:
            return list(map(memo(("place", name), of_place, name), self[HERE if own else THERE]))
        if name in names.OF_THE_PATH:
            measure = memo(("path", name), lambda ends: of_path(name, rules.km_per_degree, *ends))
            return list(map(measure, self.rows((HERE, THERE))))
        if own:
            return [facts.of_call(name)(lines[0].owner)] * len(lines) if lines else []
        return list(map(facts.of_call(name), self["call"]))

    def _sent(self, at: int, own: bool) -> Column:
        """Where the entrant's log lacks what it sent, the partner's copy stands in."""
        if not own:
            return [x.received[at] for x in self.lines]
        return [x.sent[at] or (x.partner.received[at] if x.partner else "") for x in self.lines]

    def _places(self, own: bool) -> Column:
        calls, exchange = self["line.own_call" if own else "call"], self.rules.exchange
        if (at := exchange.position(*LOCATORS)) is not None:
            return list(map(self.facts.place, self._sent(at, own), calls))
        if (at := exchange.position("coordinates")) is not None:
            return self._sent(at, own)
        return list(map(self.facts.of_call("locator"), calls))


def _memos(rules: Rules) -> dict[Hashable, Callable[[Any], Any]]:
    return {}


def _of_call(rules: Rules, name: str, call: str) -> str:
    if name in names.OF_A_CALL:
        return str(getattr(parts_of(call), name.removesuffix("_call")))
    location = rules.countries.locate(call)
    if name == "russia":
        in_antarctica = location.country == "CE9" and call.startswith("R")
        return "EU" if in_antarctica else _PARTS_OF_RUSSIA.get(location.country, "")
    return str(getattr(location, name))


def _holds(when: When, fits: Callable[[ValueOf], bool], row: tuple[str, ...]) -> bool:
    return fits(dict(zip(when.facts, row, strict=True)).__getitem__)


def _if_well_formed(rules: Rules, at: int, value: str) -> str:
    return value if well_formed(rules.exchange.fields[at], value) else ""
