"""Two logs of one contest side by side: where each gained on the other."""

from collections import Counter
from datetime import timedelta
from math import ceil
from typing import NamedTuple

from judging.history.statistics import credited_by_slot, slot_minutes
from judging.reports.explaining.breakdown import causes_of_loss
from judging.reports.explaining.workings import Listing, Workings
from judging.reports.standings import Standings
from judging.reports.ubn import Ubn
from judging.rules import Rules
from judging.rules.titles import band_title, verdict_title
from judging.sport.bands import BANDS
from judging.sport.clock import DAY
from judging.words import say

_MOST_SLOTS = 12


class Measure(NamedTuple):
    title: str
    own: int
    rival: int

    @property
    def lead(self) -> int:
        return self.own - self.rival


class Difference(NamedTuple):
    """What was credited to one of the two and not to the other."""

    title: str
    own: list[str]
    rival: list[str]


class Rivalry(NamedTuple):
    totals: list[Measure]
    bands: list[Measure]
    times: list[Measure]
    losses: list[Measure]
    differences: list[Difference]


def compare(rules: Rules, standings: Standings, own: Ubn, rival: Ubn, language: str) -> Rivalry:
    step = slot_minutes(rules, _MOST_SLOTS)
    made = [credited_by_slot(rules, ubn, step) for ubn in (own, rival)]

    def credited(title: str, wanted: str | int) -> Measure:
        return Measure(title, *(sum(count for key, count in one.items() if wanted in key) for one in made))

    def clock(slot: int) -> str:
        spelling = "%H:%M" if rules.period.minutes <= DAY else "%d.%m %H:%M"
        return f"{rules.period.start + timedelta(minutes=slot * step):{spelling}}"

    bands = [band for band in BANDS if any(band in key for one in made for key in one)]
    mine, theirs = (Counter({one.verdict: one.contacts for one in causes_of_loss(ubn)}) for ubn in (own, rival))
    pair = {own.standing.call, rival.standing.call}
    counted = [
        [*Workings(rules, ubn, standings).counted(language), _worked(ubn, pair, language)] for ubn in (own, rival)
    ]
    return Rivalry(
        totals=_totals(rules, own, rival, language),
        bands=[credited(band_title(band, language), band) for band in bands],
        times=[credited(clock(slot), slot) for slot in range(ceil(rules.period.minutes / step))],
        losses=[Measure(verdict_title(v, language), mine[v], theirs[v]) for v, _ in (mine + theirs).most_common()],
        differences=_differences(*counted),
    )


def _totals(rules: Rules, own: Ubn, rival: Ubn, language: str) -> list[Measure]:
    mine, theirs = own.standing, rival.standing
    parts = ["points", *["multiplier"] * bool(rules.multipliers), *["bonus"] * bool(rules.bonuses), "total"]
    return [
        Measure(say("rivalry_credited", language), mine.credited, theirs.credited),
        *(Measure(say(f"rivalry_{p}", language), getattr(mine.score, p), getattr(theirs.score, p)) for p in parts),
    ]


def _worked(ubn: Ubn, pair: set[str], language: str) -> Listing:
    calls = sorted({line.own.call for line in ubn.lines if line.credited} - pair)
    return Listing(say("rivalry_stations", language), [("", calls)])


def _differences(own: list[Listing], rival: list[Listing]) -> list[Difference]:
    def only(these: list[Listing], those: list[Listing], title: str) -> list[str]:
        others = {(scope, v) for one in those if one.title == title for scope, values in one.values for v in values}
        scopes = [scope for one in these if one.title == title for scope in one.values]
        left = [(scope, [v for v in values if (scope, v) not in others]) for scope, values in scopes]
        return [f"{scope}: " * bool(scope) + " ".join(values) for scope, values in left if values]

    titles = dict.fromkeys(listing.title for listing in own + rival)
    found = [Difference(title, only(own, rival, title), only(rival, own, title)) for title in titles]
    return [difference for difference in found if difference.own or difference.rival]
