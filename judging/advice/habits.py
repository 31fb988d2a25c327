"""Faults of a logger's settings that a log shows by itself, while its sender can still mend them."""

from collections.abc import Iterator
from itertools import groupby

from judging.findings import Finding
from judging.log import Line, Log
from judging.rules import Rules
from judging.rules.values import report_digits
from judging.sport.bands import CROSS_MODE, NO_BAND, UNKNOWN_MODE

_A_RUN = 3
# So many partners do not all give one serial by chance.
_BEYOND_CHANCE = 10


def habit_warnings(rules: Rules, log: Log) -> Iterator[Finding]:
    """Each is given once, at its first line."""
    lines = [line for line in log.lines if line.call and line.verdict != "excluded"]
    yield from _off_the_contest(rules, log, lines)
    if log.category.operators == "observer":
        return
    if (position := rules.exchange.position("serial")) is not None:
        yield from _stuck_serials(lines, position)
    if (position := rules.exchange.position("report")) is not None:
        yield from _reports_of_another_mode(lines, position)


def _off_the_contest(rules: Rules, log: Log, lines: list[Line]) -> Iterator[Finding]:
    # A reader has spoken of a frequency in no band, and of the band of a whole file.
    bands = () if log.band else sorted({x.band for x in lines} - {*rules.bands.allowed, NO_BAND})
    modes = sorted({x.mode for x in lines} - {*rules.modes.allowed, UNKNOWN_MODE, CROSS_MODE})
    for part, found, allowed in (("band", bands, rules.bands.allowed), ("mode", modes, rules.modes.allowed)):
        for value in found:
            numbers = [line.number for line in lines if getattr(line, part) == value]
            values: dict[str, str | int] = {"found": value, "lines": len(numbers), "allowed": ", ".join(allowed)}
            yield Finding(f"{part}_not_in_contest", "warning", numbers[0], values)


def _stuck_serials(lines: list[Line], position: int) -> Iterator[Finding]:
    sent = [line.sent[position] for line in lines]
    if len(set(sent)) < len(sent) or sent == ["0"]:
        for serial, same in groupby(lines, lambda line: line.sent[position]):
            run = list(same)
            # A station with a transmitter on each band numbers each band by itself.
            on_one_band = len({line.band for line in run}) < len(run) and len({line.call for line in run}) > 1
            if serial and (
                (len(run) >= _A_RUN and on_one_band) or (len(run) == len(lines) and (serial == "0" or on_one_band))
            ):
                yield Finding("serial_stuck", "warning", run[0].number, {"serial": serial.zfill(3), "lines": len(run)})
                break
    received = {line.received[position] for line in lines}
    if len(received) != 1 or len(lines) < _A_RUN or not (serial := received.pop()):
        return
    if serial == "0" or len(lines) >= _BEYOND_CHANCE or len({line.call for line in lines}) < len(lines) - 1:
        yield Finding("received_serial_stuck", "warning", lines[0].number, {"serial": serial.zfill(3)})


def _reports_of_another_mode(lines: list[Line], position: int) -> Iterator[Finding]:
    """Reports are right by habit, so 59 in CW means that the logger was left in the wrong mode."""
    for mode in sorted({x.mode for x in lines} & {"CW", "SSB", "FM"}):
        other = 5 - report_digits(mode)
        odd = [line.number for line in lines if line.mode == mode and len(line.sent[position]) == other]
        if odd:
            code = "reports_of_phone" if mode == "CW" else "reports_of_cw"
            yield Finding(code, "warning", odd[0], {"mode": mode, "lines": len(odd)})
