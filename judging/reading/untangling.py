"""Find the partner's call among the words of a contact whose two halves may differ in length, or be damaged."""

from collections.abc import Iterator
from typing import NamedTuple

from judging.reading.calls import is_call, may_be_call, spelt_call
from judging.reading.halves import Half, HalfReader
from judging.reading.notes import Unreadable

_RUN_TOGETHER = 1
_DIGIT_FIRST = 1
_NO_CALL = 2
_ODD_CALL = 3


class Untangled(NamedTuple):
    cost: int
    first: Half
    call: str
    second: Half
    at: int
    """The word that holds the call."""
    fused: bool = False


def plain_readings(words: tuple[str, ...], halves: HalfReader) -> list[Untangled]:
    """One for each word that looks like a call, as a locator also does."""
    calls = ((at, spelt_call(word)) for at, word in enumerate(words) if not word.isdigit())
    return [_reading(0, words[:at], call, words[at + 1 :], at, halves) for at, call in calls if is_call(call)]


def damaged_readings(words: tuple[str, ...], halves: HalfReader) -> Iterator[Untangled]:
    for at, word in enumerate(words):
        before, after, word = words[:at], words[at + 1 :], spelt_call(word)
        yield _reading(_NO_CALL, before, "", words[at:], at, halves)
        if not may_be_call(word.replace("?", "")) and not may_be_call(word[-20:]):
            continue
        if may_be_call(call := word.replace("?", "").replace("-", "")):
            yield _reading(_ODD_CALL, before, call, after, at, halves)
        # Any call can be cut into a letter or a digit and a shorter call, which would fill a missing value.
        for cut in range(1, len(word)) if not is_call(word) else ():
            left, right = word[:cut], word[cut:]
            if is_call(right):
                cost = _RUN_TOGETHER + _DIGIT_FIRST * right[0].isdigit()
                yield _reading(cost, (*before, left), right, after, at, halves)._replace(fused=True)
            elif is_call(left) and (right[0].isdigit() or len(right) > 3):
                yield _reading(_RUN_TOGETHER, before, left, (right, *after), at, halves)._replace(fused=True)


def likeliest(readings: list[Untangled]) -> Untangled:
    least = min((reading.cost for reading in readings), default=0)
    best = {reading.call: reading for reading in reversed(readings) if reading.cost == least}
    if not any(best):
        raise Unreadable("no_partner_call")
    found = best[max(best)]
    skipped = filter(is_call, found.first.strays + found.second.strays)
    if len(calls := sorted({*filter(None, best), *skipped})) > 1:
        raise Unreadable("two_readings", one=calls[0], other=calls[1])
    return found


def _reading(
    cost: int, before: tuple[str, ...], call: str, after: tuple[str, ...], at: int, halves: HalfReader
) -> Untangled:
    first, second = halves.any[before], halves.any[after]
    return Untangled(cost + first.cost + second.cost, first, call, second, at)
