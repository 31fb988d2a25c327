"""How strongly two lines point to one contact."""

from collections import Counter
from collections.abc import Container

from msgspec import Struct

from judging.log import Exchange, Line
from judging.pairing.nearness import base_call, slips_between
from judging.rules import Rules
from judging.sport.bands import modes_agree

# What each disagreement adds to the doubt. Only their order matters: a serial says which contact it was, so it weighs
# most; a wrong band at the right time is likelier than the right band at a wrong time, unless the whole clock is off.
WRONG_SERIAL = 10
WRONG_TIME = 8
WRONG_BAND = REAL_CALL = 6
WRONG_MODE = MISSING_SERIAL = 4
WRONG_CLOCK = WRONG_VALUE = EACH_SLIP_IN_CALL = MISCOPIED_CALL = 2
EXCLUDED = 1
_LOGS_THAT_PROVE_A_STATION = 3


class Match(Struct, gc=False):
    one: Line
    other: Line
    doubt: int
    gap: int
    """Minutes between the two times."""
    sure: bool
    """No line with a miscopied call could be a better partner."""


class Evidence:
    def __init__(self, rules: Rules, stations: Container[str], lines: list[Line]) -> None:
        self.stations = stations
        logs = Counter(call for call, _ in {(x.call, x.owner) for x in lines if x.call not in stations})
        common = (call for call, count in logs.items() if count >= _LOGS_THAT_PROVE_A_STATION)
        self.silent = {call for call in common if base_call(call) not in stations}
        """Stations that were on the air and sent no log."""
        self.tolerance = rules.tolerance.minutes
        self.serial = rules.exchange.position("serial")
        # Reports say nothing of who it was: everybody gives 599.
        self.not_telling = (self.serial, rules.exchange.position("report"))

    def weigh(self, one: Line, other: Line) -> Match | None:
        """None when the evidence is too weak to pair on."""
        slips = [slips_between(a.call, b.owner) for a, b in ((one, other), (other, one)) if a.call != b.owner]
        if None in slips:
            return None
        gap = abs(one.time - other.time)
        late, off_band, off_mode = gap > self.tolerance, one.band != other.band, not modes_agree(one.mode, other.mode)
        serials = (self._serials_agree(one.sent, other.received), self._serials_agree(other.sent, one.received))
        right, wrong = serials.count(True), serials.count(False)
        values = self._values_differ(one.sent, other.received) + self._values_differ(other.sent, one.received)

        logged = [a.call for a, b in ((one, other), (other, one)) if a.call != b.owner] if slips else []
        if not self.silent.isdisjoint(logged) and (wrong or (values and not right)):
            # The call is a real station's, and so is the exchange: it was worked beside the one that it resembles.
            enough = False
        elif slips:
            then_and_there = not (late or off_band) and wrong < 2 and not (off_mode and (wrong or values))
            enough = (right == 2 and len(slips) + late + off_band <= 2) or (len(slips) == 1 and then_and_there)
        elif late and off_band:
            enough = right == 2
        elif late or off_band:
            # At another time, a line in another mode is a contact of its own: the rules may well allow both.
            enough = right > 0 or not (wrong or (late and off_mode) or values == 2)
        else:
            enough = True
        if not enough:
            return None

        doubt = late * WRONG_TIME + off_band * WRONG_BAND + off_mode * WRONG_MODE
        doubt += wrong * WRONG_SERIAL + serials.count(None) * MISSING_SERIAL + values * WRONG_VALUE
        doubt += sum(MISCOPIED_CALL + EACH_SLIP_IN_CALL * slip for slip in slips if slip)
        doubt += REAL_CALL * sum(call in self.silent or call in self.stations for call in logged) if logged else 0
        doubt += EXCLUDED * ("excluded" in (one.verdict, other.verdict))
        sure = not slips and (right == 2 or (not (late or off_band or off_mode) and (right > 0 or not wrong)))
        return Match(one, other, doubt, gap, sure)

    def _serials_agree(self, sent: Exchange, received: Exchange) -> bool | None:
        if self.serial is None or not sent[self.serial] or not received[self.serial]:
            return None
        return sent[self.serial] == received[self.serial]

    def _values_differ(self, sent: Exchange, received: Exchange) -> bool:
        return sent != received and any(
            mine and theirs and mine != theirs and position not in self.not_telling
            for position, (mine, theirs) in enumerate(zip(sent, received, strict=True))
        )
