"""Conditions, and a contest's own facts, in words."""

from collections.abc import Iterator

from judging.rules.description.wording import Statement, Wording
from judging.rules.facts.names import OF_A_HEADER, is_contests_own, split_name
from judging.rules.tables.conditions import Check, Condition, Fact, When
from judging.rules.titles import fact_title, sided_title, value_title
from judging.words import catalogue, say


def of_contacts(words: Wording, when: When | None) -> str:
    """What follows the word "contact"."""
    if when is None:
        return ""
    parts = list(_by_common_keys(words, when))
    bracketed = [text for fact, check in when.on_facts.items() for text in _check(words, fact, check)]
    if bracketed := bracketed + _choices(words, when, of_entrant=False):
        parts = [part.removesuffix(",") if part is parts[-1] else part for part in parts]
        parts.append(f"({'; '.join(bracketed)})")
    return "".join(f" {part}" for part in parts)


def of_entrants(words: Wording, when: When | None) -> list[str]:
    return [*_every_check(words, when, of_entrant=True), *_choices(words, when, of_entrant=True)] if when else []


def own_fact(words: Wording, fact: Fact) -> Statement:
    def title(name: str) -> str:
        return fact_title(words.rules, name, words.language)

    sentences, names = [], {"title": title(fact.name), "source": title(fact.of)}
    if fact.part:
        first, last = (words.say("fact_from_end", number=-n) if n < 0 else n for n in fact.part)
        sentences.append(words.say("fact_part", first=first, last=last, **names))
    if fact.lists:
        lists = "; ".join(f"{name} — {', '.join(values)}" for name, values in fact.lists.items())
        sentences.append(words.say("fact_lists", lists=lists, **names))
    if fact.otherwise:
        sentences.append(words.say("fact_otherwise", source=title(fact.otherwise)))
    return words.cite(fact, "of part lists otherwise", " ".join(sentences))


def _by_common_keys(words: Wording, when: Condition) -> Iterator[str]:
    for key, values in (("calls", when.calls), ("modes", when.modes), ("tours", when.tours)):
        if values:
            yield words.say(f"when_{key}", values=words.any_of(values))
    if when.bands:
        yield words.say("when_bands", values=words.any_of(words.bands([band]) for band in when.bands))
    for key, regions in (("regions", when.regions), ("own_regions", when.own_regions)):
        if regions:
            yield words.say(f"when_{key}", values=words.regions(regions))
    for key, stated in (("same_region", when.same_region), ("sends_district", when.sends_district)):
        if stated is not None:
            yield words.say(f"when_{key}" if stated else f"when_not_{key}")
    for key, received in when.received.items():
        field = fact_title(words.rules, key, words.language)
        yield words.say("when_received", field=field, values=words.any_of(received))


def _choices(words: Wording, when: When, of_entrant: bool) -> list[str]:
    choices = [words.say("check_and").join(_every_check(words, choice, of_entrant)) for choice in when.any]
    return [words.say("check_or").join(choices)] if choices else []


def _every_check(words: Wording, condition: Condition, of_entrant: bool) -> Iterator[str]:
    for fact, check in condition.checks():
        yield from _check(words, fact.rpartition(".")[2], check, of_entrant)


def _check(words: Wording, name: str, check: Check, of_entrant: bool = False) -> Iterator[str]:
    rules, language = words.rules, words.language
    side, fact = split_name(rules, name)
    title = fact_title(rules, fact, language) if of_entrant or side == "same" else sided_title(rules, name, language)
    if of_entrant and fact in OF_A_HEADER:
        title = say(f"fact_{fact}", language)

    def phrase(key: str) -> str:
        """Some facts read better in words of their own."""
        codes = (f"check_{'own_' + fact if of_entrant else name}_{key}", f"check_{side}_{key}", f"check_{key}")
        return next(
            code for code in codes[is_contests_own(rules, name) and not of_entrant :] if f"about_{code}" in catalogue()
        )

    if check.known is not None:
        yield words.say(phrase("yes" if check.known else "no"), fact=title)
    for key, values in (("among", check.among), ("but", check.but)):
        if values:
            titles = (value if fact == "tour" else value_title(rules, name, value, language) for value in values)
            yield words.say(phrase(key), fact=title, values=words.any_of(titles))
    for key, bound in (("min", check.min), ("max", check.max)):
        if bound is not None:
            yield words.say(phrase(key), fact=title, number=words.number(bound))
