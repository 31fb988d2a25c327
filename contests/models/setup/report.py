"""What the panel says in its own words in the report on a contest."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from contests.models.contest import Contest


class PanelReport(models.Model):
    contest = models.OneToOneField(Contest, models.CASCADE, related_name="+")
    conduct = models.TextField(_("how the contest went"), max_length=5000, blank=True)
    conclusions = models.TextField(_("the panel's conclusions and proposals"), max_length=5000, blank=True)

    def __str__(self) -> str:
        return str(self.contest_id)
