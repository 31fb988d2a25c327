"""What each kind of correction does to a line. The line as it was read stays in `as_logged`."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from judging.decisions import CorrectBand, Correction, CorrectMode, CorrectSent, SameCall, ShiftClock
from judging.entry import Entry
from judging.log import Line
from judging.rules import Rules
from judging.rules.exchange import with_value
from judging.rules.values import report_digits, typed_value


def rewrite(rules: Rules, lines: Mapping[str, Line], decision: Correction) -> list[Line] | None:
    """The lines that it makes differ from what was logged; None if it found nothing to apply to."""
    applied: dict[Line, bool] = {}
    match decision:
        case ShiftClock():
            applied = {line: _shift(line, decision) for line in lines.values() if _is_within(line, decision)}
        case CorrectBand(band) if band in rules.bands.allowed:
            applied = {line: _set_band(line, band) for line in lines.values()}
        case CorrectMode(mode) if mode in rules.modes.allowed:
            applied = {line: _set_mode(rules, line, mode) for line in lines.values()}
        case CorrectSent(field) if field in rules.exchange.keys:
            at, each = rules.exchange.keys.index(field), dict(zip(decision.contacts, decision.values, strict=False))
            for key, line in lines.items():
                if line.sent and (value := _right_value(line, at, decision, each.get(key))) is not None:
                    line.keep_as_logged()
                    line.sent = with_value(line.sent, at, typed_value(rules.exchange.fields[at], value))
                    applied[line] = line.sent[at] != line.keep_as_logged().sent[at]
    return [line for line, differs in applied.items() if differs] if applied else None


def take_for_signed(
    rules: Rules, entries: Mapping[str, Entry], stretches: Sequence[tuple[SameCall, list[Line]]]
) -> dict[Line, SameCall]:
    """Put the filed call in place of the signed one, in the partners' lines."""
    renamed: dict[Line, SameCall] = {}
    by_signed = defaultdict(list)
    for decision, lines in stretches:
        worked = defaultdict(list)
        for line in lines:
            worked[line.call, line.band].append(line.time)
        by_signed[decision.signed].append((decision, worked))

    def meant(line: Line, call: str, other: str) -> SameCall | None:
        for decision, worked in reversed(by_signed.get(call, ())):
            gaps = (abs(time - line.time) for time in worked.get((other, line.band), ()))
            if not decision.contacts or any(gap <= rules.tolerance.minutes for gap in gaps):
                return decision
        return None

    for entry in entries.values() if stretches else ():
        for line in (x for x in entry.lines if x.call in by_signed or x.second_call in by_signed):
            first = meant(line, line.call, line.second_call or line.owner)
            second = meant(line, line.second_call, line.call)
            if first or second:
                line.keep_as_logged()
                line.call = first.call if first else line.call
                line.second_call = second.call if second else line.second_call
            if first and not line.second_call:
                renamed[line] = first
    return renamed


def _is_within(line: Line, decision: ShiftClock) -> bool:
    logged = (line.as_logged or line).time
    return (decision.since is None or logged >= decision.since) and (decision.until is None or logged <= decision.until)


def _shift(line: Line, decision: ShiftClock) -> bool:
    logged, since, until = line.keep_as_logged().time, decision.since, decision.until
    share = (logged - since) / (until - since) if since is not None and until is not None and since < until else 0
    line.time = logged + decision.minutes + round(decision.drift * share)
    return line.time != logged


def _set_band(line: Line, band: str) -> bool:
    """The frequency goes with the wrong band: it would prove nothing of the right one."""
    logged = line.keep_as_logged()
    line.band, line.khz = band, logged.khz if band == logged.band else 0
    return band != logged.band


def _set_mode(rules: Rules, line: Line, mode: str) -> bool:
    """A logger that is left in the wrong mode fills in that mode's reports too."""
    logged, at = line.keep_as_logged(), rules.exchange.position("report")
    line.mode = mode
    if at is not None and mode != logged.mode:
        halves = (line.sent, line.received)
        line.sent, line.received = (
            with_value(half, at, half[at].ljust(3, "9")[: report_digits(mode)]) if half and half[at][1:] else half
            for half in halves
        )
    return mode != logged.mode


def _right_value(line: Line, at: int, decision: CorrectSent, own: str | None) -> str | None:
    if decision.values:
        return own
    if decision.add:
        logged = (line.as_logged or line).sent[at]
        return str(max(0, int(logged) + decision.add)) if logged.isascii() and logged.isdigit() else None
    return decision.value
