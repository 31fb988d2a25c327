"""Mail that waits to be sent, and the trace it leaves afterwards."""

from django.db import models
from django.utils import timezone


class OutgoingMail(models.Model):
    recipient = models.CharField(max_length=254, db_index=True)
    subject = models.CharField(max_length=250)
    body = models.TextField(blank=True)
    headers = models.JSONField(default=dict)
    once = models.CharField(max_length=64, blank=True)  # a digest, as the key may hold an address
    created_at = models.DateTimeField(default=timezone.now)
    finished_at = models.DateTimeField(null=True, blank=True)
    refusal = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["once"], condition=~models.Q(once=""), name="one_mail_per_key")]

    def __str__(self) -> str:
        return self.subject


class OutgoingAttachment(models.Model):
    mail = models.ForeignKey(OutgoingMail, models.CASCADE, related_name="attachments")
    name = models.CharField(max_length=250)
    content = models.BinaryField()
    media_type = models.CharField(max_length=100)

    def __str__(self) -> str:
        return self.name
