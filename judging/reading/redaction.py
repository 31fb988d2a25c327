"""A log with nothing in it but what judging reads."""

import re

from judging.log import Line, Log, LogFile
from judging.reading import read_log
from judging.reading.formats.adif_records import FIELD, value_of
from judging.reading.formats.edi import key_of
from judging.reading.formats.ermak import tag_of
from judging.reading.header.plain import location_in
from judging.reading.privacy import OMITTED, publishable
from judging.rules import Rules
from judging.sport.decoding import decode
from judging.sport.spelling import file_stem

_KEPT_TAGS = re.compile(r"STARTOFLOG|ENDOFLOG|CALLSIGN|CALL|CATEGORY.*|CLUB|CLAIMEDSCORE")
_KEPT_KEYS = ("PCALL", "PWWLO", "PEXCH", "PSECT", "PBAND", "PCLUB", "CTOSC")
_UNREADABLE = {"ermak": "QSO: omitted", "edi": "000000;0000;omitted"}
_EXTENSIONS = {"ermak": "log", "edi": "edi", "adif": "adi"}


def without_personal_data(file: LogFile, rules: Rules) -> LogFile:
    """Every contact keeps its line number. Ages go with the operators, so a group by age must be declared anew."""
    log = read_log(file, rules)
    text, _ = decode(file.data)
    kept = _adif(text) if log.format == "adif" else "\n".join(_lines(log, text.split("\n")))
    if log.format == "ermak" and rules.exchange.locator_from_header:
        kept += f"\nGRID-LOCATOR: {log.locator}"
    # The name may be the only place that gives the call.
    name = f"{file_stem(log.call)}{f' {log.band}' * bool(log.band)}.{_EXTENSIONS[log.format]}"
    return LogFile(name, kept.encode(), file.received)


def _lines(log: Log, lines: list[str]) -> list[str]:
    contacts = {line.number: _contact(log, line) for line in log.lines}
    header_line = _edi_header_line if log.format == "edi" else _ermak_header_line
    kept = [contacts.get(number) or header_line(line) for number, line in enumerate(lines, 1)]
    if log.format == "edi":
        return kept if log.category.operators != "multi" or log.category.texts else [*kept, "PSect=MULTI"]
    stated = [f"CALLSIGN: {log.call}"] * (not any(line.upper().startswith("CALLSIGN") for line in kept))
    return [*kept, *stated, *["CATEGORY-OPERATOR: MULTI-OP"] * (log.category.operators == "multi")]


def _contact(log: Log, line: Line) -> str:
    """What is left of an unreadable line must not turn into a contact, or into no line at all."""
    return _UNREADABLE[log.format] if line.verdict == "unreadable" and OMITTED in line.text else line.text


def _ermak_header_line(line: str) -> str:
    tag = tag_of(line)
    if tag and tag[0] in ("LOCATION", "ARRLSECTION"):
        return f"{tag[0]}: {location_in(tag[1]) or OMITTED * bool(tag[1])}"
    return publishable(line) if tag and _KEPT_TAGS.fullmatch(tag[0]) else ""


def _edi_header_line(line: str) -> str:
    if section := re.match(r"\W*(REG.TEST|QSORecords|END)\b", line, re.IGNORECASE):
        return f"[{section[1]}]" if "[" in section[0] else ""
    key = key_of(line)
    return publishable(line) if key and key[0] in _KEPT_KEYS else ""


def _adif(text: str) -> str:
    pieces, done = [], 0
    for field in FIELD.finditer(text):
        if (value := value_of(field)) is not None:
            tag = f"<{field[1]}:{len(value)}>" if value else f"<{field[1]}>"
            pieces += ["\n" * text.count("\n", done, field.start()), f"{tag}{value} "]
            done = field.start()
    return "".join(pieces)
