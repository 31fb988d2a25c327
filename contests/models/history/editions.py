"""The results in force as rows. Those of a contest are drawn from its publication, and replaced with it."""

from django.db import models

from contests.models.contest import Contest
from contests.models.history.series import Series
from contests.models.publication import Publication
from contests.models.runs import Run


class Edition(models.Model):
    """Either a contest's publication in force, or a table that was imported into a series."""

    contest = models.OneToOneField(Contest, models.CASCADE, null=True, related_name="edition")
    publication = models.OneToOneField(Publication, models.CASCADE, null=True, related_name="edition")
    imported_into = models.ForeignKey(Series, models.CASCADE, null=True, related_name="imported")
    # Where an imported table came from, in the judge's words. It is public.
    source = models.CharField(max_length=300, blank=True)
    held_on = models.DateField()
    final = models.BooleanField()
    entries = models.PositiveIntegerField()

    def __str__(self) -> str:
        return f"{self.contest_id or self.imported_into_id}/{self.held_on}"

    @property
    def series(self) -> Series | None:
        return self.contest.series if self.contest else self.imported_into


class Placing(models.Model):
    edition = models.ForeignKey(Edition, models.CASCADE, related_name="placings", db_index=False)
    call = models.CharField(max_length=20)
    # R4CAA for R4CAA/P.
    home_call = models.CharField(max_length=20, db_index=True)
    status = models.CharField(max_length=12)
    group = models.TextField(blank=True)
    place = models.PositiveIntegerField(null=True)
    group_size = models.PositiveIntegerField()
    score = models.BigIntegerField()
    # An imported table may not give these two.
    claimed = models.PositiveIntegerField(null=True)
    credited = models.PositiveIntegerField(null=True)
    region = models.TextField(blank=True)
    club = models.TextField(blank=True)
    diplomas = models.PositiveSmallIntegerField(default=0)

    class Meta:
        indexes = [models.Index(fields=["edition", "place"], name="placing_by_edition")]

    def __str__(self) -> str:
        return self.call


class Participant(models.Model):
    """A row for each word of an operator's name. Ask `permissions` before showing one: consent can be withdrawn."""

    placing = models.ForeignKey(Placing, models.CASCADE, related_name="participants")
    home_call = models.CharField(max_length=20, db_index=True)
    name = models.TextField(blank=True)
    name_key = models.CharField(max_length=60, db_index=True)

    def __str__(self) -> str:
        return self.home_call


class RunStatistics(models.Model):
    """Counted once from all the reports of a published run."""

    run = models.OneToOneField(Run, models.CASCADE, related_name="+")
    packed = models.BinaryField()

    def __str__(self) -> str:
        return str(self.run_id)
