"""Walk a station's log, and give each line its tour and its one verdict from the table."""

from collections import Counter
from collections.abc import Container, Hashable, Iterable, Iterator, Mapping
from functools import lru_cache, partial
from itertools import compress
from operator import attrgetter

from judging.checking.limits import Limits
from judging.checking.schedule import Schedule, Slots
from judging.checking.table import OwnFault, Table, own_fault
from judging.decisions import Credit, Strike
from judging.entry import Entry
from judging.log import Line
from judging.rules import Rules
from judging.rules.facts.sheet import Facts
from judging.verdicts import Verdict

_time = attrgetter("time")


class CrossCheck:
    def __init__(
        self,
        facts: Facts,
        stations: Mapping[str, Entry],
        disputed: list[Line],
        systematic: set[Line],
        rulings: Mapping[Line, Credit | Strike],
        forfeited: Container[Line] = (),
    ) -> None:
        rules = facts.rules
        self.facts, self.rules, self.rulings, self.schedule = facts, rules, rulings, rules.kept(Schedule)
        self.limits = Limits(facts, self.schedule)
        shared = rules.partner_faults.strike
        faults = (found for entry in stations.values() for found in self._faults_of(entry)) if shared else ()
        spoilers = {line for line, fault in faults if fault in shared and line not in systematic}
        widely_logged = _widely_logged(rules, stations, disputed)
        self.table = Table(rules, stations, systematic, widely_logged, spoilers, forfeited)

    def check(self, entry: Entry) -> None:
        """In time order, because the first line that earns credit takes the slot."""
        lines, slots = sorted(entry.lines, key=_time), Slots(self.facts)
        own_fault, tour_at = self._own_fault_of(entry), self.schedule.tour_at
        entry.breaches = self.limits.breaches(entry)
        self.table.reused, self.table.over_limit = set(_reused_serials(self.rules, lines)), entry.breaches
        for line in lines:
            line.tour, line.credited = tour_at.get(line.time, 0), True
        for line in self._in_question(lines, slots, own_fault):
            if line.partner and line.verdict == "ok":
                self._settle_with_partner(line, line.partner, slots)
            line.verdict, line.credited = self.table.verdict(line, own_fault, slots.is_taken(line))
            if line in self.rulings:
                apply_ruling(line, self.rulings[line])
            if line.credited:
                slots.take(line)

    def _in_question(self, lines: list[Line], slots: Slots, own_fault: OwnFault) -> Iterable[Line]:
        """For speed alone. The rest, nearly all, are mirrored, faultless and alone in their slot: the table's `ok`."""
        table, frequencies, schedule = self.table, self.rules.frequencies, self.schedule
        found = {x for x in lines if not x.agreed}
        for marked in (table.reused, table.forfeited, table.over_limit, self.rulings):
            found.update([x for x in lines if x in marked] if marked else ())
        found.update([x for x in lines if x.partner in table.spoilers] if table.spoilers else ())

        by_frequency = bool(frequencies.allowed or frequencies.forbidden)
        on_air = [(x.tour, x.khz if by_frequency else 0, x.band, x.mode) for x in lines]
        if faulty := {setting for setting in set(on_air) if own_fault(*setting)}:
            found.update(compress(lines, map(faulty.__contains__, on_air)))

        first_in_slot: dict[Hashable, Line] = {}
        for line, slot in zip(lines, map(slots.of, lines), strict=True):
            if (first := first_in_slot.setdefault(slot, line)) is not line:
                found.update((first, line))
        # These may move to another slot of the same station.
        unsettled = [x for x in lines if not x.mode or x.time in schedule.borderline]
        moving = [x for x in unsettled if x.partner and not (x.mode and schedule.tour_at.get(x.partner.time) == x.tour)]
        if stations := {slots.station(line.call) for line in moving}:
            found.update([x for x in lines if slots.station(x.call) in stations])
        return [x for x in lines if x in found]

    def _settle_with_partner(self, line: Line, partner: Line, slots: Slots) -> None:
        """A contact across a boundary takes the first tour with a free slot. A blank mode is the partner's."""
        if self.schedule.tour_at.get(partner.time) != line.tour:
            for tour in self.schedule.tours_for(line, partner.time):
                line.tour = tour
                if not slots.is_taken(line):
                    break
        if not line.mode and partner.mode:
            line.keep_as_logged()
            line.mode = partner.mode

    def _own_fault_of(self, entry: Entry) -> OwnFault:
        return self.rules.kept(_own_faults)[entry.group.name if entry.group else ""]

    def _faults_of(self, entry: Entry) -> Iterator[tuple[Line, Verdict | None]]:
        yield from ((line, "reused_serial") for line in _reused_serials(self.rules, sorted(entry.lines, key=_time)))
        own_fault = self._own_fault_of(entry)
        for line in entry.lines:
            if line.partner:
                tour = self.schedule.tours_for(line, line.partner.time)[0]
                yield line, line.verdict
                yield line, own_fault(tour, line.khz, line.band, line.mode)


def apply_ruling(line: Line, decision: Credit | Strike) -> None:
    line.overruled = line.verdict
    line.credited = isinstance(decision, Credit)
    line.verdict = "credited_by_judges" if line.credited else "struck_by_judges"


def _own_faults(rules: Rules) -> dict[str, OwnFault]:
    """By group. Each is worked out once for a tour, frequency and mode."""
    groups = {"": None} | {group.name: group for group in rules.groups}
    return {name: lru_cache(2**14)(partial(own_fault, rules, group)) for name, group in groups.items()}


def _widely_logged(rules: Rules, stations: Mapping[str, Entry], disputed: list[Line]) -> set[str]:
    if not (needed := rules.no_log.credit_from_logs):
        return set()
    logged = {(line.call, line.owner) for line in disputed if not line.partner and line.call not in stations}
    return {call for call, logs in Counter(call for call, _ in logged).items() if logs >= needed}


def _reused_serials(rules: Rules, lines: list[Line]) -> list[Line]:
    position = rules.exchange.position("serial")
    if position is None or not rules.serials.strike_reused:
        return []
    sent = [line.sent[position] for line in lines if line.sent]
    if len(set(sent)) == len(sent):
        return []
    first: dict[str, Line] = {}
    numbered = (line for line in lines if line.sent and line.sent[position])
    return [line for line in numbered if first.setdefault(line.sent[position], line) is not line]
