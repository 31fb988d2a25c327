"""An observer's log: some of the clean contacts, overheard."""

from collections.abc import Container, Iterator

from judging.log import Line
from judging.rules.tables.scoring import Observers
from judging.simulation.air import Air, Contact
from judging.simulation.cast.stations import Station
from judging.simulation.faults.miscopying import miscopy_exchange
from judging.simulation.truth import FaultKind

_SHARE_ONE_WAY = 0.25


def listen(
    air: Air, observer: Station, contacts: list[Contact], lines: int, fault_rate: float, kinds: Container[FaultKind]
) -> Iterator[tuple[FaultKind, Line]]:
    """Fill the observer's log, and yield the lines that are spoiled."""
    random, log = air.random, observer.log.lines
    for line in _new_lines(air, observer, contacts, lines):
        log.append(line)
        if random.random() >= fault_rate:
            continue
        if random.random() < 0.3 and "dupe" in kinds:
            log.append(again := _heard(observer, line, line.received, line.call, line.second_call))
            again.second_received, again.verdict = line.second_received, "dupe"
            yield "dupe", again
        elif "busted_exchange" in kinds and (copy := miscopy_exchange(air.rules, random, line.received)):
            line.received, line.second_received, line.verdict = copy, (), "busted_exchange"
            yield "busted_exchange", line


def _new_lines(air: Air, observer: Station, contacts: list[Contact], lines: int) -> list[Line]:
    """In time order, and with no sender twice where the rules count it once."""
    per, random = (air.rules.observers or Observers()).per, air.random
    counted: set[tuple[object, ...]] = set()
    heard: list[Line] = []
    for contact in random.sample(contacts, min(len(contacts), 10 * lines)):
        true = contact.line
        scope = [{"tour": air.tours[true.time].number, "band": true.band, "mode": true.mode}[part] for part in per]
        sender, addressee = (*scope, true.owner), (*scope, true.call)
        if (
            len(heard) == lines
            or sender in counted
            or true.band not in observer.bands
            or true.mode not in observer.modes
        ):
            continue
        heard.append(line := _heard(observer, true, true.sent, true.owner, true.call))
        counted.add(sender)
        if addressee not in counted and random.random() >= _SHARE_ONE_WAY:
            line.second_received = true.received
            counted.add(addressee)
    return sorted(heard, key=lambda line: line.time)


def _heard(observer: Station, true: Line, number: tuple[str, ...], sender: str, addressee: str) -> Line:
    return Line(0, "", observer.call, true.khz, true.band, true.mode, true.time, sender, (), number, addressee)
