"""Ermak and Cabrillo: tell contacts from the header, and read the header."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import repeat
from operator import attrgetter

from msgspec import structs

from judging.findings import Finding, Refused
from judging.log import Line, Log
from judging.reading.bounds import MAX_VALUE, check_contacts, split_lines
from judging.reading.calls import call_in, owner_call
from judging.reading.contacts.sides import put_sides_right
from judging.reading.formats.ermak_contacts import ContactReader
from judging.reading.formats.ermak_layout import joinings, may_go_on, words_of
from judging.reading.formats.ermak_tidy import read_tidy, where_not
from judging.reading.header.category import names_an_observer, read_category
from judging.reading.header.operators import add_operators, with_name
from judging.reading.header.plain import email_in, location_in, one_line, score_in
from judging.reading.notes import Notes
from judging.rules import Rules
from judging.sport.spelling import squeezed

_CONTACT = re.compile(r"""[\s>"]*+([XХ][- ]?)?(Q[S][OО0]\b[ "]*:?|QS[OО0](?=\d))""", re.IGNORECASE)
_ON_AIR = re.compile(r"[\d.,]{1,10}M?\s++\w{2,4}\s++\d{1,4}[-./]\d\d?[-./]\d{1,4}\s++\d")
# What follows shows it to be a contact, though it is numbered and its tag is misspelt or missing.
_MISTAGGED = re.compile(
    rf"\s*+(?:\d{{1,5}}[.)]?\s++)?([XХ][-_ ]?)?(?:[QOО0G]?[S5][OО0]|Q[OО0]S?|QS\w?|QQSO|QSOO)?"
    rf"\s*+:?\s*+(?={_ON_AIR.pattern})",
    re.IGNORECASE,
)
_TAG = re.compile(r"""[\s>"]*+([^\W\d][\w -]{1,40}+):(.*)""")
_TAG_WITHOUT_COLON = re.compile(
    r"\s*+(CALLSIGN|CATEGORY(?:-[A-Z]++)?|LOCATION|OPERATORS|CLUB|CLAIMED-SCORE|NAME|ADDRESS|EMAIL)[ \t=;,]++([^:]*)$"
)
_TIME_WITH_A_COLON = re.compile(r"[^:]*\d\d[ T]+\d\d?:\d\d")
_CATEGORY = re.compile(r"^[CK]AT[AE]GOR[YI]")
_ADDRESS = ("ADDRESSPOSTALCODE", "ADDRESSCOUNTRY", "ADDRESSSTATEPROVINCE", "ADDRESSCITY", "ADDRESS")
_SAMPLE = 9
_BATCH = 1000
_MOST_OF_A_TAG = 50
_MOST_PIECES = 6

Header = defaultdict[str, list[tuple[int, str]]]


class _Lines:
    """A file's lines, sorted into contacts and header. Contacts are named by their line numbers."""

    def __init__(self, text: str, notes: Notes) -> None:
        self.texts, self.header, self.notes = split_lines(text), Header(list), notes
        self.contacts: list[int] = []
        self.tag_ends: dict[int, int] = {}
        """For a contact that does not open with the plain tag."""
        self.excluded: set[int] = set()
        self.followers: dict[int, list[int]] = {}
        """The lines under a contact that may be the rest of it."""
        self._open = 0
        done = 0
        for index in where_not([*map(str.startswith, self.texts, repeat(("QSO:", "qso:"))), False]):
            self.contacts += range(done + 1, index + 1)
            done = index + 1
            if index < len(self.texts) and self.texts[index].strip(" \t>"):
                self._sort(index + 1, self.texts[index])

    def after_tag(self, number: int, text: str = "") -> str:
        return (text or self.texts[number - 1])[self.tag_ends.get(number, 4) :]

    def pieces(self, number: int) -> list[str]:
        return [self.texts[at - 1] for at in (number, *self.followers.get(number, ()))]

    def skip(self, number: int) -> None:
        self.notes.line = number
        self.notes.warn("line_skipped")

    def _sort(self, number: int, line: str) -> None:
        if contact := _CONTACT.match(line) or _MISTAGGED.match(line):
            self.contacts.append(number)
            self.tag_ends[number] = contact.end()
            self.excluded |= {number} if contact[1] else set()
            return
        last, tag, operators = self.contacts[-1] if self.contacts else 0, tag_of(line), self.header["OPERATORS"]
        if tag and not _TIME_WITH_A_COLON.match(line) and not _ON_AIR.match(tag[1]):
            if len(self.header[tag[0]]) < _MOST_OF_A_TAG:
                self.header[tag[0]].append((number, tag[1]))
        elif last > self._open and may_go_on(line) and len(self.followers.get(last, ())) < _MOST_PIECES:
            self.followers.setdefault(last, []).append(number)
            return
        elif not (tag or last) and operators and operators[-1][0] == self._open:
            self.header["OPERATORS"][-1] = (self._open, f"{operators[-1][1]} {line.strip(' >')}")
            self.notes.line = number
            self.notes.repair("operators_rejoined")
            number = self._open if len(operators[-1][1]) < MAX_VALUE else number
        elif tag or (last and "ENDOFLOG" not in self.header and not squeezed(line).startswith("END")):
            self.skip(number)
        self._open = number


