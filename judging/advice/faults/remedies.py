"""A fault as it is put to the judges: in a sentence, and as the decisions that would restore the partners."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import TypedDict

from judging.advice.faults.aspects import Sent
from judging.advice.faults.blame import Fault
from judging.advice.faults.guesses import Another, Drift, Offset, UsualReport, Value
from judging.decisions import (
    CorrectBand,
    CorrectMode,
    CorrectSent,
    Decision,
    SameCall,
    ShiftClock,
    contact_keys,
    content_of,
)
from judging.findings import Finding
from judging.log import Line
from judging.rules import Rules
from judging.sport.clock import DAY

_VALUES_NAMED = 3
_MISMATCHES = ("band_mismatch", "mode_mismatch", "time_mismatch")
# What a fault makes of the partners' lines. A line has one verdict, so an earlier one may hide it.
_SHOWS_AS = {
    "call": ("busted_call", "no_log"),
    "sent": ("busted_exchange", "partner_busted_exchange", *_MISMATCHES),
}


class _Common(TypedDict):
    call: str
    reason: str
    partners_only: bool


def lost_by(fault: Fault) -> list[Line]:
    """The partners' lines that the fault cost all or some of their points."""
    verdicts = _SHOWS_AS.get(fault.aspect.name, _MISMATCHES)
    return [other for other in fault.witnesses.values() if other.verdict in verdicts]


def is_covered(rules: Rules, fault: Fault) -> bool:
    """The regulation has a rule of its own for this kind of fault."""
    return rules.systematic.applies and fault.aspect.name in ("clock", "band")


def finding_of(fault: Fault) -> Finding:
    lines, aspect, guess = sorted(fault.corrected, key=lambda x: (x.file, x.number)), fault.aspect, fault.guess
    partners = len({other.owner for other in fault.witnesses.values()})
    values: dict[str, Value] = {"first": lines[0].number, "last": lines[-1].number, "partners": partners}
    kind = aspect.name
    if isinstance(aspect, Sent):
        values["field"] = aspect.field.key
    match guess:
        case Another() | UsualReport():
            values["said"] = _listed(aspect.said(line) for line in fault.witnesses)
            values["heard"] = _listed(fault.corrected.values())
        case Offset() if kind == "clock" and guess.by % DAY == 0:
            kind, values["days"] = "date", guess.by // DAY
        case Offset():
            kind, values["by"] = f"{kind}_offset", guess.by
        case Drift():
            _, _, minutes, drift = _drift(fault.corrected)
            kind, values["by"], values["by_the_end"] = "drift", minutes, minutes + drift
        case _:
            kind += "_various"
    return Finding(f"pointer_fault_{kind}", "warning", lines[0].number, values)


def remedy_for(rules: Rules, fault: Fault, filed: Mapping[str, object]) -> Iterator[Decision]:
    """Nothing where no partner loses by it. The reason is left for whoever shows it, in their language."""
    lost, entry, aspect, corrected = set(lost_by(fault)), fault.entry, fault.aspect, fault.corrected
    if is_covered(rules, fault):  # only what the rule misses, as where the run is broken
        corrected = {line: value for line, value in corrected.items() if line.partner in lost}
    if not (lost and corrected):
        return
    times = {(line.as_logged or line).time for line in corrected}
    alike = [line for line in entry.lines if (line.as_logged or line).time in times]  # a key counts its twins
    keys = dict(zip(alike, contact_keys(map(content_of, alike)), strict=True))
    contacts = tuple(keys[line] for line in corrected)
    common = _Common(call=entry.call, reason="", partners_only=True)
    with_value = defaultdict(list)
    for line, value in corrected.items():
        with_value[str(value)].append(keys[line])
    match aspect.name, fault.guess:
        case "call", Another(signed):
            throughout = signed not in filed and 2 * len(corrected) > len(entry.lines)
            yield SameCall(str(signed), contacts=() if throughout else contacts, **common)
        case "clock", Offset(minutes):
            yield ShiftClock(minutes, contacts=contacts, **common)
        case "clock", _:
            since, until, minutes, drift = _drift(corrected)
            yield ShiftClock(minutes, since, until, drift, contacts=contacts, **common)
        case "band", _:
            yield from (CorrectBand(band, contacts=tuple(those), **common) for band, those in with_value.items())
        case "mode", _:
            yield from (CorrectMode(mode, contacts=tuple(those), **common) for mode, those in with_value.items())
        case _, Another(value) if isinstance(aspect, Sent):
            yield CorrectSent(aspect.field.key, str(value), contacts=contacts, **common)
        case _, Offset(by) if isinstance(aspect, Sent):
            yield CorrectSent(aspect.field.key, add=by, contacts=contacts, **common)
        case _ if isinstance(aspect, Sent):
            yield CorrectSent(aspect.field.key, values=tuple(map(str, corrected.values())), contacts=contacts, **common)


def _drift(corrected: Mapping[Line, Value]) -> tuple[int, int, int, int]:
    """The first and last logged times, the correction at the first, and by how much it has grown at the last."""
    shifts = sorted((logged := (x.as_logged or x).time, int(right) - logged) for x, right in corrected.items())
    (since, minutes), (until, at_the_end) = shifts[0], shifts[-1]
    return since, until, minutes, at_the_end - minutes


def _listed(values: Iterable[Value | None]) -> str:
    distinct = list(dict.fromkeys("—" if value in (None, "") else str(value) for value in values))
    return ", ".join(distinct[:_VALUES_NAMED] + ["…"] * (len(distinct) > _VALUES_NAMED))
