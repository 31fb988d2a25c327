"""Write the audit trail, and put its records into words."""

from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from contests.models import AuditRecord, Contest

ACTIONS = {
    "contest_created": _("The contest was set up."),
    "rules_changed": _("Version %(number)s of the rules was saved."),
    "log_taken": _("%(call)s: version %(number)s of the log was received."),
    "log_held": _("%(call)s: version %(number)s of the log was received and awaits confirmation."),
    "version_chosen": _("%(call)s: version %(number)s of the log was chosen to count."),
    "version_declined": _("%(call)s: version %(number)s of the log was declined."),
    "link_revoked": _("%(call)s: the private link was replaced with a new one."),
    "decision_made": _("%(call)s: decision %(number)s was made."),
    "decision_revoked": _("%(call)s: decision %(number)s was revoked."),
    "protest_filed": _("%(call)s: protest %(number)s was filed."),
    "protest_upheld": _("%(call)s: protest %(number)s was upheld."),
    "protest_rejected": _("%(call)s: protest %(number)s was rejected."),
    "run_started": _("Run %(number)s was started."),
    "published_preliminary": _("Run %(run)s was published as preliminary results (publication %(number)s)."),
    "published_final": _("Run %(run)s was published as final results (publication %(number)s)."),
    "diploma_design_changed": _("The design of the diplomas was changed."),
    "mailbox_changed": _("The mailbox settings were changed."),
    "letter_settled": _("Letter %(number)s was dealt with."),
    "private_data_erased": _("%(call)s: one person's private data was erased."),
}


def record(contest: Contest, by: User | None, action: str, reason: str = "", **values: str | int) -> None:
    """Call it in the transaction of the step itself."""
    if action not in ACTIONS:
        raise ValueError(f"{action!r} is not in ACTIONS")
    actor = "" if by is None else f"{by.get_full_name()} ({by.username})" if by.get_full_name() else by.username
    AuditRecord.objects.create(contest=contest, actor=actor[:320], action=action, values=values, reason=reason)


def in_words(entry: AuditRecord) -> str:
    return str(ACTIONS[entry.action]) % entry.values
