"""The simplest account of one log: where it is right, and which guess explains each stretch where it is not."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from msgspec import Struct

from judging.advice.faults.aspects import Aspect
from judging.advice.faults.guesses import Guess, Sighting

# In slips. A stretch has two ends, so it takes three lines to be worth assuming.
_CHANGE = 1.25
_TIE_BREAK = 1e-6
ENOUGH_PARTNERS = 3
_PARTNERS_AGAINST_A_STEADY_VALUE = 6


class Stretch(Struct, eq=False):
    guess: Guess
    proof: list[Sighting]
    """The lines whose partners object, and have what the guess gives."""
    reach: list[Sighting]
    """Those, what lies between them, and on either side whatever no partner confirms."""
    goes_on: bool = False
    """It starts where the one before it ends."""

    @property
    def partners(self) -> int:
        return _partners(self.proof)

    def is_inside(self, seen: Sighting) -> bool:
        return self.proof[0].rank <= seen.rank <= self.proof[-1].rank


def find_stretches(aspect: Aspect, seen: Sequence[Sighting]) -> tuple[float, list[Stretch]]:
    """What the account costs, and those of its stretches that enough partners bear out."""
    witnessed = [x for x in seen if x.heard is not None]
    cost, account = _cheapest(aspect, witnessed, [Guess(), *aspect.guesses(seen)])
    found = []
    for guess, lines in groupby(zip(account, witnessed, strict=True), lambda step: step[0]):
        if proof := [x for _, x in lines if x.objects and aspect.agree(guess.value_for(x), x.heard)]:
            found.append(Stretch(guess, proof, []))
    borne_out = [s for episode in _episodes(found, seen) for s in _borne_out(aspect, episode, witnessed)]
    for at, stretch in enumerate(borne_out):
        first, last = stretch.proof[0].rank, stretch.proof[-1].rank
        floor = borne_out[at - 1].reach[-1].rank + 1 if at else 0
        ceiling = borne_out[at + 1].proof[0].rank if at + 1 < len(borne_out) else len(seen)
        while first > floor and not seen[first - 1].agrees:
            first -= 1
        while last + 1 < ceiling and not seen[last + 1].agrees:
            last += 1
        stretch.reach, stretch.goes_on = list(seen[first : last + 1]), 0 < floor == first
    return cost, borne_out


def _cheapest(aspect: Aspect, seen: Sequence[Sighting], guesses: list[Guess]) -> tuple[float, list[Guess]]:
    """Viterbi's walk: for each guess, the cheapest account so far that ends in it. Earlier guesses win a tie."""
    to_enter = [_CHANGE + guess.price + _TIE_BREAK * at for at, guess in enumerate(guesses)]
    costs = [0.0, *to_enter[1:]]
    changes: list[tuple[int, list[bool]]] = []
    for x in seen:
        best = min(costs)
        changed = [best + entry < cost for entry, cost in zip(to_enter, costs, strict=True)]
        changes.append((costs.index(best), changed))
        for at, guess in enumerate(guesses):
            slip = not aspect.agree(guess.value_for(x), x.heard)
            costs[at] = (best + to_enter[at] if changed[at] else costs[at]) + slip + guess.price_a_line
    at, account = costs.index(min(costs)), []
    for came_from, changed in reversed(changes):
        account.append(guesses[at])
        at = came_from if changed[at] else at
    return min(costs), account[::-1]


def _episodes(stretches: list[Stretch], seen: Sequence[Sighting]) -> Iterator[list[Stretch]]:
    """Stretches with no confirmed line between them are one fault that changed as it went."""
    episode: list[Stretch] = []
    for stretch in stretches:
        if episode and any(x.agrees for x in seen[episode[-1].proof[-1].rank : stretch.proof[0].rank]):
            yield episode
            episode = []
        episode.append(stretch)
    yield episode


def _borne_out(aspect: Aspect, episode: list[Stretch], witnessed: Sequence[Sighting]) -> list[Stretch]:
    """Two partners are enough beside a proven stretch, or where they are nearly all that a log has."""
    shared = [s for s in episode if s.partners > 1 and not (aspect.steady and _outvoted(s, witnessed))]
    proven = any(s.partners >= ENOUGH_PARTNERS or 3 * len(s.proof) > 2 * len(witnessed) for s in shared)
    return shared if proven else []


def _outvoted(stretch: Stretch, witnessed: Sequence[Sighting]) -> bool:
    """A wrong spot or an old call history misleads several partners alike, while the others copy what the log says."""
    said, heard = {x.said for x in stretch.proof}, stretch.proof[0].heard
    confirming = _partners([x for x in witnessed if x.agrees and x.said in said])
    elsewhere = _partners([x for x in witnessed if x.objects and x.heard == heard and not stretch.is_inside(x)])
    if 2 * sum(x.objects for x in witnessed if stretch.is_inside(x)) > 3 * len(stretch.proof):
        return True  # the partners do not agree with each other
    if stretch.partners >= 3 * confirming:
        return False
    return stretch.partners < max(_PARTNERS_AGAINST_A_STEADY_VALUE, 3 * elsewhere)


def _partners(seen: Sequence[Sighting]) -> int:
    return len({x.line.partner.owner if x.line.partner else x.line.call for x in seen})
