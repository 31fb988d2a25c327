"""A typed log becomes files, and is checked by reading those files back as any other log is read."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from msgspec import structs

from judging.advice.preview import Preview, preview
from judging.advice.whereabouts import districts_in_russian
from judging.decisions import Declaration
from judging.entry import Entry
from judging.log import Category, Line, Log, LogFile, Operator, meaning
from judging.reports.problems import problems_in
from judging.rules import Rules
from judging.rules.regions import Atlas
from judging.rules.tables.air import DISTRICTS
from judging.rules.titles import field_title
from judging.typed.rows import Note, RowReader
from judging.typed.sheet import Column, Row, columns_of, constant_fields, is_blank
from judging.words import explain, say
from judging.writing import write_log
from judging.writing.edi import split_by_band
from judging.writing.ermak import halves

_CELL_AT_FAULT = {
    "out_of_period": "time", "wrong_band": "band", "forbidden_frequency": "band", "wrong_mode": "mode",
    "off_group": "mode", "dupe": "call", "reused_serial": "sent_serial",
}  # fmt: skip
# Lets rows be checked before the station's call is typed.
_NOBODY = "Q0QQQ"


class Heading(NamedTuple):
    """All that is typed once."""

    call: str
    observer: bool = False
    own: Mapping[str, str] = {}
    """By key, the values that the station sends in every contact."""
    declaration: Declaration = Declaration()
    operators: Sequence[Operator] = ()
    address: str = ""
    email: str = ""


class Typed(NamedTuple):
    files: list[LogFile]
    """Empty while there is an error, no call or no contact."""
    notes: list[Note]
    contacts: int
    score: int | None


def write_typed(rules: Rules, heading: Heading, rows: Sequence[Row], language: str) -> Typed:
    columns = columns_of(rules, heading.observer)
    reader = RowReader(rules, columns, heading.call or _NOBODY, heading.own, language)
    read = [reader.read(index, row) for index, row in enumerate(rows) if not is_blank(columns, row)]
    notes, log = reader.notes, _log(rules, heading, [line for line in read if line])
    if not log.lines:
        return Typed([], notes, len(read), None)

    seen = preview(rules, write_log(rules, log), heading.declaration)
    notes += _read_back(rules, log, seen, language)
    notes += _on_districts(rules, log, seen.entry.region if seen.entry else "", columns, language)
    notes += _on_modes(rules, heading, log, notes, language)
    notes += _on_heading(rules, heading, seen.entry, language) if seen.entry and heading.call else ()
    keys = {column.key for column in columns}
    notes = [note if note.cell in keys else note._replace(cell="") for note in notes]
    log.claimed_score = seen.entry.score.total if seen.entry and heading.call else None
    is_sound = heading.call and all(note.level != "error" for note in notes)
    return Typed(write_log(rules, log) if is_sound else [], notes, len(read), log.claimed_score)


def _log(rules: Rules, heading: Heading, lines: list[Line]) -> Log:
    declared = heading.declaration
    category = Category(check_log=declared.check_log, operators="multi" if len(heading.operators) > 1 else "single")
    if group := rules.group(declared.group):
        band = group.bands[0] if len(group.bands) == 1 else ""
        crew = group.operators or category.operators
        category = Category((group.name,), crew, group.mode or "", group.power or "", band, group.overlay or "")
    # EDI has no place for the second station of an observer's line.
    as_edi = not heading.observer and next((f for f in rules.logs.formats if f != "adif"), "") == "edi"
    return Log(
        file_name="",
        format="edi" if as_edi else "ermak",
        encoding="utf-8",
        call=heading.call or _NOBODY,
        lines=lines,
        category=structs.replace(category, operators="observer") if heading.observer else category,
        location=declared.region,
        locator=next((heading.own.get(f.key, "") for f in constant_fields(rules) if f.kind == "locator"), ""),
        club=declared.club,
        operators=list(heading.operators),
        address=heading.address,
        email=heading.email,
    )


def _read_back(rules: Rules, log: Log, seen: Preview, language: str) -> Iterator[Note]:
    problems = problems_in(rules, seen, language)
    if seen.entry is None:
        yield from (Note(None, "", "error", problem.sentence) for problem in problems)
        return
    yield from (Note(None, "", "warning", problem.sentence) for problem in problems if problem.level == "refusal")
    lost = {(problem.file, problem.line): problem.sentence for problem in problems if problem.level == "error"}
    parts = split_by_band(rules, log) if log.format == "edi" else [log]
    for part, back in zip(parts, seen.entry.logs, strict=True):
        for typed, line in zip(part.lines, back.lines, strict=True):
            sentence = lost.get((back.file_name if len(parts) > 1 else "", line.number))
            if line.verdict == "unreadable":
                yield Note(typed.number, "call", "error", sentence or say("why_unreadable", language))
            elif meaning(typed) != meaning(line):
                understood = " ".join(word for call, sent in halves(line) for word in (call, *sent) if word)
                yield Note(typed.number, "", "error", say("typed_misread", language, understood=understood))
            elif sentence:
                yield Note(typed.number, _CELL_AT_FAULT.get(line.verdict, ""), "warning", sentence)


def _on_districts(rules: Rules, log: Log, region: str, columns: Sequence[Column], language: str) -> list[Note]:
    """The station's own is typed once, above the table, and so is told of once."""
    at, keys = rules.exchange.position(*DISTRICTS) or 0, {column.key for column in columns}
    notes = []
    for slip in districts_in_russian(rules, rules.kept(Atlas), log, region):
        cell = f"{slip.side}_{rules.exchange.keys[at]}"
        text = say("typed_district_in_russian", language, read=slip.read, likely=slip.likely)
        notes.append(
            Note(None if slip.side == "sent" and cell not in keys else slip.line.number, cell, "warning", text)
        )
    return list(dict.fromkeys(notes))


def _on_modes(rules: Rules, heading: Heading, log: Log, notes: Sequence[Note], language: str) -> list[Note]:
    """A line has one verdict, so a wrong time would hide a wrong mode until it was too late to change it here."""
    group, told = rules.group(heading.declaration.group), {note.row for note in notes if note.cell == "mode"}
    if group is None or not group.own_modes:
        return []
    return [
        Note(line.number, "mode", "warning", say("typed_off_group", language, mode=line.mode, group=group.name))
        for line in log.lines
        if line.mode not in group.own_modes and line.number not in told
    ]


def _on_heading(rules: Rules, heading: Heading, entry: Entry, language: str) -> Iterator[Note]:
    if chosen := heading.declaration.group:
        if entry.status_reason:
            yield Note(None, "", "warning", explain(entry.status_reason, language))
        elif entry.group and entry.group.name != chosen:
            yield Note(None, "", "warning", say("typed_other_group", language, chosen=chosen, group=entry.group.name))
    for field in () if heading.observer else constant_fields(rules):
        if entry.region in field.sent_by and not heading.own.get(field.key):
            yield Note(None, "", "warning", say("typed_own_missing", language, field=field_title(field, language)))
