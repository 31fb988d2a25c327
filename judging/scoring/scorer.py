"""Add up an entry's score, and work out what each struck line cost."""

from collections.abc import Hashable

from msgspec import Struct, structs

from judging.decisions import Penalise
from judging.entry import Entry, Score
from judging.log import Line
from judging.rules import Rules
from judging.rules.tables.scoring import Tally
from judging.scoring.observer_losses import points_lost
from judging.scoring.tallies import Regions, Tallies

Counted = list[set[tuple[Hashable, str]]]


class Loss(Struct, frozen=True, gc=False, array_like=True):
    """What a line would have added had it alone been right."""

    score: int
    points: int
    penalty: int
    multipliers: tuple[tuple[int, str], ...]
    bonuses: tuple[tuple[int, str], ...]
    """The index of each term in the rules, and the value that no credited line gave it."""


class Scorer:
    def __init__(self, rules: Rules, regions: Regions) -> None:
        self.rules = rules
        self.tallies = Tallies(rules, regions)

    def score(self, entry: Entry) -> None:
        credited = [line for line in entry.lines if line.credited]
        struck = [line for line in entry.lines if not line.credited and line.verdict != "excluded"]
        spared = self.rules.removal.not_counted if self.rules.removal else ("no_log",)
        entry.credited, entry.claimed = len(credited), len(credited) + len(struck)
        entry.struck = sum(line.verdict not in spared for line in struck)
        if entry.is_observer:
            entry.score = self._add_up(entry, sum(line.points for line in credited), 0, (), ())
            return

        scored = self.as_scored(credited)
        for line, points in zip(credited, self.tallies.points(scored), strict=True):
            line.points = points if line.verdict == "ok" else self._reduced(line)
        entry.score = self._add_up(
            entry,
            sum(line.points for line in credited),
            sum(map(self._penalty, struck)) if self.rules.penalties else 0,
            tuple(map(len, self._counted(self.rules.multipliers, scored))),
            tuple(map(len, self._counted(self.rules.bonuses, scored))),
        )

    def losses(self, entry: Entry) -> dict[Line, Loss]:
        """A repeat loses nothing but its penalty: the slot has already been paid for."""
        if entry.is_observer:
            now = entry.score
            return {
                line: Loss(self._add_up(entry, now.points + points, 0, (), ()).total - now.total, points, 0, (), ())
                for line, points in points_lost(self.rules, entry).items()
            }
        lost = [line for line in entry.lines if line.call and (not line.credited or line.verdict == "busted_exchange")]
        if not lost:
            return {}
        scored = self.as_scored([line for line in entry.lines if line.credited])
        multipliers, bonuses = self._counted(self.rules.multipliers, scored), self._counted(self.rules.bonuses, scored)
        slots = self.tallies.slots(scored)
        return {line: self._loss(entry, line, slots, multipliers, bonuses) for line in lost}

    def _loss(self, entry: Entry, line: Line, slots: set[Hashable], multipliers: Counted, bonuses: Counted) -> Loss:
        mended = [_mended(line)]
        made_again = not line.credited and self.tallies.slots(mended) & slots
        if made_again or line.verdict in ("dupe", "excluded", "wrong_band", "wrong_mode", "off_group"):
            mended = []
        points = sum(self.tallies.points(mended)) - line.points
        penalty = 0 if line.credited else self._penalty(line)
        new_multipliers = self._new(self.rules.multipliers, mended, multipliers)
        new_bonuses = self._new(self.rules.bonuses, mended, bonuses)
        now = entry.score
        would_be = self._add_up(
            entry,
            now.points + points,
            now.penalty - penalty,
            _plus(now.multiplier_counts, new_multipliers),
            _plus(now.bonus_counts, new_bonuses),
        )
        return Loss(would_be.total - now.total, points, penalty, new_multipliers, new_bonuses)

    def _new(self, terms: tuple[Tally, ...], lines: list[Line], had: Counted) -> tuple[tuple[int, str], ...]:
        return tuple(
            (index, "" if term.count == "contact" else thing[1])
            for index, term in enumerate(terms)
            for thing in self.tallies.counted(term, lines)
            if thing not in had[index] or term.count == "contact"
        )

    def _counted(self, terms: tuple[Tally, ...], lines: list[Line]) -> Counted:
        return [self.tallies.counted(term, lines) for term in terms]

    @staticmethod
    def as_scored(credited: list[Line]) -> list[Line]:
        return [line if line.verdict == "ok" else _credited_despite_a_fault(line) for line in credited]

    def _reduced(self, line: Line) -> int:
        [points] = self.tallies.points([_mended(line)])
        reduced = {"busted_exchange": self.rules.miscopy.reduced_points, "no_log": self.rules.no_log.points}
        limit = reduced.get(line.verdict)
        return points if limit is None else min(limit, points)

    def _penalty(self, line: Line) -> int:
        for term in self.rules.penalties:
            if line.verdict in term.verdicts:
                worth = sum(self.tallies.points([_mended(line)] if line.call else []))
                return term.points or (term.times or 0) * worth
        return 0

    def _add_up(
        self, entry: Entry, points: int, penalty: int, multipliers: tuple[int, ...], bonuses: tuple[int, ...]
    ) -> Score:
        multiplier = sum(multipliers) if multipliers else 1
        bonus = sum(count * term.points for count, term in zip(bonuses, self.rules.bonuses, strict=False))
        earned = max(0, (points - penalty) * multiplier + bonus)
        fines = (d.points + earned * d.percent // 100 for d in entry.decisions if isinstance(d, Penalise))
        fine = min(earned, sum(fines))
        return Score(earned - fine, points, penalty, multiplier, bonus, fine, multipliers, bonuses)


def _mended(line: Line) -> Line:
    """The line as it would be had its owner copied the partner right."""
    if (other := line.partner) is None:
        return line
    received = tuple(true or copy for true, copy in zip(other.sent, line.received, strict=True))
    return structs.replace(line, call=other.owner, received=received)


def _credited_despite_a_fault(line: Line) -> Line:
    """The judges' credit forgives a miscopy. Reduced points do not: the miscopied value counts for nothing."""
    if line.verdict != "busted_exchange" or line.partner is None:
        return _mended(line)
    both = zip(line.partner.sent, line.received, strict=True)
    return structs.replace(line, received=tuple(copy if true in ("", copy) else "" for true, copy in both))


def _plus(counts: tuple[int, ...], new: tuple[tuple[int, str], ...]) -> tuple[int, ...]:
    terms = [index for index, _ in new]
    return tuple(count + terms.count(index) for index, count in enumerate(counts)) if new else counts
