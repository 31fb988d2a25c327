"""The frequencies that simulated stations tune to."""

from functools import cache

from judging.rules.tables.air import Frequencies
from judging.sport.bands import BANDS

_FM_CHANNEL_KHZ = 25


@cache
def usual_frequencies(rules: Frequencies, band: str, mode: str) -> list[float]:
    """The recommended segment, else where that mode usually is, else anywhere that is allowed."""
    clear = [khz for khz in _dial(band, mode) if not rules.forbids(khz, mode)]
    clear = [khz for khz in clear if not any(segment.holds(khz, mode) for segment in rules.flagged)] or clear
    recommended = [khz for khz in clear if any(segment.holds(khz, mode) for segment in rules.recommended)]
    return recommended or (clear[10:50] if mode == "CW" else clear[110:190]) or clear or _dial(band, mode)


@cache
def forbidden_frequencies(rules: Frequencies, band: str, mode: str) -> list[float]:
    return [khz for khz in _dial(band, mode) if rules.forbids(khz, mode)][:60]


def _dial(band: str, mode: str) -> list[float]:
    """Without the band's edge, which a log writes for the bare band."""
    low, high, _ = BANDS[band]
    step = _FM_CHANNEL_KHZ if mode == "FM" and high - low > 1000 else 1
    return [float(khz) for khz in range(low + step, min(high, low + 2000 * step), step)]
