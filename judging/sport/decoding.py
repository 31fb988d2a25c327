"""Tell a file's encoding. A log is 99% ASCII, which defeats general detectors, so only its other words are weighed."""

import codecs
import re
import unicodedata
from functools import lru_cache
from io import IncrementalNewlineDecoder
from itertools import islice

from judging.sport.spelling import latin

# Of two that score alike, the earlier is taken.
_OLD_ENCODINGS = ("cp1251", "cp866", "koi8-r", "cp1252", "cp1250")
# How many of a hundred letters of Russian text are this one; the others count as less than one.
_FREQUENCY = dict(zip("оеаинтсрвлкмдпуяыьгзбчй", (11, 8, 8, 7, 7, 6, 5, 5, 5, 4, 3, 3, 3, 3, 3, *[2] * 8), strict=True))
_CYRILLIC = re.compile(r"[\u0400-\u04ff]+", re.IGNORECASE)
_WORD = re.compile(r"\w+|[^\x00-\x7f]")
_FOREIGN = re.compile(r"[^\x00-\x7f]")
_USUAL_MARKS = "\xa0«»„“”–—№…°"
_CONTROLS = bytes(code for code in (*range(32), 127) if code not in b"\t\n\r")
_INVISIBLE = "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\xad"
_ENOUGH_LINES = 15
_TWO_BYTES_OF_UTF8 = re.compile(rb"[\xc3-\xc5\xd0\xd1][\x80-\xbf]")
# Some Mac programs write `й` and `ё` as two characters.
_COMBINING = "\u0306\u0308"


def decode(data: bytes) -> tuple[str, str]:
    """The text, with `\\n` for line ends and no control or invisible characters; and the encoding's name."""
    if wide := _wide_encoding(data):
        data = data.decode(wide, "replace").encode()
    data = data.translate(None, _CONTROLS)
    if b"\r" in data:  # twice as fast as `replace`
        data = IncrementalNewlineDecoder(None, translate=True).decode(data.decode("latin-1"), True).encode("latin-1")
    try:
        text, encoding = data.decode(), wide or "utf-8"
    except UnicodeDecodeError:
        text, encoding = _decode_old(data.removeprefix(codecs.BOM_UTF8).split(b"\n"))
    # Looking for a character is many times faster than replacing it.
    for odd in filter(text.__contains__, f"{_INVISIBLE}\xa0"):
        text = text.replace(odd, " " if odd == "\xa0" else "")
    if any(mark in text for mark in _COMBINING):
        text = unicodedata.normalize("NFC", text)
    return text, encoding


def _wide_encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    even, odd = data[0:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 3 > even.count(0) * 4:
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 3 > odd.count(0) * 4 else ""


def _decode_old(lines: list[bytes]) -> tuple[str, str]:
    """A file may have been put together from two, so lines that are plainly UTF-8 stay so."""
    foreign = [line for line in lines if not line.isascii()]
    utf8 = set(filter(_plainly_utf8, filter(_TWO_BYTES_OF_UTF8.search, foreign)))
    sample = b"\n".join(islice((line[:200] for line in foreign if line not in utf8), _ENOUGH_LINES))
    encoding = max(_OLD_ENCODINGS, key=lambda name: _likelihood(sample.decode(name, "replace")))
    if not utf8:
        return b"\n".join(lines).decode(encoding, "replace"), encoding
    return "\n".join(line.decode("utf-8" if line in utf8 else encoding, "replace") for line in lines), encoding


def _plainly_utf8(line: bytes) -> bool:
    """A few letters of an old encoding can be valid UTF-8 by chance, but then not of these alphabets."""
    foreign = _FOREIGN.findall(line.decode(errors="replace"))
    return 5 * sum(char >= "\u0460" and char not in _USUAL_MARKS for char in foreign) <= len(foreign)


def _likelihood(text: str) -> float:
    return sum(_score(word) for word in set(_WORD.findall(text)) if not word.isascii())


@lru_cache(maxsize=10_000)
def _score(word: str) -> float:
    foreign = sum(not char.isascii() for char in word)
    tidy_case = word.isupper() or word[1:].islower()
    if _CYRILLIC.fullmatch(word):
        # Runs of letters only: cp1251's no-break space is `а` in cp866.
        if len(set(word)) == 1:
            return 0
        return sum(_FREQUENCY.get(letter, -2) for letter in word.lower()) if tidy_case else -foreign
    if latin(word).isascii() and (word.isupper() or (word.islower() and "а" not in word and not word.isalpha())):
        return 3 * foreign
    if word.isalpha() and tidy_case and 2 * foreign <= len(word) and not _CYRILLIC.search(word):
        return 2 * foreign
    return 1 if word in _USUAL_MARKS else -2 * foreign
