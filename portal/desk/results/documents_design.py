"""The page on which the organisers set the look of the diplomas."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from contests.documents.diplomas.design import change_design, design_of
from contests.documents.diplomas.pictures import MAX_MEGABYTES
from contests.documents.diplomas.samples import sample_sheets, sample_typesetter
from contests.documents.diplomas.sheets import Sheet
from contests.models import Contest
from contests.setup.roles import is_chief
from portal.desk.access import judge_of, judges_only, not_chief
from portal.desk.results.documents_form import DesignForm
from portal.public.documents.responses import download


@judges_only
def design(request: HttpRequest, contest: Contest) -> HttpResponse:
    sheets = sample_sheets(contest)
    chosen, form = _chosen(request, sheets), DesignForm(design_of(contest))
    if request.method == "POST":
        if not is_chief(request.user, contest):
            return not_chief(request, contest)
        form = DesignForm(design_of(contest), request.POST, request.FILES)
        if form.is_valid():
            change_design(contest, form.design(), judge_of(request))
            messages.success(request, _("The design is saved."))
            return redirect(f"{reverse('admin:desk_design', args=[contest.slug])}?sample={chosen}")
    context = {
        "contest": contest,
        "form": form,
        "site_url": settings.SITE_URL,
        "megabytes": MAX_MEGABYTES,
        "sample": chosen,
        "samples": [(name, label) for name, (label, _sheet) in sheets.items()],
        "preview": sample_typesetter(contest).preview(sheets[chosen][1]),
    }
    return render(request, "documents/desk/design.html", context)


@judges_only
def sample(request: HttpRequest, contest: Contest) -> HttpResponse:
    sheets = sample_sheets(contest)
    content = sample_typesetter(contest).pdf([sheets[_chosen(request, sheets)][1]])
    return download(content, f"{contest.slug}-sample.pdf")


def _chosen(request: HttpRequest, sheets: dict[str, tuple[str, Sheet]]) -> str:
    name = request.GET.get("sample", "")
    return name if name in sheets else next(iter(sheets))
