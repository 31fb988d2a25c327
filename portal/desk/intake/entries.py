"""One station's page: the versions of its log, its people, its private link."""

from collections.abc import Callable

from django import forms
from django.db.models import Prefetch
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from contests.differences import compare_versions, lines_of
from contests.intake.amending.late import admit_late_log, obstacle_to_admitting, revoke_admission, was_admitted_late
from contests.intake.amending.links import resend_link
from contests.intake.handing.mends import mends_of
from contests.intake.versions import choose_version, decline_version, revoke_link
from contests.mail.letters import private_link
from contests.mail.outbox import mail_is_set_up
from contests.models import Contest, OriginalFile, SportRanks, SubmittedFile
from contests.review.runs import latest_run
from contests.review.undoing.moving import move_log
from judging.sport.spelling import file_stem
from portal.common.downloads import as_attachment
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import (
    CallField,
    PublishedReasonForm,
    ReasonForm,
    attempt,
    entry_of,
    go_to,
    number_in,
    page_of,
    posted,
    show,
)
from portal.desk.review.decisions import decision_rows
from portal.desk.review.forms.kinds import kinds_offered

STEPS: dict[str, tuple[Callable[..., None], object]] = {
    "choose": (choose_version, _("This version counts now. Start a new run to judge it.")),
    "decline": (decline_version, _("The version is declined. It is kept, and can still be chosen.")),
    "admit": (admit_late_log, _("The log is admitted to the standings. Start a new run to place it.")),
    "unadmit": (revoke_admission, _("The admission is taken back. Start a new run.")),
}


class LinkForm(ReasonForm):
    email = forms.EmailField(label=_("Send the new link to"), required=False, max_length=254)
    field_order = ["email"]


class MoveForm(ReasonForm):
    call = CallField(label=_("The right call"))
    field_order = ["call"]


@judges_only
def entry(request: HttpRequest, contest: Contest, call: str) -> HttpResponse:
    found, run = entry_of(contest, call), latest_run(contest)
    files = Prefetch("files", SubmittedFile.objects.defer("data"))
    versions = found.submissions.select_related("mending").prefetch_related(files).order_by("-number")
    ranks = dict(SportRanks.choices)
    assert found.current is not None
    return show(
        request,
        contest,
        "entry",
        entry=found,
        run=run,
        standing=next((row for row in run.standings.entries if row.call == found.call), None) if run else None,
        versions=[(version, version.is_late(contest)) for version in versions],
        people=[(person, ranks.get(person.sport_rank, "")) for person in found.current.operators],
        decisions=decision_rows(contest, found.decisions.order_by("-pk"), run),
        protests=contest.protests.filter(call=found.call).order_by("-pk"),
        kinds=kinds_offered(contest.rules),
        can_be_mailed=mail_is_set_up() and bool(found.email),
        link=private_link(found),
    )


@judges_only
def version(request: HttpRequest, contest: Contest, call: str, number: int) -> HttpResponse:
    """A version beside the one that counts, or its own text; and what can be done with it."""
    found = entry_of(contest, call)
    versions = {version.number: version for version in found.submissions.order_by("number")}
    if (shown := versions.get(number)) is None:
        raise Http404
    if (as_sent := number_in(request, "as_sent")) is not None:
        file = get_object_or_404(OriginalFile, pk=as_sent, mending__submission=shown)
        return as_attachment(file.name, file.data)
    is_public = contest.publication and shown.pk == found.current_id and shown.is_late(contest)
    form = (PublishedReasonForm if is_public else ReasonForm)(posted(request))
    if form.is_valid() and request.POST.get("step") in STEPS:
        take, done = STEPS[request.POST["step"]]
        if attempt(request, lambda: take(shown, judge_of(request), form.cleaned_data["reason"]), done, form):
            if request.POST["step"] == "choose" and shown.is_late(contest):  # whether to admit it is the next question
                return go_to(contest, "desk_version", file_stem(found.call), number)
            return go_to(contest, "desk_entry", file_stem(found.call))
    counts, against = shown.pk == found.current_id, number_in(request, "against")
    other = versions.get(against) if against is not None else None if counts else found.current
    return show(
        request,
        contest,
        "version",
        entry=found,
        version=shown,
        others=[version for version in versions.values() if version != shown],
        other=other,
        pair=[other, shown] if other else [shown],
        difference=compare_versions(other, shown) if other else None,
        page=None if other else page_of(request, lines_of(shown), 500),
        mends=mends_of(shown),
        counts=counts,
        late=shown.is_late(contest),
        admitted=was_admitted_late(shown),
        obstacle=obstacle_to_admitting(contest, judge_of(request)),
        form=form,
    )


@judges_only
def move(request: HttpRequest, contest: Contest, call: str, number: int) -> HttpResponse:
    shown = get_object_or_404(entry_of(contest, call).submissions, number=number)
    form = MoveForm(posted(request), initial={"call": request.GET.get("call")})

    def step() -> None:
        move_log(shown, by=judge_of(request), **form.cleaned_data)

    if form.is_valid() and attempt(request, step, _("The log is moved. Start a new run to judge it."), form):
        return go_to(contest, "desk_entry", file_stem(form.cleaned_data["call"]))
    return show(request, contest, "move", version=shown, form=form)


@judges_only
def original(request: HttpRequest, contest: Contest, pk: int) -> HttpResponse:
    file = get_object_or_404(SubmittedFile, pk=pk, submission__entry__contest=contest)
    return as_attachment(file.name, file.data)


@judges_only
def link(request: HttpRequest, contest: Contest, call: str) -> HttpResponse:
    found = entry_of(contest, call)
    form = LinkForm(posted(request), initial={"email": found.email})
    if form.is_valid():
        done = _("The old link no longer works.")
        attempt(request, lambda: revoke_link(found, judge_of(request), **form.cleaned_data), done)
        return go_to(contest, "desk_entry", file_stem(found.call))
    return show(request, contest, "link", entry=found, form=form)


@judges_only
@require_POST
def send_link_again(request: HttpRequest, contest: Contest, call: str) -> HttpResponse:
    found = entry_of(contest, call)
    attempt(request, lambda: resend_link(found, judge_of(request)), _("The link is on its way to the entrant."))
    return go_to(contest, "desk_entry", file_stem(found.call))
