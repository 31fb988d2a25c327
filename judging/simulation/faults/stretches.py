"""Make one log go wrong for a stretch, as loggers and their owners do. It works on any log that has been read."""

from random import Random
from typing import Literal

from judging.log import Line, Log
from judging.rules import Rules
from judging.rules.exchange import with_value
from judging.rules.values import report_digits
from judging.simulation.faults.miscopying import miscopy_value

StretchKind = Literal[
    "call", "clock", "date", "drift", "band", "mode", "report", "value", "renumbered", "same_serial", "cut_short"
]  # fmt: skip

_SHORTEST = 12


def spoil_stretch(rules: Rules, log: Log, kind: StretchKind, random: Random) -> bool:
    """Says whether this log, under these rules, can have such a fault."""
    readable = [line for line in log.lines if line.call and line.sent]
    if len(readable) < _SHORTEST:
        return False
    length = random.randint(max(_SHORTEST, len(readable) // 4), len(readable))
    start = random.choice((0, random.randint(0, len(readable) - length), len(readable) - length))
    lines = readable[start : start + length]
    match kind:
        case "call":
            log.call = f"RK{random.randint(0, 9)}W{''.join(random.choices('QXYZ', k=3))}"
            for line in log.lines:
                line.owner = log.call
        case "cut_short":
            del log.lines[len(log.lines) // 2 :]
        case "clock" | "date" | "drift":
            _spoil_times(rules, lines, kind, random)
        case "band" | "mode":
            return _leave_switch(rules, log, lines, kind, random)
        case _:
            return _spoil_sent(rules, lines, kind, random)
    return True


def _spoil_times(rules: Rules, lines: list[Line], kind: StretchKind, random: Random) -> None:
    off = rules.tolerance.minutes + random.randint(4, 20)
    minutes = random.choice((-1440, 1440, 365 * 1440) if kind == "date" else (off, -off, -60, 180))
    first, span = lines[0].time, max(1, lines[-1].time - lines[0].time)
    for line in lines:
        line.time += (line.time - first) * min(off, span // 2) // span if kind == "drift" else minutes


def _leave_switch(rules: Rules, log: Log, lines: list[Line], kind: StretchKind, random: Random) -> bool:
    """The logger stays on the band or in the mode that the station used least just then."""
    choices = rules.bands.allowed if kind == "band" else rules.modes.allowed
    if len(choices) < 2 or (kind == "band" and log.format == "edi"):
        return False
    used = [getattr(line, kind) for line in lines]
    stuck, report = min(choices, key=used.count), rules.exchange.position("report")
    for line in lines:
        if kind == "band" and line.band != stuck:
            line.band, line.khz = stuck, 0
        elif kind == "mode":
            line.mode = stuck
            if report is not None:
                usual = "599"[: report_digits(stuck)]
                line.sent, line.received = (
                    with_value(line.sent, report, usual),
                    with_value(line.received, report, usual),
                )
    return True


def _spoil_sent(rules: Rules, lines: list[Line], kind: StretchKind, random: Random) -> bool:
    wanted = {"report": "report", "renumbered": "serial", "same_serial": "serial"}.get(kind)
    fields = enumerate(rules.exchange.fields)
    places = [at for at, f in fields if (f.kind == wanted if wanted else f.kind not in ("report", "serial"))]
    if not (places := [at for at in places if all(line.sent[at] for line in lines)]):
        return False
    at, shift = places[0], random.choice((1, 2, 10, 3 if lines[0].sent[places[0]] == "1" else -1))
    other = miscopy_value(rules.exchange.fields[at], random, lines[0].sent[at])
    for line in lines:
        if kind == "renumbered":
            value = str(int(line.sent[at]) + shift)
        else:
            value = {"report": f"57{line.sent[at][2:]}", "same_serial": "0"}.get(kind, other)
        line.sent = with_value(line.sent, at, value)
    return True
