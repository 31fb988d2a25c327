"""The list of checks between tables, and the small tests that they are made of."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from judging.rules.regions import region_codes
from judging.rules.schema import Rules
from judging.rules.tables.air import FieldKind
from judging.rules.tables.base import Mistake, Path
from judging.sport.spelling import squeezed

Check = Callable[[Rules], Iterator[Mistake]]

CHECKS: list[tuple[frozenset[str], Check]] = []
"""Each with the tables that it reads."""


def reads(tables: str) -> Callable[[Check], None]:
    return lambda check: CHECKS.append((frozenset(tables.split()), check))


def among(path: Path, values: Iterable[object], allowed: Iterable[object]) -> Iterator[Mistake]:
    choices = tuple(map(str, allowed))
    for value in values:
        if value is not None and str(value) not in choices:
            yield Mistake(path, "rules_not_among", {"value": str(value)}, choices or ("—",))


def known_regions(rules: Rules, path: Path, codes: Iterable[str]) -> Iterator[Mistake]:
    known = region_codes(rules)
    yield from (Mistake(path, "rules_region", {"value": code}) for code in codes if code not in known)


def once(named: Iterable[tuple[Path, str]]) -> Iterator[Mistake]:
    seen = set()
    for path, name in named:
        if squeezed(name) in seen:
            yield Mistake(path, "rules_repeated", {"value": name})
        seen.add(squeezed(name))


def needs(path: Path, other: str) -> Mistake:
    return Mistake(path, "rules_needs", {"other": other})


def needs_field(rules: Rules, path: Path, kinds: Sequence[FieldKind]) -> Iterator[Mistake]:
    if rules.exchange.position(*kinds) is None:
        yield Mistake(path, "rules_needs_field", {"kinds": ", ".join(kinds)})


def per_parts(rules: Rules, path: Path, per: Sequence[str]) -> Iterator[Mistake]:
    yield from once((path, part) for part in per)
    if "tour" in per and not rules.period.tours:
        yield Mistake(path, "rules_no_tours", {})
