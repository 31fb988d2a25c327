"""A contest's mailbox, and the letters that came to it."""

import msgspec
from django.db import models
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from contests.models.contest import Contest
from contests.models.entries import Submission
from judging.advice.preview import Remark


class Mailbox(models.Model):
    class Security(models.TextChoices):
        SSL = "ssl", _("SSL/TLS (port 993)")
        STARTTLS = "starttls", _("STARTTLS (port 143)")
        NONE = "none", _("No encryption")

    contest = models.OneToOneField(Contest, models.CASCADE, related_name="mailbox")
    address = models.EmailField(_("address for logs"))
    host = models.CharField(_("IMAP server"), max_length=253)
    security = models.CharField(_("encryption"), max_length=10, choices=Security, default=Security.SSL)
    username = models.CharField(_("mailbox login"), max_length=254, blank=True)
    sealed_password = models.TextField()
    folder = models.CharField(_("folder"), max_length=200, default="INBOX")
    since = models.DateField(_("read letters from this date on"))
    enabled = models.BooleanField(_("take logs from this mailbox"), default=True)
    # Only the site's administrator sets these two.
    port = models.PositiveIntegerField(_("port"), null=True, blank=True)
    own_server = models.BooleanField(_("our own server"), default=False)

    # The last UID that was read in each folder. It only saves work: a letter read again is known by its fingerprint.
    positions = models.JSONField(default=dict)
    # Letters that the server listed and would not hand over, as `contests.intake.mailbox.status.Withheld`.
    withheld_data = models.JSONField(default=list)
    tried_at = models.DateTimeField(null=True)
    read_at = models.DateTimeField(null=True)
    fault = models.CharField(max_length=20, blank=True)
    fault_detail = models.CharField(max_length=500, blank=True)

    def __str__(self) -> str:
        return self.address


class Letter(models.Model):
    class State(models.TextChoices):
        NEW = "new", pgettext_lazy("letter", "being read")
        TAKEN = "taken", pgettext_lazy("letter", "log received")
        WAITING = "waiting", pgettext_lazy("letter", "waits for a judge")
        SETTLED = "settled", pgettext_lazy("letter", "dealt with")
        AUTOMATIC = "automatic", pgettext_lazy("letter", "sent by a robot")

    contest = models.ForeignKey(Contest, models.CASCADE, related_name="letters")
    fingerprint = models.CharField(max_length=64)
    received_at = models.DateTimeField()
    state = models.CharField(max_length=10, choices=State, default=State.NEW)
    answered = models.BooleanField(default=False)
    submissions = models.ManyToManyField(Submission, related_name="letters")
    # Of a letter over the size limit, only the beginning is kept.
    cut_short = models.BooleanField(default=False)

    # For the contest's judges only.
    raw = models.BinaryField()
    sender = models.CharField(max_length=254, blank=True)
    subject = models.CharField(max_length=250, blank=True)
    problems_data = models.JSONField(default=list)
    note = models.TextField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "fingerprint"], name="one_letter_per_fingerprint")]

    def __str__(self) -> str:
        return f"{self.contest_id}/{self.pk}"

    @property
    def problems(self) -> list[Remark]:
        return msgspec.convert(self.problems_data, list[Remark])
