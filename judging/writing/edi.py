"""EDI (REG1TEST), with operators in the keys that Russian loggers add."""

from collections.abc import Iterator
from datetime import timedelta

from msgspec import structs

from judging.log import Exchange, Line, Log, Operator
from judging.rules import Rules
from judging.rules.exchange import written
from judging.sport.bands import CROSS_MODE
from judging.writing.ermak import RANKS, stamp
from judging.writing.text import one_line, one_word

_BANDS = {
    "6m": "50 MHz", "4m": "70 MHz", "2m": "144 MHz", "1.25m": "222 MHz", "70cm": "432 MHz", "23cm": "1,3 GHz",
    "13cm": "2,3 GHz", "9cm": "3,4 GHz", "6cm": "5,7 GHz", "3cm": "10 GHz", "1.2cm": "24 GHz", "6mm": "47 GHz",
    "4mm": "76 GHz",
}  # fmt: skip
_MODES = {"SSB": "1", "CW": "2", CROSS_MODE: "3", "AM": "5", "FM": "6", "RTTY": "7", "PSK": "PSK"}
_RANK_CODES = {"": "", "none": "0", "3": "1", "2": "2", "1": "3", "kms": "4", "ms": "5"}
_CREWS = {"": "", "single": "SINGLE-OP", "multi": "MULTI-OP", "observer": "SWL"}


def split_by_band(rules: Rules, log: Log) -> list[Log]:
    by_band: dict[str, list[Line]] = {}
    usual = log.band or rules.bands.allowed[0]
    for line in log.lines:
        by_band.setdefault(line.band or usual, []).append(line)
    return [structs.replace(log, band=band, lines=lines) for band, lines in (by_band or {usual: []}).items()]


def edi_lines(rules: Rules, log: Log) -> list[str]:
    """`log` holds one band."""
    crew = [operator for operator in log.operators if not operator.coach]
    return [
        "[REG1TEST;1]",
        *(f"{key}={one_line(value)}" for key, value in _header(rules, log, crew).items()),
        "[Remarks]",
        *(text for number, operator in enumerate(crew, 1) for text in _operator(rules, number, operator)),
        f"[QSORecords;{len(log.lines)}]",
        *(_record(rules, line) for line in log.lines),
        "[END;Radiozachet]",
    ]


def _header(rules: Rules, log: Log, crew: list[Operator]) -> dict[str, str]:
    category, last_minute = log.category, rules.period.end - timedelta(minutes=1)
    section = category.texts[0] if category.texts else _CREWS[category.operators]
    _, _, other, locator = _columns(rules, next((line.sent for line in log.lines if line.sent), ()))
    return {
        "TName": log.contest or rules.contest.title.ru,
        "TDate": f"{rules.period.start:%Y%m%d};{last_minute:%Y%m%d}",
        "PCall": log.call,
        "PWWLo": locator or log.locator,
        "PExch": other,
        "PSect": "CHECKLOG" if category.check_log else section,
        "PBand": _BANDS.get(log.band, log.band),
        "PClub": log.club,
        "RName": crew[0].full_name if crew else "",
        "RCall": crew[0].call if crew else "",
        "RAdr1": log.address,
        "RHBBS": log.email,
        "MOpe1": ";".join(one_word(operator.call) for operator in crew[1:] if operator.call),
        "CToSc": "" if log.claimed_score is None else str(log.claimed_score),
    }


def _operator(rules: Rules, number: int, operator: Operator) -> Iterator[str]:
    names = (operator.surname, operator.name, operator.patronymic)
    born = str(operator.birth_year or "")
    if operator.birth_date and "birth_date" in rules.logs.personal:
        born = f"{operator.birth_date:%d.%m.%Y}"
    yield f"nalOpName{number}={';'.join(one_line(name, ';') for name in names)}"
    yield f"nalOpCall{number}={one_word(operator.call)}"
    yield f"nalOpYear{number}={born}"
    yield f"nalOpRazr{number}={_RANK_CODES.get(operator.sport_rank, RANKS[operator.sport_rank])}"


def _record(rules: Rules, line: Line) -> str:
    if line.verdict == "unreadable":
        return one_line(line.text, "[=")
    call = "ERROR" if line.verdict == "excluded" else one_word(line.call)
    exchanges = (*_columns(rules, line.sent)[:2], *_columns(rules, line.received))
    return ";".join((stamp(line.time, "%y%m%d;%H%M"), call, _MODES.get(line.mode, "0"), *exchanges, "0", *[""] * 4))


def _columns(rules: Rules, exchange: Exchange) -> tuple[str, str, str, str]:
    """Report, serial, whatever else, locator."""
    own = {"report": "", "serial": "", "locator": ""}
    other = []
    for field, value in zip(rules.exchange.fields, written(rules, exchange), strict=False):
        if own.get(field.kind) == "":
            own[field.kind] = one_word(value)
        elif value:
            other.append(one_word(value))
    return own["report"], own["serial"], " ".join(other), own["locator"]
