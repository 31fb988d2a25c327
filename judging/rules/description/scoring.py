"""How a score is made up."""

import re
from collections.abc import Iterator, Mapping, Sequence

from judging.rules import Rules
from judging.rules.description.conditions import of_contacts, of_entrants, own_fact
from judging.rules.description.wording import Statement, Wording
from judging.rules.facts.names import is_contests_own
from judging.rules.tables.formulas import FUNCTIONS
from judging.rules.tables.scoring import COUNTABLE, Modifier, Observers, Points, Tally
from judging.rules.titles import fact_title, per_title, sided_title, value_title
from judging.words import catalogue


def scoring(rules: Rules, words: Wording) -> Iterator[Statement]:
    yield from of_stations(rules, words)
    if any(group.operators == "observer" for group in rules.groups):
        yield from of_observers(rules, words)


def of_stations(rules: Rules, words: Wording) -> Iterator[Statement]:
    yield from (own_fact(words, fact) for fact in rules.facts)
    for index, term in enumerate(rules.points):
        yield from _points(rules, words, term, is_first=not index)
    if (last := rules.points[-1]).when:
        yield words.state(last, "when", "points_otherwise")
    yield from (_modifier(words, modifier) for modifier in rules.modifiers)
    for tally in rules.multipliers:
        code, things = "multiplier" if tally.weight == 1 else "multiplier_weighted", _each(rules, words, tally)
        yield words.state(tally, "count per when values weight", code, things=things, weight=tally.weight)
    for bonus in rules.bonuses:
        values = {"points": words.count(bonus.points, "points"), "things": _each(rules, words, bonus)}
        yield words.state(bonus, "count per when values points", "bonus", **values)
    for penalty in rules.penalties:
        verdicts = words.any_of(words.marks(penalty.verdicts))
        size = words.count(penalty.points, "points") if penalty.points else words.say("times", times=penalty.times)
        yield words.state(penalty, "verdicts points times", "penalty", verdicts=verdicts, size=size)
    total = words.say("total_penalised" if rules.penalties else "total_points")
    total += words.say("total_multiplier") * bool(rules.multipliers) + words.say("total_bonus") * bool(rules.bonuses)
    yield words.state(rules.points[0], "", "total", total=total)._replace(clause="")
    for factor in rules.factors:
        code = "factor" if factor.with_bonuses or not rules.bonuses else "factor_before_bonuses"
        who = "; ".join(of_entrants(words, factor.when)) or words.say("anyone")
        yield words.state(factor, "when times with_bonuses", code, who=who, times=words.number(factor.times))


def of_observers(rules: Rules, words: Wording) -> Iterator[Statement]:
    observers = rules.observers or Observers()
    if observers.as_stations:
        yield words.state(observers, "as_stations", "observers_as_stations")
    else:
        yield words.state(observers, "points", "observers", points=words.count(observers.points, "points"))
    if observers.both:
        yield words.state(observers, "both", "observers_both", points=words.count(observers.both, "points"))
    if observers.counterpart_times:
        yield words.state(observers, "counterpart_times", "observers_counterpart", times=observers.counterpart_times)
    yield words.state(observers, "per", "observers_once", scope=_scope(words, observers.per))


def _points(rules: Rules, words: Wording, term: Points, is_first: bool) -> Iterator[Statement]:
    contact = words.say("contact" if is_first or term.when else "other_contact") + of_contacts(words, term.when)
    if not is_first and term.when and (term.when.on_facts or term.when.any):
        contact = words.say("remaining_contact") + of_contacts(words, term.when)
    if term.each is not None:
        yield words.state(term, "each when", "points_each", contact=contact, points=words.count(term.each, "points"))
    elif term.formula:
        yield words.state(term, "formula when", "points_formula", contact=contact, formula=_formula(words, term))
    elif steps := term.steps:
        bounds = zip(steps.up_to, steps.points, strict=False)
        listed = "; ".join(words.say("step", bound=words.number(bound), points=points) for bound, points in bounds)
        values = {"fact": sided_title(rules, steps.of, words.language), "steps": listed, "beyond": steps.points[-1]}
        yield words.state(term, "steps when", "points_steps", contact=contact, **values)
    elif table := term.table:
        rows, columns = (sided_title(rules, fact, words.language) for fact in term.facts)
        heads = ", ".join(value_title(rules, table.columns, head, words.language) for head in table.heads)
        yield words.state(term, "table when", "points_table", contact=contact, rows=rows, columns=columns, heads=heads)
        for head, cells in table.cells.items():
            row = f"{rows} — {value_title(rules, table.rows, head, words.language)}"
            yield words.state(term, "table", "points_row", row=row, cells=", ".join(map(str, cells)))
    else:
        code = f"points_{term.distance}" + "_factor" * (term.factor != 1)
        yield words.state(term, "distance factor when", code, contact=contact, factor=words.number(term.factor))
    if "km" in term.facts:
        yield from _measuring(rules, words, term)


