"""What a contest's exchange and log look like, with made-up stations."""

from datetime import date
from itertools import product
from string import ascii_uppercase, digits
from typing import NamedTuple

from judging.decisions import Declaration
from judging.log import Exchange, Line, LogFile, Operator
from judging.rules import Rules
from judging.rules.exchange import written
from judging.rules.groups import groups_open_to
from judging.rules.regions import Atlas
from judging.rules.tables.air import ExchangeField
from judging.sport.clock import to_minutes
from judging.typed.files import Heading, write_typed
from judging.typed.loading import own_values, rows_of
from judging.typed.sheet import columns_of, example_of, usual_reports

_GUEST = "MA"


class SampleExchange(NamedTuple):
    regions: tuple[str, ...]
    """Whose it is; empty for everybody else."""
    parts: list[tuple[ExchangeField, str]]


def sample_exchanges(rules: Rules) -> list[SampleExchange]:
    samples = []
    for regions in [*_special_senders(rules), ()]:
        values = written(rules, _exchange(rules, regions[0] if regions else "", rules.tours[0].modes[0], 1))
        parts = zip(rules.exchange.fields, values, strict=True)
        samples.append(SampleExchange(regions, [(field, value) for field, value in parts if value]))
    return samples


def sample_log(rules: Rules) -> LogFile | None:
    """A home station's log of two contacts. None if these rules let no such log be written."""
    hosts = [*_special_senders(rules), *(group.regions for group in rules.groups if group.regions), (_GUEST,)]
    region, tour = hosts[0][0], rules.tours[0]
    call, band, mode, start = _call_in(rules, region, "ZZ"), tour.bands[0], tour.modes[0], to_minutes(tour.start)
    lines = []
    for serial, (theirs, suffix) in enumerate([(region, "YY"), (_GUEST, "XX")], 1):
        sent, received = _exchange(rules, region, mode, serial), _exchange(rules, theirs, mode, 2 * serial + 1)
        partner = _call_in(rules, theirs, suffix)
        lines.append(Line(serial, "", call, 0, band, mode, start + serial, partner, sent, received))
    fitting = (g for g in groups_open_to(rules, region, False) if g.operators != "multi" and g.mode in (None, mode))
    heading = Heading(
        call,
        own=own_values(rules, lines[0], example_of(ExchangeField(kind="locator"))),
        declaration=Declaration(next((group.name for group in fitting), ""), region),
        operators=[Operator("Фамилия", "Имя", "Отчество", date(1901, 12, 31), 1901, "1", call, "2")],
        address="Индекс, город, улица, дом",
    )
    files = write_typed(rules, heading, rows_of(rules, columns_of(rules, False), lines), "en").files
    return files[0] if files else None


def _special_senders(rules: Rules) -> list[tuple[str, ...]]:
    senders = [field.sent_by for field in rules.exchange.fields if field.sent_by]
    if rules.exchange.position("square_or_district") is not None and rules.districts.numbers:
        senders.append(tuple(rules.districts.numbers))
    return list(dict.fromkeys(senders))


def _exchange(rules: Rules, region: str, mode: str, serial: int) -> Exchange:
    values = {}
    for place in rules.exchange.places:
        theirs = [field for field in place if region in field.sent_by] or [f for f in place if not f.sent_by]
        for field in theirs[:1]:
            districts = rules.districts.in_use(region) if field.kind.endswith("district") else []
            usual = {"report": usual_reports(rules)[mode], "serial": str(serial)}
            values[field.key] = districts[0] if districts else usual.get(field.kind) or example_of(field)
    return tuple(values.get(key, "") for key in rules.exchange.keys)


def _call_in(rules: Rules, region: str, suffix: str) -> str:
    atlas = rules.kept(Atlas)
    calls = (f"R{digit}{letter}{suffix}" for digit, letter in product(digits[3:] + digits[:3], ascii_uppercase))
    return next((call for call in calls if atlas.of_call(call) == region), f"R3A{suffix}")
