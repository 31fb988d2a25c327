"""A CSV file or a workbook, to rows of text."""

import csv
import re
from datetime import date
from io import BytesIO, StringIO
from typing import NamedTuple, NoReturn
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from judging.findings import Finding, Refused
from judging.history.tables.headings import read_heading
from judging.sport.decoding import decode

MOST_BYTES = 5_000_000
_MOST_UNPACKED, _MOST_CELLS = 50_000_000, 3_000_000
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_LINES_TO_TRY = 60


class Sheet(NamedTuple):
    name: str
    rows: list[tuple[int, list[str]]]
    """With the number that the user's program shows."""


def sheets_of(data: bytes) -> list[Sheet]:
    if len(data) > MOST_BYTES:
        _refuse("table_too_big")
    if not data.startswith((_ZIP, _OLD_EXCEL)):
        return [_text_sheet(decode(data)[0])]
    try:
        if data.startswith(_ZIP):
            _check_size(data)
        book = CalamineWorkbook.from_filelike(BytesIO(data))
        names = [sheet.name for sheet in book.sheets_metadata if sheet.visible == SheetVisibleEnum.Visible]
        sheets = {name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in names}
    except (Refused, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic of the Rust reader is no Exception
        raise Refused(Finding("table_unreadable", "refusal")) from error
    return [Sheet(name, [(n, list(map(_text, row))) for n, row in enumerate(rows, 1)]) for name, rows in sheets.items()]


def _check_size(data: bytes) -> None:
    """The reader makes room for the whole rectangle, so one stray value in a far corner would take all the memory."""
    with ZipFile(BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _MOST_UNPACKED:
            _refuse("table_too_big")
        area = 0
        for name in archive.namelist():
            if cells := _CELL.findall(archive.read(name)):
                letters = max((column for column, _ in cells), key=lambda column: (len(column), column))
                width = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))
                area += width * max(int(row) for _, row in cells)
        if area > _MOST_CELLS:
            _refuse("table_too_big")


def _text_sheet(text: str) -> Sheet:
    """The separator is the one that gives a heading: a title above it may hold any of them."""
    top = "\n".join(text.split("\n", _LINES_TO_TRY)[:_LINES_TO_TRY])

    def columns_known(separator: str) -> int:
        return max((len(read_heading(cells)) for _, cells in _split(top, separator)), default=0)

    return Sheet("", _split(text, max(";\t,|", key=columns_known)))


def _split(text: str, separator: str) -> list[tuple[int, list[str]]]:
    reader = csv.reader(StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        return [(reader.line_num, list(map(_text, row))) for row in reader]
    except csv.Error:
        _refuse("table_unreadable")


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.6f}".rstrip("0").removesuffix(".") + "0" * (not value.is_integer())  # 1.234 is not 1234
    text = " ".join((f"{value:%Y-%m-%d}" if isinstance(value, date) else str(value)).replace("\0", "").split())
    # Two ways of telling Excel that a value is text.
    return text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")


def _refuse(code: str) -> NoReturn:
    raise Refused(Finding(code, "refusal"))
