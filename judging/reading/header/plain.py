"""Plain values of any format's header."""

import re
from collections import Counter
from functools import cache

from judging.reading.bounds import MAX_VALUE
from judging.sport.spelling import hyphenated, latin, words
from judging.sport.subjects import subjects

_EMAIL = re.compile(r"[\w.+-]{1,64}@[\w-]{1,63}(\.[\w-]{1,63})+")
_BEFORE_A_CODE = re.compile(r"^(?:RDA|RU)[-: ]+(?=[A-Z]{2}(?![A-Z]))")
_KINDS_OF_SUBJECT = frozenset(words("область обл край республика респ г oblast region krai republic"))
_LOCATION = re.compile(r"([A-Z]{2}[- ]?\d\d(?:[A-X]{2})?\b|[A-Z]{2,3}(?= ?(?:[,;(/-]|$)))")


def one_line(text: str, longest: int = MAX_VALUE) -> str:
    return " ".join(text.split())[:longest]


def email_in(*texts: str) -> str:
    return next((found[0] for text in texts if (found := _EMAIL.search(text[:MAX_VALUE]))), "")


def location_in(text: str) -> str:
    """The code, district or locator, without the town or address that may follow it. A subject may be named."""
    found = _LOCATION.match(_BEFORE_A_CODE.sub("", latin(hyphenated(text))))
    return found[1] if found else _subjects_by_name().get(_subject_name(text), "")


def _subject_name(text: str) -> str:
    return " ".join(word for word in words(text) if word not in _KINDS_OF_SUBJECT)


@cache
def _subjects_by_name() -> dict[str, str]:
    """Without the names that two subjects share, as Moscow and its oblast do in English."""
    names = [(_subject_name(row[language]), code) for code, row in subjects().items() for language in ("ru", "en")]
    counts = Counter(name for name, _ in names)
    return {name: code for name, code in names if counts[name] == 1}


def score_in(text: str) -> int | None:
    digits = re.sub("[ ,.']", "", text)
    return int(digits) if digits.isdecimal() and len(digits) < 13 else None
