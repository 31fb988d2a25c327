"""What a log says of itself: its call, clock, band, mode, and each field that it sent."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, pairwise
from statistics import median_low

from judging.advice.faults.guesses import (
    Another,
    AsHeard,
    Count,
    Guess,
    Offset,
    Sighting,
    Stuck,
    UsualReport,
    Value,
    fit_drift,
)
from judging.engine import Result
from judging.log import Line
from judging.rules.exchange import miscopied
from judging.rules.values import well_formed
from judging.sport.bands import modes_agree
from judging.sport.clock import to_minutes

_MOST_GUESSES = 30
_SERIALS_SKIPPED = _CONFIRMED_BY_CHANCE = 3


class Aspect:
    name = ""
    mutual = False
    """Both logs state it of the contact, so either may be the wrong one."""
    steady = False
    """It does not change in a contest, so any partner that confirms it speaks for the log."""

    def __init__(self, result: Result) -> None:
        self.result, self.rules = result, result.rules

    def said(self, line: Line) -> Value | None:
        raise NotImplementedError

    def heard(self, line: Line, witness: Line) -> Value | None:
        return self.said(witness)

    def agree(self, one: Value | None, other: Value | None) -> bool:
        return one == other

    def is_possible(self, value: Value) -> bool:
        return True

    def guesses(self, seen: Sequence[Sighting]) -> Iterator[Guess]:
        return _commonest(Another(x.heard) for x in seen if x.objects and x.heard is not None)


class Call(Aspect):
    name, steady = "call", True

    def said(self, line: Line) -> str:
        return line.owner

    def heard(self, line: Line, witness: Line) -> str:
        return witness.call


class Clock(Aspect):
    name, mutual = "clock", True

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.tolerance, start = self.rules.tolerance.minutes, to_minutes(self.rules.period.start)
        self.period = range(start - self.tolerance, start + self.rules.period.minutes + self.tolerance)

    def said(self, line: Line) -> int:
        return line.time

    def agree(self, one: Value | None, other: Value | None) -> bool:
        return isinstance(one, int) and isinstance(other, int) and abs(one - other) <= self.tolerance

    def is_possible(self, value: Value) -> bool:
        return value in self.period

    def guesses(self, seen: Sequence[Sighting]) -> Iterator[Guess]:
        yield from _commonest((Offset(gap) for _, gap in _gaps(seen)), least=1)
        runs = [_gaps(run) for _, run in groupby((x for x in seen if x.heard is not None), lambda x: x.agrees)]
        yield from _commonest(filter(None, map(fit_drift, [_gaps(seen), *runs])), least=1)


class _Switch(Aspect):
    """Something that is set in the logger and forgotten."""

    mutual = True

    def guesses(self, seen: Sequence[Sighting]) -> Iterator[Guess]:
        yield from super().guesses(seen)
        yield from _commonest(Stuck(x.said) for x in seen if x.objects)
        yield AsHeard()


class Band(_Switch):
    name = "band"

    def said(self, line: Line) -> str:
        return line.band

    def is_possible(self, value: Value) -> bool:
        return value in self.rules.bands.allowed


class Mode(_Switch):
    name = "mode"

    def said(self, line: Line) -> str:
        return line.mode

    def agree(self, one: Value | None, other: Value | None) -> bool:
        return isinstance(one, str) and isinstance(other, str) and modes_agree(one, other)

    def is_possible(self, value: Value) -> bool:
        return value in self.rules.modes.allowed


class Sent(Aspect):
    name, steady = "sent", True

    def __init__(self, result: Result, position: int) -> None:
        super().__init__(result)
        self.position, self.field = position, self.rules.exchange.fields[position]

    def said(self, line: Line) -> Value | None:
        return line.sent[self.position]

    def heard(self, line: Line, witness: Line) -> Value | None:
        copy = witness.received[self.position]
        if copy != line.sent[self.position]:
            region = self.result.scorer.facts.regions[line.owner]
            if self.position not in miscopied(self.rules, line.sent, witness.received, region):
                return None
        return copy

    def is_possible(self, value: Value) -> bool:
        return well_formed(self.field, str(value)) if value != "" else bool(self.field.sent_by or self.field.optional)


class Report(Sent):
    def heard(self, line: Line, witness: Line) -> Value | None:
        """A report follows the mode, and is corrected with it."""
        return super().heard(line, witness) if modes_agree(line.mode, witness.mode) else None

    def guesses(self, seen: Sequence[Sighting]) -> Iterator[Guess]:
        """A log whose reports vary gave honest ones, whatever its partners' loggers filled in."""
        yield from _commonest(Another(x.heard, x.said) for x in seen if x.objects and x.heard is not None)
        yield from _commonest(UsualReport(str(x.said)[:2]) for x in seen if x.objects)


class Number(Sent):
    steady = False

    def said(self, line: Line) -> Value | None:
        return _number(line.sent[self.position])

    def heard(self, line: Line, witness: Line) -> Value | None:
        return _number(super().heard(line, witness))

    def guesses(self, seen: Sequence[Sighting]) -> Iterator[Guess]:
        """A number that is not a serial may be an age or a zone, or may change by a rule of the contest's own."""
        if self.field.kind != "serial":
            yield from super().guesses(seen)
            confirmed = Counter(x.said for x in seen if x.agrees)
            yield from _commonest(
                Stuck(x.said) for x in seen if x.objects and confirmed[x.said] <= _CONFIRMED_BY_CHANCE
            )
        yield from _commonest(Offset(gap) for _, gap in _gaps(seen))
        if self.field.kind == "serial":
            yield from _commonest(Count(x.heard - x.rank) for x in seen if x.objects and isinstance(x.heard, int))
            _doubt_those_out_of_sequence(seen)
            yield AsHeard()


def aspects_of(result: Result) -> list[Aspect]:
    kinds = {"report": Report, "serial": Number, "number": Number}
    sent = [kinds.get(field.kind, Sent)(result, at) for at, field in enumerate(result.rules.exchange.fields)]
    return [Call(result), Clock(result), Band(result), Mode(result), *sent]


def _commonest(guesses: Iterable[Guess], least: int = 2) -> Iterator[Guess]:
    return (guess for guess, count in Counter(guesses).most_common(_MOST_GUESSES) if count >= least)


def _gaps(seen: Iterable[Sighting]) -> list[tuple[int, int]]:
    objections = ((x.logged, x.heard) for x in seen if x.objects)
    return [(own, heard - own) for own, heard in objections if isinstance(own, int) and isinstance(heard, int)]


def _number(value: Value | None) -> int | None:
    return int(value) if isinstance(value, str) and value.isascii() and value.isdigit() else None


def _doubt_those_out_of_sequence(seen: Sequence[Sighting]) -> None:
    """Partners agree on a numbering when each one's copy lies between its neighbours'."""
    copies = [(x, x.heard) for x in seen if isinstance(x.heard, int)]
    steps = [(b - a) // (other.rank - one.rank) for (one, a), (other, b) in pairwise(copies)]
    step = max(1, median_low(steps or [1]))

    def follows(at: int, later: int) -> bool:
        if at < 0 or later >= len(copies):
            return False
        (one, copy), (other, next_copy) = copies[at], copies[later]
        return 0 < next_copy - copy <= step * (other.rank - one.rank) + _SERIALS_SKIPPED

    for at, (sighting, _) in enumerate(copies):
        with_neighbours = (follows(at - 1, at), follows(at, at + 1))
        sighting.plausible = all(with_neighbours) if follows(at - 1, at + 1) else any(with_neighbours)
