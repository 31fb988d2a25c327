"""The QSO lines of an Ermak or Cabrillo log."""

import re
from functools import partial
from itertools import groupby

from judging.log import Line
from judging.memo import Memo
from judging.reading.calls import TIDY_CALLS, is_call, may_be_call, spelt_call
from judging.reading.contacts.halves import HalfReader, half_reader
from judging.reading.contacts.modes import mode_named, tell_mode
from judging.reading.contacts.on_air import MINUTES, calendar_of, frequencies_in
from judging.reading.contacts.telling import as_received, as_sent, fits_two_places
from judging.reading.contacts.untangling import (
    Untangled,
    damaged_readings,
    is_convincing,
    likeliest,
    moved_readings,
    plain_readings,
)
from judging.reading.formats.ermak_layout import in_usual_order, words_of
from judging.reading.notes import Notes, Unreadable
from judging.reading.privacy import publishable
from judging.rules import Rules
from judging.rules.values import report_digits
from judging.sport.bands import NO_BAND

_REPORT = re.compile(r"5[5-9N][5-9N]?(\d{3,4})?([A-Z]{2}\w+)?|59\d\d", re.IGNORECASE)
_BEST_REPORTS = frozenset(("59", "599"))
_SPARE_WORDS = 6


class ContactReader:
    def __init__(self, rules: Rules, notes: Notes, sample: list[list[str]]) -> None:
        self.rules, self.notes, self.owner = rules, notes, notes.log.call
        self.observer = notes.log.category.operators == "observer"
        self.report_late = 2 * sum(_has_a_late_report(words, rules) for words in sample) > len(sample)
        # Where the sent exchange is missing, the first report follows the partner's call.
        reports = sum(any(map(_REPORT.fullmatch, words[5:7])) for words in sample)
        self.with_reports = self.report_late or 2 * reports >= len(sample)
        self.calendar, self.frequencies, self.modes = calendar_of(rules.period), frequencies_in(rules), Memo(self._mode)

    def _mode(self, word: str) -> tuple[str, HalfReader]:
        mode = mode_named(word, self.rules)
        return mode, half_reader(self.rules.exchange.fields, self.with_reports, report_digits(mode), self.report_late)

    def read(self, number: int, text: str, after_tag: str) -> Line:
        # Only what may be published is read, so that the published log gives the same verdicts.
        self.notes.line, after_tag = number, publishable(after_tag)
        try:
            line = self._read(Line(number, publishable(text), self.owner), words_of(after_tag))
        except Unreadable as cause:
            return self.notes.unreadable(text, cause)
        self.notes.spelling(after_tag)
        return line

    def flaws(self, after_tag: str) -> tuple[int, ...]:
        """How hard the contact is to read, the worst first. It spoils the notes, so it is for a reader's trials."""
        counts = self.notes.counts
        counts.clear()
        unreadable = self.read(0, "", after_tag).verdict == "unreadable"
        self.notes.log.findings.clear()
        doubts = (counts[f"sent_{fault}"] + counts[f"received_{fault}"] for fault in ("incomplete", "malformed"))
        return unreadable, counts["stray_words"] + counts["odd_call"], *doubts

    def _read(self, line: Line, words: list[str]) -> Line:
        if len(words) < 6:
            raise Unreadable("line_too_short")
        khz, mode, day, time = self._in_order(words[:4])
        if not (on_air := self.frequencies[khz]):
            raise Unreadable("bad_frequency", written=khz)
        line.khz, line.band = on_air
        line.mode, halves = self.modes[mode]
        if not line.mode:
            raise Unreadable("bad_mode", written=mode)
        line.time = self.calendar.moment(day, time)
        if len(words) > 6 + 2 * len(halves.places) + _SPARE_WORDS:
            raise Unreadable("too_many_words")
        (self._read_heard if self.observer else self._read_worked)(line, words[4:], halves)
        tell_mode(mode, line.mode, self.notes)
        if line.band == NO_BAND:
            self.notes.warn("no_such_band", written=khz)
        return line

    def _in_order(self, words: list[str]) -> tuple[str, ...]:
        if self.modes[words[1]][0] and self.calendar[words[2]] and MINUTES[words[3]] is not None:
            return tuple(words)
        if found := in_usual_order(words, self.frequencies, lambda word: self.modes[word][0], self.calendar):
            self.notes.repair_once("columns_reordered")
        return found or tuple(words)

    def _read_worked(self, line: Line, words: list[str], halves: HalfReader) -> None:
        own, rest = spelt_call(words[0]), tuple(words[1:])
        if run_on := self._run_on(own, rest, halves):
            self.notes.repair("run_together", written=words[0], call=self.owner)
            own, rest = self.owner, (run_on, *rest)
        elif not may_be_call(own) or (own != self.owner and self._is_the_only_call(words, halves)):
            own, rest = "—", tuple(words)
        found = self._untangle(rest, halves)
        if found.call == self.owner != own and is_call(own):
            self.notes.repair_once("partner_first")
            own, found = self.owner, found._replace(first=found.second, call=own, second=found.first)
        if fits_two_places(halves.fields, found.first):
            raise Unreadable("sent_two_readings", written=" ".join(rest[: found.at]))
        line.call, line.sent = found.call, as_sent(found.first, self.notes)
        line.received, line.transmitter = as_received(found.second, self.notes), found.second.transmitter
        if own != self.owner:
            self.notes.warn("own_call_differs", written=own, call=self.owner)

    def _is_the_only_call(self, words: list[str], halves: HalfReader) -> bool:
        """The line has no own call: it opens with the partner's, and both exchanges follow."""
        if any(map(TIDY_CALLS.__getitem__, words[1:])):
            return False
        return any(moved_readings(tuple(words), partial(halves.read, effort=self.notes.effort)))

    def _run_on(self, own: str, rest: tuple[str, ...], halves: HalfReader) -> str:
        """The start of the sent exchange, if it follows the own call with no space."""
        extra = own.removeprefix(self.owner) if own.startswith(self.owner) else ""
        if not extra or extra.isdigit():
            return extra
        if re.fullmatch(r"/(\d|[A-Z]+)", extra):
            return ""
        read = partial(halves.read, effort=self.notes.effort)
        apart, as_it_is = (min((x.cost for x in plain_readings(w, read)), default=0) for w in ((extra, *rest), rest))
        return extra if apart < as_it_is else ""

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
            readings += list(moved_readings(words, read)) or damaged_readings(words, read)
            self.notes.effort.count(len(readings))
        found = likeliest(readings)
        if found.moved:
            self.notes.repair_once("call_out_of_place")
        elif found.split:
            self.notes.repair("call_respelt", written=" ".join(words[found.at : found.at + 2]), call=found.call)
        elif found.fused:
            self.notes.repair("run_together", written=words[found.at], call=found.call)
        elif not is_call(found.call):
            self.notes.warn("odd_call", written=words[found.at])
        return found


def _has_a_late_report(words: list[str], rules: Rules) -> bool:
    """In either half, a report follows some other value. Where none is sent, it must be a word too many."""
    if _BEST_REPORTS.isdisjoint(words[6:]):
        return False
    least = 2 if rules.exchange.position("report") is not None else len(rules.exchange.places) + 1
    halves = (
        list(half) for is_a_call, half in groupby(words[5:], lambda word: bool(TIDY_CALLS[word])) if not is_a_call
    )
    return any(
        len(half) >= least and not _REPORT.fullmatch(half[0]) and not _BEST_REPORTS.isdisjoint(half[1:])
        for half in halves
    )
