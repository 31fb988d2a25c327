"""The words of an Ermak contact, in their usual order and on one line, however the file has them."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import permutations

from judging.reading.contacts.on_air import MINUTES, Calendar, Frequencies
from judging.sport.bands import NO_BAND
from judging.sport.spelling import latin

_UNITS = frozenset(map(latin, ("kHz", "MHz", "кГц", "МГц", "UTC")))
_DETACHED_SUFFIX = re.compile(r"(?<=[A-Z]) (?=/(?:P|M|MM|AM|QRP|\d)\b)", re.IGNORECASE)
_DETACHED_UNIT = re.compile(r"^(\s*[\d.,]+) ([CС]?[MМ]|GHZ|ГГЦ)(?= )", re.IGNORECASE)
_RUN_ON = re.compile(
    r"""^\s*\d{3,6}(?:\.\d+)?(?=(?:CW|PH|FM|RY|SSB|[LU]SB)\b)
    | (?<![^\s\d])(?:CW|PH|FM|RY|SSB|[LU]SB)(?=\d{4}-\d\d-)
    | \d{4}-\d\d-\d\d(?=[T_]?\d\d:?\d\d)
    | (?<=-\d\d\s)\d{4}(?=[A-Z]{1,2}\d+[A-Z])""",
    re.IGNORECASE | re.VERBOSE,
)
_BEFORE_A_TIME = re.compile(r"(?<=-\d\d )[T_](?=\d\d:?\d\d)")
_PLAIN = re.compile(r" *[\d.]+ +[A-Z]{2,3} +[\d./-]{10} +\d\d[:.]?\d\d(?: +(?!UTC)[A-Z\d]+)+", re.IGNORECASE)
_QUOTING = ' \t>"'
_SAME_WIDTH = 2


def words_of(text: str) -> list[str]:
    """Without the quotes and separators that a spreadsheet adds, or lone punctuation."""
    if _PLAIN.fullmatch(text):
        return text.split()
    if text.count(",") >= 6:
        text = re.sub(r'"(\d+),(\d+)"', r"\1.\2", text).replace(",", " ")
    if "/" in text:
        text = _DETACHED_SUFFIX.sub("", text)
    text = _BEFORE_A_TIME.sub("", _RUN_ON.sub(r"\g<0> ", _DETACHED_UNIT.sub(r"\1\2", text)))
    words = (word.strip(".,:'") for word in text.replace(";", " ").replace('"', " ").replace("|", " ").split())
    return [word for word in words if any(map(str.isalnum, word)) and word.upper() not in _UNITS]


def in_usual_order(
    words: Sequence[str], frequencies: Frequencies, is_mode: Callable[[str], object], calendar: Calendar
) -> tuple[str, ...] | None:
    """Frequency, mode, date and time, each told by its look. `1830` may be either, but a time stands by its date."""
    found = [
        (khz, mode, day, time)
        for khz, mode, day, time in permutations(words)
        if is_mode(mode) and calendar[day] and MINUTES[time] is not None
        if (on_air := frequencies[khz]) and on_air[1] != NO_BAND
    ]
    if len(set(found)) > 1:
        found = [order for order in found if abs(words.index(order[2]) - words.index(order[3])) == 1]
    return found[0] if len(set(found)) == 1 else None


def may_go_on(line: str) -> bool:
    """Whether the line could be the rest of the contact above it, and not a signature."""
    words = latin(line).strip(_QUOTING).split()
    is_terse = any(map(str.isdigit, line)) or line.isupper() or all(len(word) <= 3 for word in words)
    return is_terse and all(word.isascii() for word in words) and not "".join(words).startswith(("END", "--"))


def joinings(pieces: Sequence[str], widths: Counter[int]) -> list[str]:
    """The ways to make one line of them. `widths` are those of all the file's lines that seem to be wrapped."""
    first, *rest = pieces
    spaced = glued = first
    for piece in (piece.lstrip(_QUOTING) for piece in rest):
        # Quoted-printable marks a break with `=`.
        spaced = spaced[:-1] + piece if spaced.endswith("=") else f"{spaced.rstrip()} {piece}"
        glued += piece
    # A program that cuts lines at a fixed width cuts words too.
    return [spaced, glued] if widths[len(first)] >= _SAME_WIDTH and len(first) == max(widths) else [spaced]
