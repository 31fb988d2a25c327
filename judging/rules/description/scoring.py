"""How a score is made up."""

from collections.abc import Iterator

from judging.rules import Rules
from judging.rules.description.wording import Statement, Wording
from judging.rules.tables.scoring import COUNTABLE, Observers, Points, Tally, When
from judging.rules.titles import field_title
from judging.words import say


def scoring(rules: Rules, words: Wording) -> Iterator[Statement]:
    yield from of_stations(rules, words)
    if any(group.operators == "observer" for group in rules.groups):
        yield from of_observers(rules, words)


def of_stations(rules: Rules, words: Wording) -> Iterator[Statement]:
    for index, term in enumerate(rules.points):
        yield from _points(rules, words, term, is_first=not index)
    if (last := rules.points[-1]).when:
        yield words.state(last, "when", "points_otherwise")
    for tally in rules.multipliers:
        yield words.state(tally, "count per when values", "multiplier", things=_each(rules, words, tally))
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


def of_observers(rules: Rules, words: Wording) -> Iterator[Statement]:
    observers = rules.observers or Observers()
    yield words.state(observers, "points", "observers", points=words.count(observers.points, "points"))
    yield words.state(observers, "per", "observers_once", scope=_scope(words, observers.per))


def _points(rules: Rules, words: Wording, term: Points, is_first: bool) -> Iterator[Statement]:
    contact = words.say("contact" if is_first or term.when else "other_contact") + _when(rules, words, term.when)
    if term.each is not None:
        yield words.state(term, "each when", "points_each", contact=contact, points=words.count(term.each, "points"))
        return
    code = f"points_{term.distance}" + "_factor" * (term.factor != 1)
    yield words.state(term, "distance factor when", code, contact=contact, factor=words.number(term.factor))
    method = (term.distance, term.km_per_degree)
    if term is [other for other in rules.points if (other.distance, other.km_per_degree) == method][-1]:
        yield words.state(term, "km_per_degree", f"measure_{term.distance}", km=words.number(term.km_per_degree))
    if term.same_locator is not None:
        code = "same_square" if rules.exchange.position("locator") is None else "same_locator"
        contact = words.say("a_contact") + _when(rules, words, term.when)
        yield words.state(term, "same_locator", code, contact=contact, points=words.count(term.same_locator, "points"))


def _each(rules: Rules, words: Wording, term: Tally) -> str:
    """`каждый новый район RDA на каждом диапазоне`, after "for"."""
    when = _when(rules, words, term.when)
    if term.count == "contact":
        return words.say("each_contact") + when
    if term.count in COUNTABLE:
        thing = words.say(f"each_{term.count}")
    else:
        thing = words.say("each_value", field=_field(rules, words, term.count))
    if term.values:
        thing += words.say("from_list", values=", ".join(term.values))
    return thing + _scope(words, term.per) + (words.say("only_for", when=when) if when else "")


def _scope(words: Wording, per: tuple[str, ...]) -> str:
    return f" {words.all_of(say(f'per_{part}', words.language) for part in per)}" if per else words.say("per_contest")


def _field(rules: Rules, words: Wording, key: str) -> str:
    return field_title(rules.exchange.fields[rules.exchange.keys.index(key)], words.language)


def _when(rules: Rules, words: Wording, when: When | None) -> str:
    """What follows the word "contact"."""
    if when is None:
        return ""
    lists = {"calls": when.calls, "modes": when.modes, "tours": when.tours}
    parts = [words.say(f"when_{key}", values=words.any_of(values)) for key, values in lists.items() if values]
    if when.bands:
        parts.append(words.say("when_bands", values=words.any_of(words.bands([band]) for band in when.bands)))
    for key, regions in (("regions", when.regions), ("own_regions", when.own_regions)):
        if regions:
            parts.append(words.say(f"when_{key}", values=words.regions(regions)))
    for key, stated in (("same_region", when.same_region), ("sends_district", when.sends_district)):
        if stated is not None:
            parts.append(words.say(f"when_{key}" if stated else f"when_not_{key}"))
    for key, values in when.received.items():
        parts.append(words.say("when_received", field=_field(rules, words, key), values=words.any_of(values)))
    return "".join(f" {part}" for part in parts)
