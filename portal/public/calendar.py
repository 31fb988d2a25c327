"""The calendar feed: each contest, its deadline for logs, and the end of its time for protests."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from icalendar import Calendar, Event

from contests.models import Contest
from portal.common.lookups import newest_first
from portal.public.caching import revalidated

# A deadline is shown as its last hour, because calendars hide an event of no length.
_LAST_HOUR = timedelta(hours=1)


@revalidated
def calendar(request: HttpRequest) -> HttpResponse:
    feed = Calendar()
    feed.add("prodid", "-//Radiozachet//Contests//EN")
    feed.add("version", "2.0")
    feed.add("x-wr-calname", _("Radiozachet"))
    for contest in newest_first():
        for event in _events(contest):
            feed.add_component(event)
    return HttpResponse(feed.to_ical(), content_type="text/calendar; charset=utf-8")


def _events(contest: Contest) -> Iterator[Event]:
    rules, publication = contest.rules, contest.publication
    title = {"title": contest.title}
    yield _event(contest, "contest", contest.title, rules.period.start, rules.period.end)
    due = rules.logs_due
    yield _event(contest, "logs", _("Last hour to send a log: %(title)s") % title, due - _LAST_HOUR, due)
    if publication and (until := publication.protests_until):
        yield _event(contest, "protests", _("Last hour for protests: %(title)s") % title, until - _LAST_HOUR, until)


def _event(contest: Contest, kind: str, summary: str, start: datetime, end: datetime) -> Event:
    assert contest.rules_version is not None
    changes = [contest.rules_version.created_at, *(one.published_at for one in contest.publications.all())]
    url = settings.SITE_URL + reverse("contest", args=[contest.slug])
    event = Event()
    event.add("uid", f"{contest.slug}.{kind}@{urlsplit(settings.SITE_URL).hostname}")
    event.add("dtstamp", max(changes))
    event.add("sequence", contest.rules_version.number + len(changes))
    event.add("dtstart", start)
    event.add("dtend", end)
    event.add("summary", f"[{_('Simulated contest')}] {summary}" if contest.simulated else summary)
    event.add("description", url)
    event.add("url", url)
    return event
