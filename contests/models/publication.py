"""A publication: a run made public, with everything else that the protocol shows frozen beside it."""

from datetime import datetime
from typing import Literal

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext, pgettext, pgettext_lazy
from msgspec import Struct

from contests.models.contest import Contest
from contests.models.immutable import Immutable
from contests.models.runs import Run
from judging.log import SportRank
from judging.reports.packing import unpack


class Athlete(Struct, frozen=True):
    name: str
    call: str
    sport_rank: SportRank
    coach: bool


class Entrant(Struct, frozen=True):
    athletes: list[Athlete]
    claimed_score: int
    rank_achieved: SportRank


class Official(Struct, frozen=True):
    name: str
    role: str
    category: str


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

    @property
    def in_words(self) -> str:
        if self.kind == "rules":
            return gettext("The judges changed the rules (version %(number)s).") % {"number": self.subject}
        return gettext("The late log of %(call)s was admitted to the standings.") % {"call": self.subject}


class Snapshot(Struct, frozen=True):
    """All of it is public."""

    entrants: dict[str, Entrant]
    panel: list[Official]
    protests: list[AnsweredProtest]
    departures: list[Departure] = []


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
    def snapshot(self) -> Snapshot:
        return unpack(self.packed_snapshot, Snapshot)

    @property
    def is_final(self) -> bool:
        return self.kind == self.Kind.FINAL

    @property
    def takes_protests(self) -> bool:
        return self.protests_until is not None and timezone.now() < self.protests_until
