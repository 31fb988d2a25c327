"""Facts of where stations are. A place is a locator, or coordinates as they are sent."""

from functools import lru_cache
from math import degrees, radians

from judging.rules.values import degrees_of
from judging.sport.distance import arc_between, centre_of, is_locator


@lru_cache(maxsize=65536)
def _point(place: str) -> tuple[float, float] | None:
    if is_locator(place):
        return centre_of(place)
    found = degrees_of(place)
    return (radians(found[0]), radians(found[1])) if found else None


def of_place(name: str, place: str) -> str:
    if name in ("latitude", "longitude"):
        point = _point(place)
        return _text(degrees(point[name == "longitude"])) if point else ""
    return place[: {"sector": 2, "square": 4}.get(name)] if is_locator(place) else ""


def kilometres(km_per_degree: float, here: str, there: str) -> float | None:
    """Six decimals, or a distance of exactly 139 km could come out as 138.999..."""
    one, other = _point(here), _point(there)
    return round(arc_between(one, other) * km_per_degree, 6) if one and other else None


def of_path(name: str, km_per_degree: float, here: str, there: str) -> str:
    one, other = _point(here), _point(there)
    if not (one and other):
        return ""
    if name == "km":
        return _text(kilometres(km_per_degree, here, there) or 0)
    axis = name == "longitude_gap"
    gap = degrees(abs(one[axis] - other[axis]))
    return _text(min(gap, 360 - gap))


def _text(number: float) -> str:
    return f"{number:.6f}".rstrip("0").rstrip(".")
