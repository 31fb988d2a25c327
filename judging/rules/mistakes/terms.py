"""Mistakes in the terms of the score, and in a contest's own facts."""

from collections.abc import Iterator

from judging.rules.facts import names
from judging.rules.mistakes.checks import per_parts, reads
from judging.rules.mistakes.facts import WITH_FACTS, condition, numeric, possible, usable
from judging.rules.schema import Rules
from judging.rules.tables.base import Mistake, Path
from judging.rules.tables.conditions import When
from judging.rules.tables.scoring import Tally


@reads(WITH_FACTS)
def _own_facts(rules: Rules) -> Iterator[Mistake]:
    for index, fact in enumerate(rules.facts):
        path, earlier = ("facts", index), rules.model_copy(update={"facts": rules.facts[:index]})
        taken = [*names.contact_facts(earlier), *names.OF_A_HEADER, *When.model_fields, "contact"]
        if fact.name in taken or fact.name.startswith(("own_", "same_")):
            yield Mistake((*path, "name"), "rules_fact_taken", {"value": fact.name})
        of_station = names.station_facts(earlier)
        unsided = [name for name in names.contact_facts(earlier) if not names.split_name(earlier, name)[0]]
        yield from usable(earlier, (*path, "of"), [fact.of], unsided)
        if fact.otherwise:
            known = of_station if fact.of in of_station else unsided
            yield from usable(earlier, (*path, "otherwise"), [fact.otherwise], known)
        for values in () if fact.part else fact.lists.values():
            yield from possible(earlier, (*path, "lists"), fact.of, values)


@reads(f"points {WITH_FACTS}")
def _points(rules: Rules) -> Iterator[Mistake]:
    known = names.contact_facts(rules)
    for index, term in enumerate(rules.points):
        yield from condition(rules, ("points", index, "when"), term.when)
        way = "table" if term.table else "steps" if term.steps else "formula" if term.formula else "distance"
        path = ("points", index, way)
        yield from usable(rules, path, term.facts, known)
        if table := term.table:
            yield from possible(rules, (*path, "cells"), table.rows, table.cells)
            yield from possible(rules, (*path, "heads"), table.columns, table.heads)
        else:
            yield from numeric(rules, path, (fact for fact in term.facts if fact in known))
        if any(earlier.when in (None, When(), term.when) for earlier in rules.points[:index]):
            yield Mistake(("points", index), "rules_unreachable", {})


@reads(f"modifiers factors repeats {WITH_FACTS}")
def _changes(rules: Rules) -> Iterator[Mistake]:
    for index, modifier in enumerate(rules.modifiers):
        yield from condition(rules, ("modifiers", index, "when"), modifier.when)
    for index, factor in enumerate(rules.factors):
        yield from condition(rules, ("factors", index, "when"), factor.when, of_entrant=True)
    yield from usable(rules, ("repeats", "anew"), rules.repeats.anew, names.contact_facts(rules))


def _tally(rules: Rules, path: Path, term: Tally) -> Iterator[Mistake]:
    known = names.contact_facts(rules)
    yield from condition(rules, (*path, "when"), term.when)
    yield from per_parts(rules, (*path, "per"), term.per)
    yield from usable(rules, (*path, "per"), term.per, known)
    countable = names.station_facts(rules) if term.with_own else ["contact", *known]
    yield from usable(rules, (*path, "count"), [term.count], countable)
    yield from possible(rules, (*path, "values"), term.count, term.values)
    if term.count == "contact" and term.values:
        yield Mistake((*path, "values"), "rules_contact_values", {})


@reads(f"multipliers {WITH_FACTS}")
def _multipliers(rules: Rules) -> Iterator[Mistake]:
    for index, term in enumerate(rules.multipliers):
        yield from _tally(rules, ("multipliers", index), term)


@reads(f"bonuses {WITH_FACTS}")
def _bonuses(rules: Rules) -> Iterator[Mistake]:
    for index, term in enumerate(rules.bonuses):
        yield from _tally(rules, ("bonuses", index), term)
