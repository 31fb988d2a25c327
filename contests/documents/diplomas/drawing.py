"""Line art on an A4 page, written as SVG for the browser and as PDF operators for the diploma.

WeasyPrint would draw an SVG anew for every page, even a cached one, which makes a diploma ten times as slow.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import cos, radians, sin

WIDTH, HEIGHT = 210, 297
POINTS_IN_MM = 72 / 25.4

Point = tuple[float, float]  # millimetres from the top left corner
Matrix = tuple[float, float, float, float, float, float]


def at(x: float, y: float, turn: float = 0, scale: float = 1, mirrored: bool = False) -> Matrix:
    across, down, side = scale * cos(radians(turn)), scale * sin(radians(turn)), -1 if mirrored else 1
    return side * across, down, -side * down, across, x, y


@dataclass(frozen=True)
class Shape:
    """A line through the points, drawn once for each of its places."""

    points: Sequence[Point]
    places: Sequence[Matrix] = (at(0, 0),)
    fill: str = ""
    stroke: str = ""
    width: float = 0.2
    closed: bool = True


def as_svg(shapes: Iterable[Shape]) -> bytes:
    parts = [f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}">']
    for shape in shapes:
        path = "M" + " ".join(map(_numbers, shape.points)) + "Z" * shape.closed
        parts.append(
            f'<g fill="{shape.fill or "none"}" stroke="{shape.stroke or "none"}" stroke-width="{shape.width}">'
        )
        parts += (f'<path transform="matrix({_numbers(place)})" d="{path}"/>' for place in shape.places)
        parts.append("</g>")
    return "".join([*parts, "</svg>"]).encode()


def as_pdf(shapes: Iterable[Shape]) -> bytes:
    parts = [f"q {_numbers((POINTS_IN_MM, 0, 0, -POINTS_IN_MM, 0, HEIGHT * POINTS_IN_MM))} cm 2 M"]
    for shape in shapes:
        path = " ".join(f"{_numbers(point)} {'l' if index else 'm'}" for index, point in enumerate(shape.points))
        paint = "h " * shape.closed + ("B" if shape.fill and shape.stroke else "f" if shape.fill else "S")
        parts.append(f"{_colour(shape.fill)} rg {_colour(shape.stroke)} RG {shape.width} w")
        parts += (f"q {_numbers(place)} cm {path} {paint} Q" for place in shape.places)
    return "\n".join([*parts, "Q\n"]).encode()


def _numbers(values: Iterable[float]) -> str:
    return " ".join(f"{value:.3f}".rstrip("0").rstrip(".") for value in values)


def _colour(code: str) -> str:
    return _numbers(part / 255 for part in bytes.fromhex(code[1:] or "000000"))
