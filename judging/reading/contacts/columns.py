"""Read an exchange from the named columns that EDI and ADIF have."""

import re

from judging.reading.bounds import Effort
from judging.reading.contacts.halves import Half, faults_in, half_reader
from judging.rules.tables.air import ExchangeField
from judging.rules.values import PART_OF_A_LOCATOR, plain_words, report_digits, spelt, unfused

_LOCATOR = re.compile(r"[A-R]{2}\d\d[A-X]{2}")
_MOST_WORDS = 8


def from_columns(
    fields: tuple[ExchangeField, ...], effort: Effort, mode: str, report: str, serial: str, other: str, locator: str
) -> Half:
    """A value that strayed into its neighbour's column is put back."""
    numbers, others, locator = plain_words(serial), plain_words(other)[:_MOST_WORDS], "".join(plain_words(locator))
    reports = plain_words(report)
    reader = half_reader(fields, False, report_digits(mode))
    if len(reports) == 1 and not numbers:
        reports = unfused(reports[0], report_digits(mode))
    if not reports and len(numbers) == 1 and not reader.run_on:
        *reports, numbers[0] = unfused(numbers[0], report_digits(mode))
    elif len(reports) == len(numbers) == 1 and len(numbers[0]) >= len(reports[0]) + 3 and not reader.run_on:
        numbers = [numbers[0].removeprefix(reports[0])]
    numbers = numbers or reports[1:]
    if not _LOCATOR.match(locator) and (found := _LOCATOR.search(" ".join(numbers + others))):
        locator = found[0]
        numbers = plain_words(" ".join(numbers).replace(locator, " "))

    own = {"report": "".join(reports[:1])}
    # The serial's column is its own only where the serial is a word by itself that every station sends.
    whole = reader.read(tuple(numbers), effort) if reader.run_on and numbers else None
    if any(place[0].kind == "serial" and not place[1:] for place in reader.places) and (not whole or whole.faults):
        own["serial"] = "".join(numbers[:1])
    else:
        others = others if others and not whole else numbers or others
    values = {field: own.pop(field.kind) for field in fields if field.kind in own}
    rest = tuple(field for field in fields if field not in values)
    if rest or (others and not serial and not numbers):
        # Some loggers put the whole exchange in the free column, so it is read with the numbers in front too.
        whole = reader.read(tuple(others), effort)
        if not whole.strays and all(fields[at].kind == "locator" for at in whole.faults):
            values = {field: values.get(field) or value for field, value in zip(fields, whole.exchange, strict=True)}
        elif rest:
            values |= zip(rest, half_reader(rest, False, 3).read(tuple(others), effort).exchange, strict=True)
        for field in rest:
            length = PART_OF_A_LOCATOR.get(field.kind)
            if length and (field.kind == "locator" or not values[field]):
                values[field] = locator[:length] or values[field]
    exchange = tuple(spelt(field, values[field]) for field in fields)
    return Half(exchange, faults=faults_in(fields, exchange))
