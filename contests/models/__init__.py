"""Everything that is stored."""

from contests.models.applications import Application
from contests.models.audit import AuditRecord
from contests.models.contest import Contest, RulesVersion, Stage
from contests.models.documents import DiplomaDesign, Signatory, StoredDocument
from contests.models.entries import Entry, Submission, SubmittedFile
from contests.models.jobs import Job
from contests.models.limits import Allowance
from contests.models.mailbox import Letter, Mailbox
from contests.models.outbox import OutgoingAttachment, OutgoingMail
from contests.models.panel import PanelMember
from contests.models.publication import Publication
from contests.models.rulings import Decision, Protest, RankNorm, SportRanks
from contests.models.runs import Report, Run

__all__ = [
    "Allowance",
    "Application",
    "AuditRecord",
    "Contest",
    "Decision",
    "DiplomaDesign",
    "Entry",
    "Job",
    "Letter",
    "Mailbox",
    "OutgoingAttachment",
    "OutgoingMail",
    "PanelMember",
    "Protest",
    "Publication",
    "RankNorm",
    "Report",
    "RulesVersion",
    "Run",
    "Signatory",
    "SportRanks",
    "Stage",
    "StoredDocument",
    "Submission",
    "SubmittedFile",
]
