"""The values of an exchange: what each kind looks like, and its one spelling."""

import re
import sys
from functools import cache

from judging.rules.tables.air import ExchangeField, Place
from judging.sport.spelling import CALL, latin

_PATTERNS = {
    "report": r"[1-5][1-9][1-9]?",
    "serial": r"[0-9]{1,5}",
    "number": r"[0-9]{1,6}",
    "locator": r"[A-R]{2}[0-9]{2}[A-X]{2}",
    "square": r"[A-R]{2}[0-9]{2}",
    "sector": r"[A-R]{2}",
    "district": r"[A-Z]{2}[0-9]{2}",
    "square_or_district": r"[A-Z]{2}[0-9]{2}",
    "letters": r"[^\W\d_]{%s}",
    "word": r"[^\W_]{%s}",
    "coordinates": r"(?:90|[0-8]?[0-9])[NS](?:180|1[0-7][0-9]|0?[0-9]?[0-9])[OEW]",
    # A number before or after a stroke is another value.
    "call": rf"(?![0-9]+/){CALL}(?<!/[0-9]{{2}})(?<!/[0-9]{{3}})(?!(?<=/[0-9])[0-9])",
}
PART_OF_A_LOCATOR = {"locator": 6, "square": 4, "square_or_district": 4, "sector": 2}
NUMERIC = ("report", "serial", "number")
_HYPHEN_IN_A_VALUE = re.compile(r"(?<=[A-Z])[-–—](?=[0-9])")
_SEPARATORS = re.compile(r"[\W_]+")
_CUT_REPORT = re.compile(r"^([1-5][1-9N])N(?![A-Z])|^5N\b")
_COORDINATES = re.compile(r"(?<![0-9A-Z])0?([0-9]{1,2}) ?([NS])[ /,]*([0-9]{1,3}) ?([OEW])\b")
_CALL_AS_A_VALUE = re.compile(rf"(?<![A-Z0-9])({_PATTERNS['call']})(?![A-Z])")
_LONGEST = 16


@cache
def pattern_of(kind: str, length: int | None) -> re.Pattern[str]:
    if length and kind in NUMERIC:
        return re.compile(f"0*[0-9]{{1,{length}}}")
    return re.compile(_PATTERNS[kind].replace("%s", str(length or "1,12")))


def well_formed(field: ExchangeField, value: str) -> bool:
    return bool(pattern_of(field.kind, field.length).fullmatch(value))


def spelt(field: ExchangeField, value: str) -> str:
    if field.kind != "report" and value.isascii() and value.isdigit():
        value = value.lstrip("0") or "0"
    elif field.kind == "coordinates" and (parts := _COORDINATES.fullmatch(value)):
        value = f"{int(parts[1])}{parts[2]}{int(parts[3])}{parts[4].replace('E', 'O')}"
    return sys.intern(value[:_LONGEST])


def typed_value(field: ExchangeField, text: str) -> str:
    """Of a text that is known to be this field's alone."""
    return spelt(field, "".join(plain_words(text)))


def spread(place: Place, value: str) -> list[str]:
    """One value for each field of the place: it goes to the one that it looks like."""
    if len(place) == 1:
        return [spelt(place[0], value)]
    chosen = min(
        place, key=lambda f: (not well_formed(f, value), f.kind == "word", value[:1].isdigit() != (f.kind in NUMERIC))
    )
    return [spelt(field, value) if field is chosen else "" for field in place]


def degrees_of(coordinates: str) -> tuple[int, int] | None:
    """Latitude and longitude, with south and west below zero. `O` is east."""
    if not (parts := _COORDINATES.fullmatch(coordinates)):
        return None
    return int(parts[1]) * (1 if parts[2] == "N" else -1), int(parts[3]) * (-1 if parts[4] == "W" else 1)


def plain_words(text: str) -> list[str]:
    """Upper-case Latin with no punctuation, and `5NN` written out."""
    text = _HYPHEN_IN_A_VALUE.sub("", latin(text))
    if "N" in text or "S" in text:
        text = _COORDINATES.sub(r"\1\2\3\4", text)
        if not _COORDINATES.match(text):
            text = _CUT_REPORT.sub(lambda report: report[0].replace("N", "9"), text)
    # A stroke separates values, but not the parts of a call.
    parts = _CALL_AS_A_VALUE.split(text) if "/" in text else [text]
    return [word for at, part in enumerate(parts) for word in ([part] if at % 2 else _SEPARATORS.split(part)) if word]


def unfused(word: str, report_digits: int, expected: bool = False) -> list[str]:
    """`59021` and `599001` are a report and a serial; the mode says how long the report is likely to be.

    `5912` could be a serial alone, so it is split only where a report is `expected` and no number follows.
    """
    length = len(word) - len(word.lstrip("0123456789"))
    if 5 <= length <= 7 or (length == 4 and expected and word.startswith("59")):
        for digits in (3, 2) if report_digits == 3 or (length > 5 and word[2] == "9") else (2, 3):
            if pattern_of("report", None).fullmatch(word[:digits]):
                return [word[:digits], word[digits:]]
    return [word]


def report_digits(mode: str) -> int:
    return 2 if mode in ("SSB", "FM", "AM") else 3
