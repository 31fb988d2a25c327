"""What judges are asked and what they decide: protests, decisions, and the norms for sport ranks."""

from typing import Any

import msgspec
from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from contests.models.contest import Contest, RulesVersion
from contests.models.entries import Entry
from contests.models.publication import Publication
from contests.models.setup.panel import Grade
from judging import decisions


class SportRanks(models.TextChoices):
    """The values of `judging.log.SportRank`, highest first."""

    ZMS = "zms", pgettext_lazy("sport rank", "Honoured Master")
    MSMK = "msmk", pgettext_lazy("sport rank", "International Master")
    MS = "ms", pgettext_lazy("sport rank", "Master")
    KMS = "kms", pgettext_lazy("sport rank", "Candidate Master")
    FIRST = "1", pgettext_lazy("sport rank", "I")
    SECOND = "2", pgettext_lazy("sport rank", "II")
    THIRD = "3", pgettext_lazy("sport rank", "III")
    YOUTH_FIRST = "youth1", pgettext_lazy("sport rank", "I youth")
    YOUTH_SECOND = "youth2", pgettext_lazy("sport rank", "II youth")
    YOUTH_THIRD = "youth3", pgettext_lazy("sport rank", "III youth")
    NONE = "none", pgettext_lazy("sport rank", "no rank")


def next_number(numbered: models.QuerySet[Any], field: str = "number") -> int:
    """After the highest, since rows of the first release keep the site-wide numbers that they were known by."""
    return int(numbered.aggregate(last=models.Max(field, default=0))["last"]) + 1


class Sexes(models.TextChoices):
    MALE = "m", pgettext_lazy("sex", "male")
    FEMALE = "f", pgettext_lazy("sex", "female")


class Protest(models.Model):
    class State(models.TextChoices):
        OPEN = "open", pgettext_lazy("protest", "awaits an answer")
        UPHELD = "upheld", pgettext_lazy("protest", "upheld")
        PARTLY = "partly", pgettext_lazy("protest", "partly upheld")
        REJECTED = "rejected", pgettext_lazy("protest", "rejected")

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="protests")
    number = models.PositiveIntegerField()
    call = models.CharField(max_length=20)
    # Null while the station has no log.
    entry = models.ForeignKey(Entry, models.CASCADE, null=True, related_name="protests")
    publication = models.ForeignKey(Publication, models.PROTECT, related_name="protests")
    # The entrant's own words stay with the judges: people sign them with a phone number.
    text = models.TextField()
    contacts = models.JSONField(default=list)  # from Ubn.contact_keys(); empty for a protest in general
    filed_at = models.DateTimeField(default=timezone.now)
    recorded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    state = models.CharField(max_length=10, choices=State, default=State.OPEN)
    # These two are published.
    summary = models.TextField(blank=True)
    answer = models.TextField(blank=True)
    answered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    answered_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "number"], name="protest_number")]

    def __str__(self) -> str:
        return f"{self.call} #{self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        """A new one is numbered within its contest, whose lock the caller holds."""
        if self._state.adding:
            self.contest, self.call = self.publication.contest, self.entry.call if self.entry else self.call
            self.number = next_number(self.contest.protests.all())
        super().save(*args, **kwargs)


class Decision(models.Model):
    entry = models.ForeignKey(Entry, models.CASCADE, related_name="decisions")
    # Within the contest.
    number = models.PositiveIntegerField()
    # The kind and the values of a `judging.decisions.Decision`, in the decisions file's format 1.
    details = models.JSONField()
    reason = models.TextField()
    protest = models.ForeignKey(Protest, models.PROTECT, null=True, related_name="decisions")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    # The same for all that one press made.
    made_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True)

    # Set on one that already stood when it was asked for again.
    repeated = False

    def __str__(self) -> str:
        return f"{self.entry.call}: {self.details['kind']}"

    @property
    def ruling(self) -> decisions.Decision:
        values = {**self.details, "id": self.number, "call": self.entry.call, "reason": self.reason}
        ruling: decisions.Decision = msgspec.convert(values, decisions.Decision)
        return ruling


class RulesChange(models.Model):
    """Why the rules were changed after results had been published. It is public."""

    version = models.OneToOneField(RulesVersion, models.CASCADE, related_name="change")
    reason = models.TextField()

    def __str__(self) -> str:
        return str(self.version)


class ReviewMark(models.Model):
    """A judge has seen an item of the review's queue, and has decided it or left things as they are."""

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="review_marks")
    # A digest of the item and its evidence, so the mark lapses when the evidence changes.
    key = models.CharField(max_length=32)
    # The mark counts only while this stands.
    decision = models.ForeignKey(Decision, models.CASCADE, null=True, related_name="+")
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "key"], name="one_mark_per_item")]

    def __str__(self) -> str:
        return self.key


