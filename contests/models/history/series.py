"""The editions of one contest, and how their season is reckoned."""

from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from contests.language import current_language


class Series(models.Model):
    class Rhythm(models.TextChoices):
        YEAR = "year", pgettext_lazy("series", "Every year")
        MONTH = "month", pgettext_lazy("series", "Every month")
        FORTNIGHT = "fortnight", pgettext_lazy("series", "Every two weeks")
        WEEK = "week", pgettext_lazy("series", "Every week")

    class Reckoning(models.TextChoices):
        NONE = "", _("No season's standings")
        SUM = "sum", _("The sum of the scores")
        SCALED = "scaled", _("The sum of the scores scaled to the leader's, who gets 1000")

    class Length(models.IntegerChoices):
        YEAR = 12, pgettext_lazy("season", "A year")
        HALF = 6, pgettext_lazy("season", "Half a year")
        QUARTER = 3, pgettext_lazy("season", "Three months")
        MONTH = 1, pgettext_lazy("season", "A month")

    slug = models.SlugField(_("name in the address"), max_length=60, unique=True)
    title_ru = models.CharField(max_length=300)
    title_en = models.CharField(max_length=300, blank=True)
    rhythm = models.CharField(max_length=12, choices=Rhythm, default=Rhythm.YEAR)
    reckoning = models.CharField(max_length=12, choices=Reckoning, blank=True)
    # Null: every edition counts.
    best_of = models.PositiveSmallIntegerField(null=True, blank=True)
    by_group = models.BooleanField(default=True)
    season_months = models.PositiveSmallIntegerField(choices=Length, default=Length.YEAR)
    first_month = models.PositiveSmallIntegerField(default=1)
    diploma_places = models.PositiveSmallIntegerField(default=3)
    # Kept by `Chronicle.diplomas_of`, as reckoning every past season would slow a station's page.
    season_winners = models.JSONField(default=dict)

    def __str__(self) -> str:
        return self.title

    @property
    def title(self) -> str:
        return self.title_en if self.title_en and current_language().startswith("en") else self.title_ru
