"""Set up a contest, change its rules, or delete one set up by mistake. Rules with a mistake raise `Refused`."""

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.models import AuditRecord, Contest, PanelMember, RulesVersion, Series
from contests.models.rulings import RulesChange
from contests.setup.changed_rules import gives_more_time, with_changes_marked, without_marks
from contests.setup.panel import save_member
from judging.rules import Rules, parse_rules

# The least that is a contest, for one that resembles no preset.
PLAIN_RULES = """\
format = 1

[contest]
title = "Новые соревнования"

[period]
start = 2030-01-01T12:00:00Z
minutes = 120

[bands]
allowed = ["80m", "40m"]

[modes]
allowed = ["CW", "SSB"]

[exchange]
fields = [{ kind = "report" }, { kind = "serial" }]

[[points]]
each = 1

[[groups]]
name = "ALL"
title = { ru = "Общий зачёт", en = "Overall" }

[awards]
given = [{ places = [1, 2, 3], prizes = ["diploma"] }]
"""


@transaction.atomic
def create_contest(slug: str, rules_text: str, by: User | None = None, simulated: bool = False) -> Contest:
    contest = Contest.objects.create(slug=slug, simulated=simulated)
    _add_version(contest, without_marks(rules_text), by)
    audit.record(contest, by, "contest_created")
    return contest


@transaction.atomic
def found_contest(slug: str, rules_text: str, by: User, panel_of: Contest | None = None) -> Contest:
    """As the desk does it: the founder is the chief judge, unless it is the administrator acting for others."""
    contest = create_contest(slug, rules_text, by)
    seats = list(panel_of.panel.order_by("pk")) if panel_of else []
    if not by.is_superuser:
        own = next((seat for seat in seats if seat.user_id == by.pk), None) or by.panels.latest("pk")
        own.role = PanelMember.Role.CHIEF
        seats = [own, *(seat for seat in seats if seat is not own)]
    for seat in seats:
        values = {key: getattr(seat, key) for key in (*PanelMember.PARTICULARS, "user_id")}
        save_member(PanelMember(contest=contest, **values), by)
    if panel_of and panel_of.contact_email:
        change_contacts(contest, "", panel_of.contact_email, by)
    return contest


@transaction.atomic
def change_contacts(contest: Contest, regulation_url: str, contact_email: str, by: User | None) -> None:
    contest.lock()
    if (contest.regulation_url, contest.contact_email) != (regulation_url, contact_email):
        contest.regulation_url, contest.contact_email = regulation_url, contact_email
        contest.save(update_fields=["regulation_url", "contact_email"])
        audit.record(contest, by, "contacts_changed")


@transaction.atomic
def change_rules(
    contest: Contest, rules_text: str, by: User | None, reason: str = "", based_on: int | None = None
) -> RulesVersion:
    """`based_on` is the number of the version that was edited, so that nobody undoes another's change unawares."""
    contest.lock()
    assert contest.rules_version is not None
    if contest.rules_version.text == rules_text:
        return contest.rules_version
    if based_on not in (None, contest.rules_version.number):
        raise NotAllowed(_("The rules were changed while you were editing them. Open this page again and repeat."))
    first = contest.publications.select_related("run__rules_version").order_by("number").first()
    if first and not reason.strip():
        raise NotAllowed(_("Results have been published, so give the reason for the change. It is published too."))
    _check_new_deadline(contest, parse_rules(rules_text))
    version = _add_version(contest, with_changes_marked(rules_text, first.run.rules) if first else rules_text, by)
    if first:
        RulesChange.objects.create(version=version, reason=reason)
    audit.record(contest, by, "rules_changed", reason, number=version.number)
    return version


def obstacle_to_leaving_series(contest: Contest) -> str:
    """A series goes with its last contest, as nobody could manage it; but imported years must not go unawares."""
    series = contest.series
    if series and series.contests.count() == 1 and series.imported.exists():
        return _("This is the series' only contest. Remove its imported tables first.")
    return ""


def obstacle_to_deleting(contest: Contest, by: User) -> str:
    """Blank if there is none."""
    if contest.entries.exists() or contest.letters.exists():
        return _("A contest that has received logs or letters cannot be deleted. Its title and rules can be changed.")
    if obstacle := obstacle_to_leaving_series(contest):
        return obstacle
    if not by.is_superuser and not by.panels.filter(role=PanelMember.Role.CHIEF).exclude(contest=contest).exists():
        return _("Set up the right contest first: without this one you would no longer be a chief judge.")
    return ""


@transaction.atomic
def delete_contest(contest: Contest, by: User) -> None:
    contest.lock()
    if obstacle := obstacle_to_deleting(contest, by):
        raise NotAllowed(obstacle)
    # Round the trail's guard on purpose: nothing was judged, so nobody's result rests on it.
    QuerySet(AuditRecord).filter(contest=contest).delete()
    contest.rules_version = None
    contest.save(update_fields=["rules_version"])
    contest.delete()
    Series.objects.filter(pk=contest.series_id or 0, contests=None).delete()


def _check_new_deadline(contest: Contest, rules: Rules) -> None:
    """The site must not show a deadline to come while it takes no logs."""
    if not (contest.publication and gives_more_time(rules, contest.rules) and timezone.now() < rules.logs_close):
        return
    if contest.publication.is_final:
        raise NotAllowed(_("The results are final, so no log would be taken by that deadline. Load it at the desk."))
    if not rules.logs.late_after_results:
        raise NotAllowed(_("To take logs again, also let the chief judge admit late logs after results are published."))


def _add_version(contest: Contest, text: str, by: User | None) -> RulesVersion:
    parse_rules(text)
    number = contest.rules_versions.count() + 1
    contest.rules_version = version = contest.rules_versions.create(number=number, text=text, author=by)
    contest.save(update_fields=["rules_version"])
    return version
