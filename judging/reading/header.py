"""Plain values of any format's header."""

import re

from judging.reading.limits import MAX_VALUE

_EMAIL = re.compile(r"[\w.+-]{1,64}@[\w-]{1,63}(\.[\w-]{1,63})+")


def one_line(text: str, longest: int = MAX_VALUE) -> str:
    return " ".join(text.split())[:longest]


def email_in(*texts: str) -> str:
    return next((found[0] for text in texts if (found := _EMAIL.search(text[:MAX_VALUE]))), "")


def score_in(text: str) -> int | None:
    digits = re.sub("[ ,.']", "", text)
    return int(digits) if digits.isdecimal() and len(digits) < 13 else None
