"""The judges' documents: protocols, extracts, the list of awards, and all diplomas at once."""

from collections.abc import Callable
from itertools import groupby
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext as _

from contests.documents import storage, wording
from contests.documents.awards import sheets_in
from contests.documents.delivery import delivery_states, order_all_diplomas, order_private_paper, prepare_documents
from contests.documents.diplomas.printing import Diplomas
from contests.documents.diplomas.sheets import label_of
from contests.documents.official import births, report
from contests.documents.official.order_list import order_list as awards_to_order
from contests.documents.official.private_papers import find_private_paper
from contests.mail.outbox import mail_is_set_up
from contests.mail.status import count_held_up
from contests.models import Contest, Job, Publication
from contests.models.publication import Athlete
from judging.reports.standings import Standing
from judging.sport.spelling import file_stem
from portal.common.lookups import publication_or_404
from portal.desk.access import View, chief_only, judges_only
from portal.desk.pages import url_of
from portal.desk.results import documents_design, report_words
from portal.public.documents.diplomas import render_diploma
from portal.public.documents.responses import being_prepared, download, file_name

# More than this are left to a worker, as the request would be held for many seconds.
MOST_SHEETS_AT_ONCE = 60


@judges_only
def documents(request: HttpRequest, contest: Contest) -> HttpResponse:
    context = _about(publication_or_404(request, contest).for_judges()) if contest.publication else {}
    return render(request, "documents/desk/documents.html", {"contest": contest, **context})


def _once_published(view: Callable[[HttpRequest, Publication], HttpResponse]) -> View:
    @judges_only
    def find(request: HttpRequest, contest: Contest) -> HttpResponse:
        if contest.publication is None:
            return redirect("admin:desk_documents", contest.slug)
        return view(request, publication_or_404(request, contest).for_judges())

    return find


@_once_published
def full_protocol(request: HttpRequest, publication: Publication) -> HttpResponse:
    return _private_paper(request, publication, "protocol-private")


@_once_published
def extract(request: HttpRequest, publication: Publication) -> HttpResponse:
    chosen = _athletes(publication).get(request.GET.get("athlete", ""))
    if chosen is None:
        messages.warning(request, _("Choose the athlete from the list."))
        return redirect("admin:desk_documents", publication.contest.slug)
    name = file_name(publication, f"extract-{file_stem(chosen[0].call)}")
    return download(births.extract(publication, *chosen), name)


@_once_published
def all_extracts(request: HttpRequest, publication: Publication) -> HttpResponse:
    if not births.achievers(publication):
        return redirect("admin:desk_documents", publication.contest.slug)
    return _private_paper(request, publication, "extracts")


@_once_published
def panel_report(request: HttpRequest, publication: Publication) -> HttpResponse:
    return download(report.panel_report(publication), file_name(publication, "report"))


@_once_published
def panel_certificate(request: HttpRequest, publication: Publication) -> HttpResponse:
    return download(report.panel_certificate(publication), file_name(publication, "panel"))


@_once_published
def order_list(request: HttpRequest, publication: Publication) -> HttpResponse:
    return download(awards_to_order(publication), file_name(publication, "awards"))


@judges_only
def diploma(request: HttpRequest, contest: Contest, call: str) -> HttpResponse:
    return render_diploma(request, contest, call, Publication.for_judges)


@_once_published
def all_diplomas(request: HttpRequest, publication: Publication) -> HttpResponse:
    diplomas, count = Diplomas(publication), len(sheets_in(publication))
    if not count:
        return redirect("admin:desk_documents", publication.contest.slug)
    content = storage.find(publication, diplomas.key_of_all)
    if content is None and count > MOST_SHEETS_AT_ONCE:
        return being_prepared(request, publication.contest, order_all_diplomas(publication))
    return download(content or diplomas.pdf_of_all(), file_name(publication, "diplomas"))


@chief_only
def mail_diplomas(request: HttpRequest, contest: Contest) -> HttpResponse:
    if request.method == "POST" and contest.publication:
        prepare_documents(contest.publication)
        messages.success(request, _("Diplomas will go to those who have not been sent theirs."))
    return redirect("admin:desk_documents", contest.slug)


def _private_paper(request: HttpRequest, publication: Publication, name: str) -> HttpResponse:
    if content := find_private_paper(publication, name):
        return download(content, file_name(publication, name))
    return being_prepared(request, publication.contest, order_private_paper(publication, name))


def _athletes(publication: Publication) -> dict[str, tuple[Standing, Athlete, str]]:
    """Those who have a place, by call and their number in its crew."""
    crews = groupby(births.placed_athletes(publication), lambda one: one[0].call)
    return {f"{file_stem(call)}-{number}": one for call, crew in crews for number, one in enumerate(crew, 1)}


def _about(publication: Publication) -> dict[str, Any]:
    rules, states = publication.run.rules, delivery_states(publication)
    addressless = set(publication.contest.entries.filter(email="").values_list("call", flat=True))
    return {
        "publication": publication,
        "unsigned": not all(signer.name for signer in wording.signers_in(publication.snapshot.panel)),
        "athletes": [
            (value, " · ".join(filter(None, (entry.call, athlete.name[:60], achieved))))
            for value, (entry, athlete, achieved) in _athletes(publication).items()
        ],
        "has_groups": len(rules.groups) > 1,
        "achievers": len(births.achievers(publication)),
        "sheets": [
            (
                award,
                wording.holder_name(rules, award),
                label_of(rules, award),
                url_of(publication.contest, "desk_diploma", file_stem(award.calls[0]), kind=award.key),
                addressless.issuperset(award.calls),
            )
            for award in sheets_in(publication)
        ],
        "working": states & {Job.State.QUEUED, Job.State.RUNNING},
        "failed": Job.State.FAILED in states,
        "unsent": count_held_up(publication.contest),
        "mail_works": mail_is_set_up(),
    }


urlpatterns = [
    path("documents/", documents, name="desk_documents"),
    path("documents/protocol.pdf", full_protocol, name="desk_full_protocol"),
    path("documents/extract.pdf", extract, name="desk_extract"),
    path("documents/extracts.pdf", all_extracts, name="desk_extracts"),
    path("documents/report.pdf", panel_report, name="desk_report"),
    path("documents/report/", report_words.words, name="desk_report_words"),
    path("documents/panel.pdf", panel_certificate, name="desk_panel_certificate"),
    path("documents/awards.pdf", order_list, name="desk_order_list"),
    path("documents/diplomas.pdf", all_diplomas, name="desk_all_diplomas"),
    path("documents/diplomas/<str:call>.pdf", diploma, name="desk_diploma"),
    path("documents/mail/", mail_diplomas, name="desk_mail_diplomas"),
    path("documents/design/", documents_design.design, name="desk_design"),
    path("documents/sample.pdf", documents_design.sample, name="desk_sample"),
]
