"""Find the series, season or imported edition that an address names, or answer 404."""

from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from contests.models import Edition, Series
from contests.results.history.chronicle import Chronicle, SeasonStandings


def chronicle_or_404(slug: str) -> Chronicle:
    return Chronicle(get_object_or_404(Series, slug=slug))


def season_or_404(request: HttpRequest, chronicle: Chronicle) -> SeasonStandings:
    """The one that `?season=` names, else the latest."""
    season = chronicle.season(request.GET.get("season"))
    if season is None:
        raise Http404("The series has no such season.")
    return chronicle.standings(season)


def imported_or_404(request: HttpRequest, chronicle: Chronicle) -> Edition:
    days = (one.day for one in chronicle.editions if str(one.day) == request.GET.get("date"))
    return get_object_or_404(chronicle.series.imported, held_on__in=list(days))
