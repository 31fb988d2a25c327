"""What scoring terms ask about a contact: whether it fits, what it is worth, and what it counts for."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from functools import lru_cache
from math import floor, log10

from judging.checking.schedule import scope_of
from judging.log import Line
from judging.rules import Rules
from judging.rules.regions import Atlas
from judging.rules.tables.scoring import Points, Tally, When
from judging.rules.values import well_formed
from judging.sport.distance import arc_degrees, is_locator
from judging.sport.spelling import squeezed


class Regions(dict[str, str]):
    """The region of any call: an entry's own, or what the call suggests."""

    def __init__(self, atlas: Atlas, known: Mapping[str, str]) -> None:
        super().__init__(known)
        self.atlas = atlas

    def __missing__(self, call: str) -> str:
        return self.setdefault(call, self.atlas.of_call(call))


class Tallies:
    def __init__(self, rules: Rules, regions: Regions) -> None:
        self.rules, self.regions = rules, regions
        self._district_at = rules.exchange.position("district", "square_or_district")
        self._locator_at = rules.exchange.position("locator", "square", "square_or_district")
        self._only_districts = rules.exchange.position("district") is not None
        self._is_district = lru_cache(maxsize=None)(regions.atlas.is_district)

    def district(self, line: Line) -> str:
        """The district that the partner sent, if it sent one."""
        if self._district_at is None:
            return ""
        value = line.received[self._district_at]
        if self._only_districts:
            return value if not self.rules.districts.numbers or value[:2] in self.rules.districts.numbers else ""
        return value if self._is_district(value, self.regions[line.call]) else ""

    def locators(self, line: Line) -> tuple[str, str]:
        """Where the two stations count as being; "" when that is not known."""
        if (at := self._locator_at) is None:
            return "", ""
        own = line.sent[at] or (line.partner.received[at] if line.partner else "")
        return self._place(own, line.owner), self._place(line.received[at], line.call)

    def _place(self, value: str, sender: str) -> str:
        if not self._only_districts and self._is_district(value, self.regions[sender]):
            return self.rules.districts.square or ""
        return value if is_locator(value) else ""

    def fits(self, when: When | None, line: Line) -> bool:
        if when is None:
            return True
        region, own_region = self.regions[line.call], self.regions[line.owner]
        return (
            (not when.bands or line.band in when.bands)
            and (not when.modes or line.mode in when.modes)
            and (not when.tours or line.tour in when.tours)
            and (not when.calls or line.call in when.calls)
            and (not when.regions or region in when.regions)
            and (not when.own_regions or own_region in when.own_regions)
            and when.same_region in (None, bool(region) and region == own_region)
            and (when.sends_district is None or when.sends_district == bool(self.district(line)))
            and all(
                line.received[self.rules.exchange.keys.index(key)] in _spelt(values)
                for key, values in when.received.items()
            )
        )

    def points(self, lines: list[Line]) -> list[int]:
        first = self.rules.points[0]
        if first.when is None and first.each is not None:
            return [first.each] * len(lines)
        return [self._points(line) for line in lines]

    def _points(self, line: Line) -> int:
        for term in self.rules.points:
            if self.fits(term.when, line):
                return _for_distance(term, *self.locators(line)) if term.each is None else term.each
        return 0

    def slots(self, lines: list[Line]) -> set[Hashable]:
        """The slots that the lines fill for good: none where a station counts again after a while."""
        repeats = self.rules.repeats
        return set() if repeats.after_minutes else set(map(scope_of(repeats.per, "call"), lines))

    def counted(self, term: Tally, lines: list[Line]) -> set[tuple[Hashable, str]]:
        """The different things that the lines give the term, each with the tour, band or mode it is counted for."""
        if term.when:
            lines = [line for line in lines if self.fits(term.when, line)]
        found = set(zip(map(scope_of(term.per), lines), self._values(term.count, lines), strict=True))
        counts = self._counts(term)
        wrong = {value for value in {value for _, value in found} if not counts(value)}
        return {thing for thing in found if thing[1] not in wrong} if wrong else found

    def _values(self, count: str, lines: list[Line]) -> Iterable[str]:
        if count == "district" and self._district_at is not None:
            return map(self.district, lines)
        if count in self.rules.exchange.keys:
            position = self.rules.exchange.keys.index(count)
            return [line.received[position] for line in lines]
        match count:
            case "call":
                return [line.call for line in lines]
            case "region":
                return [self.regions[line.call] for line in lines]
            case "contact":
                return [f"{line.file}:{line.number}:{position}" for position, line in enumerate(lines)]
        length = 2 if count == "sector" else 4
        return [self.locators(line)[1][:length] for line in lines]

    def _counts(self, term: Tally) -> Callable[[str], bool]:
        if term.values:
            return _spelt(term.values).__contains__
        field = next((field for field in self.rules.exchange.fields if field.key == term.count), None)
        return (lambda value: bool(value) and well_formed(field, value)) if field else bool


@lru_cache(maxsize=256)
def _spelt(values: tuple[str, ...]) -> frozenset[str]:
    """Values from a rules file, as readers spell them."""
    return frozenset({*values, *(str(int(v)) if v.isdecimal() else squeezed(v) for v in values)})


def _for_distance(term: Points, here: str, there: str) -> int:
    if not here or not there:
        return 0
    if here == there and term.same_locator is not None:
        return term.same_locator
    # Six decimals first, or a distance of exactly 139 km could come out as 138.999...
    km = round(arc_degrees(here, there) * term.km_per_degree, 6)
    measure = floor(km) + 1 if term.distance == "km" else log10(max(km, 1))
    return floor(round(measure * term.factor, 9) + 0.5)
