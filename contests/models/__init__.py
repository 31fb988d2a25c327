"""Everything that is stored."""

from contests.models.contest import Contest, RulesVersion, Stage
from contests.models.documents import DiplomaDesign, Signatory, StoredDocument
from contests.models.entries import Entry, Submission, SubmittedFile
from contests.models.history.editions import Edition, Participant, Placing, RunStatistics
from contests.models.history.series import Series
from contests.models.intake.batches import Batch, BatchFile
from contests.models.intake.lists import ClubLog, WorkedCalls
from contests.models.intake.mending import Mending, OriginalFile
from contests.models.mail.mailbox import Letter, Mailbox
from contests.models.mail.outbox import MailOutage, OutgoingAttachment, OutgoingMail
from contests.models.privacy.consents import Consent
from contests.models.privacy.operator import DataOperator
from contests.models.publication import Publication
from contests.models.rulings import Decision, Protest, RankNorm, ReviewMark, RulesChange, SportRanks
from contests.models.runs import Report, Run
from contests.models.setup.applications import Application
from contests.models.setup.panel import PanelMember
from contests.models.setup.report import PanelReport
from contests.models.site.allowances import Allowance
from contests.models.site.audit import AuditRecord
from contests.models.site.countries import CountryFile
from contests.models.site.jobs import Job

__all__ = [
    "Allowance",
    "Application",
    "AuditRecord",
    "Batch",
    "BatchFile",
    "ClubLog",
    "Consent",
    "Contest",
    "CountryFile",
    "DataOperator",
    "Decision",
    "DiplomaDesign",
    "Edition",
    "Entry",
    "Job",
    "Letter",
    "MailOutage",
    "Mailbox",
    "Mending",
    "OriginalFile",
    "OutgoingAttachment",
    "OutgoingMail",
    "PanelMember",
    "PanelReport",
    "Participant",
    "Placing",
    "Protest",
    "Publication",
    "RankNorm",
    "Report",
    "ReviewMark",
    "RulesChange",
    "RulesVersion",
    "Run",
    "RunStatistics",
    "Series",
    "Signatory",
    "SportRanks",
    "Stage",
    "StoredDocument",
    "Submission",
    "SubmittedFile",
    "WorkedCalls",
]
