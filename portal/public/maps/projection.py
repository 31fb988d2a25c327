"""The azimuthal equidistant projection, onto a disc in a picture 400 units wide."""

from math import acos, atan2, cos, degrees, hypot, radians, sin

import maidenhead

CENTRE, RADIUS = 200, 174
KM_PER_RADIAN = 6371
# The radii that a map can have. Few, so that one backdrop serves many pages.
REACHES = (100, 150, 200, 300, 400, 600, 800, 1200, 1600, 2000, 3000, 4000, 6000, 8000, 12000, 16000, 20000)

Point = tuple[float, float]


class Projection:
    def __init__(self, centre: str, reach: int) -> None:
        self.latitude, self.longitude = position(centre)
        self._sin, self._cos = sin(radians(self.latitude)), cos(radians(self.latitude))
        self.units_per_km = RADIUS / reach

    def polar(self, latitude: float, longitude: float) -> Point:
        """Kilometres, and the bearing in radians."""
        north, east = radians(latitude), radians(longitude - self.longitude)
        up, along = sin(north), cos(north) * cos(east)
        arc = acos(max(-1, min(1, self._sin * up + self._cos * along)))
        return arc * KM_PER_RADIAN, atan2(cos(north) * sin(east), self._cos * up - self._sin * along)

    def point(self, km: float, bearing: float, rim: float = RADIUS) -> Point:
        """What lies beyond the rim is put on it."""
        radius = min(rim, km * self.units_per_km)
        return CENTRE + radius * sin(bearing), CENTRE - radius * cos(bearing)


def position(locator: str) -> Point:
    latitude, longitude = maidenhead.to_location(locator, center=True)
    return latitude, longitude


def middle_of(locators: list[str]) -> str:
    """Averaged in space, as degrees of longitude wrap round."""
    points = [(radians(latitude), radians(longitude)) for latitude, longitude in map(position, locators)]
    x, y = (sum(cos(north) * side(east) for north, east in points) for side in (cos, sin))
    z = sum(sin(north) for north, _ in points)
    return str(maidenhead.to_maiden(degrees(atan2(z, hypot(x, y))), degrees(atan2(y, x)))).upper()
