"""The forms under which a station or a person is known from one contest to another."""

import re

from anyascii import anyascii

from judging.sport.call_parts import parts_of
from judging.sport.spelling import latin

# Passports, loggers and habit spell one Russian sound in several ways. The order matters.
_SOUNDS = [
    (re.compile(spellings), sound)
    for spellings, sound in (
        ("[^a-z]", ""),
        ("shch|sch|sh", "S"),
        ("tch|ch", "C"),
        ("zh", "Z"),
        ("kh", "h"),
        ("x", "ks"),
        ("ck", "k"),
        ("ts|tz", "c"),
        ("w|(?<=[oe])ff$", "v"),
        ("ph", "f"),
        ("[yj]", "i"),
        ("i+[eo]", "e"),
        (r"(.)\1+", r"\1"),
    )
]
_LONGEST_KEY = 60
_MOST_WORDS = 4


def home_call(call: str) -> str:
    """RN4ALP/P and UA9/RN4ALP are RN4ALP."""
    return parts_of(latin(call)).base


def name_keys(name: str) -> list[str]:
    """One for each word, and the same in both alphabets: Щукин, Shchukin and Schukin have one key."""
    keys = []
    for word in re.split(r"[\s,.-]+", name.strip())[:_MOST_WORDS]:
        key = anyascii(word).lower()
        for spellings, sound in _SOUNDS:
            key = spellings.sub(sound, key)
        # SQLite's LIKE ignores case and PostgreSQL's does not, so the key has no capitals.
        keys.append(key.translate(str.maketrans("SCZ", "wqj"))[:_LONGEST_KEY])
    return [key for key in dict.fromkeys(keys) if len(key) > 1]


def club_key(club: str) -> str:
    """«Волга» and VOLGA are one club."""
    return re.sub("[^a-z0-9]", "", anyascii(club).lower())
