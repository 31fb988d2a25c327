"""What stands behind a score's figures: each multiplier and bonus by name, and the path of each contact."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from judging.checking.schedule import scope_of
from judging.log import Line
from judging.reports.explaining.sentences import tally_title
from judging.reports.standings import Standings
from judging.reports.ubn import Logged, Ubn, UbnLine
from judging.rules import Rules
from judging.rules.regions import Atlas
from judging.rules.tables.scoring import Tally
from judging.rules.titles import band_title
from judging.scoring.scorer import Scorer
from judging.scoring.tallies import Regions, Tallies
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
        regions = Regions(Atlas(rules), {entry.call: entry.region for entry in standings.entries})
        self._tallies = Tallies(rules, regions)
        # An observer has neither multipliers nor a place of their own.
        self._lines = [] if ubn.observer else [line for line in ubn.lines if line.own.call]
        self._credited = Scorer.as_scored([_rebuilt(line) for line in self._lines if line.credited])

    def counted(self, language: str) -> list[Listing]:
        terms = [("sum_multiplier", term) for term in self.rules.multipliers]
        terms += [("sum_bonus", term) for term in self.rules.bonuses if term.count != "contact"]
        found = [(code, term, self._tallies.counted(term, self._credited)) for code, term in terms]
        return [self._listing(code, term, things, language) for code, term, things in found if things]

    def lost(self, language: str) -> list[Listing]:
        """The values that only struck lines had."""
        lost: defaultdict[tuple[int, int], set[tuple[Hashable, str]]] = defaultdict(set)
        kinds = (("sum_multiplier", self.rules.multipliers), ("sum_bonus", self.rules.bonuses))
        for line in self._lines:
            if loss := line.detail.loss if line.detail else None:
                for kind, things in enumerate((loss.multipliers, loss.bonuses)):
                    for index, value in things:
                        if value:
                            lost[kind, index].add((scope_of(kinds[kind][1][index].per)(_rebuilt(line)), value))
        return [
            self._listing(kinds[kind][0], kinds[kind][1][index], lost[kind, index], language)
            for kind, index in sorted(lost)
        ]

    def paths(self) -> list[Path]:
        """One for each station and locator, farthest first; credited if any contact with it is."""
        if self.rules.exchange.position("locator", "square", "square_or_district") is None:
            return []
        struck = [_rebuilt(line) for line in self._lines if not line.credited and line.verdict != "excluded"]
        found = {(line.call, *self._tallies.locators(line)): False for line in Scorer.as_scored(struck)}
        found |= {(line.call, *self._tallies.locators(line)): True for line in self._credited}
        per_degree = self.rules.points[0].km_per_degree
        paths = [
            Path(call, there, arc_degrees(here, there) * per_degree, bearing(here, there), credited, here)
            for (call, here, there), credited in found.items()
            if here and there
        ]
        return sorted(paths, key=lambda path: (-path.km, path.call))

    def _listing(self, code: str, term: Tally, things: Iterable[tuple[Hashable, str]], language: str) -> Listing:
        scopes: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
        for scope, value in things:
            scopes[tuple(map(str, scope if isinstance(scope, tuple) else (scope,)))].append(value)
        values = [
            (_scope_title(term, scope, language), sorted(scopes[scope])) for scope in sorted(scopes, key=_scope_order)
        ]
        return Listing(say(code, language, term=tally_title(self.rules, term, language)), values)


def farthest_in_words(paths: list[Path], language: str) -> str:
    best = next((path for path in paths if path.credited), None)
    if best is None:
        return ""
    return say("ubn_farthest", language, call=best.call, locator=best.locator, km=int(best.km))


def _scope_title(term: Tally, scope: tuple[str, ...], language: str) -> str:
    titles = dict(zip(term.per, scope, strict=True))
    if "tour" in titles:
        titles["tour"] = say("scope_tour", language, number=titles["tour"])
    if "band" in titles:
        titles["band"] = band_title(titles["band"], language)
    return ", ".join(titles.values())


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
