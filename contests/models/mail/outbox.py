"""Mail that waits to be sent, and the trace it leaves afterwards."""

from django.db import models
from django.utils import timezone

from contests.models.contest import Contest


class OutgoingMail(models.Model):
    # Whose judges see it at their desk; none for a letter of the site's own.
    contest = models.ForeignKey(Contest, models.SET_NULL, null=True, related_name="outgoing_mail")
    # One of many, as diplomas are. It goes after the letters that somebody is waiting for.
    bulk = models.BooleanField(default=False)
    recipient = models.CharField(max_length=254, db_index=True)
    subject = models.CharField(max_length=250)
    body = models.TextField(blank=True)
    headers = models.JSONField(default=dict)
    once = models.CharField(max_length=64, blank=True)  # a digest, as the key may hold an address
    created_at = models.DateTimeField(default=timezone.now)
    # How often the server put off this very letter, and until when.
    delays = models.PositiveIntegerField(default=0)
    not_before = models.DateTimeField(null=True, blank=True)
    finished_at = models.DateTimeField(null=True, blank=True)
    # The server's last word against it; blank once it is sent.
    refusal = models.TextField(blank=True)

    class Meta:
        indexes = [
            models.Index(fields=["bulk", "delays", "id"], condition=models.Q(finished_at=None), name="mail_waiting")
        ]
        constraints = [models.UniqueConstraint(fields=["once"], condition=~models.Q(once=""), name="one_mail_per_key")]

    def __str__(self) -> str:
        return self.subject


class MailOutage(models.Model):
    """There is one row while the mail server takes nothing from us, and none otherwise."""

    since = models.DateTimeField(default=timezone.now)
    failures = models.PositiveIntegerField(default=0)
    next_try = models.DateTimeField()
    cause = models.CharField(max_length=20)
    reply = models.CharField(max_length=500, blank=True)

    def __str__(self) -> str:
        return self.cause


class OutgoingAttachment(models.Model):
    mail = models.ForeignKey(OutgoingMail, models.CASCADE, related_name="attachments")
    name = models.CharField(max_length=250)
    content = models.BinaryField()
    media_type = models.CharField(max_length=100)

    def __str__(self) -> str:
        return self.name
