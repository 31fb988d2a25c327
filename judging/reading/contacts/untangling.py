"""Find the partner's call among the words of a contact whose two halves may differ in length, or be damaged."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from judging.reading.calls import is_call, may_be_call, spelt_call
from judging.reading.contacts.halves import Half
from judging.reading.notes import Unreadable

_RUN_TOGETHER = 1
_DIGIT_FIRST = 1
_NO_CALL = 2
_ODD_CALL = 3
_LONGEST_RUN = 40
_LIKE_A_VALUE = re.compile(r"[A-Z]{2}\d\d")
ReadHalf = Callable[[tuple[str, ...]], Half]


class Untangled(NamedTuple):
    cost: int
    first: Half
    call: str
    second: Half
    at: int
    """The word that holds the call."""
    fused: bool = False


def plain_readings(words: tuple[str, ...], read: ReadHalf) -> list[Untangled]:
    """One for each word that looks like a call, as a locator also does."""
    calls = ((at, spelt_call(word)) for at, word in enumerate(words) if not word.isdigit())
    return [_reading(0, words[:at], call, words[at + 1 :], at, read) for at, call in calls if is_call(call)]


def is_convincing(reading: Untangled) -> bool:
    """Nothing before the call is odd. Values may be missing there, unless the call itself could be one of them."""
    first, second = reading.first, reading.second
    if first.strays or any(first.exchange[at] for at in first.faults):
        return False
    return not first.faults or not (second.faults or second.strays or _LIKE_A_VALUE.match(reading.call))


def damaged_readings(words: tuple[str, ...], read: ReadHalf) -> Iterator[Untangled]:
    for at, word in enumerate(words):
        before, after, word = words[:at], words[at + 1 :], spelt_call(word)
        yield _reading(_NO_CALL, before, "", words[at:], at, read)
        if not may_be_call(word.replace("?", "")) and not may_be_call(word[-20:]):
            continue
        if may_be_call(call := word.replace("?", "").replace("-", "")):
            yield _reading(_ODD_CALL, before, call, after, at, read)
        # Any call can be cut into a letter or a digit and a shorter call, which would fill a missing value.
        for cut in range(1, len(word)) if len(word) <= _LONGEST_RUN and not is_call(word) else ():
            left, right = word[:cut], word[cut:]
            if is_call(right):
                cost = _RUN_TOGETHER + _DIGIT_FIRST * right[0].isdigit()
                yield _reading(cost, (*before, left), right, after, at, read)._replace(fused=True)
            elif is_call(left) and (right[0].isdigit() or len(right) > 3):
                yield _reading(_RUN_TOGETHER, before, left, (right, *after), at, read)._replace(fused=True)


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
    cost: int, before: tuple[str, ...], call: str, after: tuple[str, ...], at: int, read: ReadHalf
) -> Untangled:
    first, second = read(before), read(after)
    return Untangled(cost + first.cost + second.cost, first, call, second, at)
