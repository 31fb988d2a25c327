"""Ways back from a mistake: decisions that take the place of others, and logs under the wrong call."""

from django.utils.translation import gettext_lazy as _

from contests import audit

audit.ACTIONS |= {
    "decision_replaced": _("%(call)s: decision %(number)s was replaced with a new one."),
    "log_withdrawn": _("%(call)s: the log was withdrawn (decision %(number)s)."),
    "withdrawal_lapsed": _("%(call)s: a new log came in place of the withdrawn one."),
    "log_moved": _("%(call)s: version %(number)s of the log was moved to %(to)s."),
    "admission_revoked": _("%(call)s: the admission of version %(number)s of the log was taken back."),
    "item_reviewed": _("%(call)s: a remark of the review was marked as reviewed."),
    "item_reopened": _("%(call)s: a remark of the review was put back in the queue."),
    "protest_partly": _("%(call)s: protest %(number)s was partly upheld."),
    "protest_reopened": _("%(call)s: protest %(number)s was reopened."),
}
