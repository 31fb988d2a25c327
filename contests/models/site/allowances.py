"""Counters behind the rate limits. They are rows, so every web process and worker sees the same count."""

from django.db import models


class Allowance(models.Model):
    key = models.CharField(max_length=64, primary_key=True)  # a keyed digest, as it is made from an address
    used = models.PositiveIntegerField(default=0)
    renews_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.key
