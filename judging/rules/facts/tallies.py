"""What the lines of a log give to a multiplier or a bonus."""

from collections import Counter
from collections.abc import Callable, Iterable
from itertools import compress, filterfalse

from judging.rules.facts.matching import among
from judging.rules.facts.names import OF_THE_AIR
from judging.rules.facts.sheet import Sheet
from judging.rules.tables.scoring import Tally
from judging.rules.values import well_formed

Thing = tuple[str, ...]
"""The band, mode or other facts that a value is counted for, and then the value."""


def counted(term: Tally, sheet: Sheet) -> set[Thing]:
    things = _things(term, sheet, term.count)
    if term.min_contacts > 1:
        things = (thing for thing, times in Counter(things).items() if times >= term.min_contacts)
    found, values = set(things), set(() if term.count == "contact" else sheet[term.count])
    if term.with_own:
        found.update(_things(term, sheet, f"line.own_{term.count}"))
        values.update(sheet[f"line.own_{term.count}"])
    wrong = set(filterfalse(_counts(term, sheet), values))
    return {thing for thing in found if thing[-1] not in wrong} if wrong else found


def line_by_line(term: Tally, sheet: Sheet) -> list[Thing | None]:
    counts = _counts(term, sheet)
    fitting = sheet.fit(term.when) if term.when else [True] * len(sheet.lines)
    rows = zip(_rows(term, sheet, term.count), fitting, strict=True)
    return [thing if fits and counts(thing[-1]) else None for thing, fits in rows]


def scope_facts(term: Tally) -> list[str]:
    return [f"line.{name}" if name in OF_THE_AIR else name for name in term.per]


def _things(term: Tally, sheet: Sheet, fact: str) -> Iterable[Thing]:
    rows = _rows(term, sheet, fact)
    return compress(rows, sheet.fit(term.when)) if term.when else rows


def _rows(term: Tally, sheet: Sheet, fact: str) -> Iterable[Thing]:
    scopes = [sheet[name] for name in scope_facts(term)]
    values = map(str, range(1, len(sheet.lines) + 1)) if fact == "contact" else sheet[fact]
    return zip(*scopes, values, strict=True)


def _counts(term: Tally, sheet: Sheet) -> Callable[[str], bool]:
    if term.values:
        return sheet.facts.memo(("values", term.values), among(term.values))
    field = sheet.rules.exchange.field("district") if term.count == "district" else None
    return (lambda value: well_formed(field, value)) if field else bool
