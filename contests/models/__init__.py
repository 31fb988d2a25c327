"""Everything that is stored."""

from contests.models.jobs import Job
from contests.models.outbox import OutgoingAttachment, OutgoingMail

__all__ = ["Job", "OutgoingAttachment", "OutgoingMail"]
