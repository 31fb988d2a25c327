"""The public protocol: a page, a PDF and spreadsheets."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from contests.documents import storage
from contests.documents.delivery import order_protocol
from contests.documents.protocol.printing import protocol_key, protocol_of, protocol_pdf
from contests.documents.protocol.spreadsheets import results_csv, results_xlsx
from contests.models import Publication
from portal.common.lookups import contest_or_404, publication_or_404
from portal.public.documents.responses import being_prepared, download, file_name, notice

# Above this a request would be held for a quarter of a minute or more, so only a worker renders the PDF.
MOST_ENTRIES_AT_ONCE = 1200
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def _of_publication(view: Callable[[HttpRequest, Publication], HttpResponse]) -> Callable[..., HttpResponse]:
    @require_safe
    def find(request: HttpRequest, slug: str) -> HttpResponse:
        contest = contest_or_404(slug)
        if contest.publication is None:
            advice = _("It will be here when the judges publish the results.")
            return notice(request, contest, _("There is no protocol yet"), advice)
        return view(request, publication_or_404(request, contest))

    return find


@_of_publication
def page(request: HttpRequest, publication: Publication) -> HttpResponse:
    return render(request, "documents/protocol.html", {"contest": publication.contest, **protocol_of(publication)})


@_of_publication
def pdf(request: HttpRequest, publication: Publication) -> HttpResponse:
    content = storage.find(publication, protocol_key(publication))
    if content is None and len(publication.run.standings.entries) > MOST_ENTRIES_AT_ONCE:
        return being_prepared(request, publication.contest, order_protocol(publication))
    return download(content or protocol_pdf(publication), file_name(publication, "protocol"))


@_of_publication
def xlsx(request: HttpRequest, publication: Publication) -> HttpResponse:
    return download(results_xlsx(publication), file_name(publication, "results", "xlsx"), XLSX)


@_of_publication
def csv(request: HttpRequest, publication: Publication) -> HttpResponse:
    return download(results_csv(publication), file_name(publication, "results", "csv"), "text/csv; charset=utf-8")
