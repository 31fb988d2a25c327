"""Read what one station sent, from words whose columns mean nothing, by the contest's exchange."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import permutations
from typing import NamedTuple

from judging.log import Exchange
from judging.reading.bounds import Effort
from judging.reading.memo import Memo
from judging.reading.notes import Notes
from judging.rules.tables.air import ExchangeField
from judging.rules.values import NUMERIC, PART_OF_A_LOCATOR, pattern_of, plain_words, spelt, unfused, well_formed

# What each liberty costs. The cheapest reading is taken.
_FUSED = _SPACED = _TRANSMITTER = 1
_REORDERED = _ODD_REPORT = 2
_UNEXPECTED_REPORT = _SHORTENED = 3
_MALFORMED = 4
_MISSING = 5
_MISSING_REPORT = 6
_STRAY = 8
_WRONG_SORT = 9
_REPORT = ExchangeField(kind="report")
_LOCATOR = re.compile(r"[A-R]{2}\d\d([A-X]{2})?")
_Reading = tuple[int, tuple[str, ...], tuple[str, ...]]


class Half(NamedTuple):
    exchange: Exchange
    cost: int = 0
    strays: tuple[str, ...] = ()
    faults: tuple[int, ...] = ()
    """The positions of values that are missing or malformed."""


class HalfReader:
    """For one habit: whether the log has reports, and how long they are in this mode."""

    def __init__(self, fields: tuple[ExchangeField, ...], with_reports: bool, report_digits: int) -> None:
        self.fields, self.with_reports, self.report_digits = fields, with_reports, report_digits
        # Loggers add a report to any exchange, so there is always a place for one.
        self.places = fields if any(field.kind == "report" for field in fields) else (_REPORT, *fields)
        self.usual = self._usual_shape()
        self._known: Memo[tuple[str, ...], Half] = Memo(self._read)
        self.tidy: Memo[str, Exchange] = Memo(self._tidy)

    def read(self, words: tuple[str, ...], effort: Effort) -> Half:
        half = self._known[words]
        if half.faults or half.strays:
            effort.spend(words)
        return half

    def _tidy(self, text: str) -> Exchange:
        """Empty where something is missing, malformed, doubted or extra."""
        half = self._read((text,))
        return () if half.faults or half.strays or "?" in text else half.exchange

    def _usual_shape(self) -> re.Pattern[str]:
        pattern, after_digits = "", False
        for field in self.places:
            if field.kind == "report" and not self.with_reports:
                pattern += "()"
                continue
            may_fuse = after_digits != (field.kind in NUMERIC) and field.kind != "word"
            gap = "" if pattern in ("", "()") else " ?" if may_fuse else " "
            pattern += f"(?:{gap}({pattern_of(field.kind, field.length).pattern})){'?' * bool(field.sent_by)}"
            after_digits = field.kind not in ("locator", "sector", "letters")
        return re.compile(pattern)

    def _read(self, written: tuple[str, ...]) -> Half:
        added = len(self.places) - len(self.fields)
        text = " ".join(written).upper()
        match = self.usual.fullmatch(text)
        if not match or not text.isascii() or text[:5].isdigit():
            words = plain_words(text)
            expected = self.with_reports and not any(word[0].isdigit() for word in words[1:])
            words[:1] = unfused(words[0], self.report_digits, expected) if words else []
            match = self.usual.fullmatch(" ".join(words))
        if match:
            return Half(tuple(map(spelt, self.fields, match.groups("")[added:])))
        cost, values, strays = min(self._in_any_order(tuple(words)), key=_cost)
        exchange = tuple(map(spelt, self.fields, values[added:]))
        return Half(exchange, cost, strays, faults_in(self.fields, exchange))

    def _in_any_order(self, words: tuple[str, ...]) -> Iterator[_Reading]:
        yield (reading := self._assign(self.places, words))
        if reading[0] > _REORDERED and len(self.places) <= 3:
            for order in permutations(range(1, len(self.places))):
                cost, values, strays = self._assign((self.places[0], *(self.places[i] for i in order)), words)
                yield cost + _REORDERED, (values[0], *(values[1 + order.index(i)] for i in sorted(order))), strays

    def _assign(self, places: tuple[ExchangeField, ...], words: tuple[str, ...]) -> _Reading:
        @cache
        def best(place: int, rest: tuple[str, ...]) -> _Reading:
            if place == len(places):
                transmitter = rest[-1:] in (("0",), ("1",))
                strays = rest[:-1] if transmitter else rest
                return _TRANSMITTER * transmitter + _STRAY * len(strays), (), strays
            options = [(*option[:2], best(place + 1, option[2])) for option in self._options(places[place], rest)]
            cost, value, after = min(options, key=lambda option: option[0] + option[2][0])
            reading = cost + after[0], (value, *after[1]), after[2]
            # A logger may add a value that the contest does not have, such as a serial before the square.
            if reading[0] > _STRAY and 1 < len(rest) <= len(places) + 2:
                cost, values, strays = best(place, rest[1:])
                return min(reading, (_STRAY + cost, values, (rest[0], *strays)), key=_cost)
            return reading

        return best(0, words)

    def _options(self, field: ExchangeField, words: tuple[str, ...]) -> Iterator[tuple[int, str, tuple[str, ...]]]:
        """Cost, value and the words left over, for each way to fill the field."""
        is_report = field.kind == "report"
        if words:
            word, rest = words[0], words[1:]
            base = (_UNEXPECTED_REPORT * (not self.with_reports) + _ODD_REPORT * (word[0] != "5")) * is_report
            if well_formed(field, word):
                yield base, word, rest
            elif (start := pattern_of(field.kind, field.length).match(word)) and word[start.end()].isdigit() != word[
                start.end() - 1
            ].isdigit():
                yield base + _FUSED, start[0], (word[start.end() :], *rest)
            if rest and field.kind not in NUMERIC and field.kind != "word" and well_formed(field, word + rest[0]):
                yield _SPACED, word + rest[0], rest[1:]
            if len(word) > PART_OF_A_LOCATOR.get(field.kind, 6) and (locator := _LOCATOR.fullmatch(word)):
                # `MO06` may also be a sector with its serial, which must come out cheaper.
                yield _SPACED if locator[1] else _SHORTENED, word[: PART_OF_A_LOCATOR[field.kind]], rest
            # A word such as TNX after a short exchange is no attempt at the value that only some stations send.
            if not field.sent_by or re.fullmatch(r"[A-Z]+\d+", word):
                alike = word[0].isdigit() == (field.kind in NUMERIC) or field.kind == "word"
                yield base + (_MALFORMED if alike else _WRONG_SORT), word, rest
        yield (_MISSING_REPORT * self.with_reports if is_report else 0 if field.sent_by else _MISSING), "", words


@lru_cache(maxsize=16)
def half_reader(fields: tuple[ExchangeField, ...], with_reports: bool, report_digits: int) -> HalfReader:
    return HalfReader(fields, with_reports, report_digits)


def faults_in(fields: tuple[ExchangeField, ...], exchange: Exchange) -> tuple[int, ...]:
    return tuple(
        position
        for position, (field, value) in enumerate(zip(fields, exchange, strict=True))
        if (not well_formed(field, value) if value else field.kind != "report" and not field.sent_by)
    )


def fits_two_places(fields: tuple[ExchangeField, ...], half: Half) -> bool:
    """One number where two belong: nothing says which of them it is."""
    return any(
        not half.exchange[gap]
        and fields[beside].kind != "report"
        and well_formed(fields[beside], half.exchange[beside])
        and well_formed(fields[gap], half.exchange[beside])
        for gap in half.faults
        for beside in (gap - 1, gap + 1)
        if 0 <= beside < len(fields)
    )


def as_sent(half: Half, notes: Notes) -> Exchange:
    """A sent value that makes no sense cannot be held against the partner, so it is dropped."""
    _tell(half, "sent", notes)
    return (
        tuple("" if at in half.faults else value for at, value in enumerate(half.exchange))
        if half.faults
        else half.exchange
    )


def as_received(half: Half, notes: Notes) -> Exchange:
    _tell(half, "received", notes)
    return half.exchange


def _tell(half: Half, side: str, notes: Notes) -> None:
    if half.strays:
        notes.repair("stray_words", written=" ".join(half.strays))
    if malformed := [half.exchange[position] for position in half.faults if half.exchange[position]]:
        notes.warn(f"{side}_malformed", written=" ".join(malformed))
    elif half.faults:
        notes.warn(f"{side}_incomplete", understood=" ".join(filter(None, half.exchange)) or "—")


def _cost(reading: _Reading) -> int:
    return reading[0]
