"""What the rules allow at each minute: the checks that need only the line itself."""

from collections.abc import Callable, Hashable, Sequence
from operator import attrgetter

from judging.log import Line
from judging.rules import Rules
from judging.rules.tables.base import Per
from judging.rules.tables.entrants import Group
from judging.sport.bands import CROSS_MODE, UNKNOWN_MODE
from judging.sport.clock import to_minutes
from judging.verdicts import Verdict


class Schedule:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self.tour_at: dict[int, int] = {}
        for tour in rules.tours:
            start = to_minutes(tour.start)
            self.tour_at |= dict.fromkeys(range(start, start + tour.minutes), tour.number)

    def own_fault(self, tour: int, khz: float, band: str, mode: str, group: Group | None) -> Verdict | None:
        if not tour:
            return "out_of_period"
        allowed = self.rules.tours[tour - 1]
        if band not in allowed.bands:
            return "wrong_band"
        if not _among(mode, allowed.modes):
            return "wrong_mode"
        if self.rules.frequencies.forbids(khz, mode):
            return "forbidden_frequency"
        if group and self.rules.off_group.strike:
            off_mode = group.mode and not _among(mode, (group.mode,))
            if off_mode or (group.bands and band not in group.bands):
                return "off_group"
        return None

    def tours_for(self, line: Line, other_time: int) -> Sequence[int]:
        """The tours that a contact may take, earlier first: two when its times lie either side of a boundary."""
        own, other = self.tour_at.get(line.time, 0), self.tour_at.get(other_time, 0)
        if not own or other in (0, own) or self.rules.repeats.tour_boundary == "own_time":
            return (own,)
        if abs(line.time - other_time) > self.rules.tolerance.minutes:
            return (own,)
        both = sorted((own, other))
        return [tour for tour in both if not self.own_fault(tour, 0, line.band, line.mode, None)] or (own,)


def scope_of(per: Sequence[Per], *more: str) -> Callable[[Line], Hashable]:
    """What sets a line's slot, or the range within which something is counted once."""
    return attrgetter(*per, *more) if per or more else lambda line: ()


def _among(mode: str, modes: Sequence[str]) -> bool:
    return mode in modes or mode == UNKNOWN_MODE or (mode == CROSS_MODE and "CW" in modes and "SSB" in modes)
