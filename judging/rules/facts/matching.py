"""Whether facts meet a condition. A fact is text, and "" when it is not known."""

import re
from collections.abc import Callable
from fnmatch import translate
from functools import lru_cache

from judging.rules.tables.conditions import Check, Condition, Fact, When
from judging.sport.spelling import latin

ValueOf = Callable[[str], str]
_NOISE = re.compile(r"[ ._-]")


def folded(value: str) -> str:
    """The form in which values are compared: `05` is `5`, and `sa-03` is `SA03`."""
    return str(int(value)) if value.isdecimal() else _NOISE.sub("", latin(value))


@lru_cache(maxsize=1024)
def among(patterns: tuple[str, ...]) -> Callable[[str], bool]:
    spelt = {folded(pattern) for pattern in patterns}
    masks = [re.compile(translate(pattern)) for pattern in spelt if "*" in pattern or "?" in pattern]
    return lambda value: bool(value) and ((plain := folded(value)) in spelt or any(m.match(plain) for m in masks))


def number_in(value: str) -> float | None:
    return float(value) if value.removeprefix("-").replace(".", "", 1).isdecimal() else None


def passes(check: Check, value: str) -> bool:
    if check.min is not None or check.max is not None:
        number = number_in(value)
        too_low = number is None or (check.min is not None and number < check.min)
        if too_low or (number is not None and check.max is not None and number > check.max):
            return False
    return (
        check.known in (None, bool(value))
        and (not check.among or among(check.among)(value))
        and not (check.but and among(check.but)(value))
    )


def prepared(when: When | None, on_trust: tuple[str, ...] = ()) -> Callable[[ValueOf], bool]:
    """Checks on the facts in `on_trust` are taken as met."""
    if when is None:
        return lambda value_of: True

    def all_of(condition: Condition) -> Callable[[ValueOf], bool]:
        checks = [(fact, check) for fact, check in condition.checks() if fact not in on_trust]
        return lambda value_of: all(passes(check, value_of(fact)) for fact, check in checks)

    required, *choices = map(all_of, when.parts)
    return lambda value_of: required(value_of) and (not choices or any(choice(value_of) for choice in choices))


def derived(fact: Fact, value: str) -> str:
    if fact.part:
        first, last = fact.part
        value = value[first - (first > 0) : last + (last < 0) or None]
    if not fact.lists:
        return value
    return next((name for name, patterns in fact.lists.items() if among(patterns)(value)), "")
