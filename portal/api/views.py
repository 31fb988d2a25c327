"""The API's endpoints."""

from collections.abc import Callable
from functools import wraps

import msgspec
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.csrf import csrf_exempt

from portal.api import answers, openapi, shapes
from portal.common.lookups import call_in_address, contest_or_404, newest_first, publication_or_404
from portal.public.caching import revalidated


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
    return shapes.Index(answers.address("api_contests"), answers.address("api_description"))


@_endpoint
def description(request: HttpRequest) -> dict[str, object]:
    return openapi.description(answers.address("api").removesuffix("/"))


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
    if not publication.contest.rules.results.public_ubn:
        raise Http404("This contest's UBN reports are private.")
    report = publication.run.ubn(call_in_address(call))
    if report is None:
        raise Http404("These results have no such call.")
    return answers.ubn_answer(publication, report)
