"""The table in which a log is typed: its columns follow from the contest's rules."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from typing import Literal, NamedTuple

from judging.rules import Rules
from judging.rules.tables.air import ExchangeField, Place
from judging.rules.tables.base import Text
from judging.rules.titles import field_title
from judging.rules.values import report_digits

Row = Mapping[str, str]
Side = Literal["", "sent", "received", "second"]

# A station sends the same value of these kinds all through a contest, so it is typed once.
_CONSTANT = ("locator", "square", "sector", "district", "square_or_district", "letters", "coordinates")
_EXAMPLES = {
    "report": "599", "serial": "007", "number": "123", "locator": "LO43RA", "square": "KO85", "sector": "MO",
    "district": "SA03", "square_or_district": "KO85", "coordinates": "57N85O", "call": "R4CZZ",
}  # fmt: skip


class Column(NamedTuple):
    key: str
    """`day`, `time`, `band`, `mode`, `call`, `second_call`, or a side and a field's key: `sent_serial`."""
    side: Side = ""
    field: ExchangeField | None = None
    fill: Literal["", "same", "next", "report"] = ""
    """How a new row gets its value: as in the row above, one more than that, or the mode's usual report."""
    choices: tuple[str, ...] = ()


def columns_of(rules: Rules, observer: bool) -> list[Column]:
    """What a contest leaves no choice about has no column."""
    columns = []
    if rules.period.minutes > 24 * 60:
        columns.append(Column("day", fill="same", choices=tuple(map(date.isoformat, days_of(rules)))))
    columns.append(Column("time"))
    if len(rules.bands.allowed) > 1 or rules.frequencies.allowed or rules.frequencies.forbidden:
        columns.append(Column("band", fill="same"))
    if len(modes := tuple(dict.fromkeys((*rules.tours[0].modes, *rules.modes.allowed)))) > 1:
        columns.append(Column("mode", fill="same", choices=modes))
    if observer:
        first = [Column("call", "received"), *_exchange(rules, "received")]
        return [*columns, *first, Column("second_call", "second"), *_exchange(rules, "second")]
    return [*columns, Column("call"), *_exchange(rules, "sent"), *_exchange(rules, "received")]


def constant_fields(rules: Rules) -> list[ExchangeField]:
    sent = [place[0] for place in rules.exchange.places if _is_constant(place)]
    return sent + [ExchangeField(kind="locator")] * rules.exchange.locator_from_header


def days_of(rules: Rules) -> list[date]:
    first, last = rules.period.start.date(), (rules.period.end - timedelta(minutes=1)).date()
    return [first + timedelta(days) for days in range((last - first).days + 1)]


def usual_reports(rules: Rules) -> dict[str, str]:
    return {mode: "599"[: report_digits(mode)] for mode in rules.modes.allowed}


def modes_by_group(rules: Rules) -> dict[str, tuple[str, ...]]:
    """Of the groups that have only some of the contest's. A table starts in the first."""
    return {group.name: group.own_modes for group in rules.groups if group.own_modes}


def example_of(field: ExchangeField) -> str:
    if field.kind == "district" and field.sent_by:
        return f"{field.sent_by[0]}03"
    if field.length and field.kind in ("serial", "number"):
        return "123456789012"[: field.length]
    return _EXAMPLES.get(field.kind) or "ABCDEFGHIJKL"[: field.length or 3]


def is_blank(columns: Sequence[Column], row: Row) -> bool:
    """What was filled in for the typist does not make a contact."""
    return not any(row.get(column.key, "").strip() for column in columns if not column.fill)


def filled_in(rules: Rules, columns: Sequence[Column], rows: Sequence[Row], group: str = "") -> Iterator[Row]:
    """The contacts, with their empty cells filled in as the page's script would have done."""
    above: Row = {column.key: column.choices[0] for column in columns if column.choices}
    if modes := modes_by_group(rules).get(group):
        above = {**above, "mode": modes[0]}
    reports = usual_reports(rules)
    for row in rows:
        if not is_blank(columns, row):
            mode = row.get("mode") or above.get("mode") or rules.modes.allowed[0]
            usual = {column.key: _usual(column, above.get(column.key), reports.get(mode, "")) for column in columns}
            above = {key: row.get(key, "").strip() or value for key, value in usual.items()}
            yield above


def _usual(column: Column, above: str | None, report: str) -> str:
    if column.fill == "next":
        return "001" if above is None else f"{int(above) + 1:03}" if above.isdecimal() else above
    return {"same": above or "", "report": report}.get(column.fill, "")


def _is_constant(place: Place) -> bool:
    return not place[1:] and place[0].kind in _CONSTANT


def _exchange(rules: Rules, side: Side) -> Iterator[Column]:
    """Fields of which a station sends one share a column."""
    for place in rules.exchange.places:
        kinds = [field.kind for field in place]
        column = Column(f"{side}_{place[0].key}", side, _any_of(place) if place[1:] else place[0])
        if kinds == ["report"]:
            yield column._replace(fill="report")
        elif side != "sent" or (kinds == ["number"] and not (place[0].length or place[0].optional)):
            yield column
        elif not _is_constant(place):
            yield column._replace(fill="next" if "serial" in kinds else "same")


def _any_of(place: Place) -> ExchangeField:
    ru, en = (" / ".join(field_title(field, language) for field in place)[:300] for language in ("ru", "en"))
    return ExchangeField(kind="word", title=Text(ru=ru, en=en))
