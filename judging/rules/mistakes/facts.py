"""Mistakes in naming a fact, and conditions that could never hold."""

from collections.abc import Iterable, Iterator, Sequence

from judging.rules.facts import names
from judging.rules.facts.matching import folded
from judging.rules.mistakes.checks import among, known_regions, needs_field
from judging.rules.schema import Rules
from judging.rules.tables.air import DISTRICTS, LOCATORS
from judging.rules.tables.base import Mistake, Path
from judging.rules.tables.conditions import Condition, When
from judging.rules.values import NUMERIC, well_formed
from judging.sport.countries import CONTINENTS
from judging.sport.spelling import squeezed

WITH_FACTS = "period bands modes exchange regions facts groups"
_NUMBERS = ("cq_zone", "itu_zone", "latitude", "longitude", "tour", *names.OF_THE_PATH, "crew", "age", "youngest")
_YES_OR_NO = ("no_log", "assisted", "women")
_OF_A_CONTACT = ("bands", "modes", "tours", "same_region")


def usable(rules: Rules, path: Path, facts: Iterable[str], known: Sequence[str]) -> Iterator[Mistake]:
    """The facts exist, and the exchange has what they are told from."""
    exchange = rules.exchange
    for name in facts:
        if name not in known:
            yield Mistake(path, "rules_not_among", {"value": name}, _kin(name, known))
            continue
        for source in set(names.sources(rules, name)).difference(exchange.keys):
            if source == "district":
                yield from needs_field(rules, path, DISTRICTS)
            elif source in (*names.OF_A_PLACE, *names.OF_THE_PATH) and not exchange.locator_from_header:
                in_degrees = source not in ("locator", "square", "sector")
                yield from needs_field(rules, path, (*LOCATORS, "coordinates") if in_degrees else LOCATORS)


def numeric(rules: Rules, path: Path, facts: Iterable[str]) -> Iterator[Mistake]:
    for name in facts:
        side, fact = names.split_name(rules, name)
        field = rules.exchange.field(fact)
        may_be = field.kind in (*NUMERIC, "word") if field else names.is_contests_own(rules, fact)
        if not (side == "same" or may_be or fact in (*_NUMBERS, "no_log")):
            yield Mistake(path, "rules_not_a_number", {"value": name})


def possible(rules: Rules, path: Path, name: str, values: Iterable[str]) -> Iterator[Mistake]:
    """Values that the fact can never have."""
    side, fact = names.split_name(rules, name)
    values = [value for value in values if "*" not in value and "?" not in value]
    field = rules.exchange.field(fact)
    if side == "same" or (fact in _YES_OR_NO and not field):
        yield from [Mistake(path, "rules_true_or_false", {"value": value}) for value in values[:1]]
    elif field:
        unfit = (x for x in values if not (well_formed(field, squeezed(x)) or well_formed(field, x)))
        yield from (Mistake(path, "rules_never_received", {"value": value, "field": fact}) for value in unfit)
    elif fact in ("region", "subject"):
        yield from known_regions(rules, path, values)
    elif fact in ("country", "dxcc") and values:
        codes = set(map(folded, rules.countries.names))
        yield from (Mistake(path, "rules_country", {"value": x}) for x in values if folded(x) not in codes)
    elif choices := _choices(rules, fact):
        yield from among(path, (value for value in values if folded(value) not in map(folded, choices)), choices)


def condition(rules: Rules, path: Path, when: When | None, of_entrant: bool = False) -> Iterator[Mistake]:
    for index, part in enumerate(when.parts if when else ()):
        at = (*path, "any", index - 1) if index else path
        yield from _common_keys(rules, at, part)
        known = names.entrant_facts(rules) if of_entrant else names.contact_facts(rules)
        for key in _OF_A_CONTACT if of_entrant else ():
            if key in part.model_fields_set:
                yield Mistake((*at, key), "rules_not_of_entrant", {})
        for name, check in part.on_facts.items():
            here = (*at, name)
            if name not in known:
                yield _unknown(here, name, known, of_entrant)
                continue
            yield from usable(rules, here, [name], known)
            yield from possible(rules, here, name, check.among + check.but)
            yield from numeric(rules, here, [name] * ((check.min, check.max) != (None, None)))


def _unknown(path: Path, name: str, known: Sequence[str], of_entrant: bool) -> Mistake:
    """A fact that belongs in the other kind of condition is no slip of the pen."""
    if name in names.OF_A_CONTACT:
        return Mistake(path, "rules_not_of_entrant", {})
    if name.removeprefix("own_") in names.OF_A_HEADER and not of_entrant:
        return Mistake(path, "rules_not_of_contact", {})
    return Mistake(path, "rules_unknown_key", {"value": name}, (*When.model_fields, *_kin(name, known)))


def _common_keys(rules: Rules, path: Path, when: Condition) -> Iterator[Mistake]:
    yield from among((*path, "bands"), when.bands, rules.bands.allowed)
    yield from among((*path, "modes"), when.modes, rules.modes.allowed)
    yield from among((*path, "tours"), when.tours, (tour.number for tour in rules.tours))
    yield from known_regions(rules, (*path, "regions"), when.regions)
    yield from known_regions(rules, (*path, "own_regions"), when.own_regions)
    yield from among((*path, "received"), when.received, rules.exchange.keys)
    for key, values in when.received.items():
        yield from possible(rules, (*path, "received", key), key, values)
        if not values:
            yield Mistake((*path, "received", key), "rules_empty", {})
    if when.sends_district is not None:
        yield from needs_field(rules, (*path, "sends_district"), DISTRICTS)


def _kin(name: str, known: Sequence[str]) -> tuple[str, ...]:
    """Those of the same side, or the list would be too long to read."""
    side = next((side for side in ("own_", "same_") if name.startswith(side)), "")
    kin = tuple(fact for fact in known if side and fact.startswith(side))
    return kin or tuple(fact for fact in known if not fact.startswith(("own_", "same_")))


def _choices(rules: Rules, fact: str) -> Sequence[str]:
    own = {own.name: tuple(own.lists) * (not own.otherwise) for own in rules.facts}
    return {
        "continent": CONTINENTS,
        "russia": ("EU", "AS"),
        "federal_district": names.FEDERAL_DISTRICTS,
        "band": rules.bands.allowed,
        "mode": rules.modes.allowed,
        "tour": [str(tour.number) for tour in rules.tours],
        "group": [group.name for group in rules.groups],
        "power": ("high", "low", "qrp"),
        "operators": ("single", "multi", "observer"),
        **own,
    }.get(fact, ())
