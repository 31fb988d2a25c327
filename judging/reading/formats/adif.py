"""ADIF, which general loggers export and judges may admit."""

import re
from collections.abc import Iterator

from judging.log import Line, Log
from judging.reading.bounds import check_contacts
from judging.reading.calls import may_be_call, owner_call, spelt_call
from judging.reading.contacts.columns import from_columns
from judging.reading.contacts.halves import as_received, as_sent
from judging.reading.contacts.on_air import Calendar, band_named, counted_mode, mode_named
from judging.reading.header.category import read_category
from judging.reading.header.plain import one_line
from judging.reading.notes import Notes, Unreadable
from judging.reading.privacy import publishable
from judging.rules import Rules
from judging.sport.bands import BANDS, NO_BAND, band_of
from judging.sport.spelling import squeezed

# The length is not trusted: loggers count bytes or letters, and people edit values by hand.
FIELD = re.compile(r"<(\w{1,40})(?::(\d{1,6})(?::\w)?)?>([^<]*+)")
_OWNER = ("STATION_CALLSIGN", "OPERATOR", "OWNER_CALLSIGN")
_SENT = ("RST_SENT", "STX", "STX_STRING", "MY_GRIDSQUARE")
_RECEIVED = ("RST_RCVD", "SRX", "SRX_STRING", "GRIDSQUARE")
_SHOWN = ("FREQ", "BAND", "MODE", "QSO_DATE", "TIME_ON", *_SENT, "CALL", *_RECEIVED)
# A record also holds partners' names and addresses, which are nobody's business here.
FIELDS_READ = frozenset((*_OWNER, *_SHOWN, "CONTEST_ID", "EOH", "EOR"))


class _Record(dict[str, str]):
    def __missing__(self, name: str) -> str:
        return ""


def read_adif(text: str, rules: Rules, log: Log) -> None:
    notes, calendar = Notes(log), Calendar(rules)
    records = list(_records(text))
    check_contacts(len(records))
    first = records[0][1] if records else _Record()
    log.call = owner_call(next(filter(None, map(first.get, _OWNER)), ""), (), notes)
    log.contest, log.locator = first["CONTEST_ID"], squeezed(first["MY_GRIDSQUARE"])
    log.category = read_category(rules, log, {})
    for notes.line, record in records:
        shown = " ".join(filter(None, map(record.get, _SHOWN)))
        try:
            log.lines.append(
                _read_record(Line(notes.line, publishable(shown), log.call), record, rules, calendar, notes)
            )
        except Unreadable as cause:
            log.lines.append(notes.unreadable(shown, cause))
    notes.close()


def _records(text: str) -> Iterator[tuple[int, _Record]]:
    """Each with the line that it starts on."""
    record, line, counted = _Record(), 1, 0
    for field in FIELD.finditer(text):
        name = field[1].upper()
        if name not in FIELDS_READ:
            continue
        value = value_of(field)
        # A second call, or a second value of anything, means that the end of a record was lost.
        again = name in record and (name == "CALL" or record[name] != value)
        ended = name == "EOR" or (again and "CALL" in record and "TIME_ON" in record)
        if ended and record:
            yield line, record
        if ended or name == "EOH":
            record = _Record()
        if name not in ("EOH", "EOR"):
            if not record:
                line, counted = line + text.count("\n", counted, field.start()), field.start()
            record[name] = value
    if record["CALL"]:
        yield line, record


def value_of(field: re.Match[str]) -> str:
    return publishable(one_line(field[3].partition("\n")[0].partition("//")[0], 40))


def _read_record(line: Line, record: _Record, rules: Rules, calendar: Calendar, notes: Notes) -> Line:
    line.time, line.call = calendar.moment(record["QSO_DATE"], record["TIME_ON"]), spelt_call(record["CALL"])
    if not may_be_call(line.call):
        raise Unreadable("no_partner_call")
    if re.fullmatch(r"\d{1,6}([.,]\d+)?", record["FREQ"], re.ASCII):
        line.khz = round(float(record["FREQ"].replace(",", ".")) * 1000, 3)
    line.band = band_of(line.khz)
    if line.band != NO_BAND and line.khz == BANDS[line.band].low_khz:
        line.khz = 0
    if line.band == NO_BAND:
        line.khz, line.band = 0, band_named(record["BAND"]) or band_named(record["FREQ"])
    if not line.band:
        raise Unreadable("bad_frequency", written=record["FREQ"] or record["BAND"] or "—")
    line.mode = mode_named(record["MODE"], rules) or counted_mode("DIGI" if record["MODE"] else "", rules)
    if (own := spelt_call(record["STATION_CALLSIGN"])) not in ("", line.owner):
        notes.warn("own_call_differs", written=own, call=line.owner)
    fields = rules.exchange.fields
    line.sent = as_sent(from_columns(fields, notes.effort, line.mode, *(record[name] for name in _SENT)), notes)
    line.received = as_received(
        from_columns(fields, notes.effort, line.mode, *(record[name] for name in _RECEIVED)), notes
    )
    return line
