"""Find the partner's call among the words of a contact whose two halves may differ in length, or be damaged."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from judging.reading.calls import is_call, may_be_call, may_hide_a_number, spelt_call
from judging.reading.contacts.halves import Half, is_usual_report
from judging.reading.notes import Unreadable

_RUN_TOGETHER = 1
_DIGIT_FIRST = 1
_NO_CALL = _ODD_WIDTH = 2
_ODD_CALL = _MOVED = 3
_LONGEST_RUN = 30
_LIKE_A_VALUE = re.compile(r"[A-Z]{2}\d\d")
# A suffix this long may end in a value of two letters: `R9CZZMO`.
_LONG_SUFFIX = re.compile(r"(?:\d[A-Z]{2,4}|/[A-Z\d]{1,2})[A-Z]{2}$")
ReadHalf = Callable[[tuple[str, ...]], Half]


class Untangled(NamedTuple):
    cost: int
    first: Half
    call: str
    second: Half
    at: int
    """The word that holds the call."""
    fused: bool = False
    split: bool = False
    """A space has got into the call."""
    moved: bool = False
    """The call does not stand between the two exchanges."""


def plain_readings(words: tuple[str, ...], read: ReadHalf) -> list[Untangled]:
    """One for each word that looks like a call, as a locator also does."""
    calls = ((at, spelt_call(word)) for at, word in enumerate(words) if not word.isdigit())
    return [
        _reading(_oddness(call), words[:at], call, words[at + 1 :], at, read) for at, call in calls if is_call(call)
    ]


def is_convincing(reading: Untangled) -> bool:
    """Nothing before the call is odd. Values may be missing there, unless the call itself could be one of them."""
    first, second, call = reading.first, reading.second, reading.call
    if first.strays or any(first.exchange[at] for at in first.faults) or may_hide_a_number(call):
        return False
    if ("/" in call and (first.faults or second.faults)) or (second.faults and _LONG_SUFFIX.search(call)):
        return False
    return not first.faults or not (second.faults or second.strays or _LIKE_A_VALUE.match(call))


def damaged_readings(words: tuple[str, ...], read: ReadHalf) -> Iterator[Untangled]:
    for at, word in enumerate(words):
        before, after, word = words[:at], words[at + 1 :], spelt_call(word)
        yield _reading(_NO_CALL, before, "", words[at:], at, read)
        if not may_be_call(word.replace("?", "")) and not may_be_call(word[-20:]):
            continue
        if may_be_call(call := word.replace("?", "").replace("-", "")):
            yield _reading(_ODD_CALL, before, call, after, at, read)
        if after and not is_call(word) and after[0].isalpha() and is_call(call := word + spelt_call(after[0])):
            joined = _reading(_ODD_CALL, before, call, after[1:], at, read)._replace(split=True)
            yield from [joined] * _is_whole(joined)
        if len(word) <= _LONGEST_RUN:
            yield from _cut_readings(before, word, after, read)


def _cut_readings(before: tuple[str, ...], word: str, after: tuple[str, ...], read: ReadHalf) -> list[Untangled]:
    """Of a call with a value run into it on one side, or failing that on both."""
    # A logger pads all its serials alike, which tells `012` and `9A1AA` from `0129` and `A1AA`.
    widths = {len(w) for w in (*before, *after) if w.isdigit() and len(w) > 2 and not is_usual_report(w)} or {3}
    found: list[Untangled] = []
    for on_both_sides in (False, True):
        for left, call, right in _cuts(word):
            if bool(left and right) == on_both_sides:
                cost = _RUN_TOGETHER + _oddness(call) + _DIGIT_FIRST * bool(left and call[0].isdigit())
                cost += _ODD_WIDTH * (left.isdigit() and left[0] == "0" and len(left) not in widths)
                cost += _RUN_TOGETHER * right.startswith("/")
                one, other = (*before, left) if left else before, (right, *after) if right else after
                found.append(_reading(cost, one, call, other, len(before), read)._replace(fused=True))
        if any(_is_whole(reading) and not _oddness(reading.call) for reading in found):
            break
    return list(filter(_is_whole, found)) if is_call(word) else found


@lru_cache(maxsize=1024)
def _cuts(word: str) -> list[tuple[str, str, str]]:
    # Any call can be cut into a letter or a digit and a shorter call, which would fill a missing value.
    is_plain = is_call(word) and not may_hide_a_number(word)
    cuts = []
    for start, end in combinations(range(len(word) + 1), 2):
        left, call, right = word[:start], word[start:end], word[end:]
        if call == word or (len(right) == 1 and right.isalpha()) or not is_call(call):
            continue
        at_strokes = left[-1:] in ("", "/") and (
            right[:1] in ("", "/") or (len(right) == 2 and _LONG_SUFFIX.search(word))
        )
        if at_strokes or not is_plain:
            cuts.append((left, call, right))
    return cuts


def _is_whole(reading: Untangled) -> bool:
    return not (reading.first.faults or reading.first.strays or reading.second.faults or reading.second.strays)


def _oddness(call: str) -> int:
    return _ODD_CALL * may_hide_a_number(call)


def moved_readings(words: tuple[str, ...], read: ReadHalf) -> Iterator[Untangled]:
    """The call stands first or last, and the exchanges side by side or value by value: `59 59 001 004`."""
    for at, rest in ((0, words[1:]), (len(words) - 1, words[:-1])):
        if is_call(call := spelt_call(words[at])):
            by_value = len(rest) > 2 and len(rest) % 2 == 0 and all(map(is_usual_report, rest[:2]))
            side_by_side = [(rest[:cut], rest[cut:]) for cut in range(1, len(rest))]
            for one, other in [(rest[::2], rest[1::2])] * by_value + side_by_side:
                reading = _reading(_MOVED, one, call, other, at, read)._replace(moved=True)
                if is_convincing(reading) and not reading.second.faults and reading.second.cost <= _MOVED:
                    yield reading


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
