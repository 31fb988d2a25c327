"""A contact's line is shown to others, and people append anything to one."""

import re

from judging.reading.bounds import MAX_VALUE

OMITTED = "…"
_EMAIL_OR_PHONE = re.compile(
    r"(?<![^\s;])[^\s;@]++@[^\s;]+|\+\d[\d ()-]{8,}\d|\b8[ -]?\(\d{3,5}\)[\d -]{5,}\d|\b8-\d{3}-[\d-]{7,}|\d{10,}"
    r"|\b8 ?9\d\d \d{3}[ -]\d\d[ -]\d\d\b"
)
_PROSE = re.compile(r"[а-яё]{4,}+.*[а-яё]{4}.*", re.IGNORECASE)


def publishable(text: str) -> str:
    if len(text) > MAX_VALUE:
        text = re.sub("  +", " ", text)
    return _EMAIL_OR_PHONE.sub(OMITTED, text[:MAX_VALUE])


def without_prose(text: str) -> str:
    """A line that was not understood may be a signature or an address."""
    return _PROSE.sub(OMITTED, publishable(text))
