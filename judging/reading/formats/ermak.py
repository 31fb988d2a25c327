"""Ermak and Cabrillo: tell contacts from the header, and read the header."""

import re
from collections import defaultdict
from collections.abc import Iterator

from judging.findings import Finding, Refused
from judging.log import Log
from judging.reading.bounds import check_contacts, split_lines
from judging.reading.calls import call_in, owner_call
from judging.reading.formats.ermak_contacts import ContactReader, words_of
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
_CATEGORY = re.compile(r"^[CK]AT[AE]GOR[YI]")
_ADDRESS = ("ADDRESSPOSTALCODE", "ADDRESSCOUNTRY", "ADDRESSSTATEPROVINCE", "ADDRESSCITY", "ADDRESS")
_SAMPLE = 9
_MOST_OF_A_TAG = 50

Header = defaultdict[str, list[tuple[int, str]]]


def read_ermak(text: str, rules: Rules, log: Log) -> None:
    notes, header = Notes(log), Header(list)
    texts = split_lines(text)
    # Each contact's line number; and for one that does not open with the plain tag, its mark and what follows that.
    numbers: list[int] = []
    odd: dict[int, tuple[bool, str]] = {}
    for number, line in enumerate(texts, 1):
        if line.startswith(("QSO:", "qso:")):
            numbers.append(number)
        elif contact := _CONTACT.match(line) or _MISTAGGED.match(line):
            numbers.append(number)
            odd[number] = (bool(contact[1]), line[contact.end() :])
        elif (tag := tag_of(line)) and not _ON_AIR.match(tag[1]):
            if len(header[tag[0]]) < _MOST_OF_A_TAG:
                header[tag[0]].append((number, tag[1]))
        elif tag or (numbers and "ENDOFLOG" not in header and line.strip() and not squeezed(line).startswith("END")):
            notes.line = number
            notes.warn("line_skipped")
    check_contacts(len(numbers))
    # A reply may quote the old log under the new one.
    closed = next((number for number, _ in header["ENDOFLOG"] if numbers and numbers[0] < number < numbers[-1]), 0)
    if closed:
        notes.line = closed
        notes.warn("contacts_after_end")

    def after_tag(number: int) -> str:
        return odd[number][1] if number in odd else texts[number - 1][4:]

    sample = [words_of(after_tag(number)) for number in numbers[:: len(numbers) // _SAMPLE + 1]]
    _read_header(header, [words[4] for words in sample if len(words) > 4], rules, notes)
    reader = ContactReader(rules, notes, sample)
    tidy, keep = reader.read_tidy, log.lines.append
    for number in numbers:
        if contact_line := tidy(number, texts[number - 1]):
            keep(contact_line)
        elif any(map(str.isalnum, rest := after_tag(number))):
            keep(reader.read(number, texts[number - 1], rest))
            if number in odd and odd[number][0] and log.lines[-1].call:
                log.lines[-1].verdict = "excluded"
    notes.close()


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
    log.operators = with_name(log.operators, first("NAME"))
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
