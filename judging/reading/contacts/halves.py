"""Read what one station sent, from words whose columns mean nothing, by the contest's exchange."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache, partial
from itertools import pairwise, permutations
from operator import getitem
from typing import NamedTuple

from judging.log import Exchange
from judging.memo import Memo
from judging.reading.bounds import Effort
from judging.rules.tables.air import ExchangeField, Place, may_be_empty, places_of
from judging.rules.values import (
    NUMERIC,
    PART_OF_A_LOCATOR,
    pattern_of,
    plain_words,
    spelt,
    spread,
    unfused,
    well_formed,
)
from judging.sport.spelling import latin

# What each liberty costs. The cheapest reading is taken.
_FUSED = _SPACED = _TRANSMITTER = 1
_REORDERED = _ODD_REPORT = 2
_UNEXPECTED_REPORT = _SHORTENED = 3
_MALFORMED = 4
_MISSING = 5
_MISSING_REPORT = 6
_STRAY = 8
_WRONG_SORT = 9
_REPORT = (ExchangeField(kind="report"),)
_USUAL_REPORT = re.compile(r"5[5-9N][9N]?", re.IGNORECASE)
# Some loggers write -01 for no serial.
_NO_NUMBER = re.compile(r"(?<!\S)-0?1(?!\S)")
_TRANSMITTERS = ("0", "1")
_FUSED_LATE = re.compile(r"^(0\d\d)(599?)\b")
_BEST = ("59", "599", "5NN")
_ENDS_IN_A_LETTER = ("locator", "sector", "letters", "coordinates", "call")
_LOCATOR = re.compile(r"[A-R]{2}\d\d([A-X]{2})?")
# Cost, a value for each place and the transmitter, and the words left over.
_Reading = tuple[int, tuple[str, ...], tuple[str, ...]]
# One object for all the spellings of an exchange, so that a contest's exchanges fit the processor's cache.
_EXCHANGES: Memo[Exchange, Exchange] = Memo(lambda exchange: exchange)


class Half(NamedTuple):
    exchange: Exchange
    cost: int = 0
    strays: tuple[str, ...] = ()
    faults: tuple[int, ...] = ()
    """The positions of values that are missing or malformed."""
    transmitter: str = ""
    report_late: bool = False


class HalfReader:
    """For one habit: whether the log has reports, how long they are in this mode, and whether they come last."""

    def __init__(
        self, fields: tuple[ExchangeField, ...], with_reports: bool, report_digits: int, report_late: bool
    ) -> None:
        self.fields, self.report_digits, self.report_late = fields, report_digits, report_late
        places = places_of(fields)
        # Loggers add a report to any exchange, so there is always a place for one.
        self.added = not any(field.kind == "report" for field in fields)
        self.places = (_REPORT, *places) if self.added else places
        self.run_on = {one: start for one, other in pairwise(places) if (start := _run_on(one[0], other[0]))}
        # Two numbers written together may look like a report and a serial on every line.
        self.with_reports = with_reports and not (self.added and self.run_on)
        self.usual = self._usual_shape()
        self._known: Memo[tuple[str, ...], Half] = Memo(self._read)
        self.tidy: Memo[str, Exchange] = Memo(self._tidy)
        self.transmitters: dict[str, str] = {}
        """Of the tidy halves that end in one."""
        # The commonest half has one word for each field, and there are far fewer words than halves.
        is_simple = len(places) == len(fields) and not (self.report_late or self.run_on)
        expected = [place[0] for place in self.places if self.with_reports or place != _REPORT or not self.added]
        self._by_word = [Memo(partial(_value, field)) for field in expected] if is_simple else []

    def read(self, words: tuple[str, ...], effort: Effort) -> Half:
        half = self._known[words]
        if half.faults or half.strays:
            effort.spend(words)
        return half

    def _tidy(self, text: str) -> Exchange:
        """Empty where something is missing, malformed, doubted or extra."""
        words = text.split()
        if words and len(words) == len(self._by_word) and all(values := tuple(map(getitem, self._by_word, words))):
            return _EXCHANGES[values[self.added and self.with_reports :]]
        half = self._read(tuple(words))
        if half.faults or half.strays or half.report_late or half.cost >= _MISSING_REPORT or "?" in text:
            return ()
        if half.transmitter:
            self.transmitters[text] = half.transmitter
        return _EXCHANGES[half.exchange]

    def _usual_shape(self) -> re.Pattern[str]:
        pattern, before, tail = "", None, 0
        for place in self.places:
            if place[0].kind == "report" and not self.with_reports:
                pattern += "()"
                continue
            shapes = [pattern_of(field.kind, field.length).pattern for field in place]
            shapes += [self.run_on[place].pattern] if place in self.run_on else []
            pattern += f"(?:{self._gap(before, place) if before else ''}({'|'.join(shapes)})"
            # Optional values in a row are one tail, of which only the end may be left out.
            tail = tail + 1 if place[0].optional else tail
            if not place[0].optional:
                pattern += ")?" if may_be_empty(place) else ")"
            before = place
        return re.compile(pattern + ")?" * tail + "(?: ([01]))?")

    def _gap(self, before: Place, place: Place) -> str:
        if before in self.run_on:
            return f"(?: |(?<=(?<![0-9])[0-9]{{{before[0].length}}})(?={_run_on_digits(place[0])}))"
        may_fuse = all(
            (one.kind in _ENDS_IN_A_LETTER) == (other.kind in NUMERIC) and other.kind not in ("word", "coordinates")
            for one in before
            for other in place
        )
        return " ?" if may_fuse else " "

    def _read(self, written: tuple[str, ...]) -> Half:
        text = _NO_NUMBER.sub("", " ".join(written).upper())
        first, *rest = (text if self.run_on else _FUSED_LATE.sub(r"\1 \2", text)).split() or [""]
        late = [at for at, word in enumerate(rest) if word in _BEST or (self.report_late and is_usual_report(word))]
        # With no such habit, 599 is still no serial where what stands before it can only be one.
        has_report = not self.added and (self.with_reports or first not in text.split())
        expected = self.report_late or (has_report and first.startswith("0"))
        if late and expected and first not in _BEST:
            half = self._read_in_order(" ".join((rest.pop(late[-1]), first, *rest)))
            return half._replace(cost=half.cost + _REORDERED, report_late=True)
        if self.added and self.run_on and first in _BEST and self._ends_in_a_short_number(rest):
            half = self._read_in_order(" ".join(rest))
            return half._replace(cost=half.cost + _UNEXPECTED_REPORT)
        return self._read_in_order(text)

    def _ends_in_a_short_number(self, words: list[str]) -> bool:
        """The 1 of `59 04 1` is no transmitter: a logger that marks those pads its numbers, as in `59 004 1`."""
        if len(words) != len(self.places) - 1 or words[-1] not in _TRANSMITTERS:
            return False
        return not re.match(_run_on_digits(self.places[-1][0]), words[-2])

    def _read_in_order(self, text: str) -> Half:
        match = self.usual.fullmatch(text)
        if not match or not text.isascii() or (text[:5].isdigit() and not self.run_on):
            whole = plain_words(text)
            expected = self.with_reports and not any(word[0].isdigit() for word in whole[1:])
            words = [*unfused(whole[0], self.report_digits, expected), *whole[1:]] if whole else []
            # What looks like a report and a serial may be two numbers written together.
            tried = [whole, words] if self.run_on else [words]
            match = next(filter(None, (self.usual.fullmatch(" ".join(words)) for words in tried)), None)
        if match:
            values = match.groups("")
            return Half(self._exchange(values), _TRANSMITTER * bool(values[-1]), transmitter=values[-1])
        cost, values, strays = min((one for words in tried for one in self._in_any_order(tuple(words))), key=_cost)
        exchange = self._exchange(values)
        return Half(exchange, cost, strays, faults_in(self.fields, exchange), values[-1])

    def _exchange(self, values: tuple[str, ...]) -> Exchange:
        filled = list(zip(self.places, values, strict=False))[self.added :]
        return tuple(value for place, word in filled for value in spread(place, word))

    def _in_any_order(self, words: tuple[str, ...]) -> Iterator[_Reading]:
        yield (reading := self._assign(self.places, words))
        if reading[0] > _REORDERED and len(self.places) <= 3:
            for order in permutations(range(1, len(self.places))):
                cost, values, strays = self._assign((self.places[0], *(self.places[i] for i in order)), words)
                in_order = (values[1 + order.index(i)] for i in sorted(order))
                yield cost + _REORDERED, (values[0], *in_order, values[-1]), strays

    def _assign(self, places: tuple[Place, ...], words: tuple[str, ...]) -> _Reading:
        @cache
        def best(place: int, rest: tuple[str, ...]) -> _Reading:
            if place == len(places):
                transmitter = rest[-1] if rest and rest[-1] in _TRANSMITTERS else ""
                strays = rest[:-1] if transmitter else rest
                return _TRANSMITTER * bool(transmitter) + _STRAY * len(strays), (transmitter,), strays
            options = [(*option[:2], best(place + 1, option[2])) for option in self._options(places[place], rest)]
            cost, value, after = min(options, key=lambda option: option[0] + option[2][0])
            reading = cost + after[0], (value, *after[1]), after[2]
            # A logger may add a value that the contest does not have, such as a serial before the square.
            if reading[0] > _STRAY and 1 < len(rest) <= len(places) + 2:
                cost, values, strays = best(place, rest[1:])
                return min(reading, (_STRAY + cost, values, (rest[0], *strays)), key=_cost)
            return reading

        return best(0, words)

    def _options(self, place: Place, words: tuple[str, ...]) -> Iterator[tuple[int, str, tuple[str, ...]]]:
        """Cost, value and the words left over, for each way to fill the place."""
        is_report, may_lack = place[0].kind == "report", may_be_empty(place)
        if words and place in self.run_on and (start := self.run_on[place].match(words[0])):
            yield _FUSED, start[0], (words[0][start.end() :], *words[1:])
        for field in place if words else ():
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
            if not may_lack or re.fullmatch(r"[A-Z]+\d+", word):
                alike = word[0].isdigit() == (field.kind in NUMERIC) or field.kind == "word"
                yield base + (_MALFORMED if alike else _WRONG_SORT), word, rest
        yield (_MISSING_REPORT * self.with_reports if is_report else 0 if may_lack else _MISSING), "", words


def _value(field: ExchangeField, word: str) -> str:
    """Blank for a word that is more or less than a value. Five digits may be a report and a serial."""
    word = latin(word)
    return spelt(field, word) if well_formed(field, word) and not (len(word) > 4 and word.isdigit()) else ""


def _run_on(field: ExchangeField, following: ExchangeField) -> re.Pattern[str] | None:
    """How a number of fixed length starts a word that holds the next number too."""
    if field.length and field.kind in NUMERIC and following.kind in NUMERIC:
        return re.compile(f"[0-9]{{{field.length}}}(?={_run_on_digits(following)})")
    return None


def _run_on_digits(field: ExchangeField) -> str:
    return f"[0-9]{{{field.length or (3 if field.kind == 'serial' else 1)}}}"


@lru_cache(maxsize=32)
def half_reader(
    fields: tuple[ExchangeField, ...], with_reports: bool, report_digits: int, report_late: bool = False
) -> HalfReader:
    return HalfReader(fields, with_reports, report_digits, report_late)


def is_usual_report(word: str) -> bool:
    return bool(_USUAL_REPORT.fullmatch(word))


def faults_in(fields: tuple[ExchangeField, ...], exchange: Exchange) -> tuple[int, ...]:
    faults, at = [], 0
    for place in places_of(fields):
        given = [position for position in range(at, at + len(place)) if exchange[position]]
        faults += [position for position in given if not well_formed(fields[position], exchange[position])]
        if not given and place[0].kind != "report" and not may_be_empty(place):
            faults.append(at)
        at += len(place)
    return tuple(faults)


def _cost(reading: _Reading) -> int:
    return reading[0]
