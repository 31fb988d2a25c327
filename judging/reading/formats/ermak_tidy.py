"""Nearly every contact is whole and laid out like its neighbours. Those are read a column at a time, which is fast."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import repeat
from operator import getitem, length_hint
from typing import Any

from judging.log import Line
from judging.reading.bounds import MAX_VALUE
from judging.reading.calls import PLAIN_CALLS, TIDY_CALLS
from judging.reading.contacts.halves import HalfReader
from judging.reading.contacts.modes import tell_mode
from judging.reading.formats.ermak_contacts import ContactReader
from judging.sport.bands import NO_BAND

_FIRST_SENT = 6
_TRIES = 9


def read_tidy(reader: ContactReader, numbers: list[int], texts: list[str]) -> list[Line | None]:
    """None for each line that needs a closer look."""
    tried = (_words_sent(reader, text[:MAX_VALUE].split()) for text in texts[:: len(texts) // _TRIES + 1])
    if reader.observer or not (words_sent := next(filter(None, tried), 0)):
        return [None] * len(texts)
    rows = _row(words_sent).findall("\n".join([*texts, ""]).replace("\t", " "))
    dials, mode_words, stamps, owners, sent_texts, call_words, received_texts = zip(*rows, strict=True)

    modes, halves = {}, {}
    for word in dict.fromkeys(mode_words):
        modes[word], halves[word] = reader.modes[word]
        if modes[word]:
            reader.notes.line = numbers[mode_words.index(word)]
            tell_mode(word, modes[word], reader.notes)
    named = list(map(modes.__getitem__, mode_words))
    tidy = list(map({word: half.tidy for word, half in halves.items()}.__getitem__, mode_words))
    sent, received = list(map(getitem, tidy, sent_texts)), list(map(getitem, tidy, received_texts))
    on_air: list[Any] = list(map(reader.frequencies.__getitem__, dials))
    for index in where_not(on_air):
        on_air[index] = (0, NO_BAND)
    khz, bands = [spot[0] for spot in on_air], [spot[1] for spot in on_air]
    times = list(map(reader.calendar.moments.__getitem__, stamps))
    calls = list(map(PLAIN_CALLS.__getitem__, call_words))
    whole = list(map(Line, numbers, texts, repeat(reader.owner), khz, bands, named, times, calls, sent, received))
    for line, transmitter in zip(whole, _transmitters(halves, mode_words, received_texts), strict=False):
        line.transmitter = transmitter

    # A column has a false value wherever the line is not tidy.
    columns: list[Sequence[object]] = [named, times, calls, sent, received]
    columns.append([not stray for stray in _transmitters(halves, mode_words, sent_texts)])
    if NO_BAND in set(bands):
        columns.append([band != NO_BAND for band in bands])
    if others := {word for word in set(owners) if TIDY_CALLS[word] != reader.owner}:
        columns.append([word not in others for word in owners])
    lines: list[Line | None] = list(whole)
    for column in columns:
        for index in where_not(column):
            lines[index] = None
    return lines


def where_not(values: Sequence[object]) -> list[int]:
    """The indexes of false values. They are few, so the search is left to C."""
    found, rest = [], iter(values)
    while not all(rest):
        found.append(len(values) - length_hint(rest) - 1)
    return found


@cache
def _row(words_sent: int) -> re.Pattern[str]:
    """It matches every line once, and leaves its groups empty for a line of another shape.

    What it finds is remembered, so every part is short.
    """
    word, gap = r"[^\0- ]{1,20}+", " {1,30}+"
    sent = gap.join([word] * words_sent)
    parts = (word, word, word + gap + word, word, sent, word, ".{1,60}+")
    return re.compile(rf"(?:QSO|qso): *+({f'){gap}('.join(parts)})\n|.*+\n")


def _words_sent(reader: ContactReader, words: list[str]) -> int:
    """0 unless the line is whole and has only one reading."""
    found = [
        at - _FIRST_SENT
        for at in range(_FIRST_SENT + 1, len(words) - 1)
        if PLAIN_CALLS[words[at]]
        if all(reader.modes[words[2]][1].tidy[" ".join(half)] for half in (words[_FIRST_SENT:at], words[at + 1 :]))
    ]
    return found[0] if len(found) == 1 else 0


def _transmitters(halves: dict[str, HalfReader], mode_words: Sequence[str], texts: Sequence[str]) -> list[str]:
    """Empty if none of the halves has one."""
    if not any(half.transmitters and not half.transmitters.keys().isdisjoint(texts) for half in halves.values()):
        return []
    return [halves[mode].transmitters.get(text, "") for mode, text in zip(mode_words, texts, strict=True)]
