"""Files that a judge loaded together, while they wait for a worker, and what became of them."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from contests.models.contest import Contest
from contests.models.site.jobs import Job


class Batch(models.Model):
    contest = models.ForeignKey(Contest, models.CASCADE, related_name="batches")
    judge = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    # What the judge said of all the files, as `contests.intake.loading.Terms`.
    terms_data = models.JSONField(default=dict)
    language = models.CharField(max_length=5)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    outcomes_data = models.JSONField(default=list)
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return f"{self.contest_id}/{self.pk}"


class BatchFile(models.Model):
    """Deleted when its batch is finished."""

    batch = models.ForeignKey(Batch, models.CASCADE, related_name="files")
    name = models.CharField(max_length=255)
    data = models.BinaryField()

    def __str__(self) -> str:
        return self.name
