"""Stations on a map. Coordinates are text, so that no language puts a comma in one."""

from collections.abc import Sequence
from math import degrees, hypot
from typing import NamedTuple

from django.urls import reverse

from contests.results.history.figures import Place
from judging.reports.explaining.workings import Path
from portal.public.maps.projection import CENTRE, RADIUS, REACHES, Projection, middle_of, position

_MOST_LABELS, _LETTER, _LINE = 60, 6.4, 11
_DOT = 4


class Dot(NamedTuple):
    x: str
    y: str
    calls: str
    locator: str
    km: str
    bearing: str
    credited: bool
    label: str
    anchor: str


class Map(NamedTuple):
    backdrop: str
    rings: list[tuple[str, str]]
    dots: list[Dot]
    home: str
    """The locator that the rays start from, if there are any."""
    beyond: int
    """How many stations lie off the map, and are drawn on its rim."""


def contest_map(places: Sequence[Place]) -> Map:
    return _plot(middle_of([place.locator for place in places]), [(place, True) for place in places], home="")


def log_map(paths: Sequence[Path]) -> Map:
    """Centred where the station made most of its contacts."""
    home = max(dict.fromkeys(path.here for path in paths), key=[path.here for path in paths].count)
    return _plot(home, [(Place(path.locator, [path.call]), path.credited) for path in paths], home)


def _plot(centre: str, places: Sequence[tuple[Place, bool]], home: str) -> Map:
    measure = Projection(centre, REACHES[0])
    polar = [measure.polar(*position(place.locator)) for place, _ in places]
    reach = _reach(sorted(km for km, _ in polar))
    projection = Projection(centre, reach)
    # Dots that would cover each other are drawn once.
    spots: dict[tuple[int, int, bool], list[int]] = {}
    points = [projection.point(*one) for one in polar]
    for index in sorted(range(len(places)), key=lambda index: -polar[index][0]):
        spots.setdefault((round(points[index][0] / _DOT), round(points[index][1] / _DOT), places[index][1]), []).append(
            index
        )
    taken = [(x - _DOT, x + _DOT, y) for x, y in (points[same[0]] for same in spots.values())]
    taken += [(CENTRE, CENTRE + 48, CENTRE - 10 + RADIUS * part) for part in (0.5, 1)]
    dots: list[Dot] = []
    for same in spots.values():
        (place, credited), (km, bearing), (x, y) = places[same[0]], polar[same[0]], points[same[0]]
        calls = [call for index in same for call in places[index][0].calls]
        label = calls[0] + f" +{len(calls) - 1}" * (len(calls) > 1) if calls and len(dots) < _MOST_LABELS else ""
        anchor = _room_for(label, x, y, taken) if label else ""
        where = place.locator, str(int(km)), f"{degrees(bearing) % 360:.0f}"
        dots.append(Dot(f"{x:.1f}", f"{y:.1f}", " ".join(calls[:8]), *where, credited, label * bool(anchor), anchor))
    rings = [(f"{RADIUS * part:.1f}", str(int(reach * part))) for part in (0.5, 1)]
    backdrop = reverse("backdrop", query={"centre": centre, "km": reach})
    return Map(backdrop, rings, sorted(dots, key=lambda dot: dot.credited), home, sum(km > reach for km, _ in polar))


def _reach(distances: list[float]) -> int:
    """One far contact, or one miscopied locator, must not squeeze the rest into a blot."""
    usual = distances[(len(distances) * 9 - 1) // 10]
    farthest = max(km for km in distances if km <= 2 * usual)
    return next((reach for reach in REACHES if reach >= farthest), REACHES[-1])


def _room_for(label: str, x: float, y: float, taken: list[tuple[float, float, float]]) -> str:
    """The side of the dot where the label covers nothing; the room is then taken."""
    width = _LETTER * len(label)
    for anchor, left in (("start", x + _DOT + 2), ("end", x - _DOT - 2 - width)):
        inside = all(hypot(edge - CENTRE, y - CENTRE) < RADIUS for edge in (left, left + width))
        if inside and not any(left < end and start < left + width and abs(y - at) < _LINE for start, end, at in taken):
            taken.append((left, left + width, y))
            return anchor
    return ""
