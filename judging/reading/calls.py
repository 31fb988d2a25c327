"""Call signs."""

import re
import sys
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache

from judging.findings import Finding, Refused
from judging.memo import Memo
from judging.reading.notes import Notes
from judging.sport.spelling import CALL, hyphenated, latin

_CALL = re.compile(CALL)
_WITH_A_NUMBER = re.compile(r"^(?:\d\d|[01]|\d/|\d\w+\d/|[A-Z]{2}\d\d[A-Z]{0,3}(?:/\w+\d|/?RAEM))|/\w*\d\d$")
_OBSERVER = re.compile(r"[A-Z]{1,3}\d{0,2}[A-Z]?(-[A-Z0-9]{1,5})?-\d{2,6}")
_ANY_CALL = re.compile(r"(?=.*[A-Z])[A-Z0-9][A-Z0-9/-]{1,19}")
_FOR_A_STROKE = re.compile(r"[\\_]|-(?=(P|M|MM|AM|QRP|\d)$)")
_PUNCTUATION = ".,;:!?*\"'`()[]<>=+-/_«»“”"
_BY_SOUND = str.maketrans("АБВГДЕЗИЙКЛМНОПРСТУФХЦ", "ABWGDEZIJKLMNOPRSTUFHC")
_LONGEST = 20


def is_call(text: str) -> bool:
    return len(text) <= _LONGEST and bool(_CALL.fullmatch(text))


def may_hide_a_number(call: str) -> bool:
    """It has the shape of a call, but so has a call with a value run into it: `001/R3AZ`, `SA03/R3AZ`, `R3AZ/P59`."""
    return bool(_WITH_A_NUMBER.search(call))


def may_be_call(text: str) -> bool:
    """A miscopied call need not look like one: `R4`, `YOKDX/P`."""
    return bool(_ANY_CALL.fullmatch(text))


def is_observer_call(text: str) -> bool:
    return bool(_OBSERVER.fullmatch(text))


@lru_cache(maxsize=4096)
def spelt_call(text: str) -> str:
    text = latin(hyphenated(text)).strip(_PUNCTUATION + " ")
    return sys.intern(_FOR_A_STROKE.sub("/", text))


def _tidy_call(word: str) -> str:
    return sys.intern(call) if is_call(call := latin(word)) else ""


TIDY_CALLS = Memo(_tidy_call)
PLAIN_CALLS: Memo[str, str] = Memo(lambda word: "" if may_hide_a_number(TIDY_CALLS[word]) else TIDY_CALLS[word])


def owner_call(stated: str, in_lines: Iterable[str], notes: Notes) -> str:
    """The header's call; failing that, the one that most lines give; failing that, the file's name."""
    if call := TIDY_CALLS[stated] if stated.isascii() else "":
        return call
    usual = [call for call, _ in Counter(filter(is_call, map(spelt_call, in_lines))).most_common(1)]
    joined = spelt_call("".join(stated.split()))
    call = joined if joined in usual else call_in(stated)
    # A Cyrillic Р may stand for the P that it looks like or the R that it sounds like; the lines say which.
    if usual and stated.upper().translate(_BY_SOUND).strip() == usual[0]:
        call = usual[0]
    if call := call or (spelt_call(stated) if re.fullmatch(r"[A-Za-z]+\d\w*", stated, re.ASCII) else ""):
        if call != stated.upper():
            notes.repair("call_respelt", written=stated, call=call)
        return call[:_LONGEST]
    stem = notes.log.file_name.rpartition(".")[0]
    if call := usual[0] if usual else call_in(stem) or call_in(stem.replace("_", " ")):
        notes.repair("call_from_lines" if usual else "call_from_file_name", call=call)
        return call
    raise Refused(Finding(f"no_call_{notes.log.format}", "refusal", notes.line))


def call_in(text: str) -> str:
    """Spaces may have got into it: `R4HZZ /P`, `R4A 901`."""
    if call := TIDY_CALLS[text]:
        return call
    words = re.sub(r" ?([/-]) ?(?=(?:\d+|P|M|QRP)\b)", r"\1", text.upper()).removesuffix("/SWL").split()
    if is_observer_call(spaced := spelt_call("-".join(words))) and len(words[0]) <= 3:
        return spaced
    candidates = map(spelt_call, (*words, "".join(words)))
    return next((call for call in candidates if is_call(call) or is_observer_call(call)), "")
