"""Pieces of the pages about series, stations and statistics."""

from django import template

from contests.language import current_language
from contests.models import Contest, Series
from contests.results.history.series import latest_of, next_date
from judging.history.statistics import share_confirmed
from judging.sport.subjects import subjects

register = template.Library()


@register.inclusion_tag("desk/series/next.html", takes_context=True)
def next_edition(context: template.Context, contest: Contest) -> dict[str, object]:
    """A button for the series' rhythm; before there is a series, one for a year on and one for a week on."""
    latest = latest_of(contest)
    rhythms = [contest.series.rhythm] if contest.series else [Series.Rhythm.YEAR, Series.Rhythm.WEEK]
    choices = [(Series.Rhythm(rhythm), next_date(latest, rhythm)) for rhythm in rhythms]
    return {"contest": contest, "latest": latest, "choices": choices, "csrf_token": context.get("csrf_token")}


@register.filter
def share_of(part: int | None, whole: int | None) -> str:
    share = share_confirmed(part, whole)
    return "—" if share is None else f"{share}%"


@register.filter
def subject_title(code: str) -> str:
    """Where no contest's rules are at hand."""
    return subjects().get(code, {}).get(current_language()[:2], code)
