"""Run the contest minute by minute until the logs hold as many lines as were asked for."""

from itertools import product

from judging.rules.tables.air import Tour
from judging.simulation.air import Air, Contact
from judging.simulation.cast.stations import Station
from judging.simulation.faults.planting import Planter

Channel = tuple[str, str]

_TRIES = 40
_MINUTES_ON_A_CHANNEL = 5
_SHARE_ON_THE_BUSY_CHANNEL = 0.7


class Traffic:
    def __init__(self, air: Air, planter: Planter, stations: list[Station]) -> None:
        self.air, self.planter, self.random = air, planter, air.random
        self.clean: list[Contact] = []
        """What observers may hear."""
        self._on_channel: dict[Channel, list[Station]] = {}
        for station in stations:
            for channel in product(station.bands, station.modes):
                self._on_channel.setdefault(channel, []).extend([station] * station.activity)
        self._channels = {tour.number: self._open_in(tour) for tour in air.rules.tours}

    def run(self, lines: int, fault_rate: float, overheard: bool) -> None:
        air, planter, contacts = self.air, self.planter, 0
        minutes = [minute for minute, tour in air.tours.items() if self._channels[tour.number]]
        for passed, minute in enumerate(minutes, 1):
            channels = self._channels[air.tours[minute].number]
            busy = channels[minute // _MINUTES_ON_A_CHANNEL % len(channels)]
            while air.lines + 2 * len(planter.overtime) < lines * passed // len(minutes):
                contacts += 1
                owed = fault_rate * contacts - len(planter.planted) - len(planter.overtime)
                contact = self._find_contact(minute, busy, channels)
                if contact is None:
                    station = self.random.choice(self._on_channel[busy])
                    if not air.is_on(station, minute, *busy):
                        break  # the next minutes make up for it
                    planter.work_silent(station, minute, *busy)
                elif planter.log(contact, minute, owed > 0.5 and self.random.random() < 0.5 + fault_rate) and overheard:
                    self.clean.append(contact)
        planter.finish()

    def _open_in(self, tour: Tour) -> list[Channel]:
        return [channel for channel in product(tour.bands, tour.modes) if channel in self._on_channel]

    def _find_contact(self, minute: int, busy: Channel, channels: list[Channel]) -> Contact | None:
        """None when the stations have all but run out of new contacts with each other."""
        draw = self.random.random
        for attempt in range(_TRIES):
            channel = busy if not attempt and draw() < _SHARE_ON_THE_BUSY_CHANNEL else self.random.choice(channels)
            present = self._on_channel[channel]
            one, other = present[int(draw() * len(present))], present[int(draw() * len(present))]
            if one is not other and self.air.is_free(one, other, minute, *channel):
                return self.air.draft(one, other, minute, *channel)
        return None
