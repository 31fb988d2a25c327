"""What stands behind a score's figures: each multiplier and bonus by name, and the path of each contact."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from judging.advice.worth import repeats_among
from judging.log import Line
from judging.reports.explaining.breakdown import Table
from judging.reports.explaining.sentences import tally_title, why_unscored
from judging.reports.standings import Standings
from judging.reports.ubn import Logged, Ubn, UbnLine
from judging.rules import Rules
from judging.rules.description.scoring import worth_in_words
from judging.rules.facts.sheet import HERE, THERE, Facts, Station
from judging.rules.facts.tallies import Thing, counted, scope_facts
from judging.rules.tables.air import LOCATORS
from judging.rules.tables.scoring import Tally
from judging.rules.titles import value_title
from judging.scoring.points import Valuer, Worth
from judging.scoring.scorer import Scorer
from judging.sport.bands import BANDS
from judging.sport.distance import arc_degrees, bearing
from judging.words import say


class Listing(NamedTuple):
    """The values of one term, under each band, mode or tour that they are counted for."""

    title: str
    values: list[tuple[str, list[str]]]

    @property
    def total(self) -> int:
        return sum(len(values) for _, values in self.values)


class Path(NamedTuple):
    call: str
    locator: str
    km: float
    bearing: float
    credited: bool
    here: str
    """The locator of the log's owner."""


class Workings:
    def __init__(self, rules: Rules, ubn: Ubn, standings: Standings) -> None:
        self.rules = rules
        self._facts = facts_of_run(rules, standings)
        # An observer has neither multipliers nor a place of their own.
        self._lines = [] if ubn.observer else [line for line in ubn.lines if line.own.call]
        self._credited = self._facts.of(Scorer.as_scored([_rebuilt(line) for line in self._lines if line.credited]))

    def points_by_rule(self, language: str) -> list[Table]:
        """No table where every contact is worth the same, or simply its distance."""
        rules, first = self.rules, self.rules.points[0]
        plain = not (rules.points[1:] or rules.modifiers or first.when) and (first.distance or first.each is not None)
        if plain or not self._credited.lines:
            return []
        earned: defaultdict[tuple[int, Worth], list[int]] = defaultdict(list)
        points = (line.points for line in self._lines if line.credited)
        for worth, got in zip(rules.kept(Valuer).worths(self._credited), points, strict=True):
            term = len(rules.points) if worth.term is None else worth.term
            if got != worth.points:
                term, worth = len(rules.points) + 1, Worth(0)
            # A row for each distance would be the whole log again.
            by_km = worth.term is not None and "km" in rules.points[term].facts and not rules.points[term].steps
            earned[term, worth._replace(points=0, values=()) if by_km else worth].append(got)
        rows = []
        for term, worth in sorted(
            earned, key=lambda kind: (kind[0], kind[1].points, kind[1].modifiers, kind[1].values)
        ):
            got_each = earned[term, worth]
            each = "–".join(map(str, sorted({min(got_each), max(got_each)})))
            rows.append([self._rule_in_words(term, worth, language), str(len(got_each)), each, str(sum(got_each))])
        total = [say("row_total", language), str(len(self._credited.lines)), "", str(sum(map(sum, earned.values())))]
        header = [say(f"column_{name}", language) for name in ("rule", "contacts", "each", "points")]
        return [Table(say("heading_by_rule", language), header, [*rows, total])]

    def _rule_in_words(self, term: int, worth: Worth, language: str) -> str:
        rules = self.rules
        if worth.term is None:
            return say("rule_none" if term == len(rules.points) else "rule_reduced", language)
        if worth.lacking:
            return why_unscored(rules, worth.lacking, language)
        return worth_in_words(rules, term, worth.modifiers, worth.values, language)

    def counted(self, language: str) -> list[Listing]:
        terms: list[tuple[str, Tally]] = [("sum_multiplier", term) for term in self.rules.multipliers]
        terms += [("sum_bonus", term) for term in self.rules.bonuses if term.count != "contact"]
        found = [(code, term, counted(term, self._credited)) for code, term in terms]
        return [self._listing(code, term, things, language) for code, term, things in found if things]

    def lost(self, language: str) -> list[Listing]:
        """The values that only struck lines had."""
        lost: defaultdict[tuple[int, int], set[Thing]] = defaultdict(set)
        kinds = (("sum_multiplier", self.rules.multipliers), ("sum_bonus", self.rules.bonuses))
        for line in self._lines:
            if loss := line.detail.loss if line.detail else None:
                for kind, things in enumerate((loss.multipliers, loss.bonuses)):
                    for index, value in things:
                        if value:
                            sheet = self._facts.of(Scorer.as_scored([_rebuilt(line)]))
                            scope = (sheet[fact][0] for fact in scope_facts(kinds[kind][1][index]))
                            lost[kind, index].add((*scope, value))
        return [
            self._listing(kinds[kind][0], kinds[kind][1][index], lost[kind, index], language)
            for kind, index in sorted(lost)
        ]

    def paths(self) -> list[Path]:
        """One for each station and locator, farthest first; credited if any contact with it is."""
        exchange = self.rules.exchange
        if exchange.position(*LOCATORS) is None and not exchange.locator_from_header:
            return []
        struck = [_rebuilt(line) for line in self._lines if not line.credited and line.verdict != "excluded"]
        found = dict.fromkeys(self._facts.of(Scorer.as_scored(struck)).rows(("call", HERE, THERE)), False)
        found |= dict.fromkeys(self._credited.rows(("call", HERE, THERE)), True)
        per_degree = self.rules.km_per_degree
        paths = [
            Path(call, there, arc_degrees(here, there) * per_degree, bearing(here, there), credited, here)
            for (call, here, there), credited in found.items()
            if here and there
        ]
        return sorted(paths, key=lambda path: (-path.km, path.call))

    def _listing(self, code: str, term: Tally, things: Iterable[Thing], language: str) -> Listing:
        scopes: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
        for thing in things:
            scopes[thing[:-1]].append(thing[-1])
        values = [
            (_scope_title(self.rules, term, scope, language), sorted(scopes[scope], key=_value_order))
            for scope in sorted(scopes, key=_scope_order)
        ]
        return Listing(say(code, language, term=tally_title(self.rules, term, language)), values)


