"""The results as XLSX and CSV that Russian Excel opens as they are meant."""

import codecs
import csv
from io import BytesIO, StringIO
from typing import Any

import xlsxwriter
from django.utils.translation import pgettext

from contests.documents import wording
from contests.documents.awards import people_of
from contests.documents.protocol.columns import columns
from contests.documents.protocol.filling import listed_name
from contests.documents.protocol.printing import protocol_of
from contests.documents.protocol.tables import Cell, Column, Table
from contests.language import current_language
from contests.models import Publication
from contests.results.history.figures import best_distances
from judging.history.statistics import share_confirmed

_WIDTHS = {"text": 42, "subject": 30, "call": 15, "achieved": 15}
_FORMULA_SIGNS = ("=", "+", "-", "@")


def results_csv(publication: Publication) -> bytes:
    """Excel takes a file for UTF-8 only by its mark, and where the decimal sign is a comma it splits at semicolons."""
    table, text = _one_list(publication), StringIO()
    writer = csv.writer(text, delimiter=";")
    writer.writerow(column.title for column in table.columns)
    writer.writerows(map(_inert, row) for row in table.rows)
    return codecs.BOM_UTF8 + text.getvalue().encode()


def results_xlsx(publication: Publication) -> bytes:
    """One sheet to sort and filter, and one laid out as the protocol."""
    file = BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        styles = {
            "title": book.add_format({"bold": True, "font_size": 12}),
            "head": book.add_format(
                {"bold": True, "text_wrap": True, "valign": "top", "border": 1, "bg_color": "#E3F0F1"}
            ),
            "cell": book.add_format({"text_wrap": True, "valign": "top", "border": 1}),
        }
        table = _one_list(publication)
        sheet = _add_sheet(book, table.title, table)
        _write_table(sheet, 0, table, styles)
        sheet.autofilter(0, 0, len(table.rows), len(table.columns) - 1)
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        _write_protocol(book, protocol_of(publication), styles)
    return file.getvalue()


def _one_list(publication: Publication) -> Table:
    rules, rows = publication.run.rules, list[list[Cell]]()
    statuses = {
        "ranked": pgettext("status in a spreadsheet", "ranked"),
        "removed": pgettext("status in a spreadsheet", "removed"),
        "check": pgettext("status in a spreadsheet", "check log"),
    }
    results = ". ".join(dict.fromkeys([str(publication.get_kind_display()), *wording.marks_of(publication)]))
    distances = best_distances(publication)
    # New columns go last, so that a sheet or a script made for the earlier ones still fits.
    extras = {
        "club": Column("subject", pgettext("history", "Club")),
        "share": Column("count", pgettext("history", "Confirmed, per cent")),
        **({"multiplier": Column("count", pgettext("part of a score", "Multiplier"))} if rules.multipliers else {}),
        **({"km": Column("count", pgettext("history", "Best DX, km"))} if distances else {}),
    }
    for entry in publication.run.standings.entries:
        people = people_of(publication, entry.call)
        who: list[Cell] = [
            entry.call,
            tuple(listed_name(entry.call, one) for one in people),
            tuple(wording.rank_name(one.sport_rank) or "—" for one in people),
            wording.home_of(rules, entry),
        ]
        score: Cell = entry.score.total if entry.status == "ranked" else ""
        result = [
            entry.claimed,
            entry.credited,
            score,
            wording.ranks_achieved(publication.snapshot.entrants.get(entry.call)),
        ]
        status = [statuses[entry.status], entry.reason(current_language()), results]
        share = share_confirmed(entry.credited, entry.claimed)
        extra: dict[str, Cell] = {
            "club": entry.club,
            "share": "" if share is None else share,
            "multiplier": entry.score.multiplier if entry.status == "ranked" else "",
            "km": distances.get(entry.call, ""),
        }
        rows.append([entry.group or "", entry.place or "", *who, *result, *status, *map(extra.__getitem__, extras)])
    heads = [
        *columns("group place call people rank subject claimed credited score achieved"),
        Column("call", pgettext("protocol column", "Status")),
        *columns("reason"),
        Column("text", pgettext("protocol column", "Publication")),
        *extras.values(),
    ]
    return Table(pgettext("sheet of a workbook", "Results"), heads, rows)


def _write_protocol(book: Any, protocol: dict[str, Any], styles: dict[str, Any]) -> None:
    tables: list[Table] = [table for table in (*protocol["tables"], protocol["panel"]) if table.rows]
    sheet = _add_sheet(book, pgettext("sheet of a workbook", "Protocol"), tables[0])
    heading = [
        *protocol["organisers"],
        protocol["heading"],
        protocol["contest_title"],
        protocol["dates"],
        *protocol["marks"],
        *protocol["facts"],
    ]
    for row, line in enumerate(heading):
        sheet.write_string(row, 0, line, styles["title"])
    row = len(heading) + 1
    for table in tables:
        sheet.write_string(row, 0, table.title, styles["title"])
        sheet.write_string(row + 1, 0, table.note)
        _write_table(sheet, row + 2, table, styles)
        row += len(table.rows) + 4


def _add_sheet(book: Any, name: str, table: Table) -> Any:
    sheet = book.add_worksheet(name)
    for index, column in enumerate(table.columns):
        sheet.set_column(index, index, _WIDTHS.get(column.kind, 12))
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.fit_to_pages(1, 0)
    return sheet


def _write_table(sheet: Any, top: int, table: Table, styles: dict[str, Any]) -> None:
    """Never by `write()`, which takes some texts for formulas or links."""
    for row, cells in enumerate([[column.title for column in table.columns], *table.rows], top):
        for index, cell in enumerate(cells):
            style = styles["head" if row == top else "cell"]
            if isinstance(cell, int):
                sheet.write_number(row, index, cell, style)
            elif text := "\n".join(cell) if isinstance(cell, tuple) else cell:
                sheet.write_string(row, index, text, style)
            else:
                sheet.write_blank(row, index, None, style)


def _inert(cell: Cell) -> str:
    text = " ".join((", ".join(cell) if isinstance(cell, tuple) else str(cell)).split())
    return f"'{text}" if text.startswith(_FORMULA_SIGNS) else text
