"""The QSO lines of an Ermak or Cabrillo log."""

import re
from functools import partial

from judging.log import Line
from judging.reading.calls import TIDY_CALLS, is_call, may_be_call, spelt_call
from judging.reading.contacts.halves import HalfReader, as_received, as_sent, fits_two_places, half_reader
from judging.reading.contacts.on_air import FREQUENCIES, MINUTES, Calendar, mode_named
from judging.reading.contacts.untangling import Untangled, damaged_readings, is_convincing, likeliest, plain_readings
from judging.reading.memo import Memo
from judging.reading.notes import Notes, Unreadable
from judging.reading.privacy import publishable
from judging.rules import Rules
from judging.rules.values import report_digits
from judging.sport.bands import NO_BAND
from judging.sport.spelling import latin

_REPORT = re.compile(r"5[5-9N][5-9N]?(\d{3,4})?([A-Z]{2}\w+)?|59\d\d", re.IGNORECASE)
_UNITS = frozenset(map(latin, ("kHz", "MHz", "кГц", "МГц", "UTC")))
_DETACHED_SUFFIX = re.compile(r"(?<=[A-Z]) (?=/(?:P|M|MM|AM|QRP|\d)\b)", re.IGNORECASE)
_SPARE_WORDS = 6


class ContactReader:
    def __init__(self, rules: Rules, notes: Notes, sample: list[list[str]]) -> None:
        self.rules, self.notes, self.owner = rules, notes, notes.log.call
        self.observer = notes.log.category.operators == "observer"
        # Where the sent exchange is missing, the first report follows the partner's call.
        reports = sum(any(map(_REPORT.fullmatch, words[5:7])) for words in sample)
        self.with_reports = 2 * reports >= len(sample)
        self.calendar, self.modes = Calendar(rules), Memo(self._mode)
        # For lines of so many words, the one that has held the partner's call.
        self.call_at: dict[int, int] = {}

    def _mode(self, word: str) -> tuple[str, HalfReader]:
        mode = mode_named(word, self.rules)
        return mode, half_reader(self.rules.exchange.fields, self.with_reports, report_digits(mode))

    def read_tidy(self, number: int, text: str) -> Line | None:
        """Nearly every line is laid out like an earlier one and is whole. For any other this gives None."""
        words = text.split()
        if (at := self.call_at.get(len(words))) and words[0] in ("QSO:", "qso:") and TIDY_CALLS[words[5]] == self.owner:
            mode, halves = self.modes[words[2]]
            on_air, day, minute = FREQUENCIES[words[1]], self.calendar[words[3]], MINUTES[words[4]]
            sent, received = halves.tidy[" ".join(words[6:at])], halves.tidy[" ".join(words[at + 1 :])]
            call = TIDY_CALLS[words[at]]
            if mode and on_air and day and minute is not None and sent and call and received and on_air[1] != NO_BAND:
                if not text.isascii():
                    self.notes.line = number
                    self.notes.look_alikes(text)
                return Line(number, text, self.owner, on_air[0], on_air[1], mode, day + minute, call, sent, received)
        return None

    def read(self, number: int, text: str, after_tag: str) -> Line:
        # Only what may be published is read, so that the published log gives the same verdicts.
        self.notes.line, after_tag = number, publishable(after_tag)
        try:
            line = self._read(Line(number, publishable(text), self.owner), words_of(after_tag))
        except Unreadable as cause:
            return self.notes.unreadable(text, cause)
        if not after_tag.isascii():
            self.notes.look_alikes(after_tag)
        if "?" in after_tag:
            self.notes.doubts(after_tag)
        return line

    def _read(self, line: Line, words: list[str]) -> Line:
        if len(words) < 6:
            raise Unreadable("line_too_short")
        if not (on_air := FREQUENCIES[words[0]]):
            raise Unreadable("bad_frequency", written=words[0])
        line.khz, line.band = on_air
        line.mode, halves = self.modes[words[1]]
        if not line.mode:
            raise Unreadable("bad_mode", written=words[1])
        line.time = self.calendar.moment(words[2], words[3])
        if len(words) > 6 + 2 * len(halves.places) + _SPARE_WORDS:
            raise Unreadable("too_many_words")
        (self._read_heard if self.observer else self._read_worked)(line, words[4:], halves)
        if line.band == NO_BAND:
            self.notes.warn("no_such_band", written=words[0])
        return line

    def _read_worked(self, line: Line, words: list[str], halves: HalfReader) -> None:
        own, rest = spelt_call(words[0]), tuple(words[1:])
        if own != self.owner and own.startswith(self.owner) and own[len(self.owner) :].isdigit():
            self.notes.repair("run_together", written=words[0], call=self.owner)
            own, rest = self.owner, (own.removeprefix(self.owner), *rest)
        elif not may_be_call(own):
            own, rest = "—", tuple(words)
        found = self._untangle(rest, halves)
        if fits_two_places(halves.fields, found.first):
            raise Unreadable("sent_two_readings", written=" ".join(rest[: found.at]))
        line.call, line.sent = found.call, as_sent(found.first, self.notes)
        line.received = as_received(found.second, self.notes)
        if own != self.owner:
            self.notes.warn("own_call_differs", written=own, call=self.owner)
        elif not (found.first.faults or found.second.faults or found.fused):
            self.call_at[len(rest) + 6] = found.at + 6

    def _read_heard(self, line: Line, words: list[str], halves: HalfReader) -> None:
        if spelt_call(words[0]) == self.owner:
            words = words[1:]
        line.call = spelt_call(words[0])
        if not may_be_call(line.call):
            raise Unreadable("no_partner_call")
        if not is_call(line.call):
            self.notes.warn("odd_call", written=words[0])
        found = self._untangle(tuple(words[1:]), halves)
        line.second_call, line.sent = found.call, ("",) * len(halves.fields)
        line.received, line.second_received = (
            as_received(half, self.notes) if any(half.exchange) else half.exchange
            for half in (found.first, found.second)
        )

    def _untangle(self, words: tuple[str, ...], halves: HalfReader) -> Untangled:
        read = partial(halves.read, effort=self.notes.effort)
        readings = plain_readings(words, read)
        if not any(map(is_convincing, readings)):
            readings += damaged_readings(words, read)
        found = likeliest(readings)
        if found.fused:
            self.notes.repair("run_together", written=words[found.at], call=found.call)
        elif not is_call(found.call):
            self.notes.warn("odd_call", written=words[found.at])
        return found


def words_of(text: str) -> list[str]:
    """Without the quotes and separators that a spreadsheet adds, or lone punctuation."""
    if text.count(",") >= 6:
        text = re.sub(r'"(\d+),(\d+)"', r"\1.\2", text).replace(",", " ")
    if "/" in text:
        text = _DETACHED_SUFFIX.sub("", text)
    words = (word.strip(".,:'") for word in text.replace(";", " ").replace('"', " ").replace("|", " ").split())
    return [word for word in words if any(map(str.isalnum, word)) and word.upper() not in _UNITS]
