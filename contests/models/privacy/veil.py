"""Takes withheld names out of what judges wrote in their own words: reasons and answers."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import groupby
from typing import Any, TypeVar, cast

from msgspec import Struct, structs

from contests.models.privacy.consents import name_key

T = TypeVar("T")
OMITTED = "…"
_WORD = re.compile(r"[^\W\d_]+(?:[-'’][^\W\d_]+)*\b")
_ENDING = re.compile(r"(?<=\w{3})(?:ого|ому|ой|ом|ем|ым|им|ая|ую|ий|ый|ей|[аяуюеыиьй])$")
_WORDS = re.compile(rf"{_WORD.pattern}(?: {_WORD.pattern})*")
_INITIALS = re.compile(rf"(?:\b[A-ZА-ЯЁ]\. ?){{0,2}}{OMITTED}(?: ?\b[A-ZА-ЯЁ]\.){{0,2}}")


class Veil:
    """Russian names are declined, so words are compared by their stems, and only those with a capital."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = names

    def __call__(self, text: str) -> str:
        veiled = _WORDS.sub(lambda words: " ".join(self._without_names(words[0].split(" "))), text)
        return text if veiled == text else _INITIALS.sub(OMITTED, veiled)

    @cached_property
    def _stems(self) -> tuple[set[str], set[str]]:
        """Of the surnames, and of all parts."""
        names = [[_stem(part) for part in _WORD.findall(name) if len(part) > 2] for name in self.names]
        return {parts[0] for parts in names if parts}, {part for parts in names for part in parts}

    def _without_names(self, words: list[str]) -> Iterator[str]:
        """A first name by itself is too many people's, and often an ordinary word."""
        surnames, parts = self._stems
        for is_name, run in groupby(words, lambda word: _is_among(word, parts)):
            together = list(run)
            yield from [OMITTED] if is_name and (together[1:] or _is_among(together[0], surnames)) else together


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


def _is_among(word: str, stems: set[str]) -> bool:
    return word[0].isupper() and not stems.isdisjoint((_stem(word), name_key(word)))


def _stem(word: str) -> str:
    return _ENDING.sub("", name_key(word))
