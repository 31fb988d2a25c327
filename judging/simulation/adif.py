"""A log as a general-purpose logger exports it."""

from judging.log import Exchange, Line, Log
from judging.rules import Rules
from judging.writing.ermak import stamp


def adif_lines(rules: Rules, log: Log) -> list[str]:
    return [log.contest, _field("ADIF_VER", "3.1.4") + "<EOH>", *(_record(rules, log, x) for x in log.lines), ""]


def _record(rules: Rules, log: Log, line: Line) -> str:
    fields = {
        "STATION_CALLSIGN": log.call,
        "CALL": line.call,
        "QSO_DATE": stamp(line.time, "%Y%m%d"),
        "TIME_ON": stamp(line.time, "%H%M"),
        "BAND": line.band,
        "FREQ": f"{line.khz / 1000:.3f}",
        "MODE": "MFSK" if line.mode == "DIGI" else line.mode,
        **dict(zip(("RST_SENT", "STX", "STX_STRING"), _columns(rules, line.sent), strict=True)),
        **dict(zip(("RST_RCVD", "SRX", "SRX_STRING"), _columns(rules, line.received), strict=True)),
        "MY_GRIDSQUARE": log.locator,
    }
    return "".join(_field(name, value) for name, value in fields.items() if value) + "<EOR>"


def _columns(rules: Rules, exchange: Exchange) -> list[str]:
    """Report, serial, the rest."""
    own = [rules.exchange.position("report"), rules.exchange.position("serial")]
    rest = " ".join(value for position, value in enumerate(exchange) if value and position not in own)
    return [*("" if position is None else exchange[position] for position in own), rest]


def _field(name: str, value: str) -> str:
    return f"<{name}:{len(value)}>{value} "
