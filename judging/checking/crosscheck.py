"""Give each line of a station its one verdict."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping
from operator import attrgetter

from judging.checking.schedule import Schedule, scope_of
from judging.decisions import Credit, Strike
from judging.entry import Entry
from judging.log import Line
from judging.rules import Rules
from judging.rules.exchange import miscopied
from judging.sport.bands import modes_agree
from judging.verdicts import Verdict

_NEVER = -(10**12)
_time = attrgetter("time")


class CrossCheck:
    def __init__(
        self,
        rules: Rules,
        stations: Mapping[str, Entry],
        disputed: list[Line],
        systematic: set[Line],
        rulings: Mapping[Line, Credit | Strike],
    ) -> None:
        self.rules, self.stations, self.systematic, self.rulings = rules, stations, systematic, rulings
        self.schedule = Schedule(rules)
        self.slot_of = scope_of(rules.repeats.per, "call")
        self.own_faults: dict[str, dict[Hashable, Verdict | None]] = {}
        self.widely_logged: set[str] = set()
        if needed := rules.no_log.credit_from_logs:
            logged = {(line.call, line.owner) for line in disputed if not line.partner and line.call not in stations}
            self.widely_logged = {call for call, logs in Counter(call for call, _ in logged).items() if logs >= needed}
        self.spoilers: set[Line] = set()
        """Lines with a fault of their own that costs the partner too."""
        if shared := rules.partner_faults.strike:
            faults = (found for entry in stations.values() for found in self._faults_of(entry))
            self.spoilers = {line for line, fault in faults if fault in shared and line not in systematic}

    def _faults_of(self, entry: Entry) -> Iterator[tuple[Line, Verdict | None]]:
        yield from ((line, "reused_serial") for line in self._reused_serials(sorted(entry.lines, key=_time)))
        for line in entry.lines:
            if line.partner:
                tour = self.schedule.tours_for(line, line.partner.time)[0]
                yield line, line.verdict
                yield line, self.schedule.own_fault(tour, line.khz, line.band, line.mode, entry.group)

    def check(self, entry: Entry) -> None:
        """Walk the log in time order, because the first line that earns credit takes the slot."""
        lines = sorted(entry.lines, key=_time)
        reused, spoilers = self._reused_serials(lines), self.spoilers
        tour_at, slot_of, systematic, rulings = self.schedule.tour_at, self.slot_of, self.systematic, self.rulings
        faults = self.own_faults.setdefault(entry.group.name if entry.group else "", {})
        several_tours = len(self.rules.tours) > 1
        wait = self.rules.repeats.after_minutes or -_NEVER // 2
        last_credit: dict[Hashable, int] = {}

        for line in lines:
            line.tour = tour_at.get(line.time, 0)
            if line.verdict == "ok":
                if several_tours and (partner := line.partner) and tour_at.get(partner.time) != line.tour:
                    self._choose_tour(line, partner, last_credit, wait)
                on_air = (line.tour, line.khz, line.band, line.mode)
                if on_air not in faults:
                    faults[on_air] = self.schedule.own_fault(*on_air, entry.group)
                if not line.agreed:
                    self._settle_mode(line)
                slot = slot_of(line)
                if line in systematic:
                    line.verdict = "systematic"
                elif fault := faults[on_air]:
                    line.verdict = fault
                elif line.time - last_credit.get(slot, _NEVER) < wait:
                    line.verdict = "dupe"
                else:
                    line.credited = line.agreed or self._confirm(line)
                    if spoilers and line.credited and line.partner in spoilers:
                        line.verdict, line.credited = "partner_struck", False
                    elif line in reused and line.credited:
                        line.verdict, line.credited = "reused_serial", False
            elif line in rulings:
                slot = slot_of(line)
            if line in rulings:
                apply_ruling(line, rulings[line])
            if line.credited:
                last_credit[slot] = line.time

    def _choose_tour(self, line: Line, partner: Line, last_credit: dict[Hashable, int], wait: int) -> None:
        for tour in self.schedule.tours_for(line, partner.time):
            line.tour = tour
            if line.time - last_credit.get(self.slot_of(line), _NEVER) >= wait:
                return

    @staticmethod
    def _settle_mode(line: Line) -> None:
        """A blank mode is the partner's, or it would open a slot of its own."""
        if not line.mode and line.partner and line.partner.mode:
            line.keep_as_logged()
            line.mode = line.partner.mode

    def _confirm(self, line: Line) -> bool:
        """Set the verdict of a line that has no exact mirror, and say whether it is credited."""
        line.verdict = self._compare(line, line.partner) if line.partner else self._alone(line)
        if line.verdict == "no_log":
            return line.call in self.widely_logged
        if line.verdict == "busted_exchange":
            return self.rules.miscopy.reduced_points is not None
        return line.verdict == "ok"

    def _alone(self, line: Line) -> Verdict:
        return "not_in_log" if line.call in self.stations else "no_log"

    def _compare(self, line: Line, other: Line) -> Verdict:
        rules = self.rules
        if line.call != other.owner:
            return "busted_call"
        if other not in self.systematic and (mismatch := first_mismatch(rules, line, other)):
            return mismatch
        my_miscopy = miscopied(rules, other.sent, line.received, self.stations[other.owner].region)
        if my_miscopy and rules.miscopy.reduced_points is None:
            return "busted_exchange"
        if other.call != line.owner and rules.miscopy.call == "both":
            return "partner_busted_call"
        if my_miscopy:
            return "busted_exchange"
        their_miscopy = miscopied(rules, line.sent, other.received, self.stations[line.owner].region)
        return "partner_busted_exchange" if their_miscopy and rules.miscopy.exchange == "both" else "ok"

    def _reused_serials(self, lines: list[Line]) -> set[Line]:
        position = self.rules.exchange.position("serial")
        if position is None or not self.rules.serials.strike_reused:
            return set()
        sent = [line.sent[position] for line in lines if line.sent]
        if len(set(sent)) == len(sent):
            return set()
        first: dict[str, Line] = {}
        numbered = (line for line in lines if line.sent and line.sent[position])
        return {line for line in numbered if first.setdefault(line.sent[position], line) is not line}


def first_mismatch(rules: Rules, line: Line, other: Line) -> Verdict | None:
    if line.band != other.band:
        return "band_mismatch"
    if not modes_agree(line.mode, other.mode):
        return "mode_mismatch"
    return "time_mismatch" if abs(line.time - other.time) > rules.tolerance.minutes else None


def apply_ruling(line: Line, decision: Credit | Strike) -> None:
    line.overruled = line.verdict
    line.credited = isinstance(decision, Credit)
    line.verdict = "credited_by_judges" if line.credited else "struck_by_judges"
