"""Lists that are drawn up from logs: those of one coach, and the calls in each file."""

from django.db import models

from contests.models.entries import Submission, SubmittedFile


class ClubLog(models.Model):
    """One of the logs that a coach handed in together."""

    # The secret part of the link to the coach's page.
    token = models.CharField(max_length=40, db_index=True)
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["token", "submission"], name="club_log_once")]

    def __str__(self) -> str:
        return str(self.submission)


class WorkedCalls(models.Model):
    """Kept so that a public page need not read every log."""

    file = models.OneToOneField(SubmittedFile, models.CASCADE, related_name="worked")
    calls = models.TextField(blank=True)

    def __str__(self) -> str:
        return str(self.file)