def facts_of_run(rules: Rules, standings: Standings) -> Facts:
    return Facts(rules, {x.call: Station(x.region, x.group or "", x.locator) for x in standings.entries})


def would_be_repeats(facts: Facts, ubn: Ubn, positions: Collection[int], ruled: Mapping[int, bool]) -> set[int]:
    """If these lines were credited together. `ruled` tells whether a line is credited, where the judges have said."""
    if ubn.observer:
        return {at for at in positions if ubn.lines[at].verdict == "dupe"}
    credited = {at for at, line in enumerate(ubn.lines) if ruled.get(at, line.credited)}
    lost = {_rebuilt(ubn.lines[at]): at for at in positions if at not in credited}
    return {lost[line] for line in repeats_among(facts, (_rebuilt(ubn.lines[at]) for at in credited), lost)}


def farthest_in_words(paths: list[Path], language: str) -> str:
    best = next((path for path in paths if path.credited), None)
    if best is None:
        return ""
    return say("ubn_farthest", language, call=best.call, locator=best.locator, km=int(best.km))


def _scope_title(rules: Rules, term: Tally, scope: tuple[str, ...], language: str) -> str:
    return ", ".join(value_title(rules, fact, value, language) for fact, value in zip(term.per, scope, strict=True))


def _value_order(value: str) -> str:
    return value.zfill(6) if value.isdecimal() else value


def _scope_order(scope: tuple[str, ...]) -> list[str]:
    return [str(BANDS[value].low_khz if value in BANDS else value).zfill(9) for value in scope]


def _rebuilt(line: UbnLine) -> Line:
    """The line as the scorer saw it."""
    rebuilt = _bare(line.own)
    rebuilt.verdict, rebuilt.tour, rebuilt.file = line.verdict, line.tour, line.file
    rebuilt.partner = _bare(line.partner) if line.partner else None
    return rebuilt


def _bare(x: Logged) -> Line:
    return Line(x.number, x.text, x.owner, x.khz, x.band, x.mode, x.time, x.call, x.sent, x.received)