def read_ermak(text: str, rules: Rules, log: Log) -> None:
    notes = Notes(log)
    lines = _Lines(text, notes)
    numbers = lines.contacts
    check_contacts(len(numbers))
    _check_the_end(lines)
    some = numbers[:: len(numbers) // _SAMPLE + 1]
    sample = [words_of(lines.after_tag(number, " ".join(lines.pieces(number)))) for number in some]
    _read_header(lines.header, [words[4] for words in sample if len(words) > 4], rules, notes)
    if lines.followers:
        _rejoin(lines, ContactReader(rules, Notes(structs.replace(log, findings=[])), sample))
    reader = ContactReader(rules, notes, sample)
    # In batches, so that a file of noise is given up on before all of it has been tried.
    for start in range(0, len(numbers), _BATCH):
        log.lines += _read_contacts(lines, reader, numbers[start : start + _BATCH])
    put_sides_right(rules, notes)
    _check_transmitters(notes)
    notes.close()


def _read_contacts(lines: _Lines, reader: ContactReader, numbers: list[int]) -> Iterator[Line]:
    notes, texts = lines.notes, [lines.texts[number - 1] for number in numbers]
    found = read_tidy(reader, numbers, texts)
    for index in sorted({*where_not(found), *where_not(list(map(str.isascii, texts)))}):
        number = notes.line = numbers[index]
        if found[index]:
            notes.look_alikes(texts[index])
        elif any(map(str.isalnum, rest := lines.after_tag(number))):
            line = found[index] = reader.read(number, texts[index], rest)
            if number in lines.excluded and line.call:
                line.verdict = "excluded"
    return filter(None, found)


def _check_the_end(lines: _Lines) -> None:
    numbers, notes = lines.contacts, lines.notes
    if not numbers:
        return
    # A reply may quote the old log under the new one.
    if closed := next((number for number, _ in lines.header["ENDOFLOG"] if numbers[0] < number < numbers[-1]), 0):
        notes.line = closed
        notes.warn("contacts_after_end")
    elif lines.header["STARTOFLOG"] and not any(squeezed(x).startswith("END") for x in lines.texts[numbers[-1] :]):
        notes.line = numbers[-1]
        notes.warn("cut_short", end="END-OF-LOG:")


def _check_transmitters(notes: Notes) -> None:
    """A last 0 or 1 that most lines lack is no transmitter's number: it may be the end of a serial."""
    marked = list(filter(attrgetter("transmitter"), notes.log.lines))
    for line in marked if 2 * len(marked) < len(notes.log.lines) and notes.log.category.operators != "multi" else ():
        notes.line = line.number
        notes.repair("stray_words", written=line.transmitter)


def _rejoin(lines: _Lines, trial: ContactReader) -> None:
    """Mail programs wrap long lines. As many lines are joined as leave the contact no harder to read."""
    widths = Counter(len(lines.texts[number - 1]) for number in lines.followers)
    for number, followers in lines.followers.items():
        pieces = lines.pieces(number)
        ways = [
            (text, count) for count in range(len(followers), 0, -1) for text in joinings(pieces[: count + 1], widths)
        ]
        if any(trial.flaws(lines.after_tag(number, ways[0][0]))):
            ways = sorted([*ways, (pieces[0], 0)], key=lambda way: trial.flaws(lines.after_tag(number, way[0])))
        text, count = ways[0]
        if count:
            lines.texts[number - 1], lines.notes.line = text, number
            lines.notes.repair("lines_rejoined")
        for skipped in followers[count:]:
            lines.skip(skipped)


def tag_of(line: str) -> tuple[str, str] | None:
    """`CATEGORY-MODE: CW` is ("CATEGORYMODE", "CW")."""
    match = _TAG.match(line) or _TAG_WITHOUT_COLON.match(line)
    return (_CATEGORY.sub("CATEGORY", squeezed(match[1])), match[2].strip(' \t";,')) if match else None


def _read_header(header: Header, own_calls: list[str], rules: Rules, notes: Notes) -> None:
    def values(*tags: str) -> Iterator[str]:
        return (value for tag in tags for _, value in header[tag] if value)

    def first(*tags: str) -> str:
        return one_line(next(values(*tags), ""))

    log = notes.log
    tags = {tag.removeprefix("CATEGORY"): one_line(" ".join(values(tag))) for tag in list(header) if "CATEGORY" in tag}
    notes.line, stated = _stated_call(header)
    # Where others write their own call, an observer writes one that was heard.
    log.call = owner_call(stated or first("CALL"), [] if names_an_observer(tags) else own_calls, notes)
    log.contest, log.club = first("CONTEST"), first("CLUB")
    log.location, log.locator = location_in(first("LOCATION", "ARRLSECTION")), squeezed(first("GRIDLOCATOR"))
    log.claimed_score = score_in(first("CLAIMEDSCORE"))
    log.address = one_line(", ".join(values(*_ADDRESS)), 500)
    log.email = email_in(*values("EMAIL", "ADDRESS"))
    for notes.line, value in header["OPERATORS"] + header["OPERATOR"]:
        add_operators(log.operators, value, notes)
    notes.line = next((number for number, value in header["NAME"] if value), 0)
    log.operators = with_name(log.operators, first("NAME"), notes)
    log.category = read_category(rules, log, tags)


def _stated_call(header: Header) -> tuple[int, str]:
    """With its line. A template's `CALLSIGN: your call` may have been left beside the real one."""
    stated = [(number, one_line(value)) for number, value in header["CALLSIGN"] if value]
    calls: dict[str, tuple[int, str]] = {}
    for number, value in stated:
        if call := call_in(value):
            calls.setdefault(call, (number, value))
        if len(calls) > 1:
            (_, one), (_, other) = calls.values()
            raise Refused(Finding("two_logs", "refusal", number, {"one": one, "other": other}))
    return next(iter(calls.values() or stated), (0, ""))
