"""A publication's statistics, as far as the public may see them."""

from collections import Counter, defaultdict
from datetime import datetime, timedelta
from typing import NamedTuple

from contests.language import current_language
from contests.models import Publication
from contests.results.history.recording import statistics_of
from judging.history.statistics import Farthest, fewest_for_accuracy, is_vhf, most_accurate
from judging.reports.standings import Standing
from judging.rules.regions import whereabouts

_TOP = 10


class Place(NamedTuple):
    locator: str
    calls: list[str]


class Region(NamedTuple):
    code: str
    title: str
    entries: int


class Figures:
    """Where reports are private there are only totals: no contact, and nobody's locator."""

    def __init__(self, publication: Publication) -> None:
        self._rules, self._standings = publication.run.rules, publication.run.standings
        self._open = publication.contest.rules.results.public_ubn
        self.counted = statistics_of(publication.run)
        self.logs = len(self._standings.entries)
        self.claimed = sum(entry.claimed for entry in self._standings.entries)
        self.credited = sum(entry.credited for entry in self._standings.entries)
        self.fewest_for_accuracy = fewest_for_accuracy(self._standings)

    def slots(self) -> list[datetime]:
        minutes = range(0, self._rules.period.minutes, self.counted.step)
        return [self._rules.period.start + timedelta(minutes=minute) for minute in minutes]

    def regions(self) -> list[Region]:
        """Subjects, and foreign countries."""
        counts = Counter((entry.region, entry.country) for entry in self._standings.entries)
        found = [
            Region(at[0], whereabouts(self._rules, *at, current_language()), count) for at, count in counts.items()
        ]
        return sorted(found, key=lambda region: (-region.entries, region.title))

    def accurate(self) -> list[Standing]:
        return most_accurate(self._standings, _TOP)

    def longest(self) -> list[tuple[str, Farthest]]:
        """Of the entrants' best contacts; each station once, or one far station would fill the list."""
        found, named = [], set[str]()
        for call, best in sorted(self.counted.farthest.items(), key=lambda item: -item[1].km) if self._open else ():
            if named.isdisjoint((call, best.call)):
                found.append((call, best))
                named |= {call, best.call}
        return found[:_TOP]

    def places(self) -> list[Place]:
        if not self._open:
            return [Place(square, []) for square in sorted({at[:4] for at in self.counted.locators.values()})]
        calls = defaultdict(list)
        for call, locator in self.counted.locators.items():
            calls[locator].append(call)
        return [Place(*place) for place in sorted(calls.items())]


def best_distances(publication: Publication) -> dict[str, int]:
    """By call, in kilometres; empty for a contest on the short waves."""
    if not is_vhf(publication.run.rules):
        return {}
    return {call: best.km for call, best in statistics_of(publication.run).farthest.items()}
