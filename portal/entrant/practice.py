"""Check a log at any time, storing nothing of it."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from contests.allowances import TooOften
from contests.intake.deadlines import why_not_taken
from contests.models import Contest, Submission
from judging.advice.preview import preview
from portal.common.lookups import contest_or_404
from portal.entrant.throttling import throttle, too_often
from portal.entrant.upload.choosing import LogForm
from portal.entrant.upload.envelope import Envelope, open_envelope
from portal.entrant.upload.understood import understood


def practice(request: HttpRequest, slug: str) -> HttpResponse:
    contest = contest_or_404(slug)
    form = LogForm(contest.rules, *((request.POST, request.FILES) if request.method == "POST" else ()))
    context: dict[str, object] = {"contest": contest, "form": form}
    if envelope := _sent(request, contest, form):
        try:
            throttle(request, "read")
        except TooOften as refusal:
            return too_often(request, refusal, [("envelope", envelope.seal(contest))])
        seen = preview(contest.rules, envelope.files)
        context |= understood(contest.rules, seen)
        if not (seen.refusals() or why_not_taken(contest, timezone.now())):
            context["envelope"] = envelope.seal(contest)
        if not form.is_valid():
            context["form"] = LogForm(contest.rules)
    return render(request, "entrant/practice.html", context)


def _sent(request: HttpRequest, contest: Contest, form: LogForm) -> Envelope | None:
    if form.is_valid():
        return Envelope(form.log_files, Submission.Channel.WEB, timezone.now())
    return open_envelope(contest, request.POST.get("envelope", ""))
