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
_BY_SOUND = str.maketrans("АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЩЫЬ", "ABWGDEVZIJKLMNOPRSTUFHCQYX")
_BY_KEY = str.maketrans("ЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬ.", "QWERTYUIOPASDFGHJKLZXCVBNM/")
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


def call_readings(text: str) -> list[str]:
    """What a call in Russian letters may stand for: by sound (рн4алп), or by the keys that were pressed (кт4фдз)."""
    if text.isascii() or not any(map(str.isdigit, text)):
        return []
    heard, pressed = (text.upper().translate(table) for table in (_BY_SOUND, _BY_KEY))
    return list(dict.fromkeys([heard, heard.replace("W", "V"), pressed]))


def has_initials(name: str, text: str) -> bool:
    """Whether the single letters of the text, as in «Зимин С. В.», begin the words that follow the surname."""
    initials = [word for word in re.split(r"[\s,.]+", text) if len(word) == 1]
    pairs = zip(initials, name.split()[1:], strict=False)
    return all(_spelt(word).startswith(_spelt(initial)) for initial, word in pairs)


def _spelt(word: str) -> str:
    return re.sub("[yj]", "i", anyascii(word).lower())
