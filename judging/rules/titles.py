"""What the things that rules speak of are called."""

from judging.rules.schema import Rules
from judging.rules.tables.air import ExchangeField
from judging.verdicts import Verdict
from judging.words import say


def band_title(band: str, language: str) -> str:
    for unit in ("mm", "cm", "m"):
        if band.endswith(unit):
            return say(f"band_in_{unit}", language, length=band.removesuffix(unit))
    return band


def verdict_title(verdict: Verdict, language: str) -> str:
    return say(f"title_{verdict}", language)


def field_title(field: ExchangeField, language: str) -> str:
    return field.title.in_language(language) if field.title else say(f"field_{field.kind}", language)


def repeats_allowed(rules: Rules, language: str) -> str:
    ways = [say(f"again_{per}", language) for per in rules.repeats.per]
    if rules.repeats.after_minutes:
        ways.append(say("again_after", language, minutes=rules.repeats.after_minutes))
    return say("again_if", language, ways=either(ways, language)) if ways else say("again_never", language)


def either(ways: list[str], language: str) -> str:
    return ways[0] if len(ways) == 1 else say("either", language, some=", ".join(ways[:-1]), last=ways[-1])
