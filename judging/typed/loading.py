"""A log goes back into the table in which it can be typed."""

from collections.abc import Iterable, Sequence

from judging.log import Line
from judging.rules import Rules
from judging.rules.exchange import written
from judging.sport.clock import to_moment
from judging.typed.sheet import Column, Row, constant_fields
from judging.writing.ermak import frequency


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
