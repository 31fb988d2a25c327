"""EDI (REG1TEST), with the keys that Russian loggers add."""

import re

from judging.findings import Finding, Refused
from judging.log import Line, Log, Operator, SportRank
from judging.reading.bounds import check_contacts, split_lines
from judging.reading.calls import call_in, is_call, may_be_call, owner_call, spelt_call
from judging.reading.contacts.columns import from_columns
from judging.reading.contacts.halves import as_received, as_sent
from judging.reading.contacts.on_air import Calendar, band_named, counted_mode, mode_named
from judging.reading.header.category import read_category
from judging.reading.header.operators import RANKS, birth, with_name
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
_REPORT = re.compile(r"[3-5][1-9]9?")
_SQUARE = re.compile(r"[A-R]{2}\d\d")
_RANK_CODES: dict[str, SportRank] = {"0": "none", "1": "3", "2": "2", "3": "1", "4": "kms", "5": "ms"}
_PATRONYMIC = re.compile(r"(ич|вна|чна)$", re.IGNORECASE)
_MOST_OPERATORS = 9


class _Keys(dict[str, tuple[int, str]]):
    def value(self, key: str) -> str:
        return one_line(self.get(key.upper(), (0, ""))[1])

    def line(self, key: str) -> int:
        return self.get(key.upper(), (0, ""))[0]


def read_edi(text: str, rules: Rules, log: Log) -> None:
    notes, keys = Notes(log), _Keys()
    records: list[tuple[int, str]] = []
    in_records = False
    for number, line in enumerate(split_lines(text), 1):
        if key := key_of(line):
            _keep_key(keys, number, *key)
        elif line.lstrip(' >"').startswith("["):
            in_records = squeezed(line[:30]).startswith("QSORECORDS") or (in_records and "END" not in latin(line[:9]))
        elif _RECORD.match(line) or (in_records and _is_damaged_record(line)):
            records.append((number, line))
        elif in_records and any(map(str.isalnum, line)):
            notes.line = number
            notes.warn("line_skipped")
    check_contacts(len(records))
    _read_header(keys, rules, notes)
    calendar = Calendar(rules)
    for notes.line, line in records:
        try:
            log.lines.append(_read_record(publishable(line), keys.value("PExch"), rules, calendar, notes))
        except Unreadable as cause:
            log.lines.append(notes.unreadable(line, cause))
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
    notes.line = keys.line("PWWLo")
    log.locator = squeezed(keys.value("PWWLo"))
    if not keys.value("PWWLo").isascii():
        notes.look_alikes(keys.value("PWWLo"))
    if rules.exchange.position("locator") is not None and not re.match(r"[A-R]{2}\d\d[A-X]{2}", log.locator):
        notes.warn("edi_bad_locator", written=log.locator or "—")
    log.contest, log.club, log.claimed_score = keys.value("TName"), keys.value("PClub"), score_in(keys.value("CToSc"))
    log.address = ", ".join(filter(None, map(keys.value, ("RPoCo", "RCity", "RAdr1", "RAdr2"))))
    log.email = email_in(keys.value("RHBBS"))
    log.operators = _operators(keys, log.call)
    log.category = read_category(rules, log, {"": keys.value("PSect")})


def _operators(keys: _Keys, station: str) -> list[Operator]:
    listed = [_operator(keys, number) for number in range(1, _MOST_OPERATORS + 1) if keys.value(f"nalOpName{number}")]
    if listed:
        return listed
    others = list(map(spelt_call, re.split(r"[\s;,]+", f"{keys.value('MOpe1')} {keys.value('MOpe2')}")))
    own = spelt_call(keys.value("RCall")) or (station if station in others else "")
    crew = with_name([Operator(call=own)] if is_call(own) else [], keys.value("RName"))
    return crew + [Operator(call=call) for call in dict.fromkeys(others) if is_call(call) and call != own]


def _operator(keys: _Keys, number: int) -> Operator:
    [named] = with_name([Operator()], keys.value(f"nalOpName{number}"))
    name, patronymic = named.name, named.patronymic
    if _PATRONYMIC.search(name) and patronymic and not _PATRONYMIC.search(patronymic):
        name, patronymic = patronymic, name
    rank, call = keys.value(f"nalOpRazr{number}"), spelt_call(keys.value(f"nalOpCall{number}"))
    born, year = birth(keys.value(f"nalOpYear{number}"))
    sport_rank = _RANK_CODES.get(rank) or RANKS.get(squeezed(rank), "")
    return Operator(named.surname, name, patronymic, born, year, sport_rank, call if may_be_call(call) else "")


def _in_their_columns(cells: list[str], notes: Notes) -> list[str]:
    """The first ten, when a semicolon is missing at the mode, or there is one too many at the mode or the locator."""
    cells = [*cells, *[""] * 12]
    if _REPORT.fullmatch(cells[3]):
        cells.insert(3, "")
    elif not cells[3] and len(cells[4]) == 1 and _REPORT.fullmatch(cells[5]):
        del cells[3]
    elif not cells[9] and _SQUARE.match(latin(cells[10])):
        del cells[9]
    else:
        return cells[:10]
    notes.repair("edi_columns_shifted")
    return cells[:10]


def _read_record(text: str, own_exchange: str, rules: Rules, calendar: Calendar, notes: Notes) -> Line:
    log, fields = notes.log, rules.exchange.fields
    separator = max(";,\t", key=text.count)
    cells = [cell.strip(' \t">')[:40] for cell in text.split(separator, 11)]
    date, time, written, mode, *columns = _in_their_columns(cells, notes)
    call = spelt_call("".join(written.split()))
    if call == "ERROR":
        return Line(notes.line, text, log.call, verdict="excluded")
    moment = calendar.moment(date, time)
    if not is_call(call):
        if not (call := re.sub(r"[^A-Z0-9/]", "", call)[:20]):
            raise Unreadable("no_partner_call")
        notes.warn("odd_call", written=written)
    if "?" in text:
        notes.doubts(text)
    if not text.isascii():
        notes.look_alikes(text)
    mode = counted_mode(_MODES.get(mode.lstrip("0"), ""), rules) or mode_named(mode, rules)
    sent = from_columns(fields, notes.effort, mode, columns[0], columns[1], own_exchange, log.locator)
    received = as_received(from_columns(fields, notes.effort, mode, *columns[2:]), notes)
    return Line(notes.line, text, log.call, 0, log.band, mode, moment, call, as_sent(sent, notes), received)
