"""Results tables of earlier years. All calls are made up."""

from datetime import date
from io import BytesIO

import pytest
import xlsxwriter

from judging.findings import Refused
from judging.history.tables.reading import read_table
from judging.words import explain_with_line

DAY = date(2019, 5, 18)
PLAIN = """\
Место;Позывной;Группа;Фамилия;Субъект;Клуб;Заявлено связей;Подтверждено связей;Заявленный результат;Очки
1;R4CAA;SO;Примеров Пётр;Саратовская область;Волга;120;110;13000;12345
2;R4CBB/P;SO;Образцов Лев;Саратовская область;;100;90;999;980
"""
READ = [("SO", 1, "R4CAA", 12345), ("SO", 2, "R4CBB/P", 980)]


def read(data):
    rows = read_table(data if isinstance(data, bytes) else data.encode(), DAY).rows
    return [(row.group, row.place, row.call, row.score) for row in rows]


def refusal(data):
    with pytest.raises(Refused) as refused:
        read(data)
    return " ".join(explain_with_line(finding, "en") for finding in refused.value.findings)


def workbook(**sheets):
    with xlsxwriter.Workbook(file := BytesIO(), {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return file.getvalue()


def test_every_column_is_read_and_no_name_is():
    table = read_table(PLAIN.encode(), DAY)
    first = table.rows[0]
    assert (first.day, first.claimed, first.credited, first.region, first.club) == (DAY, 120, 110, "SA", "Волга")
    assert "Примеров" not in repr(table)


@pytest.mark.parametrize(
    "data",
    [
        PLAIN.encode("cp1251"),
        PLAIN.replace(";", "\t").encode("utf-16"),
        PLAIN.replace(";", ",").replace("12345", '"12,345"').encode("utf-8-sig"),
        "sep=;\nИтоги, 2019 год\n\n" + PLAIN.replace("12345", "12\u00a0345,00") + ";Итого;;;;;;;;13325\n",
        PLAIN.replace("\n1;R4CAA", "\nI;r4саа").replace("\n2;", "\n2 место;"),
        PLAIN.replace("\n1;", "\n;").replace("\n2;", "\n;").replace("/P;SO", "/P;"),
        workbook(Лист1=[[int(c) if c.isdigit() else c for c in line.split(";")] for line in PLAIN.splitlines()]),
    ],
    ids=["cp1251", "utf-16", "commas", "title and total", "typed", "no places", "xlsx"],
)
def test_a_table_is_read_however_it_was_saved(data):
    assert read(data) == READ


def test_a_protocol_has_captions_two_rows_of_headings_and_other_tables():
    heading = [["№", "Позывной", "Заявлено", "", "Подтверждено", "", "Место"], ["", "", "QSO", "Очки", "QSO", "Очки"]]
    rows = [
        ["Протокол кубка"],
        ["Группа A"],
        *heading,
        [1, "R4CAA", 50, 900, 45, 800, "1-2"],
        [2, "R4CBB", 50, 990, 45, 800, "1-2"],
        [3, "R4CCC", 9, 90, 1, 10, "снят"],
        ["Группа B"],
        *heading,
        [1, "RK4CWA", 70, 2000, 60, 1500, 1],
        ["Отчёты для контроля"],
        [1, "R4CDD", 5, 50, 5, 50],
        ["Место", "Команда", "Очки"],
        [1, "Волга", 1600],
    ]
    table = read_table(workbook(Протокол=rows), DAY)
    assert [(row.group, row.place, row.call, row.score, row.credited, row.status) for row in table.rows] == [
        ("A", 1, "R4CAA", 800, 45, "ranked"),
        ("A", 1, "R4CBB", 800, 45, "ranked"),
        ("B", 1, "RK4CWA", 1500, 60, "ranked"),
        ("", None, "R4CCC", 10, 1, "removed"),
        ("", None, "R4CDD", 50, 5, "check"),
    ]


def test_sheets_are_groups_and_years_are_editions():
    heading = ["Call", "Score"]
    data = workbook(CW=[heading, ["R4CAA", 5], ["R4CBB", 7]], SSB=[heading, ["R4CCC", 1]], Notes=[["73"]])
    assert read(data) == [("CW", 1, "R4CBB", 7), ("CW", 2, "R4CAA", 5), ("SSB", 1, "R4CCC", 1)]
    rows = read_table("Год;Позывной;Год рождения;Очки\n2017;R4CAA;1980;5\n2018;R4CAA;1980;7".encode(), DAY).rows
    assert [(str(row.day), row.place) for row in rows] == [("2017-05-18", 1), ("2018-05-18", 1)]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("980", "98,5", "Line 3: The column “Очки” has “98,5” where a whole number"),
        (";980", ";", "Line 3: R4CBB/P has a place and no score"),
        ("\n2;", "\n02.янв;", "Line 3: The column “Место” has “02.янв”"),
        ("R4CBB/P", "Образцов", "Line 3: “Образцов” does not look like a call"),
        ("R4CBB/P", "R4CAA", "Line 3: R4CAA is already in this group"),
        (";980", ";9;80", "Line 3: There are more values than titles"),
        ("100;90", "90;100", "Line 3: Contacts credited and claimed: 100 / 90"),
        ("Позывной", "Кто", "No heading row"),
    ],
)
def test_what_cannot_be_understood_is_refused_with_its_line(old, new, words):
    assert words in refusal(PLAIN.replace(old, new))


def test_a_damaged_or_boundless_workbook_is_refused():
    assert "does not open" in refusal(workbook(A=[["Call", "Score"]])[:-40])
    with xlsxwriter.Workbook(file := BytesIO(), {"in_memory": True}) as book:
        book.add_worksheet().write(4000, 1000, "stray")
    assert "too large" in refusal(file.getvalue())
