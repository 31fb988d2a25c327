"""Read an exchange from the named columns that EDI and ADIF have."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from judging.reading.contacts.halves import Half, HalfReader, faults_in, half_reader, is_usual_report
from judging.reading.notes import Notes
from judging.rules import Rules
from judging.rules.tables.air import ExchangeField, Place
from judging.rules.values import PART_OF_A_LOCATOR, plain_words, report_digits, spelt, unfused, well_formed

_LOCATOR = re.compile(r"[A-R]{2}\d\d[A-X]{2}")
_NO_NUMBER = re.compile(r"-\d+")
_MOST_WORDS = 8
Values = dict[ExchangeField, str]


class Columns(NamedTuple):
    report: str
    serial: str
    other: str
    locator: str


class ColumnReader:
    """For one side of a log's contacts. A value that strayed into its neighbour's column is put back."""

    def __init__(self, rules: Rules, notes: Notes, rows: Sequence[Columns]) -> None:
        self.fields, self.places, self.notes = rules.exchange.fields, rules.exchange.places, notes
        late = sum(is_usual_report(row.serial) and not is_usual_report(row.report) for row in rows if row.report)
        self.report_late = 2 * late > len(rows)

    def read(self, columns: Columns, mode: str, spare: Mapping[str, str]) -> Half:
        """`spare` holds, by name, the record's other fields in which a missing value may be kept."""
        if is_usual_report(columns.serial) and (self.report_late or columns.report.startswith("0")):
            columns = columns._replace(report=columns.serial, serial=columns.report)
            self.notes.repair_once("report_after_serial")
        values, strays = self._values(columns, half_reader(self.fields, False, report_digits(mode)))
        for place in self.places if spare else ():
            if place[0].kind != "report" and not any(map(values.get, place)):
                values |= self._from_spare(place, spare)
        exchange = tuple(spelt(field, values.get(field, "")) for field in self.fields)
        repeated = {*exchange, columns.locator.upper()}
        strays = [word for word in strays if word not in repeated and word.lstrip("0") not in repeated]
        return Half(exchange, strays=tuple(strays), faults=faults_in(self.fields, exchange))

    def _values(self, columns: Columns, reader: HalfReader) -> tuple[Values, list[str]]:
        """And the words that found no place."""
        report, numbers, others = _words(columns, reader)
        locator = "".join(plain_words(columns.locator))
        if locator[:1].isdigit() and not any(map(str.isdigit, numbers)):
            numbers, locator = [locator, *numbers], ""
        if not _LOCATOR.match(locator) and (found := _LOCATOR.search(" ".join(numbers + others))):
            locator = found[0]
            numbers = plain_words(" ".join(numbers).replace(locator, " "))

        own = {"report": report}
        whole = (
            reader.read(tuple(numbers), self.notes.effort) if numbers and (reader.run_on or _mixed(numbers)) else None
        )
        if whole and not (whole.faults or whole.strays):
            others = numbers
        elif any(place[0].kind == "serial" and not place[1:] for place in self.places):
            own["serial"], others = "".join(numbers[:1]), numbers[1:] + others
        else:
            # Where no serial is sent, a logger may still count the contacts in its column.
            others = others or numbers
        values = {field: own[field.kind] for field in self.fields if field.kind in own}
        rest = tuple(field for field in self.fields if field not in values)
        strays = self._read_free_column(values, rest, tuple(others), reader) if others else []
        for field in rest:
            length = PART_OF_A_LOCATOR.get(field.kind)
            if length and (field.kind == "locator" or not values.get(field)):
                values[field] = locator[:length] or values.get(field, "")
        return values, strays

    def _read_free_column(
        self, values: Values, rest: tuple[ExchangeField, ...], words: tuple[str, ...], reader: HalfReader
    ) -> list[str]:
        """Some loggers put the whole exchange in it, so it is read with the numbers in front too."""
        half, fields = reader.read(words, self.notes.effort), self.fields
        if half.strays or any(fields[at].kind != "locator" for at in half.faults):
            if not rest:
                return list(words)
            half, fields = half_reader(rest, False, 3).read(words, self.notes.effort), rest
        strays = list(half.strays)
        for field, value in zip(fields, half.exchange, strict=True):
            if values.get(field) or (field.kind == "locator" and not well_formed(field, value)):
                strays += [value] * bool(value)
            else:
                values[field] = value
        return strays

    def _from_spare(self, place: Place, spare: Mapping[str, str]) -> Values:
        for name, text in spare.items():
            words = tuple(plain_words(text))
            for fields in (self.fields, place):
                half = half_reader(fields, False, 3).read(words, self.notes.effort)
                found = {f: value for f, value in zip(fields, half.exchange, strict=True) if value and f in place}
                if found and not (half.faults or half.strays) and all(map(_may_be_sent, found, found.values())):
                    self.notes.repair_once("value_from_field", field=name)
                    return found
        return {}


def _words(columns: Columns, reader: HalfReader) -> tuple[str, list[str], list[str]]:
    """The report, what stands for the serial, and the rest. Some loggers write -01 for no serial."""
    reports, others = plain_words(columns.report), plain_words(columns.other)[:_MOST_WORDS]
    numbers = [] if _NO_NUMBER.fullmatch(columns.serial) else plain_words(columns.serial)
    if reports and not numbers:
        reports[:1] = unfused(reports[0], reader.report_digits)
        reports, numbers = reports[:1], reports[1:]
    elif numbers and not reports and not reader.run_on:
        *reports, numbers[0] = unfused(numbers[0], reader.report_digits)
        if not reports and numbers[1:] and is_usual_report(numbers[0]):
            reports, numbers = numbers[:1], numbers[1:]
    elif numbers and reports and len(numbers[0]) >= len(reports[0]) + 3 and not reader.run_on:
        numbers[0] = numbers[0].removeprefix(reports[0])
    return "".join(reports[:1]), numbers, reports[1:] + others


def _mixed(numbers: list[str]) -> bool:
    return len(numbers) > 1 or not numbers[0].isdigit()


def _may_be_sent(field: ExchangeField, value: str) -> bool:
    """A logger fills in every partner's district from a call book, though only some regions send theirs."""
    return not field.optional and (not field.sent_by or (field.kind == "district" and value[:2] in field.sent_by))
