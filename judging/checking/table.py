"""The verdict table of docs/judging.md, row by row. The first row that applies wins. Nothing here changes a line."""

from collections.abc import Callable, Container, Mapping

from msgspec import Struct

from judging.entry import Entry
from judging.log import Line
from judging.rules import Rules
from judging.rules.exchange import miscopied
from judging.rules.tables.entrants import Group
from judging.sport.bands import CROSS_MODE, UNKNOWN_MODE, modes_agree
from judging.verdicts import Verdict

OwnFault = Callable[[int, float, str, str], Verdict | None]


class Table(Struct):
    """What the rows ask about, gathered beforehand from all the logs."""

    rules: Rules
    stations: Mapping[str, Entry]
    systematic: Container[Line]
    widely_logged: Container[str]
    """Stations that sent no log, and that enough logs have."""
    spoilers: Container[Line]
    """Lines with a fault of their own that costs the partner too."""
    forfeited: Container[Line]
    """Lines that the judges corrected for the partners only."""
    reused: Container[Line] = ()
    """Lines whose serial an earlier one sent. Like the next, it is of the log that is being checked."""
    over_limit: Container[Line] = ()

    def verdict(self, line: Line, own_fault: OwnFault, slot_is_taken: bool) -> tuple[Verdict, bool]:
        """The verdict, and whether the line is credited."""
        if line.verdict != "ok":  # unreadable or excluded, as the reader found
            return line.verdict, False
        if line in self.systematic:
            return "systematic", False
        if fault := own_fault(line.tour, line.khz, line.band, line.mode):
            return fault, False
        if slot_is_taken and not self._was_another_contact(line):
            return "dupe", False
        if line in self.over_limit:
            return "over_limit", False
        verdict = "ok" if line.agreed else self.against_partner(line)
        if verdict != "ok" and not self.credited_all_the_same(line, verdict):
            return verdict, False
        if line.partner in self.spoilers:
            return "partner_struck", False
        if line in self.reused:
            return "reused_serial", False
        if line in self.forfeited:
            return "corrected_for_partner", False
        return verdict, True

    def against_partner(self, line: Line) -> Verdict:
        """The rows that need the other log."""
        rules, other = self.rules, line.partner
        if other is None:
            return "not_in_log" if line.call in self.stations else "no_log"
        if line.call != other.owner:
            return "busted_call"
        if other not in self.systematic and (mismatch := first_mismatch(rules, line, other)):
            return mismatch
        my_miscopy = self._miscopied(other, line)
        if my_miscopy and rules.miscopy.reduced_points is None:
            return "busted_exchange"
        if other.call != line.owner and rules.miscopy.call == "both":
            return "partner_busted_call"
        if my_miscopy:
            return "busted_exchange"  # with reduced points
        if rules.miscopy.exchange == "both" and self._miscopied(line, other):
            return "partner_busted_exchange"
        return "ok"

    def credited_all_the_same(self, line: Line, verdict: Verdict) -> bool:
        if verdict == "no_log":
            return line.call in self.widely_logged
        return verdict == "busted_exchange" and self.rules.miscopy.reduced_points is not None

    def _was_another_contact(self, line: Line) -> bool:
        """The partner has it on another band or in another mode, so it is a mismatch for both, and no repeat."""
        other = line.partner
        if other is None or other in self.systematic:
            return False
        return first_mismatch(self.rules, line, other) in ("band_mismatch", "mode_mismatch")

    def _miscopied(self, sender: Line, receiver: Line) -> bool:
        return bool(miscopied(self.rules, sender.sent, receiver.received, self.stations[sender.owner].region))


def own_fault(rules: Rules, group: Group | None, tour: int, khz: float, band: str, mode: str) -> Verdict | None:
    """The rows that need only the line itself."""
    if not tour:
        return "out_of_period"
    allowed = rules.tours[tour - 1]
    if band not in allowed.bands:
        return "wrong_band"
    if not _among(mode, allowed.modes):
        return "wrong_mode"
    if rules.frequencies.forbids(khz, mode):
        return "forbidden_frequency"
    if group and rules.off_group.strike:
        off_mode = group.own_modes and not _among(mode, group.own_modes)
        if off_mode or (group.bands and band not in group.bands) or (group.tours and tour not in group.tours):
            return "off_group"
    return None


def first_mismatch(rules: Rules, line: Line, other: Line) -> Verdict | None:
    if line.band != other.band:
        return "band_mismatch"
    if not (modes_agree(line.mode, other.mode) or rules.confirmation.ignore_mode):
        return "mode_mismatch"
    return "time_mismatch" if abs(line.time - other.time) > rules.tolerance.minutes else None


def _among(mode: str, modes: Container[str]) -> bool:
    return mode in modes or mode == UNKNOWN_MODE or (mode == CROSS_MODE and "CW" in modes and "SSB" in modes)
