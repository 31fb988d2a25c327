"""EDI (REG1TEST), with the keys that Russian loggers add."""

import re

from judging.findings import Finding, Refused
from judging.log import Line, Log, Operator, SportRank
from judging.reading.bounds import check_contacts, split_lines
from judging.reading.calls import call_in, is_call, may_be_call, owner_call, spelt_call
from judging.reading.contacts.columns import ColumnReader, Columns
from judging.reading.contacts.modes import counted_mode, mode_named, tell_mode
from judging.reading.contacts.on_air import band_named, calendar_of
from judging.reading.contacts.sides import put_sides_right
from judging.reading.contacts.telling import as_received, as_sent
from judging.reading.header.category import read_category
from judging.reading.header.names import is_patronymic
from judging.reading.header.operators import birth, with_name
from judging.reading.header.phrases import in_single_words, rank_named
from judging.reading.header.plain import email_in, one_line, score_in
from judging.reading.notes import Notes, Unreadable
from judging.reading.privacy import publishable
from judging.rules import Rules
from judging.sport.bands import CROSS_MODE, UNKNOWN_MODE
from judging.sport.spelling import latin, squeezed

_KEY = re.compile(r'[\s>"]*+(\w{3,20}+)\s*=(.*)')
_KEY_WITH_COLON = re.compile(r"\s*+(PCall|PWWLo|PBand|PSect)\s*+:(.*)", re.IGNORECASE)
_RECORD = re.compile(r'[\s>"]*+(\d{6}|\d{8})[ "]*+[;,\t][ "]*+\d{1,2}:?\d\d[ "]*+[;,\t]')
_MODES = {
    "": UNKNOWN_MODE, "1": "SSB", "2": "CW", "3": CROSS_MODE, "4": CROSS_MODE, "5": "AM", "6": "FM",
    "7": "RTTY", "8": "DIGI", "9": "DIGI",
}  # fmt: skip
_COUNT = re.compile(r"QSORecords\W*(\d{1,6})\b", re.IGNORECASE)
_REPORT = re.compile(r"[3-5][1-9]9?")
_SQUARE = re.compile(r"[A-R]{2}\d\d")
_RANK_CODES: dict[str, SportRank] = {"0": "none", "1": "3", "2": "2", "3": "1", "4": "kms", "5": "ms"}
_MOST_OPERATORS = 9
_SAMPLE = 30
_FEWEST_SEMICOLONS = 13


class _Keys(dict[str, tuple[int, str]]):
    def value(self, key: str) -> str:
        return one_line(self.get(key.upper(), (0, ""))[1])

    def line(self, key: str) -> int:
        return self.get(key.upper(), (0, ""))[0]


def read_edi(text: str, rules: Rules, log: Log) -> None:
    notes, keys = Notes(log), _Keys()
    records: list[tuple[int, str]] = []
    in_records, closed, promised = False, False, 0
    for number, line in enumerate(split_lines(text), 1):
        if key := key_of(line):
            _keep_key(keys, number, *key)
        elif line.lstrip(' >"').startswith("["):
            in_records = squeezed(line[:30]).startswith("QSORECORDS") or (in_records and "END" not in latin(line[:9]))
            closed = squeezed(line[:9]).startswith("END")
            promised += int(count[1]) if (count := _COUNT.search(line[:40])) else 0
        elif _RECORD.match(line) or (in_records and _is_damaged_record(line)):
            records.append((number, line))
        elif in_records and any(map(str.isalnum, line)):
            notes.line = number
            notes.warn("line_skipped")
    check_contacts(len(records))
    _read_header(keys, rules, notes)
    reader = _RecordReader(rules, notes, keys.value("PExch"), [_cells(line)[0] for _, line in records[:_SAMPLE]])
    for notes.line, line in records:
        try:
            log.lines.append(reader.read(publishable(line)))
        except Unreadable as cause:
            log.lines.append(notes.unreadable(line, cause))
    # Loggers often count one too many, and the count matters only in a file that does not end as it should.
    last_is_whole = bool(records) and records[-1][1].count(";") >= _FEWEST_SEMICOLONS
    if promised > len(records) + last_is_whole and not closed:
        notes.line = records[-1][0] if records else 0
        notes.warn("edi_cut_short", promised=str(promised), found=str(len(records)))
    put_sides_right(rules, notes)
    notes.close()


def _is_damaged_record(line: str) -> bool:
    """Not a signature under the log, which opens with a word."""
    return line.count(";") > 1 and any(map(str.isdigit, line)) and not re.match(r"\W*+[^\W\d]++[ ,;]++[^\W\d]{3}", line)


def key_of(line: str) -> tuple[str, str] | None:
    match = _KEY.match(line) or _KEY_WITH_COLON.match(line)
    return (latin(match[1]), match[2].strip(' \t";')) if match else None


def _keep_key(keys: _Keys, number: int, key: str, value: str) -> None:
    earlier = keys.value(key)
    if not earlier:
        keys[key] = (number, value)
    elif meaning := {"PCALL": call_in, "PBAND": band_named}.get(key):
        one, other = meaning(earlier), meaning(value := one_line(value))
        if one and other and one != other:
            raise Refused(Finding("two_logs", "refusal", number, {"one": earlier, "other": value}))
        if other and not one:
            keys[key] = (number, value)


