"""Contacts between simulated stations, and the record of which slots they have used."""

from random import Random

from msgspec import Struct

from judging.log import Exchange, Line
from judging.rules import Rules
from judging.rules.tables.air import Tour
from judging.simulation.cast.stations import Station
from judging.simulation.dialects import report_in
from judging.simulation.spectrum import usual_frequencies
from judging.sport.clock import to_minutes

_FOREVER = 10**9


class Contact(Struct, eq=False):
    """Each line carries the verdict that it must get. If a fault is planted, it is `one` who errs."""

    one: Station
    other: Station
    line: Line
    reply: Line
    replied: bool = True
    """The other station's line reaches the judges."""

    @property
    def pair(self) -> tuple[str, str]:
        return _pair(self.one, self.other)


class Air:
    def __init__(self, rules: Rules, random: Random) -> None:
        self.rules, self.random = rules, random
        self.tours: dict[int, Tour] = {}
        for tour in rules.tours:
            self.tours |= dict.fromkeys(range(to_minutes(tour.start), to_minutes(tour.start) + tour.minutes), tour)
        self.lines = 0
        self._last_use: dict[tuple[object, ...], int] = {}
        self._per = tuple(part in rules.repeats.per for part in ("tour", "band", "mode"))
        # One minute more than the rules ask, since a clock may be that much ahead.
        self._wait = (rules.repeats.after_minutes or _FOREVER) + 1
        self._gap = max((limit.gap_minutes or 0 for limit in rules.limits), default=0)
        self._times: dict[tuple[str, str], list[int]] = {}
        self._report, self.serial = rules.exchange.position("report"), rules.exchange.position("serial")
        self._frequencies: dict[tuple[str, str], list[float]] = {}

    def is_free(self, one: Station, other: Station, minute: int, band: str, mode: str) -> bool:
        last = self._last_use.get(self._slot(one, other, minute, band, mode))
        if last is not None and minute - last < self._wait:
            return False
        if self._gap and any(abs(minute - time) <= self._gap for time in self._times.get(_pair(one, other), ())):
            return False
        return self.is_on(one, minute, band, mode) and self.is_on(other, minute, band, mode)

    def is_on(self, station: Station, minute: int, band: str, mode: str) -> bool:
        tour = station.habits and self.tours.get(minute)
        return not (station.habits and tour) or station.habits.allow(minute, tour.number, band, mode)

    def frequency(self, band: str, mode: str) -> float:
        if (band, mode) not in self._frequencies:
            self._frequencies[band, mode] = usual_frequencies(self.rules.frequencies, band, mode)
        usual = self._frequencies[band, mode]
        return usual[int(self.random.random() * len(usual))]

    def draft(self, one: Station, other: Station, minute: int, band: str, mode: str) -> Contact:
        """A clean contact that nobody has logged yet."""
        khz, sent, received = (
            self.frequency(band, mode),
            self._next_exchange(one, mode),
            self._next_exchange(other, mode),
        )
        line = Line(0, "", one.call, khz, band, mode, self._on_clock(one, minute), other.call, sent, received)
        reply = Line(0, "", other.call, khz, band, mode, self._on_clock(other, minute), one.call, received, sent)
        line.transmitter, reply.transmitter = one.transmitter, other.transmitter
        return Contact(one, other, line, reply)

    def log(self, contact: Contact) -> None:
        one, other = contact.one, contact.other
        one.serial += 1
        other.serial += 1
        one.log.lines.append(contact.line)
        if contact.replied:
            other.log.lines.append(contact.reply)
        self.lines += 1 + contact.replied
        for line in (contact.line, contact.reply):
            slot = self._slot(one, other, line.time, line.band, line.mode)
            self._last_use[slot] = max(line.time, self._last_use.get(slot, 0))
            if self._gap:
                self._times.setdefault(contact.pair, []).append(line.time)

    def _slot(self, one: Station, other: Station, minute: int, band: str, mode: str) -> tuple[object, ...]:
        per_tour, per_band, per_mode = self._per
        tour = self.tours.get(minute) if per_tour else None
        return *_pair(one, other), tour and tour.number, per_band and band, per_mode and mode

    def _on_clock(self, station: Station, minute: int) -> int:
        ahead = station.clock and self.tours.get(minute + station.clock) is self.tours.get(minute)
        return minute + station.clock if ahead else minute

    def _next_exchange(self, station: Station, mode: str) -> Exchange:
        values = list(station.fixed)
        if self._report is not None:
            values[self._report] = report_in(mode)
        if self.serial is not None and station.numbers_contacts:
            values[self.serial] = str(station.serial + 1)
        return tuple(values)


def _pair(one: Station, other: Station) -> tuple[str, str]:
    return (one.call, other.call) if one.call < other.call else (other.call, one.call)
