"""A run of the engine: exactly what went in, and what came out."""

from collections.abc import Callable
from copy import copy
from typing import Any

import msgspec
from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.functional import cached_property

from contests.models.contest import Contest, RulesVersion
from contests.models.immutable import Immutable
from contests.models.privacy.veil import reworded
from contests.models.site.countries import CountryFile
from contests.models.site.jobs import Job
from judging.decisions import DecisionsFile
from judging.reports.packing import unpack
from judging.reports.standings import Review, Standings
from judging.reports.ubn import Ubn
from judging.rules import Rules


class RunInputs(msgspec.Struct, frozen=True):
    rules_version: int
    submissions: dict[str, int]
    """The version of each call's log."""
    files: list[int]
    given: DecisionsFile


class Run(models.Model):
    contest = models.ForeignKey(Contest, models.CASCADE, related_name="runs")
    number = models.PositiveIntegerField()
    rules_version = models.ForeignKey(RulesVersion, models.PROTECT, related_name="+")
    # Null in runs of the first release, whose rules knew no countries.
    country_file = models.ForeignKey(CountryFile, models.PROTECT, null=True, related_name="+")
    packed_inputs = models.BinaryField()
    started_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    started_at = models.DateTimeField(default=timezone.now)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    # These four are set once, together with the reports.
    finished_at = models.DateTimeField(null=True)
    packed_standings = models.BinaryField(default=b"")
    packed_review = models.BinaryField(default=b"")

    # Set while it is shown to the public; see `Publication.show_run`.
    veil: Callable[[str], str] | None = None
    # What each finding would be worth if it were mended; see `contests.review.queue`. Empty in the first release.
    packed_stakes = models.BinaryField(default=b"")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "number"], name="run_number")]

    def __str__(self) -> str:
        return f"{self.contest_id}/{self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self._state.adding and self.country_file_id is None:
            self.country_file = CountryFile.in_force()
        super().save(*args, **kwargs)

    @cached_property
    def rules(self) -> Rules:
        """Show a run by these, not by the contest's: those may have changed since."""
        rules, file = self.rules_version.rules, self.country_file_id
        if file is None:
            return rules
        return rules.with_countries(lambda: CountryFile.objects.defer("data").get(pk=file).countries)

    @cached_property
    def inputs(self) -> RunInputs:
        return unpack(self.packed_inputs, RunInputs)

    @cached_property
    def standings(self) -> Standings:
        return reworded(self._standings, self._rewording)

    @cached_property
    def _standings(self) -> Standings:
        return unpack(self.packed_standings, Standings)

    @cached_property
    def _rewording(self) -> dict[str, str]:
        """The only free text in a run is the reasons for decisions."""
        if self.veil is None:
            return {}
        reasons = {decision.reason: self.veil(decision.reason) for decision in self._standings.decisions}
        return {written: shown for written, shown in reasons.items() if shown != written}

    def unveiled(self) -> "Run":
        whole = copy(self)
        whole.veil, whole._rewording, whole.standings = None, {}, self._standings
        return whole

    @cached_property
    def review(self) -> Review:
        return unpack(self.packed_review, Review)

    def ubn(self, call: str) -> Ubn | None:
        report = self.reports.filter(call=call).first()
        return reworded(report.ubn, self._rewording) if report else None


class Report(Immutable):
    """One entry's UBN. One blob a log is written many times faster than a row a line, and is a sixth of the size."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="reports", db_index=False)
    call = models.CharField(max_length=20, db_index=True)
    packed_ubn = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["run", "call"], name="one_report_per_call")]

    def __str__(self) -> str:
        return self.call

    @cached_property
    def ubn(self) -> Ubn:
        return unpack(self.packed_ubn, Ubn)