def _read_header(keys: _Keys, rules: Rules, notes: Notes) -> None:
    log = notes.log
    notes.line = keys.line("PCall")
    log.call = owner_call(keys.value("PCall"), (), notes)
    notes.line = keys.line("PBand")
    log.band = band_named(keys.value("PBand"))
    if not log.band:
        if len(rules.bands.allowed) > 1:
            raise Refused(Finding("edi_no_band", "refusal", notes.line))
        log.band = rules.bands.allowed[0]
        notes.repair("edi_band_assumed", band=log.band)
    elif log.band not in rules.bands.allowed:
        notes.warn("edi_other_band", written=keys.value("PBand"), band=log.band, bands=", ".join(rules.bands.allowed))
    notes.line = keys.line("PWWLo")
    log.locator = squeezed(keys.value("PWWLo"))
    if not keys.value("PWWLo").isascii():
        notes.look_alikes(keys.value("PWWLo"))
    if rules.exchange.position("locator") is not None and not re.match(r"[A-R]{2}\d\d[A-X]{2}", log.locator):
        notes.warn("edi_bad_locator", written=log.locator or "—")
    log.contest, log.club, log.claimed_score = keys.value("TName"), keys.value("PClub"), score_in(keys.value("CToSc"))
    log.address = ", ".join(filter(None, map(keys.value, ("RPoCo", "RCity", "RAdr1", "RAdr2"))))
    log.address = log.address or ", ".join(filter(None, map(keys.value, ("PAdr1", "PAdr2"))))
    log.email = email_in(keys.value("RHBBS"))
    log.operators = _operators(keys, log.call, notes)
    log.category = read_category(rules, log, {"": keys.value("PSect")})


def _operators(keys: _Keys, station: str, notes: Notes) -> list[Operator]:
    listed = [_operator(keys, at, notes) for at in range(1, _MOST_OPERATORS + 1) if keys.value(f"nalOpName{at}")]
    if listed:
        return listed
    others = list(map(spelt_call, re.split(r"[\s;,]+", f"{keys.value('MOpe1')} {keys.value('MOpe2')}")))
    own = spelt_call(keys.value("RCall")) or (station if station in others else "")
    notes.line = keys.line("RName")
    crew = with_name([Operator(call=own)] if is_call(own) else [], keys.value("RName"), notes)
    return crew + [Operator(call=call) for call in dict.fromkeys(others) if is_call(call) and call != own]


def _operator(keys: _Keys, number: int, notes: Notes) -> Operator:
    notes.line = keys.line(f"nalOpName{number}")
    [named] = with_name([Operator()], keys.value(f"nalOpName{number}"), notes)
    name, patronymic = named.name, named.patronymic
    if is_patronymic(name) and patronymic and not is_patronymic(patronymic):
        name, patronymic = patronymic, name
    rank, call = keys.value(f"nalOpRazr{number}"), spelt_call(keys.value(f"nalOpCall{number}"))
    born, year = birth(in_single_words(keys.value(f"nalOpYear{number}")).strip())
    sport_rank = _RANK_CODES.get(rank) or rank_named(rank)
    for key, value in (("nalOpRazr", sport_rank), ("nalOpYear", year), ("nalOpCall", may_be_call(call))):
        if not value and squeezed(written := keys.value(f"{key}{number}")).strip("0"):
            notes.line = keys.line(f"{key}{number}")
            notes.warn("edi_value_skipped", key=f"{key}{number}", written=written)
    return Operator(named.surname, name, patronymic, born, year, sport_rank, call if may_be_call(call) else "")


def _cells(text: str) -> tuple[list[str], bool]:
    """The first ten; and whether a semicolon was missing at the mode, or one too many at the mode or the locator."""
    separator = max(";,\t", key=text.count)
    cells = [*(cell.strip(' \t">')[:40] for cell in text.split(separator, 11)), *[""] * 12]
    if _REPORT.fullmatch(cells[3]):
        cells.insert(3, "")
    elif not cells[3] and len(cells[4]) == 1 and _REPORT.fullmatch(cells[5]):
        del cells[3]
    elif not cells[9] and _SQUARE.match(latin(cells[10])):
        del cells[9]
    else:
        return cells[:10], False
    return cells[:10], True


class _RecordReader:
    def __init__(self, rules: Rules, notes: Notes, own_exchange: str, sample: list[list[str]]) -> None:
        self.rules, self.notes, self.own_exchange, self.calendar = rules, notes, own_exchange, calendar_of(rules.period)
        self.sent = ColumnReader(rules, notes, [self._sent_columns(cells) for cells in sample])
        self.received = ColumnReader(rules, notes, [Columns(*cells[6:]) for cells in sample])

    def _sent_columns(self, cells: list[str]) -> Columns:
        return Columns(cells[4], cells[5], self.own_exchange, self.notes.log.locator)

    def read(self, text: str) -> Line:
        notes, log, (cells, shifted) = self.notes, self.notes.log, _cells(text)
        if shifted:
            notes.repair("edi_columns_shifted")
        date, time, written, mode = cells[:4]
        call = spelt_call("".join(written.split()))
        if call == "ERROR":
            return Line(notes.line, text, log.call, verdict="excluded")
        moment = self.calendar.moment(date, time)
        if not is_call(call):
            if not (call := re.sub(r"[^A-Z0-9/]", "", call)[:20]):
                raise Unreadable("no_partner_call")
            notes.warn("odd_call", written=written)
        notes.spelling(text)
        mode = self._mode(mode)
        sent = self.sent.read(self._sent_columns(cells), mode, {})
        # PExch is a header's value, and people put anything there.
        sent = sent._replace(strays=()) if (cells[4] + cells[5]).isdigit() else sent
        received = as_received(self.received.read(Columns(*cells[6:]), mode, {}), notes)
        return Line(notes.line, text, log.call, 0, log.band, mode, moment, call, as_sent(sent, notes), received)

    def _mode(self, written: str) -> str:
        if (code := written.lstrip("0")) in _MODES:
            return counted_mode(_MODES[code], self.rules)
        if mode := mode_named(written, self.rules):
            tell_mode(written, mode, self.notes)
        else:
            self.notes.repair_once("edi_mode_unknown", written=written)
        return mode
