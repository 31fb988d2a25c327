"""The geometry of a column chart. Coordinates are text, so that no language puts a comma in one."""

from collections.abc import Sequence
from math import ceil
from typing import NamedTuple

from portal.public.ubn.pictures import Tick, round_steps

_LEFT, _RIGHT, _TOP, _BOTTOM = 40, 392, 16, 166
_WIDEST, _LETTER = 44, 6.5
LOOKS = 8


class Column(NamedTuple):
    label: str
    """Under the axis, where there is room."""
    title: str
    """In words, for the pointer and for a screen reader."""
    parts: Sequence[tuple[str, float]]
    """The look and the height of each, from the bottom."""
    caption: str = ""


class Block(NamedTuple):
    look: str
    y: str
    height: str


class Drawn(NamedTuple):
    x: str
    middle: str
    top: str
    label: str
    title: str
    caption: str
    blocks: list[Block]


class Chart(NamedTuple):
    width: str
    columns: list[Drawn]
    counts: list[Tick]


def chart(columns: Sequence[Column], scale: bool = True) -> Chart:
    """Without a `scale` the heights are shares of one, and the captions give the figures."""
    counts = round_steps(max(sum(value for _, value in one.parts) for one in columns), most=4) if scale else [1]
    left = _LEFT if scale else 400 - _RIGHT
    pitch = (_RIGHT - left) / len(columns)
    width, unit = min(_WIDEST, 0.8 * pitch), (_BOTTOM - _TOP) / counts[-1]
    every = ceil((max(len(one.label) for one in columns) + 2) * _LETTER / pitch)
    captioned = max(len(one.caption) for one in columns) * _LETTER <= pitch
    drawn = []
    for number, column in enumerate(columns):
        middle, y, blocks = left + pitch * (number + 0.5), float(_BOTTOM), []
        for look, value in column.parts:
            y -= value * unit
            blocks += [Block(look, f"{y:.1f}", f"{value * unit:.1f}")] * bool(value)
        fits = min(middle, 400 - middle) >= len(column.label) * _LETTER / 2
        label = column.label if fits and number % every == (0 if scale else every // 2) else ""
        at = (f"{value:.1f}" for value in (middle - width / 2, middle, y - 4))
        drawn.append(Drawn(next(at), next(at), next(at), label, column.title, column.caption * captioned, blocks))
    ticks = [Tick(f"{_BOTTOM - count * unit:.1f}", str(count)) for count in [0, *counts]]
    return Chart(f"{width:.1f}", drawn, ticks if scale else [])
