"""One log's contacts counted by band, by tour, by minute and by the cause of their loss."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from datetime import timedelta
from itertools import accumulate
from typing import Literal, NamedTuple

from judging.reports.standings import Standing, Standings
from judging.reports.ubn import Ubn, UbnLine
from judging.rules import Rules
from judging.rules.titles import band_title
from judging.sport.bands import BANDS
from judging.sport.clock import to_minutes
from judging.verdicts import Verdict
from judging.words import say

Fault = Literal["own", "partner", "other"]

# Where two logs merely disagree, nothing shows whose mistake it was.
_NOT_OWN: dict[Verdict, Fault] = {
    "partner_busted_call": "partner",
    "partner_busted_exchange": "partner",
    "partner_struck": "partner",
    "no_log": "partner",
    "not_in_log": "other",
    "band_mismatch": "other",
    "mode_mismatch": "other",
    "time_mismatch": "other",
    "struck_by_judges": "other",
    "dupe": "other",
    "excluded": "other",
}
_NOTHING = "—"


class Table(NamedTuple):
    """The last row is the total."""

    title: str
    header: list[str]
    rows: list[list[str]]


class Cause(NamedTuple):
    verdict: Verdict
    fault: Fault
    contacts: int
    cost: int
    """The sum of what each line alone cost."""


def fault_of(verdict: Verdict) -> Fault:
    return _NOT_OWN.get(verdict, "own")


def causes_of_loss(ubn: Ubn) -> list[Cause]:
    """The dearest first."""
    counts: Counter[Verdict] = Counter()
    costs: Counter[Verdict] = Counter()
    for line in ubn.lines:
        cost = line.detail.loss.score if line.detail and line.detail.loss else 0
        if cost or not (line.credited or line.verdict == "excluded"):
            counts[line.verdict] += 1
            costs[line.verdict] += cost
    causes = [Cause(verdict, fault_of(verdict), count, costs[verdict]) for verdict, count in counts.items()]
    return sorted(causes, key=lambda cause: (-cause.cost, -cause.contacts))


def rival_of(entry: Standing, standings: Standings) -> Standing | None:
    """Whom to compare with: the group's winner, or for the winner the runner-up."""
    return next((other for other in standings.ranked_in(entry.group or "") if other.call != entry.call), None)


def credited_by_minute(rules: Rules, ubn: Ubn) -> list[int]:
    """The running total, from the start to the end of the last minute."""
    start, minutes = to_minutes(rules.period.start), rules.period.minutes
    # The judges may credit a line that is logged outside the period.
    made = Counter(min(max(line.own.time - start, 0), minutes - 1) for line in ubn.lines if line.credited)
    return [0, *accumulate(made[minute] for minute in range(minutes))]


def band_and_tour_tables(rules: Rules, ubn: Ubn, language: str) -> list[Table]:
    claimed = [line for line in ubn.lines if line.verdict != "excluded"]
    if not claimed:
        return []
    return [_by_band(claimed, language), *([_by_tour(rules, claimed, language)] if len(rules.tours) > 1 else [])]


def _by_band(claimed: list[UbnLine], language: str) -> Table:
    def row(title: str, lines: Sequence[UbnLine]) -> list[str]:
        credited = sum(line.credited for line in lines)
        return [title, *map(str, (len(lines), credited, len(lines) - credited, sum(line.points for line in lines)))]

    kinds: defaultdict[tuple[str, str], list[UbnLine]] = defaultdict(list)
    for line in claimed:
        kinds[line.own.band, line.own.mode].append(line)
    rows = [
        row(f"{band_title(band, language)} {mode}".strip() or _NOTHING, kinds[band, mode])
        for band, mode in sorted(kinds, key=lambda kind: (_wavelength_order(kind[0]), kind[1]))
    ]
    header = [say(f"column_{name}", language) for name in ("band", "claimed", "credited", "struck", "points")]
    return Table(say("heading_by_band", language), header, [*rows, row(say("row_total", language), claimed)])


def _by_tour(rules: Rules, claimed: list[UbnLine], language: str) -> Table:
    bands = sorted({line.own.band for line in claimed} & set(rules.bands.allowed), key=_wavelength_order)
    bands = bands if len(bands) > 1 else []

    def row(title: str, lines: Sequence[UbnLine]) -> list[str]:
        cells = [_share(line for line in lines if line.own.band == band) for band in bands]
        return [title, *cells, _share(lines), str(sum(line.points for line in lines))]

    tours: defaultdict[int, list[UbnLine]] = defaultdict(list)
    for line in claimed:
        tours[line.tour].append(line)
    rows = []
    for tour in rules.tours:
        last_minute = tour.start + timedelta(minutes=tour.minutes - 1)
        rows.append(row(f"{tour.number} ({tour.start:%H:%M}–{last_minute:%H:%M})", tours[tour.number]))
    if tours[0]:
        rows.append(row(say("row_outside_tours", language), tours[0]))
    header = [say("column_tour", language), *(band_title(band, language) for band in bands)]
    header += [say("column_contacts", language), say("column_points", language)]
    return Table(say("heading_by_tour", language), header, [*rows, row(say("row_total", language), claimed)])


def _share(lines: Iterable[UbnLine]) -> str:
    credited = [line.credited for line in lines]
    return f"{sum(credited)}/{len(credited)}" if credited else _NOTHING


def _wavelength_order(band: str) -> int:
    return list(BANDS).index(band) if band in BANDS else len(BANDS)
