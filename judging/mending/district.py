"""Write the station's own district into a log that leaves it out, and put districts into Latin letters."""

import re
from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import Literal

from msgspec import structs

from judging.advice.whereabouts import Russianism
from judging.log import Exchange, Line, Log, LogFile
from judging.mending.text import lines_in, with_lines
from judging.reading.calls import spelt_call
from judging.reading.formats.edi import key_of
from judging.rules import Rules
from judging.rules.tables.air import DISTRICTS
from judging.sport.spelling import squeezed

_WRITTEN_DISTRICT = re.compile(r"(?<![^\W\d])[^\W\d_]{2}[- ]?[0-9]{2}\b")


def likely_district(rules: Rules, logs: list[Log], region: str) -> str:
    """From the lines that have one, or from the header; blank if the log nowhere says."""
    named = [line.sent[_position(rules)] for log in logs for line in log.lines if line.call]
    named += [squeezed(log.location) for log in logs]
    found = Counter(name for name in named if is_district_of(region, name))
    return found.most_common(1)[0][0] if found else ""


def is_district_of(region: str, name: str) -> bool:
    return bool(re.fullmatch(rf"{re.escape(region)}[0-9]{{2}}", name))


def with_district(rules: Rules, file: LogFile, log: Log, district: str) -> LogFile:
    texts = lines_in(file)
    if log.format == "edi":
        keys = {key[0]: number for number, text in enumerate(texts, 1) if (key := key_of(text))}
        if "PEXCH" in keys:
            return with_lines(file, {keys["PEXCH"]: f"PExch={district}"})
        before = keys.get("PCALL", 1)
        return with_lines(file, {before: f"{texts[before - 1]}\nPExch={district}"})
    lacking = (line for line in log.lines if line.call and not line.sent[_position(rules)])
    return with_lines(file, {line.number: _before_the_call(texts[line.number - 1], line, district) for line in lacking})


def sending(rules: Rules, line: Line, district: str) -> Line:
    at = _position(rules)
    return structs.replace(line, sent=(*line.sent[:at], line.sent[at] or district, *line.sent[at + 1 :]))


def in_latin(file: LogFile, slips: list[Russianism]) -> LogFile:
    texts, changed = lines_in(file), dict[int, str]()
    for slip in slips:
        meant, text = {slip.read: slip.likely}, changed.get(slip.line.number, texts[slip.line.number - 1])
        changed[slip.line.number] = _WRITTEN_DISTRICT.sub(partial(_respelt, meant), text)
    return with_lines(file, changed)


def as_meant(rules: Rules, slips: list[Russianism]) -> Callable[[Line], Line]:
    at, meant = _position(rules), {(slip.line.number, slip.side): slip.likely for slip in slips}

    def exchange(line: Line, side: Literal["sent", "received"]) -> Exchange:
        values = getattr(line, side)
        return (*values[:at], meant.get((line.number, side), values[at]), *values[at + 1 :])

    return lambda line: structs.replace(line, sent=exchange(line, "sent"), received=exchange(line, "received"))


def _respelt(meant: dict[str, str], written: re.Match[str]) -> str:
    return meant.get(squeezed(written[0]), written[0])


def _position(rules: Rules) -> int:
    position = rules.exchange.position(*DISTRICTS)
    assert position is not None
    return position


def _before_the_call(text: str, line: Line, district: str) -> str:
    at = next((word.start() for word in re.finditer(r"\S+", text) if spelt_call(word[0]) == line.call), None)
    return text if at is None else f"{text[:at].rstrip()} {district} {text[at:]}"