def _measuring(rules: Rules, words: Wording, term: Points) -> Iterator[Statement]:
    alike = [x for x in rules.points if "km" in x.facts and x.distance == term.distance]
    if term is [x for x in alike if x.km_per_degree == term.km_per_degree or not x.distance][-1]:
        km = words.number(term.km_per_degree if term.distance else rules.km_per_degree)
        yield words.state(term, "km_per_degree", f"measure_{term.distance or 'log10'}", km=km)
    if term.same_locator is not None:
        code = "same_square" if rules.exchange.position("locator") is None else "same_locator"
        contact = words.say("a_contact") + of_contacts(words, term.when)
        yield words.state(term, "same_locator", code, contact=contact, points=words.count(term.same_locator, "points"))


def _formula(words: Wording, term: Points, values: Mapping[str, str] | None = None) -> str:
    def spelt(found: re.Match[str]) -> str:
        name = found[0]
        if name in term.facts:
            title = sided_title(words.rules, name, words.language)
            return f"{values[name] or '—'} ({title})" if values else title
        return words.say(f"formula_{name}") if name in (*FUNCTIONS, "or") else name

    text = " ".join((term.formula or "").partition("#")[0].split()).replace("*", "×").replace("-", "−")
    return re.sub(r"\b[a-z][a-z_0-9]*", spelt, text)


def _modifier(words: Wording, modifier: Modifier) -> Statement:
    values = {"points": words.count(modifier.plus or 0, "points"), "times": words.number(modifier.times or 0)}
    code = "modifier_plus" if modifier.plus else "modifier_times"
    return words.state(modifier, "when plus times", code, when=of_contacts(words, modifier.when), **values)


def worth_in_words(rules: Rules, index: int, modifiers: Sequence[int], values: Sequence[str], language: str) -> str:
    """Why some contacts earned what they did: the term, the `values` of its facts, and what changed the points."""
    words, term = Wording(rules, language), rules.points[index]
    known = dict(zip(term.facts, values, strict=False))
    if term.formula and values:
        text = f"{of_contacts(words, term.when).strip(' ,')} {_formula(words, term, known)}".strip()
    elif values:
        text = ", ".join(f"{sided_title(rules, fact, language)} — {value}" for fact, value in known.items())
    elif term.each is not None and term.when:
        text = words.say("a_contact") + of_contacts(words, term.when).removesuffix(",") + f": {term.each}"
    else:
        text = next(_points(rules, words, term, is_first=not index)).text.removesuffix(".")
    changes = (rules.modifiers[at] for at in modifiers)
    for change in changes:
        sign = f"+ {change.plus}" if change.plus else f"× {words.number(change.times or 0)}"
        text += f"; {sign}{of_contacts(words, change.when).removesuffix(',')}"
    return text[0].upper() + text[1:]


def _each(rules: Rules, words: Wording, term: Tally) -> str:
    """`каждый новый район RDA на каждом диапазоне`, after "for"."""
    when = of_contacts(words, term.when)
    if term.count == "contact":
        return words.say("each_contact") + when
    common = term.count in COUNTABLE or not is_contests_own(rules, term.count)
    if common and f"about_each_{term.count}" in catalogue():
        thing = words.say(f"each_{term.count}")
    elif term.count in rules.exchange.keys:
        thing = words.say("each_value", field=fact_title(rules, term.count, words.language))
    else:
        thing = words.say("each_fact", fact=sided_title(rules, term.count, words.language))
    if term.values:
        thing += words.say("from_list", values=", ".join(term.values))
    thing += words.say("with_own") * term.with_own + _scope(words, term.per)
    if term.min_contacts > 1:
        thing += words.say("with_contacts", contacts=term.min_contacts)
    return thing + (words.say("only_for", when=when) if when else "")


def _scope(words: Wording, per: tuple[str, ...]) -> str:
    parts = [per_title(words.rules, part, words.language) for part in per]
    return f" {words.all_of(parts)}" if per else words.say("per_contest")
