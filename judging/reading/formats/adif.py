"""ADIF, which general loggers export and judges may admit."""

from judging.log import Line, Log
from judging.reading.bounds import check_contacts
from judging.reading.calls import is_call, may_be_call, owner_call, spelt_call
from judging.reading.contacts.columns import ColumnReader, Columns
from judging.reading.contacts.modes import counted_mode, mode_named, tell_mode
from judging.reading.contacts.on_air import band_named, calendar_of, frequencies_in
from judging.reading.contacts.sides import put_sides_right
from judging.reading.contacts.telling import as_received, as_sent
from judging.reading.formats.adif_records import OWNER, RECEIVED, SENT, SHOWN, Record, records_in
from judging.reading.header.category import read_category
from judging.reading.notes import Notes, Unreadable
from judging.reading.privacy import publishable
from judging.rules import Rules
from judging.sport.bands import NO_BAND
from judging.sport.spelling import squeezed


def read_adif(text: str, rules: Rules, log: Log) -> None:
    notes, records = Notes(log), list(records_in(text))
    check_contacts(len(records))
    first = records[0] if records else Record()
    log.call = owner_call(next(filter(None, map(first.get, OWNER)), ""), (), notes)
    log.contest, log.locator = first["CONTEST_ID"], squeezed(first["MY_GRIDSQUARE"])
    log.category = read_category(rules, log, {})
    reader = _RecordReader(rules, notes, records)
    for record in records:
        notes.line, shown = record.line, " ".join(filter(None, map(record.get, SHOWN)))
        if not record.ended:
            notes.warn("cut_short", end="<EOR>")
        if record.ended or record["CALL"]:
            try:
                log.lines.append(reader.read(Line(notes.line, publishable(shown), log.call), record))
            except Unreadable as cause:
                log.lines.append(notes.unreadable(shown, cause))
    put_sides_right(rules, notes)
    notes.close()


def _columns(record: Record, names: tuple[str, ...]) -> Columns:
    return Columns(*(record[name] for name in names))


class _RecordReader:
    def __init__(self, rules: Rules, notes: Notes, records: list[Record]) -> None:
        self.rules, self.notes, self.calendar, self.frequencies = (
            rules,
            notes,
            calendar_of(rules.period),
            frequencies_in(rules),
        )
        self.sent, self.received = (
            ColumnReader(rules, notes, [_columns(record, names) for record in records]) for names in (SENT, RECEIVED)
        )

    def read(self, line: Line, record: Record) -> Line:
        notes, line.call = self.notes, spelt_call("".join(record["CALL"].split()[:1]))
        for name, value in record.passed_over:
            if name == "CALL":
                raise Unreadable("two_readings", one=value, other=record[name])
            notes.repair("field_twice", field=name, written=value, taken=record[name])
        day, time = record["QSO_DATE"] or record["QSO_DATE_OFF"], record["TIME_ON"] or record["TIME_OFF"]
        line.time = self.calendar.moment(day, time)
        if not may_be_call(line.call):
            raise Unreadable("no_partner_call")
        if not is_call(line.call) or " " in record["CALL"]:
            notes.warn("odd_call", written=record["CALL"])
        (line.khz, line.band), line.mode = self._frequency(record), self._mode(record)
        if (own := spelt_call(record["STATION_CALLSIGN"])) not in ("", line.owner):
            notes.warn("own_call_differs", written=own, call=line.owner)
        notes.spelling(line.text)
        line.sent = as_sent(self.sent.read(_columns(record, SENT), line.mode, record.spare(sent=True)), notes)
        received = self.received.read(_columns(record, RECEIVED), line.mode, record.spare(sent=False))
        line.received = as_received(received, notes)
        return line

    def _frequency(self, record: Record) -> tuple[float, str]:
        written, named = record["FREQ"], band_named(record["BAND"])
        khz, band = self.frequencies[written] or (0, NO_BAND)
        if band != NO_BAND:
            if named not in ("", band):
                self.notes.warn("band_contradicted", written=written, named=record["BAND"], band=band)
            return khz, band
        if named:
            if khz:
                self.notes.warn("band_contradicted", written=written, named=record["BAND"], band=named)
            return 0, named
        if not khz:
            raise Unreadable("bad_frequency", written=written or record["BAND"] or "—")
        self.notes.warn("no_such_band", written=written)
        return khz, band

    def _mode(self, record: Record) -> str:
        """ADIF has some fifty modes, nearly all digital."""
        written = record["MODE"] or record["SUBMODE"]
        mode = mode_named(written, self.rules) or mode_named(record["SUBMODE"], self.rules)
        if not mode and written:
            mode = counted_mode("DIGI", self.rules)
        if written:
            tell_mode(written, mode, self.notes)
        return mode
