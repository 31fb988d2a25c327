"""The lines behind each pointer, and what their owners would gain if they were credited. It orders the judges' work."""

import hashlib
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cache

from msgspec import Struct, structs

from judging.advice.pointers import Pointer
from judging.checking.schedule import Slots
from judging.engine import Result
from judging.findings import Finding
from judging.log import Line
from judging.rules.facts.sheet import Facts

# No regulation can say whose slip these are, as it can of a miscopy.
_DOUBTFUL = ("not_in_log", "time_mismatch", "band_mismatch", "mode_mismatch")
_WORST_PLACE_WATCHED = 10
# These move when other lines or other logs do.
_NO_EVIDENCE = ("first", "last", "place")

Place = tuple[str, int]  # a log's call, and a position among its lines


class Gain(Struct, frozen=True, array_like=True):
    score: int = 0
    """The sum of what each line would add alone, so two that share a multiplier make it a little high."""
    credited: int = 0
    unstruck: int = 0


class Case(Struct, frozen=True):
    pointer: Pointer
    key: str
    """The same in every run, until the evidence changes."""
    lines: tuple[Place, ...] = ()
    lost: tuple[Place, ...] = ()
    """The lines that would be credited."""
    gains: dict[str, Gain] = {}


class Cases(Struct, frozen=True):
    cases: list[Case]


def key_of(pointer: Pointer, lines: Iterable[Line] = ()) -> str:
    values = sorted(pair for pair in pointer.finding.values.items() if pair[0] not in _NO_EVIDENCE)
    evidence = sorted((x.owner, x.text.split(), x.verdict, x.partner.text.split() if x.partner else []) for x in lines)
    return hashlib.sha256(repr((pointer.call, pointer.finding.code, values, evidence)).encode()).hexdigest()[:32]


def cases_of(result: Result, pointers: Sequence[Pointer]) -> Cases:
    scales = _Scales(result)
    evidence = [(pointer, scales.evidence(pointer)) for pointer in pointers]
    explained = {x for pointer, lines in evidence if pointer.lines for line in lines for x in (line, line.partner)}
    return Cases([scales.weigh(*found) for found in (*evidence, *_doubtful(result, explained))])


def repeats_among(facts: Facts, credited: Iterable[Line], lost: Iterable[Line]) -> set[Line]:
    """Of one log's lost lines, those that would be repeats if all were credited. The earliest takes a free slot."""
    slots, taken, repeats = Slots(facts), defaultdict[Hashable, list[int]](list), set()

    def times_in_slot(line: Line) -> list[int]:
        call = line.partner.owner if line.partner else line.call
        return taken[slots.of(line if call == line.call else structs.replace(line, call=call))]

    for line in credited:
        times_in_slot(line).append(line.time)
    for line in sorted(lost, key=lambda line: line.time):
        times = times_in_slot(line)
        if line.verdict == "dupe" or any(abs(line.time - time) < slots.kept_for for time in times):
            repeats.add(line)
        else:
            times.append(line.time)
    return repeats


def _doubtful(result: Result, explained: set[Line | None]) -> Iterator[tuple[Pointer, list[Line]]]:
    for entry in result.entries:
        if entry.place and entry.place <= _WORST_PLACE_WATCHED:
            lines = [x for x in entry.lines if x.verdict in _DOUBTFUL and x not in explained and x.call != x.owner]
            if lines:
                yield Pointer(entry.call, Finding("pointer_doubtful", "warning", values={"lines": len(lines)})), lines


class _Scales:
    def __init__(self, result: Result) -> None:
        entries = self.entries = {entry.call: entry for entry in result.entries}
        self.losses = result.scorer.losses
        self.positions = cache(lambda call: {line: i for i, line in enumerate(entries[call].lines)})
        self.facts = result.scorer.facts
        self.spared = result.rules.removal.not_counted if result.rules.removal else ()
        self.unconfirmed: defaultdict[str, list[Line]] = defaultdict(list)
        for line in result.disputed:
            if line.verdict == "no_log" and not line.credited:
                self.unconfirmed[line.call].append(line)

    def evidence(self, pointer: Pointer) -> list[Line]:
        if pointer.lines:
            return [self.entries[call].lines[position] for call, position in pointer.lines]
        kind, values = pointer.finding.code.removeprefix("pointer_"), pointer.finding.values
        if kind == "missing_log":
            return self.unconfirmed[pointer.call]
        own = [line for line in self.entries[pointer.call].lines if line.call] if pointer.call in self.entries else []
        if kind.startswith("at_removal"):
            return [line for line in own if self._is_struck(line)]
        if kind.endswith("_run"):
            return [line for line in own if int(values["first"]) <= line.number <= int(values["last"])]
        if kind.endswith("_frequency"):
            return [line for line in own if f"{line.khz:.10g}" in str(values["khz"]).split(", ")]
        return []

    def weigh(self, pointer: Pointer, lines: list[Line]) -> Case:
        kind = pointer.finding.code.removeprefix("pointer_")
        losers: Iterable[Line | None] = ()
        if kind in ("doubtful", "missing_log"):
            losers = lines
        elif pointer.lines or kind.endswith("_run"):
            losers = (line.partner if line.owner == pointer.call else line for line in lines)
        lost = [
            x for x in dict.fromkeys(losers) if x and x.verdict != "dupe" and x in self.losses(self.entries[x.owner])
        ]
        lost = self._without_repeats(lost)
        gains: dict[str, Gain] = {}
        for line in lost:
            had, worth = gains.get(line.owner, Gain()), self.losses(self.entries[line.owner])[line].score
            gains[line.owner] = Gain(
                had.score + worth, had.credited + (not line.credited), had.unstruck + self._is_struck(line)
            )
        return Case(pointer, key_of(pointer, lines), self._places(lines), self._places(lost), gains)

    def _without_repeats(self, lost: list[Line]) -> list[Line]:
        """A line whose slot is paid for is worth nothing already, so only two with one station need a look."""
        alike: defaultdict[tuple[str, str], list[Line]] = defaultdict(list)
        for line in (line for line in lost if not line.credited):
            alike[line.owner, line.call].append(line)
        repeats = {x for lines in alike.values() if lines[1:] for x in repeats_among(self.facts, (), lines)}
        return [line for line in lost if line not in repeats]

    def _is_struck(self, line: Line) -> bool:
        return not line.credited and line.verdict not in ("excluded", *self.spared)

    def _places(self, lines: list[Line]) -> tuple[Place, ...]:
        return tuple((line.owner, self.positions(line.owner)[line]) for line in lines)
