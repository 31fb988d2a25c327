"""The calendar feed: each contest, its deadline for logs, and the end of its time for protests."""

from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from icalendar import vText
from icalendar.parser import Contentline

from contests.links import site_link
from contests.models import Contest
from portal.common.caching import revalidated
from portal.common.lookups import newest_first

# A deadline is shown as its last hour, because calendars hide an event of no length.
_LAST_HOUR = timedelta(hours=1)
_LONGEST_LINE = 75


@revalidated
def calendar(request: HttpRequest) -> HttpResponse:
    """Written line by line: with the library's `Event`, 500 contests take most of a second."""
    lines = ["BEGIN:VCALENDAR", "VERSION:2.0", "PRODID:-//Radiozachet//Contests//EN"]
    lines.append(_text("X-WR-CALNAME", _("Radiozachet")))
    for contest in newest_first():
        lines += _events(contest)
    return HttpResponse("\r\n".join([*lines, "END:VCALENDAR", ""]), content_type="text/calendar; charset=utf-8")


def _events(contest: Contest) -> Iterator[str]:
    assert contest.rules_version is not None
    changes = [contest.rules_version.created_at, *(one.published_at for one in contest.publications.all())]
    url, host = site_link("contest", contest.slug), urlsplit(settings.SITE_URL).hostname
    shared = [
        _moment("DTSTAMP", max(changes)),
        f"SEQUENCE:{contest.rules_version.number + len(changes)}",
        _text("DESCRIPTION", url),
        _folded(f"URL:{url}"),
    ]
    for kind, summary, start, end in _occasions(contest):
        yield "BEGIN:VEVENT"
        yield _text("UID", f"{contest.slug}.{kind}@{host}")
        yield _text("SUMMARY", f"[{_('Simulated contest')}] {summary}" if contest.simulated else summary)
        yield from (_moment("DTSTART", start), _moment("DTEND", end), *shared, "END:VEVENT")


def _occasions(contest: Contest) -> Iterator[tuple[str, str, datetime, datetime]]:
    outline, publication, title = contest.outline, contest.publication, {"title": contest.title}
    yield "contest", title["title"], outline.start, outline.end
    yield "logs", _("Last hour to send a log: %(title)s") % title, outline.logs_due - _LAST_HOUR, outline.logs_due
    if publication and (until := publication.protests_until):
        yield "protests", _("Last hour for protests: %(title)s") % title, until - _LAST_HOUR, until


def _moment(name: str, moment: datetime) -> str:
    return f"{name}:{moment.astimezone(UTC):%Y%m%dT%H%M%SZ}"


def _text(name: str, text: str) -> str:
    return _folded(f"{name}:{vText(text).to_ical().decode()}")


def _folded(line: str) -> str:
    if len(line.encode()) < _LONGEST_LINE:
        return line
    return str(Contentline(line).to_ical(), "utf-8")  # type: ignore[no-untyped-call]
