"""One spelling for calls, locators, tags and group names, however they were typed."""

import re
from functools import lru_cache

# RAEM, Ernst Krenkel's memorial station, is the one call with no digit.
CALL = r"(?:[A-Z0-9]{1,4}/)?(?:(?:[A-Z]{1,2}|[2-9][A-Z]|3DA)[0-9]{1,5}[A-Z]{1,6}|RAEM)(?:/[A-Z0-9]{1,4}){0,2}"
_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХУØ", "ABCEHKMOPTXY0")
_DASHES = re.compile("[\\u2010-\\u2015\\u2212]")
_SEPARATORS = re.compile(r"[\W_]+")


def latin(text: str) -> str:
    """Upper case, with Cyrillic look-alikes and the slashed zero replaced."""
    return text.upper() if text.isascii() else text.upper().translate(_LOOK_ALIKES)


def hyphenated(text: str) -> str:
    """Word processors turn hyphens into dashes."""
    return text if text.isascii() else _DASHES.sub("-", text)


def words(text: str) -> list[str]:
    return [word for word in _SEPARATORS.split(latin(text)) if word]


@lru_cache(maxsize=4096)
def squeezed(text: str) -> str:
    """The form in which names are compared: `SA-MULTI.OP` and `sa multi op` are one."""
    return "".join(words(text))


def file_stem(call: str) -> str:
    """A call as it stands in a file name or an address: `R4HZZ_P`."""
    return call.replace("/", "_")
