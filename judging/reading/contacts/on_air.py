"""When and where a contact was made: date, time and frequency."""

import re
from contextlib import suppress
from datetime import UTC, datetime
from functools import cache, lru_cache, partial

from judging.memo import Memo
from judging.reading.notes import Unreadable
from judging.rules import Rules
from judging.rules.tables.air import Period
from judging.sport.bands import BANDS, NO_BAND, band_of
from judging.sport.clock import to_minutes
from judging.sport.spelling import hyphenated, latin

_BAND_NAMES = {
    **{name.removesuffix("m"): name for name in ("160m", "80m", "40m", "20m", "15m", "10m", "6m", "2m")},
    **{spelling: name for name, band in BANDS.items() for spelling in (name.upper(), band.cabrillo)},
    "75M": "80m", "24CM": "23cm", "25CM": "23cm", "5CM": "6cm", "1.25CM": "1.2cm", "12MM": "1.2cm", "1.5CM": "1.2cm",
}  # fmt: skip
# A rig's display has a second point: 3.520.00.
_FREQUENCY = re.compile(r"(\d{1,9}(?:\.\d{1,6})?)(?:(?<=\.\d{3})\.\d{1,3})?(K|M|G|Г)?(?:HZ|ГЦ)?", re.ASCII)
_IN_KHZ = {None: (1, 1000, 10**6, 0.001), "K": (1,), "M": (1000,), "G": (10**6,), "Г": (10**6,)}
_MICROWAVES = frozenset(name for name, band in BANDS.items() if band.low_khz > 1_000_000)
_DATE = re.compile(r"(\d{1,4})([-./])(\d{1,2})[-./](\d{1,4})|(\d{4}|\d{2})(\d\d)(\d\d)", re.ASCII)
_TIME = re.compile(r"([01]?\d|2[0-3])[:.,-]?([0-5]\d)(?:[:.]?[0-5]\d)?(?:Z|UTC|UT)?", re.ASCII)
_DAY = 24 * 60


Frequencies = Memo[str, tuple[float, str] | None]


def _frequency(unlikely: frozenset[str], word: str) -> tuple[float, str] | None:
    """kHz and band. A bare band has 0 kHz: it proves nothing about the frequency."""
    word = latin(word).replace(",", ".")
    if word in _BAND_NAMES:
        return 0, _BAND_NAMES[word]
    if not (match := _FREQUENCY.fullmatch(word)):
        return None
    number = float(match[1])
    for unit in _IN_KHZ[match[2]]:
        band = band_of(khz := round(number * unit, 3))
        if band != NO_BAND and (match[2] or band not in unlikely):
            is_round = unit > 1 and (khz % 1000 == 0 or word in ("3.6", "3.7", "3.8", "1.9"))
            return 0 if is_round or khz == BANDS[band].low_khz else khz, band
    return round(number * 1000, 3) if number < 1000 and "." in word else number, NO_BAND


def frequencies_in(rules: Rules) -> Frequencies:
    """On short waves 3499 is a slip of the dial, and not megahertz in the 9 cm band."""
    on_hf = any(BANDS[band].low_khz < 30_000 for band in rules.bands.allowed)
    return _frequencies(_MICROWAVES.difference(rules.bands.allowed) if on_hf else frozenset())


@cache
def _frequencies(unlikely: frozenset[str]) -> Frequencies:
    return Memo(partial(_frequency, unlikely))


def _minute(word: str) -> int | None:
    match = _TIME.fullmatch(word.upper())
    return int(match[1]) * 60 + int(match[2]) if match else None


MINUTES = Memo(_minute)


def band_named(text: str) -> str:
    """`144 MHz`, `1,3 GHz`, `80M`, `432 MHz (70cm)`, `430-440`; "" for anything else."""
    parts = (_frequencies(frozenset())[part[:20]] for part in re.split(r"[()/-]", "".join(text.split())))
    bands = {part[1] for part in parts if part} - {NO_BAND}
    return bands.pop() if len(bands) == 1 else ""


class Calendar(Memo[str, int | None]):
    """A date's first minute. The contest's date settles which of its numbers is the day."""

    def __init__(self, period: Period) -> None:
        super().__init__(self._day)
        self.start, self.end = to_minutes(period.start), to_minutes(period.end)
        self.moments: Memo[str, int] = Memo(self._moment)
        """By date and time with a space between them; 0 where either is wrong."""

    def _moment(self, text: str) -> int:
        date, time, *_ = *text.split(), "", ""
        day, minute = self[date], MINUTES[time]
        return 0 if day is None or minute is None else day + minute

    def moment(self, date: str, time: str) -> int:
        if (day := self[date]) is None:
            raise Unreadable("bad_date", written=date)
        if (minute := MINUTES[time]) is None:
            raise Unreadable("bad_time", written=time)
        return day + minute

    def _day(self, word: str) -> int | None:
        if not (match := _DATE.fullmatch(hyphenated(word))):
            return None
        first, middle, last = (match[1], match[3], match[4]) if match[1] else (match[5], match[6], match[7])
        year_first, day_first, month_first = (first, middle, last), (last, middle, first), (last, first, middle)
        if not match[1]:
            day, reversed_day = _first_minute(*year_first), _first_minute(word[4:], word[2:4], word[:2])
            return reversed_day if self._is_near(reversed_day) and not self._is_near(day) else day
        if len(first) == 4:
            return _first_minute(*year_first)
        orders = [day_first, *[month_first] * (match[2] == "/"), *[year_first] * (len(last) < 4 and match[2] != ".")]
        days = {day for order in orders if (day := _first_minute(*order)) is not None}
        days = set(filter(self._is_near, days)) or days
        return days.pop() if len(days) == 1 else None

    def _is_near(self, day: int | None) -> bool:
        return day is not None and self.start - 2 * _DAY < day < self.end + _DAY


@lru_cache(maxsize=4)
def calendar_of(period: Period) -> Calendar:
    """One for all the logs of a contest, so that each spelling of a time is read once."""
    return Calendar(period)


def _first_minute(year: str, month: str, day: str) -> int | None:
    with suppress(ValueError):
        moment = datetime(int(year) + 2000 * (len(year) == 2), int(month), int(day), tzinfo=UTC)
        return to_minutes(moment) if 1900 < moment.year < 2200 else None
    return None
