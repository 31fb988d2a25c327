"""What each contact is worth. Contacts with the same facts are worth the same, so each kind is worked out once."""

from bisect import bisect_left
from math import floor, log10
from operator import attrgetter
from typing import NamedTuple

from judging.memo import Memo
from judging.rules import Rules
from judging.rules.facts.matching import among, number_in, prepared
from judging.rules.facts.names import split_name
from judging.rules.facts.places import kilometres
from judging.rules.facts.sheet import HERE, THERE, Sheet
from judging.rules.tables.formulas import half_up, parse_formula
from judging.rules.tables.scoring import Grid, Points

_MOST = 10**9


class Worth(NamedTuple):
    points: int
    term: int | None = None
    """Which of the rules' terms gave them, if any."""
    modifiers: tuple[int, ...] = ()
    values: tuple[str, ...] = ()
    """Of the facts that a table or a formula took."""
    lacking: str = ""
    """The fact without which the term could not be worked out."""


class Valuer:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self._terms = [(term, prepared(term.when)) for term in rules.points]
        self._modifiers = [(modifier, prepared(modifier.when)) for modifier in rules.modifiers]
        conditions = [term.when for term in rules.points] + [modifier.when for modifier in rules.modifiers]
        needed = [fact for when in conditions if when for fact in when.facts]
        for term in rules.points:
            needed += () if term.distance else term.facts
            needed += (HERE, THERE) if term.distance or term.same_locator is not None else ()
        self._facts = tuple(dict.fromkeys(needed))
        self._worth = Memo(self._work_out).__getitem__

    def worths(self, sheet: Sheet) -> list[Worth]:
        if not self._facts:
            return [self._worth(())] * len(sheet.lines)
        return list(map(self._worth, sheet.rows(self._facts)))

    def points(self, sheet: Sheet) -> list[int]:
        return list(map(attrgetter("points"), self.worths(sheet)))

    def _work_out(self, row: tuple[str, ...]) -> Worth:
        facts = dict(zip(self._facts, row, strict=True))
        for index, (term, fits) in enumerate(self._terms):
            if term.when is None or fits(facts.__getitem__):
                return self._by_term(index, term, facts)
        return Worth(0)

    def _by_term(self, index: int, term: Points, facts: dict[str, str]) -> Worth:
        try:
            points = self._base(term, facts)
        except KeyError as unknown:
            return Worth(0, index, lacking=unknown.args[0])
        applied: tuple[int, ...] = ()
        for at, (change, fits) in enumerate(self._modifiers):
            if fits(facts.__getitem__):
                applied += (at,)
                points = points + (change.plus or 0) if change.times is None else min(points * change.times, _MOST)
        values = tuple(facts[fact] for fact in term.facts) if term.formula or term.table else ()
        return Worth(half_up(points), index, applied, values)

    def _base(self, term: Points, facts: dict[str, str]) -> float:
        if term.each is not None:
            return term.each
        if term.same_locator is not None and facts[HERE] and facts[HERE] == facts[THERE]:
            return term.same_locator
        if term.table:
            return _cell(term.table, facts)
        if term.distance:
            km = kilometres(term.km_per_degree, facts[HERE], facts[THERE])
            if km is None:
                raise KeyError("km")
            return half_up((floor(km) + 1 if term.distance == "km" else log10(max(km, 1))) * term.factor)
        numbers = {fact: number for fact in term.facts if (number := self._number(fact, facts[fact])) is not None}
        if term.steps:
            return term.steps.points[bisect_left(term.steps.up_to, numbers[term.steps.of])]
        try:
            return max(0, min(parse_formula(term.formula or "")[0](numbers), _MOST))
        except (ArithmeticError, ValueError):
            raise KeyError("formula") from None

    def _number(self, fact: str, value: str) -> float | None:
        """Yes is 1 and no is 0."""
        return number_in(value or "0" * (fact == "no_log" or split_name(self.rules, fact)[0] == "same"))


def _cell(table: Grid, facts: dict[str, str]) -> int:
    row = next((row for head, row in table.cells.items() if among((head,))(facts[table.rows])), None)
    column = next((at for at, head in enumerate(table.heads) if among((head,))(facts[table.columns])), None)
    if row is None or column is None:
        raise KeyError(table.columns if row else table.rows)
    return row[column]
