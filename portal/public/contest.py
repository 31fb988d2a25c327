"""A contest's own page, and the list of the logs that it has received."""

from datetime import datetime
from typing import NamedTuple

from django.core.paginator import Paginator
from django.db.models import BigIntegerField, Case, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.intake.deadlines import timing
from contests.intake.handing.missing import FEWEST_LOGS, missing_logs
from contests.intake.mailbox import address_for_logs
from contests.language import current_language
from contests.models import Contest, PanelMember, Submission
from judging.sport.spelling import latin
from portal.common.caching import revalidated
from portal.common.lookups import contest_or_404
from portal.public.on_the_air import on_the_air
from portal.templatetags.contest_tags import last_minute, publication_title

_LOGS_ON_A_PAGE = 600


class Milestone(NamedTuple):
    title: str
    moment: datetime
    passed: bool


class ReceivedLog(NamedTuple):
    """All that is public about a log before the results are."""

    call: str
    group: str
    status: str
    """Or the claimed score, once that is shown."""
    ranked: bool


@revalidated
def contest_page(request: HttpRequest, slug: str) -> HttpResponse:
    contest, language = contest_or_404(slug), current_language()
    about = contest.rules.contest
    context = {
        "contest": contest,
        "timing": timing(contest, timezone.now()),
        "is_over": timezone.now() >= contest.rules.period.end,
        "milestones": _milestones(contest),
        "organisers": [organiser.in_language(language) for organiser in about.organisers],
        "panel": PanelMember.in_order(contest.panel.all()),
        "mailbox": address_for_logs(contest),
        "received": contest.entries.filter(withdrawn=False).count(),
    }
    return render(request, "public/contest.html", context | on_the_air(contest))


@revalidated
def received_logs(request: HttpRequest, slug: str) -> HttpResponse:
    contest, query = contest_or_404(slug), request.GET.get("q", "").strip()
    rules, now = contest.rules, timezone.now()
    # Any sooner, and one could fit a log to a rival's score.
    scored = rules.results.claimed_scores and now >= rules.logs_due and contest.publication is None
    entries = contest.entries.filter(call__contains=latin(query), withdrawn=False).select_related("current")
    versions = ("claimed_group", "claimed_score", "received_at", "admitted", "after_results")
    entries = entries.only("call", "contest", *(f"current__{name}" for name in versions)).order_by("call")
    if scored:
        groups = [When(current__claimed_group=group.name, then=place) for place, group in enumerate(rules.groups)]
        late = When(Submission.late_filter(contest, "current__"), then=len(groups))
        entries = entries.alias(place=Case(late, *groups, default=len(groups)))
        entries = entries.alias(
            score=Case(
                When(place=len(groups), then=0), default="current__claimed_score", output_field=BigIntegerField()
            )
        )
        entries = entries.order_by("place", "-score", "call")
    page = Paginator(entries, _LOGS_ON_A_PAGE).get_page(request.GET.get("page"))
    logs = [_received(contest, entry.call, entry.current, scored) for entry in page if entry.current]
    named = {log.group for log in logs}
    context = {
        "contest": contest,
        "query": query,
        "page": page,
        "logs": logs,
        "scored": scored,
        "groups": [group.name for group in rules.groups if group.title and group.name in named],
        "missing": [] if query else missing_logs(contest),
        "fewest": FEWEST_LOGS,
        "timing": timing(contest, now),
    }
    return render(request, "public/received_logs.html", context)


def _received(contest: Contest, call: str, version: Submission, scored: bool) -> ReceivedLog:
    if version.is_late(contest):
        return ReceivedLog(call, "", pgettext("public", "late, for checking"), ranked=False)
    if not version.claimed_group:
        return ReceivedLog(call, "", pgettext("public", "for checking"), ranked=False)
    status = str(version.claimed_score) if scored else pgettext("public", "for the standings")
    return ReceivedLog(call, version.claimed_group, status, ranked=True)


def _milestones(contest: Contest) -> list[Milestone]:
    rules, publications, now = contest.rules, list(contest.publications.all()), timezone.now()

    def ending(title: str, too_late: datetime) -> Milestone:
        return Milestone(title, last_minute(too_late), now >= too_late)

    found = [
        Milestone(_("The contest starts"), rules.period.start, now >= rules.period.start),
        ending(_("Its last minute"), rules.period.end),
        ending(pgettext("public", "Deadline for logs"), rules.logs_due),
    ]
    if rules.logs_close > rules.logs_due:
        found.append(ending(_("Deadline for late logs, taken for checking only"), rules.logs_close))
    found += [Milestone(publication_title(one), one.published_at, True) for one in publications]
    last = max((one for one in publications if not one.is_final), key=lambda one: one.number, default=None)
    if last and last.protests_through:
        found.append(
            Milestone(pgettext("public", "Deadline for protests"), last.protests_through, not last.takes_protests)
        )
    return sorted(found, key=lambda milestone: milestone.moment)
