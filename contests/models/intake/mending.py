"""What a sender changed on the page before handing a log in."""

import msgspec
from django.db import models

from contests.models.entries import Submission
from judging.findings import Finding


class Mending(models.Model):
    submission = models.OneToOneField(Submission, models.CASCADE, related_name="mending")
    steps_data = models.JSONField(default=list)

    def __str__(self) -> str:
        return str(self.submission)

    @property
    def steps(self) -> list[Finding]:
        return msgspec.convert(self.steps_data, list[Finding])


class OriginalFile(models.Model):
    """A file as it was sent. Runs never read it."""

    mending = models.ForeignKey(Mending, models.CASCADE, related_name="files")
    name = models.CharField(max_length=255)
    data = models.BinaryField()

    def __str__(self) -> str:
        return self.name
