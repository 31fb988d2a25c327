"""What a call is made of: the home call, the place that is added to it, and its ending."""

import re
from typing import NamedTuple

# These say how a station works, not where. Any other letters after a stroke may be a country's prefix.
_ENDINGS = frozenset((
    "P", "M", "MM", "AM", "R", "QRP", "QRPP", "QRO", "A", "B", "E", "J", "LH", "FF", "AE", "AG", "KT", "YL", "YOTA",
    "JOTA",
))  # fmt: skip
_AROUND_LAST_DIGIT = re.compile(r"(.+)(\d)(\D*)")


class CallParts(NamedTuple):
    base: str
    place: str = ""
    """`VE2` of `VE2/UR7QC`."""
    digit: str = ""
    """`9` of `UA3AA/9`."""
    ending: str = ""

    @property
    def located(self) -> str:
        """The part that says where the station is."""
        found = _AROUND_LAST_DIGIT.fullmatch(self.base)
        return self.place or (f"{found[1]}{self.digit}{found[3]}" if found and self.digit else self.base)

    @property
    def prefix(self) -> str:
        """As CQ WPX counts it."""
        found = _AROUND_LAST_DIGIT.fullmatch(self.located)
        return found[1] + found[2] if found else f"{self.place or self.base[:2]}{self.digit or 0}"

    @property
    def suffix(self) -> str:
        found = _AROUND_LAST_DIGIT.fullmatch(self.base)
        return found[3] if found else ""

    @property
    def area(self) -> str:
        """The digit and the letter after it, which in Russia tell the subject."""
        found = _AROUND_LAST_DIGIT.fullmatch(self.located)
        return found[2] + found[3][:1] if found else ""


def parts_of(call: str) -> CallParts:
    if "/" not in call:
        return CallParts(call)
    first, *added = call.split("/")
    digit = next((part for part in added if len(part) == 1 and part.isdigit()), "")
    ending = next((part for part in reversed(added) if part in _ENDINGS), "")
    named = [first, *(part for part in added if part and not part.isdigit() and part not in _ENDINGS)]
    *places, base = sorted(named, key=lambda part: (len(part), not part[-1:].isdigit()))
    return CallParts(base, places[0] if places else "", digit, ending)
