"""One spelling for calls, locators, tags and group names, however they were typed."""

import re

_LOOK_ALIKES = str.maketrans("АВСЕНКМОРТХУØ", "ABCEHKMOPTXY0")
_SEPARATORS = re.compile(r"[\W_]+")


def latin(text: str) -> str:
    """Upper case, with Cyrillic look-alikes and the slashed zero replaced."""
    return text.upper().translate(_LOOK_ALIKES)


def words(text: str) -> list[str]:
    return [word for word in _SEPARATORS.split(latin(text)) if word]


def squeezed(text: str) -> str:
    """The form in which names are compared: `SA-MULTI.OP` and `sa multi op` are one."""
    return "".join(words(text))


def file_stem(call: str) -> str:
    """A call as it stands in a file name or an address: `R4HZZ_P`."""
    return call.replace("/", "_")
