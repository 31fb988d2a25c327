"""The diploma's own artwork: a guilloche frame with a tuning scale, radio waves, and a medal in laurels."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import cos, pi, radians, sin, tau

from contests.documents.diplomas.drawing import HEIGHT, WIDTH, Matrix, Point, Shape, at
from judging.pairing.nearness import TO_MORSE as TO_MORSE

NAVY, IVORY, WHITE = "#10363f", "#fffdf6", "#ffffff"
EDGE, BAND = 7, 11  # the white margin that an office printer needs, and the frame's width
MEDAL = (WIDTH / 2, 218)


@dataclass(frozen=True)
class Look:
    band: str
    lace: str
    dark: str
    metal: str
    light: str
    wave: str
    numeral: int = 0


LOOKS = {
    "gold": Look(NAVY, "#dcb75e", "#9a7018", "#d6ab45", "#f5e2a4", "#f6eed6", 1),
    "silver": Look(NAVY, "#bccbd1", "#66787f", "#b4c0c5", "#eef2f3", "#eff0ea", 2),
    "bronze": Look(NAVY, "#d9a070", "#8a4f22", "#c4854d", "#efcba4", "#f8ecdc", 3),
    "plain": Look("#e3f0f1", "#2b7f8e", "#9a7018", "#d6ab45", "#f5e2a4", "#eef3ec"),
}


def frame(look: Look) -> Iterator[Shape]:
    yield Shape(_inset(EDGE), fill=IVORY)
    for ring in range(22):
        yield Shape(_flower(33 + ring * 9, 0, 0, 120), [at(*MEDAL)], stroke=look.wave, width=0.55 - ring * 0.018)
    # These two strokes also cut the waves off at the frame.
    yield Shape(_inset(EDGE / 2 - 1), stroke=WHITE, width=EDGE + 2)
    yield Shape(_inset(EDGE + BAND), stroke=IVORY, width=8)
    yield Shape(_inset(EDGE + BAND / 2), stroke=look.band, width=BAND - 0.1)
    yield from _sides(look)
    for inset, width in ((EDGE + 0.7, 0.3), (EDGE + BAND - 0.7, 0.3)):
        yield Shape(_inset(inset), stroke=look.lace, width=width)
    yield Shape(_inset(EDGE + BAND + 1.6), stroke=look.dark, width=0.35)
    yield from _corners(look)


def medal(look: Look) -> Iterator[Shape]:
    x, y = MEDAL
    here, both_sides = [at(x, y)], [at(x, y), at(x, y, mirrored=True)]
    yield Shape([(1, 6), (9, 3), (15, 22), (10, 20.2), (7, 24.6)], both_sides, fill=NAVY)
    for stripe in ([(2.3, 6), (7.8, 23.4)], [(7.9, 3.6), (13.6, 21.5)]):
        yield Shape(stripe, both_sides, stroke=look.metal, width=0.35, closed=False)
    yield from _laurels(look)
    yield Shape(_flower(15.4, 0.5, 40, 320), here, fill=look.metal, stroke=look.dark, width=0.2)
    yield Shape(_flower(13.9), here, fill=look.light, stroke=look.dark, width=0.2)
    yield Shape(_flower(11.9, 1.7, 15, 300), [at(x, y, turn * 6) for turn in range(4)], stroke=look.dark, width=0.1)
    yield Shape(_flower(9.7), here, fill=NAVY, stroke=look.dark, width=0.3)
    yield Shape(_flower(8.8), here, stroke=look.metal, width=0.15)
    yield from _numeral(look) if look.numeral else _mast(look)


def in_morse(call: str) -> list[int]:
    """The lengths of marks and gaps in turn, in dots."""
    lengths: list[int] = []
    for letter in call:
        for sign in letter.translate(TO_MORSE):
            lengths += (3 if sign == "-" else 1, 1)
        lengths[-1] = 3
    return lengths


def _sides(look: Look) -> Iterator[Shape]:
    near, inner = EDGE + BAND / 2, EDGE + BAND
    for length, waves, ends in (
        (WIDTH - 2 * inner, 12, [(inner, near, 0), (WIDTH - inner, HEIGHT - near, 180)]),
        (HEIGHT - 2 * inner, 18, [(WIDTH - near, inner, 90), (near, HEIGHT - inner, 270)]),
    ):
        period = length / waves
        tiles = [at(*_along(x, y, turn, wave * period), turn) for x, y, turn in ends for wave in range(waves)]
        for strand in range(10):
            points = [(period * step / 40, _strand(step / 40, strand / 10)) for step in range(41)]
            yield Shape(points, tiles, stroke=look.lace, width=0.11, closed=False)
        for every, size in ((1, 0.8), (5, 1.7)):
            marks = range(5, waves * 5, every) if every > 1 else range(2, waves * 5 - 1)
            ticks = [at(*_along(x, y, turn, mark * period / 5), turn) for x, y, turn in ends for mark in marks]
            yield Shape([(0, BAND / 2 + 1.6), (0, BAND / 2 + 1.6 + size)], ticks, stroke=look.dark, width=0.15)


def _strand(share: float, phase: float) -> float:
    """A carrier under an envelope, as amplitude modulation looks on an oscilloscope."""
    return (2.9 - 1.3 * cos(tau * share)) * sin(tau * (share + phase))


def _corners(look: Look) -> Iterator[Shape]:
    near = EDGE + BAND / 2 + 1.5
    centres = [(x, y) for x in (near, WIDTH - near) for y in (near, HEIGHT - near)]
    places = [at(x, y) for x, y in centres]
    yield Shape(_box(-7.5, -7.5, 7.5, 7.5), places, fill=look.band)
    yield Shape(_box(-6.8, -6.8, 6.8, 6.8), places, stroke=look.lace, width=0.3)
    petals = [at(x, y, turn * 15) for x, y in centres for turn in range(3)]
    yield Shape(_flower(4.1, 1.9, 8, 160), petals, stroke=look.lace, width=0.13)
    yield Shape(_flower(1.1), places, fill=look.lace)


def _laurels(look: Look) -> Iterator[Shape]:
    x, y = MEDAL
    radius, sides = 20.5, (False, True)
    stem = [_along(0, 0, angle, radius) for angle in range(44, -47, -6)]
    yield Shape(stem, [at(x, y, mirrored=side) for side in sides], stroke=look.dark, width=0.3, closed=False)
    leaf = [(step * 0.62, side * 1.15 * sin(pi * step / 10)) for side in (1, -1) for step in range(11)[::side]]
    leaves = [(angle, lean) for angle in range(38, -41, -13) for lean in (34, -30)] + [(-46, 0)]
    places: list[Matrix] = []
    for angle, lean in leaves:
        across, down = _along(0, 0, angle, radius)
        places += (at(x + (-across if side else across), y + down, angle - 97 + lean, 1, side) for side in sides)
    yield Shape(leaf, places, fill=look.metal, stroke=look.dark, width=0.12)


def _numeral(look: Look) -> Iterator[Shape]:
    x, y = MEDAL
    quarter = [(1.55, 4.5), (1.55, 4.1), (1, 3.95), (0.78, 3.7), (0.72, 3.2)]
    half = quarter + [(across, -down) for across, down in reversed(quarter)]
    stroke = half + [(-across, down) for across, down in reversed(half)]
    offsets = [(index - (look.numeral - 1) / 2) * 3.6 for index in range(look.numeral)]
    yield Shape(stroke, [at(x + offset, y) for offset in offsets], fill=look.light)


def _mast(look: Look) -> Iterator[Shape]:
    x, y = MEDAL
    legs = [(-2.4, 6), (0, -2), (2.4, 6), (-1.6, 3.4), (1, 1.4), (-1, 1.4), (1.6, 3.4)]
    yield Shape(legs, [at(x, y)], stroke=look.light, width=0.4)
    yield Shape(_flower(0.9), [at(x, y - 2)], fill=look.light)
    for radius in (2.4, 4, 5.6):
        wave = [_along(0, 0, angle, radius) for angle in range(-40, 41, 8)]
        yield Shape(wave, [at(x, y - 2), at(x, y - 2, 180)], stroke=look.light, width=0.45, closed=False)


def _flower(radius: float, depth: float = 0, petals: int = 0, steps: int = 72) -> list[Point]:
    """With no petals, a circle."""
    return [_along(0, 0, 360 * i / steps, radius + depth * cos(petals * tau * i / steps)) for i in range(steps)]


def _along(x: float, y: float, angle: float, distance: float) -> Point:
    return x + distance * cos(radians(angle)), y + distance * sin(radians(angle))


def _inset(margin: float) -> list[Point]:
    return _box(margin, margin, WIDTH - margin, HEIGHT - margin)


def _box(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]
