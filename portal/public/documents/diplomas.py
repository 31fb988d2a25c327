"""A station's diploma, and the page that its QR code leads to."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from contests.documents.awards import find_sheet, sheet_path, substance, successor
from contests.documents.diplomas.printing import Diplomas
from contests.documents.diplomas.sheets import sheet_for
from contests.models import Contest, Publication
from judging.sport.spelling import file_stem
from portal.common.lookups import call_in_address, contest_or_404, entry_or_404, publication_or_404
from portal.public.documents.responses import download, notice


@require_safe
def diploma(request: HttpRequest, slug: str, call: str) -> HttpResponse:
    return render_diploma(request, contest_or_404(slug), call, lambda publication: publication)


@require_safe
def my_diploma(request: HttpRequest, token: str) -> HttpResponse:
    entry = entry_or_404(token)
    return render_diploma(request, entry.contest, file_stem(entry.call), lambda public: public.for_station(entry.call))


def render_diploma(
    request: HttpRequest, contest: Contest, call: str, as_seen: Callable[[Publication], Publication]
) -> HttpResponse:
    publication = contest.publication and publication_or_404(request, contest)
    if not publication or not publication.is_final:
        advice = _("They will be here when the judges publish the final results.")
        return notice(request, contest, _("There are no diplomas yet"), advice)
    award = find_sheet(publication, call_in_address(call), request.GET.get("kind", ""))
    if award is None:
        advice = _("The final results give this call no such award. Check the call, and its place in the results.")
        return notice(request, contest, _("There is no such diploma"), advice)
    if publication != contest.publication:  # a withdrawn diploma must not be printed anew
        return redirect("award", contest.slug, publication.number, award.key, call)
    diplomas = Diplomas(as_seen(publication))
    return download(diplomas.pdf(award), diplomas.file_name(award))


@require_safe
def award(request: HttpRequest, slug: str, number: int, kind: str, call: str) -> HttpResponse:
    contest = contest_or_404(slug)
    issued = get_object_or_404(contest.publications, number=number)
    given, in_force = find_sheet(issued, call_in_address(call), kind), contest.publication
    if given is None or in_force is None:
        advice = _("The published results hold no such award. If you have a sheet with this code, ask the judges.")
        return notice(request, contest, _("The award is not confirmed"), advice)
    now = successor(given, in_force)
    context = {
        "contest": contest,
        "sheet": sheet_for(issued, given),
        "nameless": sheet_for(issued, given) != sheet_for(issued.for_judges(), given),
        "stands": now and substance(in_force, now) == substance(issued, given),
        "successor": now and sheet_for(in_force, now),
        "download": now and sheet_path(in_force, now),
        "reasons": [later.reason for later in contest.publications.all() if later.number > number],
    }
    return render(request, "documents/award.html", context)
