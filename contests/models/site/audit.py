"""Who did what, when and why."""

from typing import Any, NoReturn

from django.db import models
from django.utils import timezone

from contests.models.contest import Contest
from contests.models.immutable import Immutable


class AppendOnly(models.QuerySet["AuditRecord"]):
    """`Immutable` guards one row; these two would go round it for many."""

    def update(self, **kwargs: Any) -> NoReturn:
        raise TypeError("The audit trail never changes")

    def delete(self) -> NoReturn:
        raise TypeError("The audit trail is never deleted")


class AuditRecord(Immutable):
    contest = models.ForeignKey(Contest, models.PROTECT, related_name="audit_trail")
    at = models.DateTimeField(default=timezone.now)
    # The judge's name as it was then; blank for an entrant or the portal itself.
    actor = models.CharField(max_length=320, blank=True)
    # A key of `contests.audit.ACTIONS`, and the values for its sentence. No private data: this is never erased.
    action = models.CharField(max_length=40)
    values = models.JSONField(default=dict)
    reason = models.TextField(blank=True)

    objects = AppendOnly.as_manager()

    def __str__(self) -> str:
        return self.action
