"""A run's protocol and diplomas, to be read before it is published."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404

from contests.documents.protocol.drafts import Draft
from contests.documents.protocol.printing import print_paper
from contests.models import Contest
from portal.desk.access import judges_only
from portal.desk.pages import show
from portal.public.documents.responses import download

# A request waits for these, so they come in portions that take a few seconds at most.
_SHEETS_IN_A_FILE = 40
_MOST_LOGS_ON_PAPER = 400


@judges_only
def drafts(request: HttpRequest, contest: Contest, number: int) -> HttpResponse:
    run = get_object_or_404(contest.runs.exclude(finished_at=None).select_related("rules_version"), number=number)
    draft, printable = Draft(run), len(run.standings.entries) <= _MOST_LOGS_ON_PAPER
    if "pdf" in request.GET and printable:
        return download(print_paper("protocol", draft.protocol()), f"{contest.slug}-protocol-draft.pdf")
    portions = Paginator(draft.sheets(), _SHEETS_IN_A_FILE, allow_empty_first_page=False)
    if "diplomas" in request.GET and portions.count:
        portion = portions.get_page(request.GET["diplomas"])
        return download(draft.print_sheets(list(portion)), f"{contest.slug}-diplomas-draft-{portion.number}.pdf")
    return show(request, contest, "drafts", **draft.protocol(), run=run, printable=printable, portions=list(portions))
