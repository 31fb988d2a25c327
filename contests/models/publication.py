"""A publication: a run made public, with everything else that the protocol shows frozen beside it."""

from copy import copy
from datetime import datetime, timedelta
from typing import Literal

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext, pgettext, pgettext_lazy
from msgspec import Struct, structs

from contests.language import current_language
from contests.models.contest import Contest
from contests.models.immutable import Immutable
from contests.models.privacy.consents import permissions
from contests.models.privacy.veil import Veil
from contests.models.runs import Run
from judging.log import SportRank
from judging.reports.packing import unpack


class Athlete(Struct, frozen=True):
    name: str
    call: str
    sport_rank: SportRank
    coach: bool
    rank_achieved: SportRank | None = None
    """None where only the entry's was stored: see `Entrant.achieved_by`."""


class Entrant(Struct, frozen=True):
    athletes: list[Athlete]
    claimed_score: int
    rank_achieved: SportRank
    """The highest of its athletes'."""

    def achieved_by(self, athlete: Athlete) -> SportRank:
        if athlete.coach:
            return ""
        return self.rank_achieved if athlete.rank_achieved is None else athlete.rank_achieved


class Official(Struct, frozen=True):
    name: str
    role: str
    category: str
    post: str = ""
    town: str = ""
    number: str = ""


class AnsweredProtest(Struct, frozen=True):
    call: str
    filed_at: datetime
    summary: str
    upheld: bool
    answer: str
    partly: bool = False
    """Upheld, but not in full."""
    number: int = 0

    @property
    def outcome(self) -> str:
        if self.partly:
            return pgettext("protest", "partly upheld")
        return pgettext("protest", "upheld") if self.upheld else pgettext("protest", "rejected")


class Departure(Struct, frozen=True):
    """What the judges changed after results were first published, and why."""

    kind: Literal["rules", "late_log"]
    subject: str
    """The number of a version of the rules, or a call."""
    reason: str
    changes: dict[str, tuple[str, str]] = {}
    """By language, what the rules said before and what they say now."""

    @property
    def in_words(self) -> str:
        if self.kind == "rules":
            before, after = self.changes.get(current_language()[:2], ("", ""))
            words = [gettext("The judges changed the rules (version %(number)s).") % {"number": self.subject}]
            words += [gettext("Before: %(rule)s") % {"rule": before}] * bool(before)
            return " ".join(words + [gettext("Now: %(rule)s") % {"rule": after}] * bool(after))
        return gettext("The late log of %(call)s was admitted to the standings.") % {"call": self.subject}


class Snapshot(Struct, frozen=True):
    """All of it is public, but for names and sport ranks, which need a consent."""

    entrants: dict[str, Entrant]
    panel: list[Official]
    protests: list[AnsweredProtest]
    departures: list[Departure] = []


def _veil(whole: dict[str, Entrant], shown: dict[str, Entrant]) -> Veil:
    pairs = (zip(whole[call].athletes, entrant.athletes, strict=True) for call, entrant in shown.items())
    return Veil(one.name for crew in pairs for one, public in crew if not public.name)


class Publication(Immutable):
    class Kind(models.TextChoices):
        PRELIMINARY = "preliminary", pgettext_lazy("stage", "Preliminary results")
        FINAL = "final", pgettext_lazy("stage", "Final results")

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="publications")
    # Counts all of a contest's publications, and stands in links.
    number = models.PositiveIntegerField()
    # What the papers print: preliminary and final protocols are counted apart.
    protocol_number = models.PositiveIntegerField(default=1)
    kind = models.CharField(max_length=12, choices=Kind)
    run = models.ForeignKey(Run, models.PROTECT, related_name="publications")
    # Why it corrects the one before. It is public.
    reason = models.TextField(blank=True)
    published_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    published_at = models.DateTimeField(default=timezone.now)
    # The first moment that is too late for a protest; null for final results.
    protests_until = models.DateTimeField(null=True)
    packed_snapshot = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "number"], name="publication_number")]

    def __str__(self) -> str:
        return f"{self.contest_id}/{self.number}"

    @cached_property
    def full_snapshot(self) -> Snapshot:
        return unpack(self.packed_snapshot, Snapshot)

    @cached_property
    def snapshot(self) -> Snapshot:
        """As the public may see it now. Every page and file reads this, so none can show a withheld name."""
        whole, allowed = self.full_snapshot, permissions([self.contest])[self.contest_id]
        entrants = {
            call: structs.replace(entrant, athletes=[allowed.shown(call, one) for one in entrant.athletes])
            for call, entrant in whole.entrants.items()
        }
        veil = _veil(whole.entrants, entrants)
        return structs.replace(
            whole,
            entrants=entrants,
            protests=[structs.replace(p, summary=veil(p.summary), answer=veil(p.answer)) for p in whole.protests],
            departures=[structs.replace(one, reason=veil(one.reason)) for one in whole.departures],
        )

    @cached_property
    def veil(self) -> Veil:
        return _veil(self.full_snapshot.entrants, self.snapshot.entrants)

    @property
    def withheld(self) -> list[object]:
        """Goes into the key of a stored public file, so that one made before a withdrawal is never served after it."""
        whole = self.full_snapshot.entrants
        return [(call, one.athletes) for call, one in self.snapshot.entrants.items() if one != whole[call]]

    def show_run(self, run: Run) -> None:
        """Its run, for the public: the judges' reasons lose the names that are withheld."""
        self.run, run.contest, run.veil = run, self.contest, lambda text: self.veil(text)

    def for_judges(self) -> "Publication":
        """A copy with every name, for the judges' papers."""
        whole = self._showing(self.full_snapshot)
        if self.run.veil:
            whole.run = self.run.unveiled()
        return whole

    def for_station(self, call: str) -> "Publication":
        """A copy with one station's own names, for its private page and its letters."""
        own = {call: entrant} if (entrant := self.full_snapshot.entrants.get(call)) else {}
        return self._showing(structs.replace(self.snapshot, entrants=self.snapshot.entrants | own))

    def _showing(self, snapshot: Snapshot) -> "Publication":
        other = copy(self)
        other.snapshot = snapshot
        return other

    @property
    def is_final(self) -> bool:
        return self.kind == self.Kind.FINAL

    @property
    def protests_through(self) -> datetime | None:
        """The last minute that is in time; None if no time was given."""
        until = self.protests_until
        return until - timedelta(minutes=1) if until and until > self.published_at else None

    @property
    def takes_protests(self) -> bool:
        return self.protests_until is not None and timezone.now() < self.protests_until
