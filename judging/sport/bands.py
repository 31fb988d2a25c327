"""Amateur bands and modes, under the names that rules files use."""

from typing import Literal, NamedTuple

BandName = Literal[
    "160m", "80m", "60m", "40m", "30m", "20m", "17m", "15m", "12m", "10m",
    "6m", "4m", "2m", "1.25m", "70cm", "23cm", "13cm", "9cm", "6cm", "3cm", "1.2cm", "6mm", "4mm",
]  # fmt: skip
ModeName = Literal["CW", "SSB", "FM", "AM", "RTTY", "PSK", "DIGI"]

# Two modes that only a log can have: EDI's blank, and its "sent in CW, received in SSB".
UNKNOWN_MODE = ""
CROSS_MODE = "CW/SSB"
# The band of a frequency that lies in no amateur band.
NO_BAND = "?"


class Band(NamedTuple):
    low_khz: int
    high_khz: int
    cabrillo: str
    """How Cabrillo writes the bare band."""


# The edges are wider than any one country's allocation.
BANDS: dict[str, Band] = {
    "160m": Band(1800, 2000, "1800"),
    "80m": Band(3500, 4000, "3500"),
    "60m": Band(5250, 5450, "5300"),
    "40m": Band(7000, 7300, "7000"),
    "30m": Band(10100, 10150, "10100"),
    "20m": Band(14000, 14350, "14000"),
    "17m": Band(18068, 18168, "18068"),
    "15m": Band(21000, 21450, "21000"),
    "12m": Band(24890, 24990, "24890"),
    "10m": Band(28000, 29700, "28000"),
    "6m": Band(50_000, 54_000, "50"),
    "4m": Band(70_000, 71_000, "70"),
    "2m": Band(144_000, 148_000, "144"),
    "1.25m": Band(222_000, 225_000, "222"),
    "70cm": Band(420_000, 450_000, "432"),
    "23cm": Band(1_200_000, 1_300_000, "1.2G"),
    "13cm": Band(2_300_000, 2_450_000, "2.3G"),
    "9cm": Band(3_300_000, 3_500_000, "3.4G"),
    "6cm": Band(5_600_000, 5_925_000, "5.7G"),
    "3cm": Band(10_000_000, 10_500_000, "10G"),
    "1.2cm": Band(24_000_000, 24_250_000, "24G"),
    "6mm": Band(47_000_000, 47_200_000, "47G"),
    "4mm": Band(75_000_000, 81_000_000, "75G"),
}


def band_of(khz: float) -> str:
    return next((name for name, band in BANDS.items() if band.low_khz <= khz <= band.high_khz), NO_BAND)


def modes_agree(one: str, other: str) -> bool:
    if one == other or UNKNOWN_MODE in (one, other):
        return True
    return {one, other} in ({CROSS_MODE, "CW"}, {CROSS_MODE, "SSB"})
