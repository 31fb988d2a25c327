"""Plant faults so that each has one right reading: apart from each other, and in runs only on purpose."""

from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from functools import partial

from msgspec import Struct, structs
from rapidfuzz.distance import OSA

from judging.simulation.air import Air, Contact
from judging.simulation.cast.stations import Station, StationMaker
from judging.simulation.faults import slips
from judging.simulation.truth import FaultKind

_WEIGHTS: dict[FaultKind, int] = {
    "no_log": 20, "busted_exchange": 20, "busted_call": 14, "not_in_log": 10, "dupe": 8, "time_mismatch": 6,
    "band_mismatch": 4, "mode_mismatch": 3, "off_group": 4, "forbidden_frequency": 4,
}  # fmt: skip
_RARE = 2
_BOTH_DISAGREE = ("time_mismatch", "band_mismatch", "clock_run", "band_run")


class Run(Struct):
    kind: FaultKind
    length: int
    minutes: int
    contacts: list[Contact] = []


class Planter:
    def __init__(self, air: Air, maker: StationMaker, kinds: Sequence[FaultKind], logs: int) -> None:
        self.air, self.maker, self.random = air, maker, air.random
        self.kinds = [kind for kind in kinds for _ in range(_WEIGHTS.get(kind, _RARE))]
        self.planted: list[tuple[FaultKind, Contact]] = []
        self.overtime: list[Contact] = []
        self._silent = [maker.make_silent() for _ in range(2 + logs // 6)]
        self._runs: list[Run] = []
        self._running: dict[Station, Run] = {}
        self._spoiled_pairs: set[tuple[str, str]] = set()
        self._last_clean: dict[Station, Contact] = {}
        self._disagreed: set[tuple[str, str]] = set()
        """The files whose last paired line differs from the partner's in time or band."""
        self._loose_ends: defaultdict[Station, deque[tuple[int, str]]] = defaultdict(deque)
        self._slips: dict[FaultKind, Callable[[Air, Contact], bool]] = {
            "unreadable": slips.garble,
            "excluded": slips.exclude,
            "wrong_band": slips.use_stray_band,
            "wrong_mode": slips.use_stray_mode,
            "forbidden_frequency": slips.use_forbidden_frequency,
            "off_group": slips.leave_group,
            "busted_call": partial(slips.bust_call, calls=maker.geography.calls),
            "not_in_log": slips.omit_reply,
            "band_mismatch": slips.log_other_band,
            "mode_mismatch": slips.log_other_mode,
            "time_mismatch": slips.log_other_time,
            "busted_exchange": slips.bust_exchange,
            "reused_serial": slips.reuse_serial,
        }

    def log(self, contact: Contact, minute: int, spoil: bool) -> bool:
        """Log the contact, or a spoiled one in its place. Says whether it stayed clean."""
        if contact.one in self._running or contact.other in self._running:
            if self._continue_run(contact):
                return False
        elif spoil and self.kinds and self._plant(self.random.choice(self.kinds), contact, minute):
            return False
        self._record(contact)
        self._last_clean[contact.one] = contact
        return True

    def work_silent(self, station: Station, minute: int, band: str, mode: str) -> None:
        """A contact with a station that sends no log. There is always one more of those."""
        other, tries = self.random.choice(self._silent), 0
        while True:
            contact = self.air.draft(station, other, minute, band, mode)
            contact.replied, contact.line.verdict = False, "no_log"
            if self.air.is_free(station, other, minute, band, mode) and (
                tries > 9 or self._stands_apart(contact, minute)
            ):
                return self._record(contact, "no_log", minute)
            if (tries := tries + 1) > 4:
                self._silent.append(self.maker.make_silent())
            other = self._silent[-1] if tries > 4 else self.random.choice(self._silent)

    def finish(self) -> None:
        air, systematic = self.air, self.air.rules.systematic
        for late in self.overtime:
            contact = air.draft(late.one, late.other, max(air.tours) + 1, late.line.band, late.line.mode)
            slips.expect(contact, "out_of_period", "out_of_period")
            self._record(contact, "out_of_period")
        self.overtime.clear()
        for run in self._runs:
            for contact in run.contacts if systematic.applies and len(run.contacts) >= systematic.run else ():
                slips.expect(contact, "systematic", "ok")

    def _plant(self, kind: FaultKind, contact: Contact, minute: int) -> bool:
        if kind == "no_log":
            self.work_silent(contact.one, minute, contact.line.band, contact.line.mode)
            return True
        if kind == "dupe":
            return self._repeat(contact.one, minute)
        if contact.pair in self._spoiled_pairs:
            return False
        if kind == "out_of_period":
            self._spoiled_pairs.add(contact.pair)
            self.overtime.append(contact)
            return True
        if kind in ("clock_run", "band_run"):
            return self._start_run(kind, contact)
        return self._spoil(kind, contact, self._slips[kind]) is not None

    def _spoil(
        self, kind: FaultKind, clean: Contact, slip: Callable[[Air, Contact], bool], in_run: bool = False
    ) -> Contact | None:
        contact = structs.replace(clean, line=structs.replace(clean.line), reply=structs.replace(clean.reply))
        if contact.pair in self._spoiled_pairs or not slip(self.air, contact):
            return None
        files = {contact.other.file_of(contact.reply)} | (set() if in_run else {contact.one.file_of(contact.line)})
        if (kind in _BOTH_DISAGREE and files & self._disagreed) or not self._stands_apart(contact, clean.reply.time):
            return None
        self._record(contact, kind, clean.reply.time)
        return contact

    def _repeat(self, station: Station, minute: int) -> bool:
        air, first = self.air, self._last_clean.get(station)
        if first is None or first.pair in self._spoiled_pairs or air.tours[first.line.time] is not air.tours[minute]:
            return False
        since = minute - first.line.time
        if since < 2 or since + 3 > (air.rules.repeats.after_minutes or since + 3):
            return False
        if not all(air.is_on(side, minute, first.line.band, first.line.mode) for side in (station, first.other)):
            return False
        contact = air.draft(station, first.other, minute, first.line.band, first.line.mode)
        slips.expect(contact, "dupe", "dupe")
        self._record(contact, "dupe")
        return True

    def _start_run(self, kind: FaultKind, contact: Contact) -> bool:
        rules, one = self.air.rules, contact.one
        # Per-band files would cut the run into pieces.
        if (one.log.format == "edi" and len(one.bands) > 1) or one.file_of(contact.line) in self._disagreed:
            return False
        off = rules.tolerance.minutes + self.random.randint(2, 12)
        minutes = self.random.choice((off, -off, off + 1440, *(hours * 60 for hours in (-1, 1, 3) if off < 60)))
        self._running[one] = run = Run(kind, rules.systematic.run + self.random.randint(0, 3), minutes)
        self._runs.append(run)
        return self._continue_run(contact)

    def _continue_run(self, contact: Contact) -> bool:
        """A contact that cannot carry the error is logged clean, and that ends the run."""
        if contact.other in self._running:
            if contact.one in self._running:
                return False
            contact = Contact(contact.other, contact.one, contact.reply, contact.line)
        run = self._running[contact.one]
        slip = partial(slips.log_other_time, minutes=run.minutes) if run.kind == "clock_run" else slips.log_other_band
        if spoiled := self._spoil(run.kind, contact, slip, in_run=True):
            run.contacts.append(spoiled)
            if len(run.contacts) < run.length:
                self._running[contact.one] = run
        return spoiled is not None

    def _stands_apart(self, contact: Contact, minute: int) -> bool:
        """Two loose ends at one station, with calls that look alike, could be read as one miscopied call."""
        window = self.air.rules.tolerance.minutes + 2
        for station, calls in _names(contact):
            recent = self._loose_ends[station]
            while recent and recent[0][0] < minute - window:
                recent.popleft()
            if any(OSA.distance(call, seen, score_cutoff=2) <= 2 for _, seen in recent for call in calls):
                return False
        return True

    def _record(self, contact: Contact, kind: FaultKind | None = None, loose_at: int | None = None) -> None:
        if contact.reply.verdict == "ok" and contact.line.verdict in self.air.rules.partner_faults.strike:
            contact.reply.verdict = "partner_struck"
        self.air.log(contact)
        if kind:
            self.planted.append((kind, contact))
            self._spoiled_pairs.add(contact.pair)
        if loose_at is not None:
            for station, calls in _names(contact):
                self._loose_ends[station].extend((loose_at, call) for call in calls)
        if contact.replied and contact.reply.verdict != "not_in_log":
            for station, line in ((contact.one, contact.line), (contact.other, contact.reply)):
                self._running.pop(station, None)
                (self._disagreed.add if kind in _BOTH_DISAGREE else self._disagreed.discard)(station.file_of(line))


def _names(contact: Contact) -> list[tuple[Station, set[str]]]:
    """For each side that sends a log, the partner's call: true and as logged."""
    sides = [(contact.one, {contact.other.call, contact.line.call}), (contact.other, {contact.one.call})]
    return sides if contact.other.sends_log else sides[:1]
