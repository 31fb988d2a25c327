"""A contest and the versions of its rules."""

from datetime import datetime
from typing import TYPE_CHECKING, Any

import msgspec
from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.functional import cached_property
from django.utils.translation import gettext, pgettext_lazy
from django.utils.translation import gettext_lazy as _

from contests.language import current_language
from contests.models.immutable import Immutable
from contests.models.site.countries import countries_in_force
from judging.rules import Rules, parse_rules
from judging.words import LANGUAGES

if TYPE_CHECKING:
    from contests.models.publication import Publication


class Stage(models.TextChoices):
    ANNOUNCED = "announced", pgettext_lazy("stage", "Announced")
    OPEN = "open", pgettext_lazy("stage", "Taking logs")
    JUDGING = "judging", pgettext_lazy("stage", "Being judged")
    PRELIMINARY = "preliminary", pgettext_lazy("stage", "Preliminary results")
    FINAL = "final", pgettext_lazy("stage", "Final results")


class Outline(msgspec.Struct, frozen=True):
    """What a list of contests tells of their rules. Parsing every one's would take seconds."""

    titles: dict[str, str]
    start: datetime
    end: datetime
    logs_due: datetime
    logs_close: datetime
    bands: list[str]
    modes: list[str]
    groups: list[str]
    public_ubn: bool

    @classmethod
    def of(cls, rules: Rules) -> "Outline":
        return cls(
            {language: rules.contest.title.in_language(language) for language in LANGUAGES},
            rules.period.start,
            rules.period.end,
            rules.logs_due,
            rules.logs_close,
            list(rules.bands.allowed),
            list(rules.modes.allowed),
            [group.name for group in rules.groups],
            rules.results.public_ubn,
        )


class Contest(models.Model):
    slug = models.SlugField(_("name in the address"), max_length=60, unique=True)
    # Null only inside the transaction that creates the contest and its first rules.
    rules_version = models.ForeignKey("RulesVersion", models.PROTECT, null=True, related_name="+")
    regulation_url = models.URLField(_("link to the regulation"), max_length=300, blank=True)
    contact_email = models.EmailField(_("the panel's public e-mail"), blank=True)
    # The law on which the organiser publishes names without asking; blank to ask each person's consent.
    publication_ground = models.CharField(_("legal ground for publishing names"), max_length=500, blank=True)
    simulated = models.BooleanField(default=False)
    series = models.ForeignKey("Series", models.SET_NULL, null=True, related_name="contests")
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        verbose_name = _("contest")
        verbose_name_plural = _("contests")

    def __str__(self) -> str:
        start = self.outline.start
        # A weekly test has many editions in a year.
        return f"{self.title}, {start:%d.%m.%Y}" if self.series_id else f"{self.title}, {start.year}"

    @property
    def rules(self) -> Rules:
        assert self.rules_version is not None
        return self.rules_version.rules

    @property
    def outline(self) -> Outline:
        assert self.rules_version is not None
        return self.rules_version.outline

    @property
    def title(self) -> str:
        return self.outline.titles["en" if current_language().startswith("en") else "ru"]

    @cached_property
    def publication(self) -> "Publication | None":
        """The one in force. A list of contests should prefetch `publications`."""
        return max(self.publications.all(), key=lambda publication: publication.number, default=None)

    @property
    def stage(self) -> Stage:
        if self.publication:
            return Stage(self.publication.kind)
        now = timezone.now()
        if now < self.outline.start:
            return Stage.ANNOUNCED
        return Stage.OPEN if now < self.outline.logs_close else Stage.JUDGING

    @property
    def why_late(self) -> str:
        """Said to the sender of a log that will only be taken for checking."""
        if self.publication:
            return gettext("Results are out, so a new log counts as late until the chief judge admits it.")
        return gettext("The deadline has passed.")

    def lock(self) -> None:
        """Inside a transaction: wait for other judges' changes to this contest, then see them."""
        self.refresh_from_db(from_queryset=Contest.objects.select_for_update(no_key=True))
        self.__dict__.pop("publication", None)


class RulesVersion(Immutable):
    contest = models.ForeignKey(Contest, models.CASCADE, related_name="rules_versions")
    number = models.PositiveIntegerField()
    text = models.TextField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    # Copied from the text, so that a list of contests need not parse every one's rules.
    starts_at = models.DateTimeField(null=True)
    logs_close = models.DateTimeField(null=True)
    stored_outline = models.JSONField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "number"], name="rules_version_number")]

    def __str__(self) -> str:
        return f"{self.contest_id}/{self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        vars(self).update(self.copied_from_text())
        super().save(*args, **kwargs)

    def copied_from_text(self) -> dict[str, object]:
        outline = Outline.of(self.rules)
        return {
            "starts_at": outline.start,
            "logs_close": outline.logs_close,
            "stored_outline": msgspec.to_builtins(outline),
        }

    @cached_property
    def outline(self) -> Outline:
        return msgspec.convert(self.stored_outline, Outline) if self.stored_outline else Outline.of(self.rules)

    @cached_property
    def rules(self) -> Rules:
        return parse_rules(self.text).with_countries(countries_in_force)
