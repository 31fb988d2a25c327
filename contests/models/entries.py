"""What entrants sent: an entry for each call, every version of its log, and the files as they came."""

import secrets

import msgspec
from django.db import models
from django.utils.translation import pgettext_lazy

from contests.models.contest import Contest
from judging.decisions import Declaration
from judging.log import LogFile, Operator


def new_token() -> str:
    return secrets.token_urlsafe(24)


class Entry(models.Model):
    contest = models.ForeignKey(Contest, models.CASCADE, related_name="entries")
    call = models.CharField(max_length=20)
    # The version that counts. Null only inside the transaction that creates the entry.
    current = models.ForeignKey("Submission", models.PROTECT, null=True, related_name="+")
    # The secret part of the private link, and the one address that the link is ever sent to.
    token = models.CharField(max_length=40, unique=True, default=new_token)
    email = models.EmailField(blank=True)
    language = models.CharField(max_length=5, default="ru")
    # A decision to withdraw its log stands, so it is left out wherever logs are listed, counted or judged.
    withdrawn = models.BooleanField(default=False)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["contest", "call"], name="one_entry_per_call")]

    def __str__(self) -> str:
        return self.call


class Submission(models.Model):
    class Channel(models.TextChoices):
        WEB = "web", pgettext_lazy("log received", "uploaded")
        TYPED = "typed", pgettext_lazy("log received", "typed in the browser")
        MAIL = "mail", pgettext_lazy("log received", "by e-mail")
        JUDGE = "judge", pgettext_lazy("log received", "entered by a judge")

    class State(models.TextChoices):
        TAKEN = "taken", pgettext_lazy("version of a log", "taken")
        # Sent without the private link for a call that already had a log.
        HELD = "held", pgettext_lazy("version of a log", "awaits confirmation")
        DECLINED = "declined", pgettext_lazy("version of a log", "declined")

    entry = models.ForeignKey(Entry, models.CASCADE, related_name="submissions")
    number = models.PositiveIntegerField()
    state = models.CharField(max_length=10, choices=State)
    channel = models.CharField(max_length=10, choices=Channel)
    received_at = models.DateTimeField()
    # The judges took it into the standings whatever its time of receipt.
    admitted = models.BooleanField(default=False)
    # Stored when results were already out. That makes it late, whatever time of receipt it was given.
    after_results = models.BooleanField(default=False)
    # Why it was admitted after results were out. It is published.
    admission_reason = models.TextField(blank=True)
    # Sent by whoever holds the private link now. Only such a version's files and personal data are shown behind it.
    own = models.BooleanField(default=False)
    checksum = models.CharField(max_length=64)

    # What the sender declared; blank leaves it to the log's header.
    group = models.CharField(max_length=30, blank=True)
    region = models.CharField(max_length=2, blank=True)
    club = models.CharField(max_length=200, blank=True)
    check_log = models.BooleanField(default=False)
    consent = models.BooleanField(default=False)

    # What the log claims, judged alone. A blank group is a check log.
    claimed_group = models.CharField(max_length=30, blank=True)
    claimed_contacts = models.PositiveIntegerField()
    claimed_score = models.PositiveBigIntegerField()

    # For the contest's judges only, but for the operators' names, calls and sport ranks.
    operators_data = models.JSONField(default=list)
    address = models.TextField(blank=True)
    email = models.EmailField(blank=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["entry", "number"], name="submission_number")]

    def __str__(self) -> str:
        return f"{self.entry.call} v{self.number}"

    @property
    def operators(self) -> list[Operator]:
        return msgspec.convert(self.operators_data, list[Operator])

    @property
    def from_owner(self) -> bool:
        """Sent with the private link, or in the name of the address that holds it."""
        return self.own or (bool(self.email) and self.email.lower() == self.entry.email.lower())

    def is_late(self, contest: Contest) -> bool:
        """Worked out each time, so that moving the deadline moves it for the logs already in."""
        return not self.admitted and (self.after_results or self.received_at >= contest.rules.logs_due)

    @staticmethod
    def late_filter(contest: Contest, through: str = "") -> models.Q:
        """`is_late` as a filter; for entries, `through` is "current__"."""
        overdue = models.Q((f"{through}received_at__gte", contest.rules.logs_due))
        return models.Q((f"{through}admitted", False)) & (overdue | models.Q((f"{through}after_results", True)))

    def declaration(self, contest: Contest) -> Declaration:
        return Declaration(self.group, self.region, self.club, self.check_log, self.is_late(contest))


class SubmittedFile(models.Model):
    submission = models.ForeignKey(Submission, models.CASCADE, related_name="files")
    name = models.CharField(max_length=255)
    data = models.BinaryField()
    # Blank unless the file holds one band of the entry.
    band = models.CharField(max_length=10, blank=True)
    # Whether runs use it. A new version of one band leaves the other bands' files counting.
    counts = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.name

    def as_log_file(self) -> LogFile:
        return LogFile(self.name, bytes(self.data), received=self.pk)
