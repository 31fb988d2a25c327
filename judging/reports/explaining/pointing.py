"""A pointer in words: what was found, what the judges can do about it, and the decisions that would do it."""

from collections.abc import Iterable

from msgspec import structs

from judging.advice.pointers import Pointer
from judging.decisions import Decision
from judging.reports.explaining.sentences import source_of
from judging.rules import Rules
from judging.rules.titles import band_title, field_title
from judging.words import say


def names_a_fault(pointer: Pointer) -> bool:
    return pointer.finding.code.startswith("pointer_fault_")


def found_in_words(rules: Rules, pointer: Pointer, language: str) -> str:
    code, values = pointer.finding.code, dict(pointer.finding.values)
    if field := rules.exchange.field(str(values.get("field"))):
        values["field"] = field_title(field, language)
    if code == "pointer_fault_band":
        for key in ("said", "heard"):
            values[key] = ", ".join(band_title(band, language) for band in str(values[key]).split(", "))
    return say(code, language, **values)


def advice_on(rules: Rules, pointer: Pointer, language: str) -> str:
    """Of a fault: what it costs, and where the regulation stands."""
    if not names_a_fault(pointer):
        return ""
    if not pointer.lost:
        codes = ["fault_is_covered" if pointer.covered else "fault_costs_nothing"]
    elif pointer.remedy:
        codes = ["fault_costs", *["fault_is_partly_covered"] * pointer.covered, "fault_is_the_panels_choice"]
    else:
        codes = ["fault_costs", "fault_needs_the_whole_log"]
    return " ".join(say(code, language, lost=pointer.lost, source=rule_on_runs(rules, language)) for code in codes)


def rule_on_runs(rules: Rules, language: str) -> str:
    return source_of(rules.systematic, language) or say("title_systematic", language).lower()


def suggested(rules: Rules, pointers: Iterable[Pointer], language: str) -> list[Decision]:
    """The ready decisions, each with what was found as its reason."""
    return [
        structs.replace(decision, reason=found_in_words(rules, pointer, language))
        for pointer in pointers
        for decision in pointer.remedy
    ]