class RankNorm(models.Model):
    """Every stated condition must hold."""

    CONDITIONS = (
        "table", "worst_place", "min_credited", "min_field", "min_subjects", "min_age", "max_age", "sex",
        "national_judges", "first_judges", "second_judges", "third_judges",
    )  # fmt: skip
    # For a youth rank whose norm states none.
    YOUTH_AGES = (10, 17)

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="rank_norms")
    # The name of one of the rules' tables for sport ranks; blank for all of them.
    table = models.CharField(_("table"), max_length=30, blank=True)
    rank = models.CharField(_("sport rank"), max_length=10, choices=SportRanks)
    worst_place = models.PositiveIntegerField(_("place not below"), null=True, blank=True)
    min_credited = models.PositiveIntegerField(_("credited contacts, at least"), null=True, blank=True)
    min_field = models.PositiveIntegerField(_("entries in the table, at least"), default=1)
    min_subjects = models.PositiveSmallIntegerField(_("federal subjects in it, at least"), null=True, blank=True)
    min_age = models.PositiveSmallIntegerField(_("age, at least"), null=True, blank=True)
    max_age = models.PositiveSmallIntegerField(_("age, at most"), null=True, blank=True)
    sex = models.CharField(_("Sex"), max_length=1, choices=Sexes, blank=True)
    national_judges = models.PositiveSmallIntegerField(_("judges of the all-Russian category"), null=True, blank=True)
    first_judges = models.PositiveSmallIntegerField(_("and of the first, or higher"), null=True, blank=True)
    second_judges = models.PositiveSmallIntegerField(_("and of the second, or higher"), null=True, blank=True)
    third_judges = models.PositiveSmallIntegerField(_("and of the third, or higher"), null=True, blank=True)

    def __str__(self) -> str:
        return self.get_rank_display()

    @property
    def ages(self) -> tuple[int | None, int | None]:
        youngest, oldest = self.YOUTH_AGES if self.rank.startswith("youth") else (None, None)
        return self.min_age or youngest, self.max_age or oldest

    @property
    def judges(self) -> dict[Grade, int]:
        counts = (self.national_judges, self.first_judges, self.second_judges, self.third_judges)
        return {grade: count for grade, count in zip(Grade, counts, strict=False) if count}

    @property
    def in_words(self) -> str:
        judges = ", ".join(f"{grade.label} — {count}" for grade, count in self.judges.items())
        conditions = (
            (_("table %(value)s"), self.table),
            (_("place %(value)s or better"), self.worst_place),
            (_("credited contacts: %(value)s or more"), self.min_credited),
            (_("entries in the table: %(value)s or more"), self.min_field > 1 and self.min_field),
            (_("federal subjects: %(value)s or more"), self.min_subjects),
            (_("age %(value)s or more"), self.ages[0]),
            (_("age %(value)s or less"), self.ages[1]),
            (_("sex: %(value)s"), self.sex and self.get_sex_display()),
            (_("judges by category: %(value)s"), judges),
        )
        return f"{self} — {'; '.join(text % {'value': value} for text, value in conditions if value)}."
