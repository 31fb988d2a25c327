"""An advance application, where the regulation asks for one, and what the commission made of it."""

from django.db import models
from django.utils.translation import pgettext_lazy

from contests.models.contest import Contest


class Application(models.Model):
    """It names a call and not an entry, since it comes weeks before the log."""

    class State(models.TextChoices):
        ADMITTED = "admitted", pgettext_lazy("application", "admitted")
        WAITING = "waiting", pgettext_lazy("application", "awaits the commission")
        REFUSED = "refused", pgettext_lazy("application", "not admitted")

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="applications")
    call = models.CharField(max_length=20)
    received_on = models.DateField()
    state = models.CharField(max_length=10, choices=State)
    reason = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "call"], name="one_application_per_call")]

    def __str__(self) -> str:
        return self.call
