"""Cast the stations, put them on the air, and write their logs."""

from collections.abc import Sequence
from random import Random

from msgspec import structs

from judging.log import Line
from judging.rules import Rules
from judging.simulation.air import Air
from judging.simulation.cast.roles import cast_roles
from judging.simulation.cast.stations import Station, StationMaker
from judging.simulation.dialects import spell_log
from judging.simulation.faults.planting import Planter
from judging.simulation.faults.stretches import StretchKind, spoil_stretch
from judging.simulation.listening import listen
from judging.simulation.traffic import Traffic
from judging.simulation.truth import FAULT_KINDS, Entrant, Expected, Fault, FaultKind, SimulatedContest

Spoiled = list[tuple[FaultKind, tuple[Line, ...]]]


def simulate(
    rules: Rules,
    *,
    seed: int,
    logs: int,
    lines: int,
    fault_rate: float = 0.05,
    kinds: Sequence[FaultKind] = FAULT_KINDS,
    untidy: float = 0.3,
    stretches: Sequence[StretchKind] = (),
) -> SimulatedContest:
    """A contest of `logs` entrants and about `lines` lines in all; the same arguments give the same bytes.

    `fault_rate` is the share of contacts that are spoiled, and `untidy` the share of logs in some logger's dialect.
    Two stations share at most one fault, so that it has one right reading. When the entrants run out of new contacts
    with each other, they work stations that send no log, whatever `fault_rate` and `kinds` say.

    Each of `stretches` then goes into one log that can have it. All else is as without them, the expected verdicts too.
    """
    if logs < 1 or lines < 0 or not 0 <= fault_rate <= 1:
        raise ValueError("A contest needs at least one log, and a fault rate between 0 and 1.")
    random = Random(seed)
    maker = StationMaker(rules, random, untidy)
    stations = [maker.make(role) for role in cast_roles(rules, maker.geography, random, logs)]
    spoiled = _fill_logs(Air(rules, random), maker, stations, lines, fault_rate, kinds)
    at_fault = _plant_stretches(rules, stations, stretches, Random(seed))

    total = sum(len(station.log.lines) for station in stations)
    file_of = dict.fromkeys((line for _, sides in spoiled for line in sides), "")
    entrants = [_hand_in(rules, station, file_of) for station in stations]
    faults = [
        Fault(kind, tuple(Expected(line.owner, file_of[line], line.number, line.verdict) for line in sides))
        for kind, sides in spoiled
    ]
    return SimulatedContest(entrants, faults, total, at_fault)


def _fill_logs(
    air: Air, maker: StationMaker, stations: list[Station], lines: int, fault_rate: float, kinds: Sequence[FaultKind]
) -> Spoiled:
    observers = [station for station in stations if station.is_observer]
    shares = [lines * observer.activity // (2 * sum(s.activity for s in stations)) for observer in observers]
    planter = Planter(air, maker, kinds, len(stations))
    traffic = Traffic(air, planter, [station for station in stations if not station.is_observer])
    traffic.run(lines - sum(shares), fault_rate, overheard=bool(observers))

    spoiled: Spoiled = [(kind, (c.line, c.reply) if c.replied else (c.line,)) for kind, c in planter.planted]
    for observer, share in zip(observers, shares, strict=True):
        spoiled += ((kind, (line,)) for kind, line in listen(air, observer, traffic.clean, share, fault_rate, kinds))
    return spoiled


def _plant_stretches(
    rules: Rules, stations: list[Station], kinds: Sequence[StretchKind], random: Random
) -> dict[str, StretchKind]:
    sound = random.sample([s for s in stations if not s.is_observer], sum(not s.is_observer for s in stations))
    at_fault = {}
    for kind in kinds:
        if station := next((s for s in sound if spoil_stretch(rules, s.log, kind, random)), None):
            sound.remove(station)
            at_fault[station.log.call] = kind
    return at_fault


def _hand_in(rules: Rules, station: Station, file_of: dict[Line, str]) -> Entrant:
    """Write the station's files, note where its spoiled lines went, and let go of the rest."""
    spelt = spell_log(rules, station.log, station.dialect)
    for file, lines in spelt:
        file_of.update((line, file.name) for line in lines if line in file_of)
    files = tuple(file for file, _ in spelt)
    station.log = structs.replace(station.log, file_name=files[0].name, lines=[])
    return Entrant(station.call, station.region, station.group.name if station.group else None, station.log, files)
