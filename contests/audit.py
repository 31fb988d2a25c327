"""Write the audit trail, and put its records into words."""

from django.contrib.auth.models import User
from django.utils.translation import gettext_lazy as _

from contests.models import AuditRecord, Contest, PanelMember, RankNorm

ACTIONS = {
    "contest_created": _("The contest was set up."),
    "rules_changed": _("Version %(number)s of the rules was saved."),
    "contacts_changed": _("The link to the regulation or the panel's e-mail was changed."),
    "series_joined": _("The contest was put in the series “%(name)s”."),
    "series_left": _("The contest was taken out of the series “%(name)s”."),
    "series_changed": _("The settings of the series “%(name)s” were changed."),
    "results_imported": _("The results of %(date)s were imported into the series."),
    "import_removed": _("The imported results of %(date)s were removed."),
    "member_added": _("%(name)s was put on the panel: %(role)s."),
    "member_changed": _("The panel's record of %(name)s was changed: %(role)s."),
    "member_removed": _("%(name)s was taken off the panel."),
    "member_invited": _("An invitation link was made for %(name)s."),
    "member_joined": _("The invitation for %(name)s was accepted."),
    "access_withdrawn": _("Access to the desk was withdrawn from %(name)s."),
    "application_waiting": _("%(call)s: an advance application was recorded."),
    "application_admitted": _("%(call)s: admitted by the commission."),
    "application_refused": _("%(call)s: not admitted by the commission."),
    "application_removed": _("%(call)s: the record of the application was removed."),
    "late_log_admitted": _("%(call)s: version %(number)s of the log was admitted although it was late."),
    "people_amended": _("%(call)s: the personal data was corrected, as version %(number)s."),
    "email_changed": _("%(call)s: the entrant changed the address for letters."),
    "link_resent": _("%(call)s: the private link was sent again."),
    "run_retried": _("Run %(number)s was tried again."),
    "norm_added": _("A norm for a sport rank was added. %(norm)s"),
    "norm_removed": _("A norm for a sport rank was removed. %(norm)s"),
    "log_taken": _("%(call)s: version %(number)s of the log was received."),
    "log_held": _("%(call)s: version %(number)s of the log was received and awaits confirmation."),
    "version_chosen": _("%(call)s: version %(number)s of the log was chosen to count."),
    "version_declined": _("%(call)s: version %(number)s of the log was declined."),
    "link_revoked": _("%(call)s: the private link was replaced with a new one."),
    "decision_made": _("%(call)s: decision %(number)s was made."),
    "decision_revoked": _("%(call)s: decision %(number)s was revoked."),
    "decision_replaced": _("%(call)s: decision %(number)s was replaced with a new one."),
    "log_withdrawn": _("%(call)s: the log was withdrawn (decision %(number)s)."),
    "withdrawal_lapsed": _("%(call)s: a new log came in place of the withdrawn one."),
    "log_moved": _("%(call)s: version %(number)s of the log was moved to %(to)s."),
    "admission_revoked": _("%(call)s: the admission of version %(number)s of the log was taken back."),
    "item_reviewed": _("%(call)s: a remark of the review was marked as reviewed."),
    "item_reopened": _("%(call)s: a remark of the review was put back in the queue."),
    "protest_partly": _("%(call)s: protest %(number)s was partly upheld."),
    "protest_reopened": _("%(call)s: protest %(number)s was reopened."),
    "protest_filed": _("%(call)s: protest %(number)s was filed."),
    "protest_upheld": _("%(call)s: protest %(number)s was upheld."),
    "protest_rejected": _("%(call)s: protest %(number)s was rejected."),
    "run_started": _("Run %(number)s was started."),
    "published_preliminary": _("Run %(run)s was published as preliminary results (publication %(number)s)."),
    "published_final": _("Run %(run)s was published as final results (publication %(number)s)."),
    "diploma_design_changed": _("The design of the diplomas was changed."),
    "mailbox_changed": _("The mailbox settings were changed."),
    "letter_settled": _("Letter %(number)s was dealt with."),
    "letter_reopened": _("Letter %(number)s was put back among those that wait."),
    "letters_resent": _("Letters that had not gone out were put in the queue again: %(count)s."),
    "letters_given_up": _("Letters that had not gone out will not be sent: %(count)s."),
    "consent_given": _("%(call)s: a consent was recorded."),
    "consent_withdrawn": _("%(call)s: one person's consent to publication was withdrawn."),
    "ground_changed": _("The legal ground for publishing names was changed."),
    "report_changed": _("The panel's words in its report were changed."),
    "seat_taken": _("The judge took the seat of %(name)s on the panel."),
    "private_data_erased": _("%(call)s: one person's private data was erased."),
}


def record(contest: Contest, by: User | None, action: str, reason: str = "", **values: str | int) -> None:
    """Call it in the transaction of the step itself."""
    if action not in ACTIONS:
        raise ValueError(f"{action!r} is not in ACTIONS")
    AuditRecord.objects.create(contest=contest, actor=actor(by), action=action, values=values, reason=reason)


def actor(by: User | None) -> str:
    name = "" if by is None else f"{by.get_full_name()} ({by.username})" if by.get_full_name() else by.username
    return name[:320]


def in_words(entry: AuditRecord) -> str:
    values = dict(entry.values)
    if "role" in values:
        values["role"] = PanelMember.Role(values["role"]).label.lower()
    if "rank" in values:
        values["norm"] = RankNorm(**entry.values).in_words
    return str(ACTIONS[entry.action]) % values
