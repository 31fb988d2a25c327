"""Ermak: Cabrillo 3.0 with a Russian header."""

from collections.abc import Iterator
from functools import lru_cache

from judging.log import Exchange, Line, Log, Operator
from judging.rules import Rules
from judging.rules.exchange import written
from judging.sport.bands import BANDS
from judging.sport.clock import to_moment
from judging.writing.text import one_line, one_word

RANKS = {
    "": "?", "none": "б/р", "youth3": "3ю", "youth2": "2ю", "youth1": "1ю", "3": "3", "2": "2", "1": "1",
    "kms": "КМС", "ms": "МС", "msmk": "МСМК", "zms": "ЗМС",
}  # fmt: skip
MODES = {"SSB": "PH", "RTTY": "RY", "PSK": "PM", "DIGI": "DG"}
_CREWS = {"": "", "single": "SINGLE-OP", "multi": "MULTI-OP", "observer": "SWL"}


def ermak_lines(rules: Rules, log: Log) -> list[str]:
    header = [f"{tag}: {value}" for tag, value in header_tags(rules, log).items() if value]
    operators = [f"OPERATORS: {', '.join(operator_fields(operator))}" for operator in log.operators]
    return [*header, *operators, *(contact_text(rules, line) for line in log.lines), "END-OF-LOG:"]


def header_tags(rules: Rules, log: Log) -> dict[str, str]:
    category = log.category
    band = category.band if category.band.removesuffix("m").isdigit() else ""
    tags = {
        "START-OF-LOG": "3.0",
        "CREATED-BY": "Radiozachet",
        "CONTEST": log.contest or rules.contest.title.ru,
        "CALLSIGN": log.call,
        "CATEGORY": category.texts[0] if category.texts else "",
        "CATEGORY-OPERATOR": _CREWS[category.operators],
        "CATEGORY-BAND": band.upper() or (BANDS[category.band].cabrillo if category.band in BANDS else "ALL"),
        "CATEGORY-MODE": category.mode or "MIXED",
        "CATEGORY-POWER": category.power.upper(),
        "CATEGORY-OVERLAY": category.overlay,
        "CATEGORY-STATION": category.station,
        "CATEGORY-TRANSMITTER": category.transmitter,
        "CATEGORY-ASSISTED": "ASSISTED" * category.assisted,
        "LOCATION": log.location,
        "GRID-LOCATOR": log.locator,
        "CLAIMED-SCORE": "" if log.claimed_score is None else str(log.claimed_score),
        "CLUB": log.club,
        "ADDRESS": log.address,
        "EMAIL": log.email,
    }
    if category.check_log:
        # An observer's check log must still say that it is an observer's.
        tags["CATEGORY-TRANSMITTER"] = "SWL" if category.operators == "observer" else ""
        tags["CATEGORY-OPERATOR"] = "CHECKLOG"
    return {tag: one_line(value) for tag, value in tags.items()}


def operator_fields(operator: Operator) -> list[str]:
    born = f"{operator.birth_date:%d.%m.%Y}" if operator.birth_date else str(operator.birth_year or "")
    names = (operator.surname, operator.name, operator.patronymic)
    fields = (*names, born, RANKS[operator.sport_rank], operator.call, operator.licence)
    return [one_line(field, ",;") or "?" for field in fields] + ["Тренер"] * operator.coach


def contact_text(rules: Rules, line: Line) -> str:
    if line.verdict == "unreadable":
        return "QSO: " + one_line(line.text).removeprefix("QSO:").lstrip()
    tag = "X-QSO:" if line.verdict == "excluded" else "QSO:"
    mode = one_word(MODES.get(line.mode, line.mode))
    stations = " ".join(f"{one_word(call):<10} {_exchange(rules, exchange):<12}" for call, exchange in halves(line))
    return (
        f"{tag} {frequency(line):>6} {mode} {stamp(line.time, '%Y-%m-%d %H%M')} {stations} {line.transmitter}".rstrip()
    )


def halves(line: Line) -> Iterator[tuple[str, Exchange]]:
    """Each of the two calls with what that station sent. An observer's own call is not among them."""
    if not line.second_call:
        yield line.owner, line.sent
    yield line.call, line.received
    if line.second_call:
        yield line.second_call, line.second_received


def frequency(line: Line) -> str:
    if line.khz:
        return f"{line.khz:.1f}".removesuffix(".0")
    return BANDS[line.band].cabrillo if line.band in BANDS else "?"


@lru_cache(maxsize=8192)
def stamp(minutes: int, pattern: str) -> str:
    return to_moment(minutes).strftime(pattern)


def _exchange(rules: Rules, exchange: Exchange) -> str:
    return " ".join(one_word(value) for value in written(rules, exchange) if value)
