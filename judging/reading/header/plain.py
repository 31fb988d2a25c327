"""Plain values of any format's header."""

import re

from judging.reading.bounds import MAX_VALUE
from judging.sport.spelling import hyphenated, latin

_EMAIL = re.compile(r"[\w.+-]{1,64}@[\w-]{1,63}(\.[\w-]{1,63})+")
_LOCATION = re.compile(r"([A-Z]{2}[- ]?\d\d(?:[A-X]{2})?\b|[A-Z]{2,3}(?= ?(?:[,;(/-]|$)))")


def one_line(text: str, longest: int = MAX_VALUE) -> str:
    return " ".join(text.split())[:longest]


def email_in(*texts: str) -> str:
    return next((found[0] for text in texts if (found := _EMAIL.search(text[:MAX_VALUE]))), "")


def location_in(text: str) -> str:
    """The code, district or locator, without the town or address that may follow it or stand in its place."""
    found = _LOCATION.match(latin(hyphenated(text)))
    return found[1] if found else ""


def score_in(text: str) -> int | None:
    digits = re.sub("[ ,.']", "", text)
    return int(digits) if digits.isdecimal() and len(digits) < 13 else None
