"""The table of contacts, from the request and onto the page."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from django.http import QueryDict
from django.utils.text import capfirst
from django.utils.translation import pgettext

from contests.language import current_language
from judging.rules.titles import field_title
from judging.rules.values import NUMERIC
from judging.typed.rows import Note
from judging.typed.sheet import Column, Row

LONGEST_CELL = 20


class Header(NamedTuple):
    column: Column
    title: str
    side_title: str
    style: str
    numeric: bool


def rows_in(data: QueryDict, columns: Sequence[Column]) -> list[Row]:
    keys = [column.key for column in columns]
    rows = zip_longest(*(data.getlist(key) for key in keys), fillvalue="")
    return [{key: cell[:LONGEST_CELL] for key, cell in zip(keys, row, strict=True)} for row in rows]


def table_context(columns: Sequence[Column], rows: Sequence[Row], notes: Sequence[Note]) -> dict[str, object]:
    observer = any(column.side == "second" for column in columns)
    headers = [_header(column, before, observer) for before, column in zip([None, *columns], columns, strict=False)]
    by_row: defaultdict[int | None, list[Note]] = defaultdict(list)
    for note in notes:
        by_row[note.row].append(note)
    return {
        "headers": headers,
        "rows": [_row(headers, row, by_row[index]) for index, row in enumerate(rows)],
        "blank_row": _row(headers, {}, []),
        "general_notes": by_row[None],
    }


def _row(headers: list[Header], row: Row, notes: list[Note]) -> dict[str, object]:
    levels = {note.cell: note.level for note in notes}
    cells = [(header, row.get(header.column.key, ""), levels.get(header.column.key, "")) for header in headers]
    return {"cells": cells, "notes": notes}


def _header(column: Column, before: Column | None, observer: bool) -> Header:
    titles = {
        "day": pgettext("typed log", "Day"),
        "time": pgettext("typed log", "Time, UTC"),
        "band": pgettext("typed log", "kHz or band"),
        "mode": pgettext("typed log", "Mode"),
        "call": pgettext("typed log", "Call"),
        "second_call": pgettext("typed log", "Call"),
        "serial": pgettext("typed log", "No."),
    }
    sides = {
        "": "",
        "sent": pgettext("typed log", "Sent"),
        "received": pgettext("typed log", "Station 1") if observer else pgettext("typed log", "Received"),
        "second": pgettext("typed log", "Station 2"),
    }
    field, side = column.field, sides[column.side]
    kind = field.kind if field else column.key.removeprefix("second_")
    title = (
        capfirst(field_title(field, current_language()))
        if field and (field.title or kind not in titles)
        else titles[kind]
    )
    is_first = bool(before and before.side != column.side)
    style = f"typed-{kind} typed-first typed-{column.side}" if is_first else f"typed-{kind}"
    return Header(column, title, side, style, kind in (*NUMERIC, "time", "band"))
