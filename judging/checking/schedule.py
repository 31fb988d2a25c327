"""Tours, and the slots within which a station counts once."""

from collections.abc import Callable, Hashable, Sequence
from operator import attrgetter

from judging.checking.table import own_fault
from judging.log import Line
from judging.rules import Rules
from judging.rules.facts.sheet import Facts
from judging.rules.tables.base import Per
from judging.sport.clock import to_minutes

_FOR_EVER = 10**12


class Schedule:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.tour_at: dict[int, int] = {}
        self.borderline: set[int] = set()
        """The minutes at which the partner's clock may show another tour."""
        for tour in rules.tours:
            start = to_minutes(tour.start)
            self.tour_at |= dict.fromkeys(range(start, start + tour.minutes), tour.number)
            for edge in (start, start + tour.minutes):
                self.borderline.update(range(edge - rules.tolerance.minutes, edge + rules.tolerance.minutes))

    def tours_for(self, line: Line, other_time: int) -> Sequence[int]:
        """The tours that a contact may take, earlier first: two when its times lie either side of a boundary."""
        own, other = self.tour_at.get(line.time, 0), self.tour_at.get(other_time, 0)
        if not own or other in (0, own) or self.rules.repeats.tour_boundary == "own_time":
            return (own,)
        if abs(line.time - other_time) > self.rules.tolerance.minutes:
            return (own,)
        both = sorted((own, other))
        return [tour for tour in both if not own_fault(self.rules, None, tour, 0, line.band, line.mode)] or (own,)


class Slots:
    """One log's slots. `of` gives a line's, which a credited line keeps until `free_from`."""

    def __init__(self, facts: Facts) -> None:
        self.of = slot_finder(facts)
        self.station = _station_finder(facts)
        self.kept_for = facts.rules.repeats.after_minutes or _FOR_EVER
        self.free_from: dict[Hashable, int] = {}

    def is_taken(self, line: Line) -> bool:
        return line.time < self.free_from.get(self.of(line), line.time)

    def take(self, line: Line) -> None:
        self.free_from[self.of(line)] = line.time + self.kept_for


def slot_finder(facts: Facts) -> Callable[[Line], Hashable]:
    repeats = facts.rules.repeats
    if repeats.station == "call" and not repeats.anew:
        return scope_of(repeats.per, "call")
    scope, station = scope_of(repeats.per), _station_finder(facts)

    def slot_of(line: Line) -> Hashable:
        more = facts.of([line]).rows(repeats.anew) if line.call else ()
        return scope(line), station(line.call), *more

    return slot_of


def _station_finder(facts: Facts) -> Callable[[str], str]:
    return facts.of_call("base_call") if facts.rules.repeats.station == "base_call" else str


def scope_of(per: Sequence[Per], *more: str) -> Callable[[Line], Hashable]:
    """What sets a line's slot, or the range within which something is counted once."""
    return attrgetter(*per, *more) if per or more else lambda line: ()
