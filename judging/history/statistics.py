"""A whole contest in figures, counted from its UBN reports."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from math import ceil
from statistics import median

from msgspec import Struct, structs

from judging.reports.explaining.breakdown import causes_of_loss
from judging.reports.explaining.workings import Workings
from judging.reports.standings import Standing, Standings
from judging.reports.ubn import Ubn
from judging.rules import Rules
from judging.sport.bands import BANDS
from judging.sport.clock import to_minutes
from judging.verdicts import Verdict

_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 240, 720, 1440)
_MOST_SLOTS = 36
_VHF_KHZ = 50_000


class Farthest(Struct, frozen=True):
    km: int
    call: str
    locator: str


class Statistics(Struct, frozen=True):
    """Lines are counted, so a contact that stands in both logs counts twice. Observers are left out."""

    step: int
    """The minutes in one slot of time."""
    activity: dict[str, list[int]]
    """Credited lines by band, from the lowest, and by slot."""
    errors: list[tuple[Verdict, int]]
    """The commonest first."""
    stations: int
    """Those who sent a log, and those with whom a contact was credited."""
    locators: dict[str, str]
    farthest: dict[str, Farthest]
    """Each entrant's longest credited contact."""


def count_statistics(rules: Rules, standings: Standings, reports: Iterable[Ubn]) -> Statistics:
    step = slot_minutes(rules, _MOST_SLOTS)
    activity: defaultdict[str, Counter[int]] = defaultdict(Counter)
    errors: Counter[Verdict] = Counter()
    stations: set[str] = set()
    own: dict[str, str] = {}
    heard: defaultdict[str, Counter[str]] = defaultdict(Counter)
    farthest: dict[str, Farthest] = {}
    entries = {entry.call: entry for entry in standings.entries}
    for ubn in (ubn for ubn in reports if not ubn.observer):
        call = ubn.standing.call
        for (band, slot), count in credited_by_slot(rules, ubn, step).items():
            activity[band][slot] += count
        errors.update({cause.verdict: cause.contacts for cause in causes_of_loss(ubn)})
        stations.update([call], (line.own.call for line in ubn.lines if line.credited))
        # Only those whom the log names, or a large contest would take the square of its logs.
        named = [entries[one] for one in {call, *(line.own.call for line in ubn.lines)} if one in entries]
        paths = Workings(rules, ubn, structs.replace(standings, entries=named)).paths()
        if paths:
            own[call] = Counter(path.here for path in paths).most_common(1)[0][0]
        for path in (path for path in paths if path.credited):
            farthest.setdefault(call, Farthest(int(path.km), path.call, path.locator))
            heard[path.call][path.locator] += 1
    slots = range(ceil(rules.period.minutes / step))
    return Statistics(
        step=step,
        activity={band: [activity[band][slot] for slot in slots] for band in BANDS if band in activity},
        errors=sorted(errors.items(), key=lambda error: (-error[1], error[0])),
        stations=len(stations),
        locators=dict(sorted(({call: seen.most_common(1)[0][0] for call, seen in heard.items()} | own).items())),
        farthest=farthest,
    )


def slot_minutes(rules: Rules, most_slots: int) -> int:
    return next((step for step in _STEPS if rules.period.minutes <= step * most_slots), _STEPS[-1])


def credited_by_slot(rules: Rules, ubn: Ubn, step: int) -> Counter[tuple[str, int]]:
    """By band and slot. The judges may credit a line that is logged outside the period."""
    start, last = to_minutes(rules.period.start), rules.period.minutes - 1
    lines = (line.own for line in ubn.lines if line.credited)
    return Counter((own.band, min(max(own.time - start, 0), last) // step) for own in lines)


def share_confirmed(credited: int | None, claimed: int | None) -> int | None:
    """In per cent, rounded down: only a flawless log has 100."""
    return None if credited is None or not claimed else 100 * credited // claimed


def fewest_for_accuracy(standings: Standings) -> int:
    """Half of the median log: a handful of contacts is flawless too easily."""
    sizes = [entry.claimed for entry in standings.entries if entry.status == "ranked"]
    return max(1, ceil(median(sizes) / 2)) if sizes else 1


def most_accurate(standings: Standings, how_many: int) -> list[Standing]:
    fewest = fewest_for_accuracy(standings)
    logs = [entry for entry in standings.entries if entry.status == "ranked" and entry.claimed >= fewest]
    return sorted(logs, key=lambda entry: (-entry.credited / entry.claimed, -entry.claimed, entry.call))[:how_many]


def is_vhf(rules: Rules) -> bool:
    return any(BANDS[band].low_khz >= _VHF_KHZ for band in rules.bands.allowed)
