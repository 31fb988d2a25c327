"""The geometry of a UBN report's charts. Coordinates are text, so that no language puts a comma in one."""

from collections.abc import Sequence
from datetime import timedelta
from math import ceil
from typing import NamedTuple

from judging.reports.explaining.breakdown import Cause
from judging.rules import Rules
from judging.rules.titles import verdict_title

# Every picture is 400 units wide, so that its lettering stays legible on a phone.
_LEFT, _RIGHT, _TOP, _BOTTOM = 40, 382, 12, 212
_MOST_POINTS = 240
_CLOCK_STEPS = (5, 10, 15, 20, 30, 60, 120, 180, 240, 360, 720, 1440, 2880, 10080)
_BAR_PITCH, _LONGEST_BAR = 42, 396


class Tick(NamedTuple):
    at: str
    label: str


class Progress(NamedTuple):
    own: str
    rival: str
    times: list[Tick]
    counts: list[Tick]


class Bar(NamedTuple):
    y: str
    width: str
    title: str
    cause: Cause


class Losses(NamedTuple):
    height: str
    bars: list[Bar]


def progress(rules: Rules, own: Sequence[int], rival: Sequence[int]) -> Progress:
    """`own` and `rival` are running totals by minute; `rival` may be empty."""
    minutes, counts = rules.period.minutes, round_steps(max([*own, *rival]), most=5)

    def x(minute: int) -> str:
        return f"{_LEFT + (_RIGHT - _LEFT) * minute / minutes:.1f}"

    def y(count: int) -> str:
        return f"{_BOTTOM - (_BOTTOM - _TOP) * count / counts[-1]:.1f}"

    def curve(totals: Sequence[int]) -> str:
        sampled = [*range(0, minutes, ceil(minutes / _MOST_POINTS)), minutes]
        return " ".join(f"{x(minute)},{y(totals[minute])}" for minute in sampled) if totals else ""

    step = next(step for step in _CLOCK_STEPS if minutes <= 6 * step)
    spelling = "%H:%M" if step < 1440 else "%d.%m"
    times = [
        Tick(x(minute), f"{rules.period.start + timedelta(minutes=minute):{spelling}}")
        for minute in range(0, minutes + 1, step)
    ]
    return Progress(curve(own), curve(rival), times, [Tick(y(count), str(count)) for count in [0, *counts]])


def losses(causes: list[Cause], language: str) -> Losses:
    """By points lost; by contacts where no loss has a cost, as in a check log."""
    sizes = [cause.cost for cause in causes] if any(c.cost for c in causes) else [c.contacts for c in causes]
    # A single lost point should not fill the whole width.
    most = max(5, *sizes)
    bars = [
        Bar(
            str(row * _BAR_PITCH),
            f"{max(3, _LONGEST_BAR * size / most):.1f}",
            verdict_title(cause.verdict, language),
            cause,
        )
        for row, (cause, size) in enumerate(zip(causes, sizes, strict=True))
    ]
    return Losses(str(len(bars) * _BAR_PITCH), bars)


def round_steps(largest: float, most: int) -> list[int]:
    """At most `most` equal, round steps, the last of which reaches `largest`."""
    candidates = (int(digits * 10**power) for power in range(9) for digits in (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8))
    step = next(step for step in candidates if step * most >= largest)
    return [step * number for number in range(1, max(1, ceil(largest / step)) + 1)]
