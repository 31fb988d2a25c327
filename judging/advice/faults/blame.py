"""Settle whose fault each disagreement is. Logs are heard in turn, the best-proven first, until none changes."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from operator import attrgetter

from msgspec import Struct

from judging.advice.faults.aspects import Aspect, Call, Clock, aspects_of
from judging.advice.faults.guesses import AsHeard, Guess, Sighting, Value
from judging.advice.faults.passages import passages_in_doubt
from judging.advice.faults.stretches import Stretch, find_stretches
from judging.engine import Result
from judging.entry import Entry
from judging.log import Line
from judging.pairing.candidates import at_the_same_time
from judging.sport.bands import modes_agree

_ROUNDS = 4


class Fault(Struct, eq=False):
    entry: Entry
    aspect: Aspect
    guess: Guess
    witnesses: dict[Line, Line]
    """The log's lines that prove it, each with the partner's."""
    corrected: dict[Line, Value]
    """Every line that is wrong, with its right value."""


def find_faults(result: Result) -> list[Fault]:
    stations = {entry.call: entry for entry in result.entries if not entry.is_observer}
    paired = {line: line.partner for line in result.disputed if line.partner}
    faults: list[Fault] = []
    for aspect in aspects_of(result):
        witnesses = _unpaired_mirrors(result, stations) | paired if isinstance(aspect, Call) else paired
        faults += _Hearing(aspect, stations, witnesses).faults()
    return faults


def _unpaired_mirrors(result: Result, stations: Mapping[str, Entry]) -> dict[Line, Line]:
    """Too weak to pair one by one, as where the exchange never changes. Several with one call are proof enough."""
    alone = [line for line in result.disputed if not line.partner]
    return {
        line: other
        for line, other in at_the_same_time(alone, stations, result.rules.tolerance.minutes)
        if (line.sent, line.received) == (other.received, other.sent) and modes_agree(line.mode, other.mode)
    }


class _Hearing:
    def __init__(self, aspect: Aspect, stations: Mapping[str, Entry], disputed: Mapping[Line, Line]) -> None:
        self.aspect, self.stations, self.disputed = aspect, stations, disputed
        self.passages = passages_in_doubt(aspect, stations, disputed)
        self.stretches: dict[str, list[Stretch]] = {}
        self.believed: dict[Line, Value] = {}
        """What the stretches found so far make of their lines. Other logs are compared with that."""

    def faults(self) -> Iterator[Fault]:
        self.stretches = {call: self._stretches_of(call) for call in self.passages}
        if self.aspect.mutual:
            self._hear_in_turn()
        reached = {x.line: s.guess.value_for(x) for found in self.stretches.values() for s in found for x in s.reach}
        for call, stretches in self.stretches.items():
            yield from self._faults_of(self.stations[call], stretches, reached)

    def _hear_in_turn(self) -> None:
        def strength(call: str) -> tuple[int, int]:
            return max(((s.partners, len(s.proof)) for s in self.stretches[call]), default=(0, 0))

        order = sorted(self.stretches, key=strength, reverse=True)
        heard_with: dict[str, object] = {}
        for _ in range(_ROUNDS):
            before = dict(self.believed)
            for call in order:
                if heard_with.get(call) == (known := self._known_of_partners(call)):
                    continue
                heard_with[call] = known
                for line in chain(*self.passages[call]):
                    self.believed.pop(line, None)
                self.stretches[call] = self._stretches_of(call)
                for stretch in self.stretches[call]:
                    wrong = ((x.line, stretch.guess.value_for(x)) for x in stretch.reach if self._is_wrong(stretch, x))
                    self.believed.update((line, value) for line, value in wrong if value is not None)
            if self.believed == before:
                break

    def _known_of_partners(self, call: str) -> list[tuple[Value | None, bool]]:
        """A log is heard again only when this has changed."""
        others = (line.partner for line in chain(*self.passages[call]) if line.partner)
        return [(self.believed.get(other), bool(self.stretches.get(other.owner))) for other in others]

    def _is_wrong(self, stretch: Stretch, seen: Sighting) -> bool:
        """Where a partner's line disagrees both before and after, that log has a fault of its own."""
        witness = seen.line.partner
        return bool(witness and stretch.is_inside(seen) and not (seen.agrees or self._echoes(seen.line, witness)))

    def _stretches_of(self, call: str) -> list[Stretch]:
        return [stretch for passage in self.passages[call] for stretch in self._stretches_in(passage)]

    def _stretches_in(self, lines: list[Line]) -> list[Stretch]:
        """A file may be sorted by band, or by its wrong times, so the order on the air is tried as well."""
        on_air = sorted(lines, key=self._true_times(lines).__getitem__ if self._is_clock else attrgetter("time"))
        orders = [lines] if on_air == lines else [lines, on_air]
        accounts = (find_stretches(self.aspect, [self._sight(x, at) for at, x in enumerate(order)]) for order in orders)
        return min(accounts, key=lambda account: account[0])[1]

    @property
    def _is_clock(self) -> bool:
        return isinstance(self.aspect, Clock)

    def _true_times(self, lines: Sequence[Line]) -> dict[Line, int]:
        times, latest = {}, 0
        for line in lines:
            heard = self._sight(line, 0).heard
            latest = times[line] = heard if isinstance(heard, int) else latest
        return times

    def _sight(self, line: Line, rank: int) -> Sighting:
        aspect, said, heard = self.aspect, self.aspect.said(line), None
        if (witness := line.partner or self.disputed.get(line)) and not self._echoes(line, witness):
            heard = self.believed.get(witness) or aspect.heard(line, witness)
        agrees = heard is not None and aspect.agree(said, heard)
        if heard is not None and not aspect.is_possible(heard):
            heard, agrees = None, agrees and not aspect.mutual
        return Sighting(line, rank, aspect.said(line.as_logged or line), said, heard, agrees)

    def _echoes(self, line: Line, witness: Line) -> bool:
        """A log that is at fault itself may have the very same fault, so its agreement proves nothing."""
        suspect = self.aspect.mutual and self.stretches.get(witness.owner) and witness not in self.believed
        return bool(suspect) and self.aspect.agree(self.aspect.said(line), self.aspect.said(witness))

    def _faults_of(
        self, entry: Entry, stretches: list[Stretch], reached: Mapping[Line, Value | None]
    ) -> Iterator[Fault]:
        fault = None
        for stretch in stretches:
            witnesses = {x.line: self.disputed.get(x.line) or x.line.partner or x.line for x in stretch.proof}
            values = ((x, reached[x.line]) for x in stretch.reach if self._needs_correcting(stretch, x, reached))
            corrected = {x.line: value for x, value in values if value is not None and value != x.said}
            if fault and stretch.goes_on and not (self._is_clock or self.aspect.steady):
                fault.guess = AsHeard()
                fault.witnesses |= witnesses
                fault.corrected |= corrected
            else:
                yield from [fault] if fault else []
                fault = Fault(entry, self.aspect, stretch.guess, witnesses, corrected)
        yield from [fault] if fault else []

    def _needs_correcting(self, stretch: Stretch, seen: Sighting, reached: Mapping[Line, Value | None]) -> bool:
        line, aspect = seen.line, self.aspect
        if line.partner is None:  # the fault may be what keeps it from its partner
            off_the_clock = self._is_clock and line.verdict == "out_of_period"
            return stretch.is_inside(seen) or line.call in self.stations or off_the_clock
        if seen.agrees:
            return False
        if aspect.mutual and aspect.agree(reached[line], reached.get(line.partner)):
            return True
        return stretch.is_inside(seen) and not self._echoes(line, line.partner)
