"""The values of an exchange: what each kind looks like, and its one spelling."""

import re
import sys
from functools import cache

from judging.rules.tables.air import ExchangeField
from judging.sport.spelling import latin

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
}
PART_OF_A_LOCATOR = {"locator": 6, "square": 4, "square_or_district": 4, "sector": 2}
NUMERIC = ("report", "serial", "number")
_HYPHEN_IN_A_VALUE = re.compile(r"(?<=[A-Z])[-–—](?=[0-9])")
_SEPARATORS = re.compile(r"[\W_]+")
_CUT_REPORT = re.compile(r"^([1-5][1-9N])N(?![A-Z])|^5N\b")
_LONGEST = 16


@cache
def pattern_of(kind: str, length: int | None) -> re.Pattern[str]:
    return re.compile(_PATTERNS[kind].replace("%s", str(length or "1,12")))


def well_formed(field: ExchangeField, value: str) -> bool:
    return bool(pattern_of(field.kind, field.length).fullmatch(value))


def spelt(field: ExchangeField, value: str) -> str:
    if field.kind != "report" and value.isascii() and value.isdigit():
        value = value.lstrip("0") or "0"
    return sys.intern(value[:_LONGEST])


def plain_words(text: str) -> list[str]:
    """Upper-case Latin with no punctuation, and `5NN` written out."""
    text = _HYPHEN_IN_A_VALUE.sub("", latin(text))
    if "N" in text:
        text = _CUT_REPORT.sub(lambda report: report[0].replace("N", "9"), text)
    return [word for word in _SEPARATORS.split(text) if word]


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
