"""A contest's rules in plain words, each with its clause or marked as assumed."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from judging.rules import Rules
from judging.rules.description import air, checking, entrants, procedure, scoring
from judging.rules.description.wording import Statement, Wording

__all__ = ["Section", "Statement", "describe", "scoring_in_words"]


class Section(NamedTuple):
    title: str
    statements: list[Statement]


_SECTIONS: dict[str, Callable[[Rules, Wording], Iterable[Statement]]] = {
    "time": air.time,
    "bands": air.bands,
    "exchange": air.exchange,
    "entrants": entrants.entrants,
    "checking": checking.checking,
    "scoring": scoring.scoring,
    "standings": entrants.standings,
    "logs": procedure.logs,
    "results": procedure.results,
}


def describe(rules: Rules, language: str) -> list[Section]:
    words = Wording(rules, language)
    sections = [Section(words.say(f"section_{name}"), list(write(rules, words))) for name, write in _SECTIONS.items()]
    if basis := rules.contest.basis:
        sections[0].statements.append(Statement(words.say("basis", basis=basis.in_language(language)), "", False))
    return sections


def scoring_in_words(rules: Rules, language: str, observer: bool) -> list[Statement]:
    """Only the statements by which this kind of entrant's score is made up."""
    return list((scoring.of_observers if observer else scoring.of_stations)(rules, Wording(rules, language)))
