"""Add up an entry's score, and work out what each struck line cost."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import floor

from msgspec import Struct, structs

from judging.checking.schedule import slot_finder
from judging.decisions import Penalise
from judging.entry import Entry, Score
from judging.log import Line
from judging.rules.facts.entrant import Entrant
from judging.rules.facts.matching import prepared
from judging.rules.facts.sheet import Facts, Sheet
from judging.rules.facts.tallies import Thing, counted, line_by_line
from judging.rules.tables.formulas import half_up
from judging.rules.tables.scoring import Tally
from judging.scoring.observer_losses import as_contacts, points_lost
from judging.scoring.points import Valuer

New = tuple[tuple[int, str], ...]
_WORTHLESS = ("dupe", "excluded", "wrong_band", "wrong_mode", "off_group")


class Loss(Struct, frozen=True, gc=False, array_like=True):
    """What a line would have added had it alone been right."""

    score: int
    points: int
    penalty: int
    multipliers: New
    bonuses: New
    """The index of each term in the rules, and the value that no credited line gave it."""


class Scorer:
    def __init__(self, facts: Facts) -> None:
        self.facts, self.rules, self.valuer = facts, facts.rules, facts.rules.kept(Valuer)
        self.slot_of = slot_finder(facts)
        self._factors = [prepared(factor.when) for factor in self.rules.factors]
        self._losses: dict[Entry, dict[Line, Loss]] = {}

    def score(self, entry: Entry) -> None:
        self._losses.pop(entry, None)
        credited = [line for line in entry.lines if line.credited]
        struck = [line for line in entry.lines if not line.credited and line.verdict != "excluded"]
        spared = self.rules.removal.not_counted if self.rules.removal else ("no_log",)
        entry.credited, entry.claimed = len(credited), len(credited) + len(struck)
        entry.struck = sum(line.verdict not in spared for line in struck)
        if entry.is_observer:
            if self.rules.observers and self.rules.observers.as_stations:
                for line in credited:
                    line.points = sum(self.valuer.points(self.facts.of(as_contacts(line, entry.heard[line]))))
            entry.score = self.score_of(entry, entry.lines)
            return

        sheet = self.facts.of(self.as_scored(credited))
        for line, worth in zip(credited, self.valuer.worths(sheet), strict=True):
            line.points = worth.points if line.verdict == "ok" else self._reduced(line, worth.points)
            if worth.lacking:
                entry.unscored[line] = worth.lacking
        entry.score = self._total(entry, sheet, sum([line.points for line in credited]), self._penalties(struck))

    def score_of(self, entry: Entry, lines: list[Line]) -> Score:
        """Of some of the lines of an entry that has been scored."""
        credited = [line for line in lines if line.credited]
        points = sum(line.points for line in credited)
        if not entry.is_observer:
            penalties = self._penalties([line for line in lines if not line.credited])
            return self._total(entry, self.facts.of(self.as_scored(credited)), points, penalties)
        if self.rules.observers and self.rules.observers.as_stations:
            contacts = [contact for line in credited for contact in as_contacts(line, entry.heard[line])]
            return self._total(entry, self.facts.of(contacts), points, [])
        return self._add_up(entry, Score(points=points, factors=self._factors_of(entry)))

    def score_as_logged(self, entry: Entry, lines: list[Line]) -> int:
        """What the lines would give if each were right as it stands."""
        sheet = self.facts.of([x if x.verdict == "ok" else structs.replace(x, verdict="ok") for x in lines])
        score = self._total(entry, sheet, sum(self.valuer.points(sheet)), [])
        return score.total + score.judges_penalty

    def entrant(self, entry: Entry) -> Entrant:
        return Entrant(self.rules, entry.header, entry.region, entry.group.name if entry.group else "", self.facts)

    def losses(self, entry: Entry) -> dict[Line, Loss]:
        if entry not in self._losses:
            self._losses[entry] = self._losses_of(entry)
        return self._losses[entry]

    def _losses_of(self, entry: Entry) -> dict[Line, Loss]:
        """A repeat loses nothing but its penalty: the slot has already been paid for."""
        if entry.is_observer:
            unheard = points_lost(self.facts, self.valuer, entry)
            return {line: self._loss(entry, points, 0, (), ()) for line, points in unheard.items()}
        lost = [line for line in entry.lines if line.call and (not line.credited or line.verdict == "busted_exchange")]
        if not lost:
            return {}
        had = self.facts.of(self.as_scored([line for line in entry.lines if line.credited]))
        mended = self.facts.of([_mended(line, "ok") for line in lost])
        # Where a station counts again after a while, no slot is filled for good.
        slots = set() if self.rules.repeats.after_minutes else set(map(self.slot_of, had.lines))
        multipliers, bonuses = _new(self.rules.multipliers, mended, had), _new(self.rules.bonuses, mended, had)
        worths, penalties, losses = self.valuer.points(mended), self._penalties(lost), {}
        for at, line in enumerate(lost):
            penalty = penalties[at] if penalties and not line.credited else 0
            if line.verdict in _WORTHLESS or (not line.credited and self.slot_of(mended.lines[at]) in slots):
                losses[line] = self._loss(entry, -line.points, penalty, (), ())
            else:
                losses[line] = self._loss(entry, worths[at] - line.points, penalty, multipliers[at], bonuses[at])
        return losses

    def _loss(self, entry: Entry, points: int, penalty: int, multipliers: New, bonuses: New) -> Loss:
        now = entry.score
        would_be = Score(
            points=now.points + points,
            penalty=now.penalty - penalty,
            multiplier_counts=_plus(now.multiplier_counts, multipliers),
            bonus_counts=_plus(now.bonus_counts, bonuses),
            factors=now.factors,
        )
        return Loss(self._add_up(entry, would_be).total - now.total, points, penalty, multipliers, bonuses)

    @staticmethod
    def as_scored(credited: list[Line]) -> list[Line]:
        return [line if line.verdict == "ok" else _credited_despite_a_fault(line) for line in credited]

    def _reduced(self, line: Line, points: int) -> int:
        if line.verdict == "busted_exchange":
            [points] = self.valuer.points(self.facts.of([_mended(line)]))
        if line.verdict == "no_log" and self.rules.no_log.percent:
            points = half_up(points * self.rules.no_log.percent / 100)
        reduced = {"busted_exchange": self.rules.miscopy.reduced_points, "no_log": self.rules.no_log.points}
        limit = reduced.get(line.verdict)
        return points if limit is None else min(limit, points)

    def _penalties(self, struck: list[Line]) -> list[int]:
        """One for each line, or none if the rules have no penalties."""
        if not (terms := {verdict: term for term in self.rules.penalties for verdict in term.verdicts}):
            return []
        fined = [line for line in struck if line.call and line.verdict in terms]
        worth = dict(zip(fined, self.valuer.points(self.facts.of(list(map(_mended, fined)))), strict=True))
        return [
            term.points or (term.times or 0) * worth.get(line, 0) if (term := terms.get(line.verdict)) else 0
            for line in struck
        ]

    def _factors_of(self, entry: Entry) -> tuple[int, ...]:
        if (declared := entry.declaration.factors) is not None:
            return tuple(index for index in range(len(self._factors)) if index in declared)
        return tuple(index for index, fits in enumerate(self._factors) if fits(self.entrant(entry)))

    def _total(self, entry: Entry, sheet: Sheet, points: int, penalties: Iterable[int]) -> Score:
        parts = Score(
            points=points,
            penalty=sum(penalties),
            multiplier_counts=tuple(len(counted(term, sheet)) for term in self.rules.multipliers),
            bonus_counts=tuple(len(counted(term, sheet)) for term in self.rules.bonuses),
            factors=self._factors_of(entry),
        )
        return self._add_up(entry, parts)

    def _add_up(self, entry: Entry, parts: Score) -> Score:
        rules, counts = self.rules, parts.multiplier_counts
        multiplier = sum(n * term.weight for n, term in zip(counts, rules.multipliers, strict=True)) if counts else 1
        bonus = sum(count * term.points for count, term in zip(parts.bonus_counts, rules.bonuses, strict=False))
        product = (parts.points - parts.penalty) * multiplier
        earned = product + bonus
        if parts.factors:
            exact = [Fraction(product), Fraction(bonus)]
            for factor in (rules.factors[index] for index in parts.factors):
                exact[0] *= Fraction(str(factor.times))
                exact[1] *= Fraction(str(factor.times)) if factor.with_bonuses else 1
            earned = floor(sum(exact) + Fraction(1, 2))
        earned = max(0, earned)
        fines = (d.points + earned * d.percent // 100 for d in entry.decisions if isinstance(d, Penalise))
        fine = min(earned, sum(fines))
        return structs.replace(parts, total=earned - fine, multiplier=multiplier, bonus=bonus, judges_penalty=fine)


def _new(terms: Sequence[Tally], mended: Sheet, had: Sheet) -> list[New]:
    """For each mended line, what it would add to the terms."""
    new: list[New] = [()] * len(mended.lines)
    for index, term in enumerate(terms):
        each_contact = term.count == "contact"
        things: set[Thing] = set() if each_contact else counted(term, had)
        earlier = line_by_line(term, had) if term.min_contacts > 1 else []
        for at, thing in enumerate(line_by_line(term, mended)):
            if thing and thing not in things and earlier.count(thing) + 1 >= term.min_contacts:
                new[at] += ((index, "" if each_contact else thing[-1]),)
    return new


def _mended(line: Line, verdict: str = "") -> Line:
    """The line as it would be had its owner copied the partner right."""
    if verdict and line.verdict == "no_log":
        return structs.replace(line, verdict=verdict)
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


def _plus(counts: tuple[int, ...], new: New) -> tuple[int, ...]:
    terms = [index for index, _ in new]
    return tuple(count + terms.count(index) for index, count in enumerate(counts)) if new else counts
