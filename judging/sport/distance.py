"""Great circles between the centres of locators."""

import re
from functools import lru_cache
from math import asin, atan2, cos, degrees, radians, sin, sqrt

import maidenhead

# maidenhead takes KO85ZZ without complaint, so a locator is validated here first.
_LOCATOR = re.compile(r"[A-R]{2}[0-9]{2}([A-X]{2})?")


def is_locator(text: str) -> bool:
    return bool(_LOCATOR.fullmatch(text))


@lru_cache(maxsize=65536)
def centre_of(locator: str) -> tuple[float, float]:
    """In radians."""
    latitude, longitude = maidenhead.to_location(locator, center=True)
    return radians(latitude), radians(longitude)


def arc_degrees(here: str, there: str) -> float:
    return arc_between(centre_of(here), centre_of(there))


def arc_between(one: tuple[float, float], other: tuple[float, float]) -> float:
    (lat1, lon1), (lat2, lon2) = one, other
    haversine = sin((lat2 - lat1) / 2) ** 2 + cos(lat1) * cos(lat2) * sin((lon2 - lon1) / 2) ** 2
    return degrees(2 * asin(min(1, sqrt(haversine))))


def bearing(here: str, there: str) -> float:
    """Degrees clockwise from north."""
    (lat1, lon1), (lat2, lon2) = centre_of(here), centre_of(there)
    east = sin(lon2 - lon1) * cos(lat2)
    north = cos(lat1) * sin(lat2) - sin(lat1) * cos(lat2) * cos(lon2 - lon1)
    return degrees(atan2(east, north)) % 360
