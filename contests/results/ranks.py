"""The sport rank that each athlete achieved, by the norms that the judges entered."""

from collections.abc import Iterator, Sequence
from typing import cast

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.models import Contest, RankNorm, Run, SportRanks, Submission
from contests.models.setup.panel import grade_of
from judging.log import Operator, SportRank
from judging.rules.ages import age_of
from judging.scoring.places import RankTable
from judging.sport.subjects import count_subjects


def crews_of(run: Run) -> dict[str, list[Operator]]:
    """By call, the people of the version that was judged. It is private."""
    versions = Submission.objects.only("operators_data").in_bulk(run.inputs.submissions.values())
    return {call: versions[version].operators for call, version in run.inputs.submissions.items()}


def norms_of(contest: Contest) -> list[RankNorm]:
    """The highest rank first."""
    return sorted(contest.rank_norms.order_by("pk"), key=lambda norm: SportRanks.values.index(norm.rank))


class Norms:
    """A contest's norms, held against one run and the panel as it is now."""

    def __init__(self, run: Run) -> None:
        contest, self.rules = run.contest, run.rules
        self.all = norms_of(contest)
        self._grades = [grade_of(category) for category in contest.panel.values_list("category", flat=True)]
        self._entries = {entry.call: entry for entry in run.standings.entries}
        self._met: dict[str, list[RankNorm]] = {}
        for norm in filter(self.panel_suffices, self.all):
            for table in run.standings.rank_tables:
                for call in self._meeting(norm, table):
                    self._met.setdefault(call, []).append(norm)

    def panel_suffices(self, norm: RankNorm) -> bool:
        """A judge of a higher category can stand for one of a lower, but fills one seat only."""
        needed = 0
        for grade, count in norm.judges.items():
            needed += count
            if sum(one <= grade for one in self._grades) < needed:
                return False
        return True

    def achieved(self, call: str, person: Operator) -> SportRank:
        """The highest whose norm is met in any table. An age or a sex that is not known meets no condition."""
        met = (norm.rank for norm in self._met.get(call, ()) if not person.coach and self._fits(norm, person))
        return cast(SportRank, next(met, ""))

    def of_entry(self, call: str, crew: Sequence[Operator]) -> SportRank:
        ranks = {self.achieved(call, person) for person in athletes_in(crew)}
        return cast(SportRank, next((rank for rank in SportRanks.values if rank in ranks), ""))

    def is_in_doubt(self, call: str, person: Operator) -> bool:
        """Whether a higher rank hangs on an age or a sex that the log does not give."""
        verdicts = (self._fits(norm, person) for norm in self._met.get(call, ()))
        return next((fits for fits in verdicts if fits is not False), True) is None

    def _meeting(self, norm: RankNorm, table: RankTable) -> Iterator[str]:
        subjects = count_subjects(self._entries[call].region for call in table.places)
        large = len(table.places) >= norm.min_field and subjects >= (norm.min_subjects or 0)
        for call, place in table.places.items() if large and norm.table in ("", table.name) else ():
            if place <= (norm.worst_place or place) and self._entries[call].credited >= (norm.min_credited or 1):
                yield call

    def _fits(self, norm: RankNorm, person: Operator) -> bool | None:
        (youngest, oldest), age, sex = norm.ages, age_of(self.rules, person), person.known_sex
        if (age is not None and not (youngest or 0) <= age <= (oldest or age)) or (sex and norm.sex not in ("", sex)):
            return False
        return None if ((youngest or oldest) and age is None) or (norm.sex and not sex) else True


def athletes_in(crew: Sequence[Operator]) -> list[Operator]:
    """A log that names nobody still had someone at the key."""
    return [person for person in crew if not person.coach] or [Operator()]


@transaction.atomic
def add_norm(norm: RankNorm, by: User | None) -> None:
    if not norm.worst_place and not norm.min_credited:
        raise NotAllowed(_("A norm needs a place or a number of credited contacts."))
    youngest, oldest = norm.ages
    if youngest and oldest and youngest > oldest:
        raise NotAllowed(_("The youngest age is above the oldest."))
    norm.save()
    _record(norm, by, "norm_added")


@transaction.atomic
def remove_norm(norm: RankNorm, by: User | None) -> None:
    norm.delete()
    _record(norm, by, "norm_removed")


def _record(norm: RankNorm, by: User | None, action: str) -> None:
    stated = {key: value for key in RankNorm.CONDITIONS if (value := getattr(norm, key))}
    audit.record(norm.contest, by, action, "", rank=norm.rank, **stated)
