"""The ways in which loggers and people spell the same log."""

from random import Random

from msgspec import Struct

from judging.log import Exchange, Format, Line, Log, LogFile
from judging.rules import Rules
from judging.rules.exchange import written
from judging.simulation.adif import adif_lines
from judging.writing.edi import edi_lines, split_by_band
from judging.writing.ermak import MODES, frequency, halves, header_tags, operator_fields, stamp
from judging.writing.naming import file_name

_TO_CYRILLIC = str.maketrans("ABCEHKMOPTX", "АВСЕНКМОРТХ")
_PLAIN_MARKS = str.maketrans("«»„“”–—", '"""""--')
_DATES = ("%Y-%m-%d", "%Y-%m-%d", "%d.%m.%Y", "%Y/%m/%d")
_TIMES = ("%H%M", "%H%M", "%H:%M", "%H.%M")
_FUSIBLE = (["report", "serial"], ["sector", "serial"])


class Dialect(Struct, frozen=True):
    format: Format = "ermak"
    encoding: str = "utf-8"
    line_end: str = "\r\n"
    old_header: bool = False
    """Cabrillo 2.0."""
    frequency: str = "khz"
    """Or "mhz", or "band"."""
    stamp: str = "%Y-%m-%d %H%M"
    phone: str = "PH"
    serial_digits: int = 3
    fused: bool = False
    extra_report: bool = False
    lower_case: bool = False
    look_alikes: bool = False

    @property
    def shows_frequency(self) -> bool:
        return self.format != "edi" and self.frequency != "band"


def choose_dialect(rules: Rules, random: Random, untidy: float, formats: list[Format]) -> Dialect:
    choice = random.choice
    file_format = choice(formats)
    if random.random() >= untidy:
        return Dialect(file_format)
    old_header, fused, extra_report, lower_case, look_alikes = (random.random() < 0.25 for _ in range(5))
    return Dialect(
        file_format,
        encoding=choice(("utf-8", "utf-8-sig", "utf-16", "cp1251", "cp1251", "cp1251", "koi8-r", "cp866")),
        line_end=choice(("\r\n", "\r\n", "\n", "\r")),
        old_header=old_header,
        frequency=choice(("khz", "khz", "mhz", "band")),
        stamp=f"{choice(_DATES)} {choice(_TIMES)}",
        phone=choice(("PH", "PH", "SSB", "LSB")),
        serial_digits=3 if fused else choice((1, 3, 4)),
        fused=fused,
        # Before two numbers, the last of one digit, it would read as the exchange and a transmitter's mark.
        extra_report=extra_report and rules.exchange.position("report") is None and (fused or not _runs_on(rules)),
        lower_case=lower_case,
        look_alikes=look_alikes,
    )


def spell_log(rules: Rules, log: Log, dialect: Dialect) -> list[tuple[LogFile, list[Line]]]:
    """The log's files, each with its lines, which get their numbers here."""
    spelt = []
    for part in split_by_band(rules, log) if log.format == "edi" else [log]:
        if log.format == "ermak":
            texts = [*_header(rules, part, dialect), *(_contact(rules, x, dialect) for x in part.lines), "END-OF-LOG:"]
        else:
            texts = edi_lines(rules, part) if log.format == "edi" else adif_lines(rules, part)
        # In all three formats the contacts stand just before one closing line.
        for number, line in enumerate(part.lines, len(texts) - len(part.lines)):
            line.number = number
        data = dialect.line_end.join([*texts, ""]).encode(dialect.encoding, "replace")
        spelt.append((LogFile(file_name(rules, part), data), part.lines))
    return spelt


def plain_marks(text: str) -> str:
    """The old encodings have no typographic quotes or dashes."""
    return text.translate(_PLAIN_MARKS)


def _header(rules: Rules, log: Log, dialect: Dialect) -> list[str]:
    tags = header_tags(rules, log) | {"CREATED-BY": "Radiozachet simulator: the people and contacts are made up"}
    if dialect.old_header:
        stated = [tags.pop(f"CATEGORY-{part}") for part in ("OPERATOR", "BAND", "POWER", "MODE")]
        named = tags["CATEGORY"] and stated[0] not in ("SWL", "CHECKLOG")
        tags |= {"START-OF-LOG": "2.0", "CATEGORY": " ".join([tags["CATEGORY"], *stated] if named else stated)}
    if dialect.look_alikes:
        tags["CALLSIGN"] = tags["CALLSIGN"].translate(_TO_CYRILLIC)
    operators = [f"OPERATORS: {', '.join(operator_fields(operator))}" for operator in log.operators]
    return [*(f"{tag}: {value}" for tag, value in tags.items() if value), *operators]


def _contact(rules: Rules, line: Line, dialect: Dialect) -> str:
    if line.verdict == "unreadable":
        return line.text
    stations = " ".join([f"{call:<10} {_exchange(rules, sent, line.mode, dialect):<12}" for call, sent in halves(line)])
    if dialect.look_alikes:
        stations = stations.translate(_TO_CYRILLIC)
    tag = "X-QSO:" if line.verdict == "excluded" else "QSO:"
    mode = dialect.phone if line.mode == "SSB" else MODES.get(line.mode, line.mode)
    text = f"{tag} {_frequency(line, dialect):>6} {mode} {stamp(line.time, dialect.stamp)} {stations}".rstrip()
    text += f" {line.transmitter}" * bool(line.transmitter)
    return text.lower() if dialect.lower_case else text


def _frequency(line: Line, dialect: Dialect) -> str:
    if dialect.frequency == "band":
        return frequency(Line(0, "", "", band=line.band))
    return f"{line.khz / 1000:.3f}" if dialect.frequency == "mhz" and line.khz else frequency(line)


def _exchange(rules: Rules, exchange: Exchange, mode: str, dialect: Dialect) -> str:
    if not any(exchange):
        return ""
    values = written(rules, exchange)
    if dialect.serial_digits != 3 and (serial := rules.exchange.position("serial")) is not None:
        values[serial] = exchange[serial] and exchange[serial].zfill(dialect.serial_digits)
    text = " ".join(filter(None, values))
    kinds = [field.kind for field in rules.exchange.fields[:2]]
    if dialect.fused and all(exchange[:2]) and (kinds in _FUSIBLE or _runs_on(rules)):
        text = text.replace(" ", "", 1)
    return f"{report_in(mode)} {text}" if dialect.extra_report else text


def _runs_on(rules: Rules) -> bool:
    first, *rest = rules.exchange.fields
    return first.kind == "number" and bool(first.length and rest) and rest[0].kind == "serial"


def report_in(mode: str) -> str:
    return "59" if mode in ("SSB", "FM", "AM") else "599"
