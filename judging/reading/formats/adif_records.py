"""The records of an ADIF file, with only the fields that judging reads."""

import re
from collections.abc import Iterator

from judging.reading.header.plain import one_line
from judging.reading.privacy import publishable

# The length is not trusted: loggers count bytes or letters, and people edit values by hand.
FIELD = re.compile(r"<(\w{1,40})(?::(\d{1,6})(?::\w)?)?>([^<]*+)")
OWNER = ("STATION_CALLSIGN", "OPERATOR", "OWNER_CALLSIGN")
SENT = ("RST_SENT", "STX", "STX_STRING", "MY_GRIDSQUARE")
RECEIVED = ("RST_RCVD", "SRX", "SRX_STRING", "GRIDSQUARE")
SHOWN = ("FREQ", "BAND", "MODE", "QSO_DATE", "TIME_ON", *SENT, "CALL", *RECEIVED)
ENDS = ("EOH", "EOR")
# A record also holds partners' names and addresses, which are nobody's business here.
_READ = frozenset((*OWNER, *SHOWN, *ENDS, "CONTEST_ID", "SUBMODE", "QSO_DATE_OFF", "TIME_OFF"))
# Fields in which loggers and people keep an exchange. They are read only when they hold nothing else.
_SPARE = re.compile(
    r"(MY_)?(CNTY|STATE|RDA|DARC_DOK|CQZ|ITUZ|CQ_ZONE|ITU_ZONE|ARRL_SECT|SIG_INFO|COMMENT|NOTES|QTH)"
    r"|APP_\w*(EXCH|RDA)\w*"
)
_LIKE_AN_EXCHANGE = re.compile(r"(?:(?:[^\W\d]{0,2}-?\d{1,6}(?:[^\W\d]{1,2}\d{0,3}\w?)?|[A-Z]{2})(?:[ /]|$)){1,4}")


class Record(dict[str, str]):
    def __init__(self, line: int = 0) -> None:
        self.line = line
        self.passed_over: list[tuple[str, str]] = []
        """Other values of fields that the record has twice."""
        self.ended = True

    def __missing__(self, name: str) -> str:
        return ""

    def put(self, name: str, value: str) -> None:
        """Of two values, one that looks like an exchange wins, and otherwise the later."""
        if (earlier := self[name]) and earlier != value:
            if not value or (_LIKE_AN_EXCHANGE.fullmatch(earlier) and not _LIKE_AN_EXCHANGE.fullmatch(value)):
                earlier, value = value, earlier
            self.passed_over += [(name, earlier)] * bool(earlier)
        self[name] = value

    def spare(self, sent: bool) -> dict[str, str]:
        own = re.compile(r"(^|_)MY|SENT")
        return {name: value for name, value in self.items() if name not in _READ and bool(own.search(name)) == sent}


def value_of(field: re.Match[str]) -> str | None:
    """None for a field that is not read."""
    name = field[1].upper()
    if name in ENDS:
        return ""
    if name not in _READ and not _SPARE.fullmatch(name):
        return None
    # A mail program may have broken the line inside the value, and then the length is exact.
    text = field[3] if len(field[3].rstrip()) == int(field[2] or 0) else field[3].partition("\n")[0]
    value = publishable(one_line(text.partition("//")[0], 40))
    return value if name in _READ or _LIKE_AN_EXCHANGE.fullmatch(value) else None


def records_in(text: str) -> Iterator[Record]:
    fields: list[tuple[int, str, str]] = []
    line, counted = 1, 0
    for field in FIELD.finditer(text):
        if (value := value_of(field)) is None:
            continue
        line, counted = line + text.count("\n", counted, field.start()), field.start()
        if (name := field[1].upper()) in ENDS:
            yield from _records(fields) if name == "EOR" else ()
            fields = []
        else:
            fields.append((line, name, value))
    if last := list(_records(fields)):
        last[-1].ended = False
        yield from last


def _records(fields: list[tuple[int, str, str]]) -> Iterator[Record]:
    """Several calls and times between two ends mean that an end was lost; a field given twice does not."""
    names = [name for _, name, _ in fields]
    several = names.count("CALL") > 1 and names.count("TIME_ON") > 1
    record = Record(fields[0][0] if fields else 0)
    for line, name, value in fields:
        again = name in record and (name in ("CALL", names[0]) or (name in SHOWN[:5] and record[name] != value))
        if several and again and "CALL" in record and "TIME_ON" in record:
            yield record
            record = Record(line)
        record.put(name, value)
    if record:
        yield record
