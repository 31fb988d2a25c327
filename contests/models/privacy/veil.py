"""Takes withheld names out of what judges wrote in their own words: reasons and answers."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar, cast

from msgspec import Struct, structs

from contests.models.privacy.consents import name_key

T = TypeVar("T")
OMITTED = "…"
_WORD = re.compile(r"[^\W\d_]+(?:[-'’][^\W\d_]+)*\b")
_ENDING = re.compile(r"(?<=\w{3})(?:ого|ому|ой|ом|ем|ым|им|ая|ую|ий|ый|ей|[аяуюеыиьй])$")
_INITIALS = re.compile(rf"(?:\b[A-ZА-ЯЁ]\. ?){{0,2}}{OMITTED}(?: {OMITTED})*(?: ?\b[A-ZА-ЯЁ]\.){{0,2}}")


class Veil:
    """Russian names are declined, so words are compared by their stems, and only those with a capital."""

    def __init__(self, names: Iterable[str]) -> None:
        self.stems = {_stem(part) for name in names for part in _WORD.findall(name) if len(part) > 2}

    def __call__(self, text: str) -> str:
        veiled = _WORD.sub(lambda word: OMITTED if self._is_name(word[0]) else word[0], text) if self.stems else text
        return text if veiled == text else _INITIALS.sub(OMITTED, veiled)

    def _is_name(self, word: str) -> bool:
        return word[0].isupper() and not self.stems.isdisjoint((_stem(word), name_key(word)))


def reworded(value: T, texts: Mapping[str, str]) -> T:
    """A report with these texts replaced, wherever it holds them."""

    def visit(part: Any) -> Any:
        if isinstance(part, str):
            return texts.get(part, part)
        if isinstance(part, Struct):
            return structs.replace(part, **visit(structs.asdict(part)))
        if isinstance(part, dict):
            return {key: visit(item) for key, item in part.items()}
        return type(part)(map(visit, part)) if type(part) in (list, tuple) else part

    return cast(T, visit(value)) if texts else value


def _stem(word: str) -> str:
    return _ENDING.sub("", name_key(word))
