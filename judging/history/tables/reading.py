"""Rows of text, to the entries of one or more editions. People's names are not read: nobody consented to that."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from datetime import date
from typing import TypeVar

from msgspec import Struct, structs

from judging.findings import Finding, Refused
from judging.history.tables import values
from judging.history.tables.cells import Sheet, sheets_of
from judging.history.tables.headings import joined, read_heading

T = TypeVar("T")
_MOST_ENTRIES, _MOST_FAULTS, _LONGEST_TEXT, _MOST_CONTACTS = 20_000, 10, 120, 1_000_000
_GROUP_WORD = re.compile(r"^((зач[её]тная )?(под)?группа|категория|group|category)[ :]+", re.IGNORECASE)
_UNNAMED_SHEET = re.compile(r"(лист|sheet) ?\d*", re.IGNORECASE)
_TOTAL = re.compile(r"(итого|всего|total|sum)\b", re.IGNORECASE)


class Row(Struct, frozen=True, array_like=True):
    day: date
    call: str
    group: str
    status: str
    place: int | None
    score: int
    claimed: int | None
    credited: int | None
    region: str
    club: str


class Table(Struct):
    rows: list[Row]
    columns: dict[str, str]
    """The title of the column that each value was read from."""
    skipped: list[tuple[int, str]]
    """Lines under a heading that are no entry."""


def read_table(data: bytes, day: date) -> Table:
    """`day` is that of the contest, unless a column gives years or dates. Raises `Refused`."""
    readers = [reader for sheet in sheets_of(data) if (reader := _SheetReader(sheet, day)).columns]
    if not readers:
        raise Refused(Finding("table_no_heading", "refusal"))
    table = Table([], {}, [])
    for reader in readers:
        # A workbook often has the same results twice: as a list, and laid out as a protocol.
        known = {(row.day, row.call, row.score) for row in table.rows}
        if known and reader.rows and all((r.day, r.call, r.score) in known for r in reader.rows.values() if r.score):
            continue
        if reader.faults:
            raise Refused(*reader.faults[:_MOST_FAULTS])
        name = "" if len(readers) == 1 or _UNNAMED_SHEET.fullmatch(reader.name) else reader.name
        table.rows += [structs.replace(row, group=row.group or name) for row in reader.rows.values()]
        table.columns |= reader.columns
        table.skipped += reader.skipped
    if not table.rows or len(table.rows) > _MOST_ENTRIES:
        raise Refused(Finding("table_too_big" if table.rows else "table_empty", "refusal"))
    table.rows = list(_placed(table.rows))
    return table


class _SheetReader:
    def __init__(self, sheet: Sheet, day: date) -> None:
        self.name, self._usual_day, self._day = sheet.name, day, day
        self.rows: dict[tuple[date, str, str], Row] = {}
        self.columns: dict[str, str] = {}
        self.skipped: list[tuple[int, str]] = []
        self.faults: list[Finding] = []
        self._at: dict[str, int] = {}
        self._caption = self._group = ""
        self._width = 0
        self._read([(line, cells) for line, cells in sheet.rows if any(cells)])

    def _read(self, rows: list[tuple[int, list[str]]]) -> None:
        captions: list[str] = []
        lower_heading, first_caption, grouped = -1, "", False
        for index, (line, cells) in enumerate(rows):
            filled = [cell for cell in cells if cell]
            if index == lower_heading:
                continue
            if values.call_in(self._cell(cells, "call")) and len(filled) > 1:
                if captions and self.rows:
                    grouped = True
                if captions:
                    self._caption, self._group = _GROUP_WORD.sub("", captions[-1]), ""
                    first_caption = first_caption if self.rows else captions[-1]
                    captions = []
                self._entry(line, cells)
            elif len(filled) == 1:
                if self._at and len(cells) > 1 and values.call_in(filled[0]) == filled[0]:
                    self.skipped.append((line, filled[0]))
                elif self._at and any(map(values.call_in, re.split(r"[;,|]", filled[0])[:-2])):
                    self._fault("table_other_separator", line, filled[0])
                else:
                    captions.append(filled[0])
            elif self._is_heading(cells):
                below = rows[index + 1][1] if index + 1 < len(rows) else []
                if self._continues_heading(cells, below):
                    cells, lower_heading = joined(cells, below), index + 1
                self._take_heading(cells)
            elif self._at:
                self._stray(line, cells)
        if not grouped and "group" not in self.columns and not _GROUP_WORD.match(first_caption):
            # The only caption of a sheet is its title.
            self.rows = {key: structs.replace(row, group="") for key, row in self.rows.items()}

    def _is_heading(self, cells: list[str]) -> bool:
        return len(read_heading(cells)) > 1 and not any(cell.isdigit() and len(cell) > 3 for cell in cells)

    def _continues_heading(self, upper: list[str], lower: list[str]) -> bool:
        at = read_heading(upper).get("call")
        return (
            at is not None and not any(lower[at : at + 1]) and sum(map(bool, lower)) > 1 and bool(read_heading(lower))
        )

    def _take_heading(self, cells: list[str]) -> None:
        """One with no call or no score, as of the teams or the panel, ends the table above it."""
        at = read_heading(cells)
        self._at = at if {"call", "score"} <= at.keys() else {}
        self._width = len(cells)
        self.columns |= {column: cells[position] for column, position in self._at.items()}

    def _stray(self, line: int, cells: list[str]) -> None:
        text = " ".join(filter(None, cells))
        numbering = all(cell.isdigit() for cell in cells if cell) and self._cell(cells, "call")
        if self._cell(cells, "score")[:1].isdigit() and not (_TOTAL.match(text) or numbering):
            self._fault("table_bad_call", line, self._cell(cells, "call"))
        else:
            self.skipped.append((line, text[:_LONGEST_TEXT]))

    def _entry(self, line: int, cells: list[str]) -> None:
        def cell(column: str) -> str:
            return self._cell(cells, column)

        def value(column: str, read: Callable[[str], T], code: str = "table_bad_number") -> T | None:
            try:
                return read(cell(column))
            except ValueError:
                self._fault(code, line, cell(column), column=self.columns[column])
                return None

        if any(cells[self._width :]):
            self._fault("table_too_wide", line, " ".join(cells[self._width :]))
        if cell("when"):
            self._day = value("when", lambda text: values.day_in(text, self._usual_day), "table_bad_date") or self._day
        score, place = value("score", values.number_in), value("place", values.place_in, "table_bad_place")
        claimed, credited = value("claimed", values.number_in), value("credited", values.number_in)
        if max(claimed or 0, credited or 0) > _MOST_CONTACTS or (claimed is not None and (credited or 0) > claimed):
            self._fault("table_bad_counts", line, f"{credited} / {claimed}")
        # A merged cell holds its value in the first row only.
        self._group = cell("group") or self._group
        group = self._group if "group" in self._at else self._caption
        stated = values.status_in(cell("status")) or values.status_in(cell("place")) or values.status_in(cell("score"))
        status = stated or values.status_in(group) or ("check" if score is None else "ranked")
        if place and score is None and not stated and not any(fault.line == line for fault in self.faults):
            self._fault("table_no_score", line, cell("call"))
        group, place = (group[:_LONGEST_TEXT], place) if status == "ranked" else ("", None)
        where = values.region_in(cell("region")[:_LONGEST_TEXT]), cell("club")[:_LONGEST_TEXT]
        row = Row(self._day, values.call_in(cell("call")), group, status, place, score or 0, claimed, credited, *where)
        if self.rows.setdefault((row.day, row.group, row.call), row) != row:
            self._fault("table_twice", line, row.call)

    def _cell(self, cells: list[str], column: str) -> str:
        position = self._at.get(column, len(cells))
        return cells[position] if position < len(cells) else ""

    def _fault(self, code: str, line: int, value: str, **more: str) -> None:
        sheet = f" [{self.name}]" * bool(self.name)
        self.faults.append(Finding(code, "refusal", line, {"value": value[:_LONGEST_TEXT], "sheet": sheet, **more}))


def _placed(rows: list[Row]) -> Iterator[Row]:
    """The table's own places stand. Where it gives none, or only the prize places, they follow from the scores."""
    groups: defaultdict[tuple[date, str], list[Row]] = defaultdict(list)
    for row in rows:
        if row.status == "ranked":
            groups[row.day, row.group].append(row)
    for group in groups.values():
        lowest = min((row.score for row in group if row.place), default=None)
        places: dict[int, int] = {}
        number = 0
        for row in sorted(group, key=lambda row: (-row.score, row.place is None)):
            if row.place is None and lowest is not None and row.score > lowest and row.score not in places:
                yield structs.replace(row, group="", status="check")  # passed over, so outside the standings
                continue
            number += 1
            shared = places.setdefault(row.score, row.place or number)
            yield structs.replace(row, place=row.place or shared)
    yield from (row for row in rows if row.status != "ranked")
