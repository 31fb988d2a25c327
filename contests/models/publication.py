"""A publication: a run made public, with everything else that the protocol shows frozen beside it."""

from datetime import datetime

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import pgettext_lazy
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


class Snapshot(Struct, frozen=True):
    """All of it is public."""

    entrants: dict[str, Entrant]
    panel: list[Official]
    protests: list[AnsweredProtest]


class Publication(Immutable):
    class Kind(models.TextChoices):
        PRELIMINARY = "preliminary", pgettext_lazy("stage", "Preliminary results")
        FINAL = "final", pgettext_lazy("stage", "Final results")

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="publications")
    number = models.PositiveIntegerField()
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
