"""A log goes back into the table in which it can be typed."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from judging.advice.preview import preview
from judging.decisions import Declaration
from judging.log import Line, LogFile, meaning
from judging.reading import read_log
from judging.rules import Rules
from judging.rules.exchange import written
from judging.rules.groups import named_group
from judging.sport.clock import to_moment
from judging.typed.files import Heading
from judging.typed.rows import RowReader
from judging.typed.sheet import Column, Row, columns_of, constant_fields
from judging.writing.ermak import frequency


class Table(NamedTuple):
    heading: Heading
    rows: list[Row]


def table_of(rules: Rules, files: Sequence[LogFile], declaration: Declaration | None = None) -> Table | None:
    """None if the log has a line that the table would lose or change."""
    entry = preview(rules, files, declaration).entry
    if entry is None:
        return None
    # Read anew, as judging may have changed the entry's lines.
    lines = sorted((line for file in files for line in read_log(file, rules).lines), key=lambda line: line.time)
    if not lines or any(line.verdict in ("unreadable", "excluded") for line in lines):
        return None
    log, columns = entry.header, columns_of(rules, entry.is_observer)
    own, rows = own_values(rules, lines[0], log.locator), rows_of(rules, columns, lines)
    reader = RowReader(rules, columns, entry.call, own, "en")
    for line, row in zip(lines, rows, strict=True):
        if (typed := reader.read(0, row)) is None or meaning(typed) != meaning(line):
            return None
    group = entry.group or named_group(rules.groups, log.category.texts)
    check_log = entry.declaration.check_log or log.category.check_log
    region = entry.region if log.location or entry.declaration.region else ""
    declared = Declaration(group.name if group else "", region, entry.club, check_log)
    return Table(Heading(entry.call, entry.is_observer, own, declared, log.operators, log.address, log.email), rows)


def rows_of(rules: Rules, columns: Sequence[Column], lines: Iterable[Line]) -> list[Row]:
    """In the order of time, which brings per-band files together again."""
    cells = (_cells(rules, line) for line in sorted(lines, key=lambda line: line.time) if line.call)
    return [{column.key: row.get(column.key, "") for column in columns} for row in cells]


def own_values(rules: Rules, line: Line, locator: str) -> dict[str, str]:
    """By key, what the station sends in every contact."""
    sent = dict(zip(rules.exchange.keys, line.sent, strict=False))
    return {field.key: sent.get(field.key, locator) for field in constant_fields(rules)}


def _cells(rules: Rules, line: Line) -> dict[str, str]:
    moment = to_moment(line.time)
    cells = {"day": f"{moment:%Y-%m-%d}", "time": f"{moment:%H%M}", "band": frequency(line), "mode": line.mode}
    for side, exchange in (("sent", line.sent), ("received", line.received), ("second", line.second_received)):
        values = dict(zip(rules.exchange.keys, written(rules, exchange), strict=False))
        for place in rules.exchange.places:
            cells[f"{side}_{place[0].key}"] = "".join(values.get(field.key, "") for field in place)
    return cells | {"call": line.call, "second_call": line.second_call}
