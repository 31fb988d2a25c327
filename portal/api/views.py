"""The API's endpoints."""

from collections.abc import Callable
from functools import wraps

import msgspec
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.csrf import csrf_exempt

from contests.language import current_language
from contests.links import site_link
from contests.models import Publication
from contests.results.history.stations import career_of, search
from judging.history.rivalry import compare
from judging.reports.ubn import Ubn
from portal.api import answers, history_answers, history_shapes, openapi, shapes
from portal.common.caching import revalidated
from portal.common.lookups import call_in_address, contest_or_404, newest_first, publication_or_404
from portal.public.history.lookups import chronicle_or_404, imported_or_404, season_or_404


def _endpoint(find: Callable[..., object]) -> Callable[..., HttpResponse]:
    @wraps(find)
    def view(request: HttpRequest, **names: str) -> HttpResponse:
        try:
            answer, status = find(request, **names), 200
        except Http404 as missing:
            answer, status = shapes.Error(str(missing)), 404
        # Any site may read it: nothing here depends on who asks.
        headers = {"Access-Control-Allow-Origin": "*"}
        return HttpResponse(msgspec.json.encode(answer), "application/json", status, headers=headers)

    # Exempt, so that a POST is told that the method is wrong and not that a token is missing.
    return csrf_exempt(revalidated(view))


@_endpoint
def index(request: HttpRequest) -> shapes.Index:
    return shapes.Index(site_link("api_contests"), site_link("api_description"), site_link("api_all_series"))


@_endpoint
def description(request: HttpRequest) -> dict[str, object]:
    return openapi.description(site_link("api").removesuffix("/"))


@_endpoint
def contests(request: HttpRequest) -> shapes.Contests:
    return shapes.Contests([answers.contest_answer(contest) for contest in newest_first()])


@_endpoint
def contest(request: HttpRequest, slug: str) -> shapes.Contest:
    return answers.contest_answer(contest_or_404(slug))


@_endpoint
def results(request: HttpRequest, slug: str) -> shapes.Results:
    return answers.results_answer(publication_or_404(request, contest_or_404(slug)))


@_endpoint
def ubn(request: HttpRequest, slug: str, call: str) -> shapes.Ubn:
    publication = publication_or_404(request, contest_or_404(slug))
    return answers.ubn_answer(publication, _public_ubn(publication, call))


@_endpoint
def comparison(request: HttpRequest, slug: str, call: str) -> history_shapes.Comparison:
    publication = publication_or_404(request, contest_or_404(slug))
    own, rival = _public_ubn(publication, call), _public_ubn(publication, request.GET.get("rival", ""))
    found = compare(publication.run.rules, publication.run.standings, own, rival, current_language())
    return history_answers.comparison_answer(own.standing.call, rival.standing.call, found)


@_endpoint
def statistics(request: HttpRequest, slug: str) -> history_shapes.Statistics:
    return history_answers.statistics_answer(publication_or_404(request, contest_or_404(slug)))


@_endpoint
def all_series(request: HttpRequest) -> history_shapes.AllSeries:
    return history_answers.all_series_answer()


@_endpoint
def series(request: HttpRequest, slug: str) -> history_shapes.Series:
    return history_answers.series_answer(chronicle_or_404(slug))


@_endpoint
def season(request: HttpRequest, slug: str) -> history_shapes.Season:
    chronicle = chronicle_or_404(slug)
    return history_answers.season_answer(chronicle.series, season_or_404(request, chronicle))


@_endpoint
def imported(request: HttpRequest, slug: str) -> history_shapes.Imported:
    return history_answers.imported_answer(imported_or_404(request, chronicle_or_404(slug)))


@_endpoint
def stations(request: HttpRequest) -> history_shapes.Hits:
    return history_answers.hits_answer(search(request.GET.get("q", "")))


@_endpoint
def station(request: HttpRequest, call: str) -> history_shapes.Station:
    career = career_of(call_in_address(call))
    if career is None:
        raise Http404("No log or result has this call.")
    return history_answers.station_answer(career)


def _public_ubn(publication: Publication, call: str) -> Ubn:
    if not publication.contest.rules.results.public_ubn:
        raise Http404("This contest's UBN reports are private.")
    report = publication.run.ubn(call_in_address(call))
    if report is None:
        raise Http404("These results have no such call.")
    return report
