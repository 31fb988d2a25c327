"""What the things that rules speak of are called."""

from collections.abc import Sequence

from judging.rules.facts.names import OF_THE_AIR, is_contests_own, split_name, station_facts
from judging.rules.regions import country_title, region_title
from judging.rules.schema import Rules
from judging.rules.tables.air import ExchangeField
from judging.sport.subjects import FOREIGN
from judging.verdicts import Verdict
from judging.words import catalogue, say


def band_title(band: str, language: str) -> str:
    for unit in ("mm", "cm", "m"):
        if band.endswith(unit):
            return say(f"band_in_{unit}", language, length=band.removesuffix(unit))
    return band


def verdict_title(verdict: Verdict, language: str) -> str:
    return say(f"title_{verdict}", language)


def field_title(field: ExchangeField, language: str) -> str:
    if field.title:
        return field.title.in_language(language)
    kind = say(f"field_{field.kind}", language)
    # "Number" alone would not tell a zone from an age.
    return f"{kind} {field.name}" if field.name and field.kind in ("number", "letters", "word") else kind


def repeats_allowed(rules: Rules, language: str) -> str:
    ways = [say(f"again_{per}", language) for per in rules.repeats.per]
    ways += [say("again_anew", language, fact=sided_title(rules, fact, language)) for fact in rules.repeats.anew]
    if rules.repeats.after_minutes:
        ways.append(say("again_after", language, minutes=rules.repeats.after_minutes))
    return say("again_if", language, ways=either(ways, language)) if ways else say("again_never", language)


def either(ways: list[str], language: str) -> str:
    return ways[0] if len(ways) == 1 else say("either", language, some=", ".join(ways[:-1]), last=ways[-1])


def fact_title(rules: Rules, fact: str, language: str) -> str:
    """Without saying whose it is."""
    if field := rules.exchange.field(fact):
        return field_title(field, language)
    own = next((own.title for own in rules.facts if own.name == fact), None)
    return own.in_language(language) if own else say(f"fact_{fact}", language)


def sided_title(rules: Rules, name: str, language: str) -> str:
    """`зона участника` for `own_zone`."""
    side, fact = split_name(rules, name)
    title = fact_title(rules, fact, language)
    return say(f"fact_side_{side or 'partner'}", language, fact=title) if fact in station_facts(rules) else title


def per_title(rules: Rules, name: str, language: str) -> str:
    if name in OF_THE_AIR:
        return say(f"per_{name}", language)
    return say("per_fact", language, fact=sided_title(rules, name, language))


def value_title(rules: Rules, name: str, value: str, language: str) -> str:
    fact = split_name(rules, name)[1]
    if is_contests_own(rules, fact):
        return value
    if fact in ("country", "dxcc"):
        return country_title(rules, value, language)
    if fact in ("region", "subject"):
        return say("about_abroad", language) if value == FOREIGN else region_title(rules, value, language)
    if fact == "tour":
        return say("scope_tour", language, number=value)
    code = f"value_{fact}_{value}".lower()
    return band_title(value, language) if fact == "band" else say(code, language) if code in catalogue() else value


def overlay_title(rules: Rules, name: str, part: Sequence[str], language: str) -> str:
    """`Юниоры: SO-CW, Европа`."""
    overlay = rules.overlay(name)
    title = overlay.title.in_language(language) if overlay and overlay.title else name
    values = [value_title(rules, *pair, language) for pair in zip(overlay.split if overlay else (), part, strict=False)]
    return f"{title}: {', '.join(values)}" if values else title


def team_title(rules: Rules, name: str, language: str, overlay: str = "") -> str:
    teams = rules.teams_of(overlay)
    return value_title(rules, teams.by, name, language) if teams and teams.by != "club" else name
