"""Where simulated stations stand, and the calls that go with the place."""

import csv
from functools import cache
from importlib.resources import files
from itertools import product
from random import Random
from string import ascii_uppercase, digits
from typing import NamedTuple

import maidenhead

from judging.rules import Rules
from judging.rules.regions import Atlas
from judging.sport.bands import BANDS
from judging.sport.subjects import FOREIGN

_PREFIXES = ("R", "R", "RA", "RA", "RK", "RN", "RU", "RV", "RW", "RX", "RZ", "UA", "UA", "UB")


class Town(NamedTuple):
    name: str
    latitude: float
    longitude: float


_ABROAD = {
    "EW1": Town("Минск", 53.9, 27.56),
    "EW8": Town("Гомель", 52.43, 31.0),
    "UN7": Town("Уральск", 51.23, 51.37),
    "EX8": Town("Бишкек", 42.87, 74.6),
    "LZ1": Town("София", 42.7, 23.32),
}
_OVERSEAS = {
    prefix: Town(name, latitude, longitude)
    for prefixes, name, latitude, longitude in (
        ("DL1 DK2 DJ5 DF8", "Kassel", 51.3, 9.5), ("SP5 SQ9", "Lodz", 51.8, 19.5), ("OK1 OL5", "Praha", 50.1, 14.4),
        ("G4 M0", "Leeds", 53.8, -1.5), ("F5", "Lyon", 45.8, 4.8), ("IK2 IZ5", "Milano", 45.5, 9.2),
        ("EA4", "Madrid", 40.4, -3.7), ("OH2", "Espoo", 60.2, 24.7), ("YO3", "Bucuresti", 44.4, 26.1),
        ("K1 W2 N3 W4", "Albany", 42.7, -73.8), ("K6 W7", "Reno", 39.5, -119.8), ("VE3", "Ottawa", 45.4, -75.7),
        ("JA1 JH3", "Nagoya", 35.2, 136.9), ("BG4", "Nanjing", 32.1, 118.8), ("YB1", "Bandung", -6.9, 107.6),
        ("VK2", "Sydney", -33.9, 151.2), ("PY2", "Santos", -24.0, -46.3), ("ZS6", "Pretoria", -25.7, 28.2),
    )
    for prefix in prefixes.split()
}  # fmt: skip


@cache
def _towns() -> dict[str, Town]:
    rows = csv.DictReader((files("judging.simulation") / "towns.tsv").read_text("utf-8").splitlines(), delimiter="\t")
    return {row["region"]: Town(row["town"], float(row["latitude"]), float(row["longitude"])) for row in rows}


class Geography:
    def __init__(self, rules: Rules, random: Random, reserved_calls: list[str]) -> None:
        self.random, self.atlas = random, rules.kept(Atlas)
        self.calls = set(reserved_calls)
        self._abroad = _ABROAD | _OVERSEAS if _is_worldwide(rules) else _ABROAD
        self._areas: dict[str, list[str]] = {}
        for digit, letter in product(digits, ascii_uppercase):
            self._areas.setdefault(self.atlas.of_call(f"R{digit}{letter}A"), []).append(digit + letter)
        hosts = [*(region for group in rules.groups for region in group.regions), *rules.districts.numbers, "MA"]
        home = self.town(hosts[0], "")
        nearest = sorted(_towns(), key=lambda region: _remoteness(home, _towns()[region]))
        on_vhf = all(BANDS[band].low_khz >= BANDS["6m"].low_khz for band in rules.bands.allowed)
        # The nearer a region, the more often it is drawn.
        self.regions = nearest[:6] if on_vhf else nearest + nearest[:20] * 2 + nearest[:8] * 4
        self.regions += [FOREIGN] * 2 * len(self.regions) * _is_worldwide(rules)

    def town(self, region: str, call: str) -> Town:
        """For a region without a town in the table, one of the same call district."""
        if region == FOREIGN:
            return self._abroad.get(call[:3]) or self._abroad.get(call[:2], _ABROAD["EW1"])
        if region in _towns():
            return _towns()[region]
        digit = self._areas.get(region, ["3"])[0][0]
        return next(town for code, town in _towns().items() if any(a[0] == digit for a in self._areas.get(code, ())))

    def locator_near(self, town: Town) -> str:
        north, east = self.random.uniform(-0.35, 0.35), self.random.uniform(-0.6, 0.6)
        return str(maidenhead.to_maiden(town.latitude + north, town.longitude + east, 3)).upper()

    def new_call(self, region: str) -> str:
        letters, choice = 2, self.random.choice
        while True:
            for _ in range(20):
                if region == FOREIGN:
                    start = choice(list(self._abroad)) + choice(ascii_uppercase)
                else:
                    start = choice(_PREFIXES) + choice(self._areas.get(region) or self._areas["MA"])
                if (call := start + "".join(self.random.choices(ascii_uppercase, k=letters))) not in self.calls:
                    self.calls.add(call)
                    return call
            letters += 1

    def new_observer(self, region: str) -> str:
        area = self._areas.get(region, ["3A"])[0]
        number = self.random.randint(100, 999)
        while (call := f"R{area}-{number}") in self.calls:
            number += 1
        self.calls.add(call)
        return call


def _is_worldwide(rules: Rules) -> bool:
    return any(term.count in ("country", "dxcc", "prefix") for term in rules.multipliers)


def _remoteness(home: Town, town: Town) -> float:
    # At these latitudes a degree of longitude is about 0.6 of a degree of latitude.
    return (home.latitude - town.latitude) ** 2 + (0.6 * (home.longitude - town.longitude)) ** 2
