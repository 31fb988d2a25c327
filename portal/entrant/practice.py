"""Check and mend a log at any time, storing nothing of it."""

from functools import partial

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from contests.allowances import TooOften
from contests.intake.deadlines import why_not_taken
from contests.models import Contest, Submission
from judging.advice.preview import preview
from portal.common.lookups import contest_or_404
from portal.entrant.mending import Bench
from portal.entrant.throttling import throttle, too_often
from portal.entrant.upload.choosing import LogForm
from portal.entrant.upload.envelope import Envelope, open_envelope
from portal.entrant.upload.language import switches_language, switching_language
from portal.entrant.upload.understood import understood


@switching_language
def practice(request: HttpRequest, slug: str) -> HttpResponse:
    contest = contest_or_404(slug)
    chosen = request.method == "POST" and (request.FILES or not switches_language(request))
    form = LogForm(contest.rules, *((request.POST, request.FILES) if chosen else ()))
    form.initial["text"] = request.POST.get("text", "")
    context: dict[str, object] = {"contest": contest, "form": form, "action": request.path}
    if envelope := _sent(request, contest, form):
        try:
            throttle(request, "read")
        except TooOften as refusal:
            return too_often(request, refusal, [("envelope", envelope.seal(contest))] if form.is_valid() else None)
        bench = Bench(contest, envelope, partial(preview, contest.rules), request.POST)
        context |= understood(contest.rules, bench.seen, bench)
        context["can_go_on"] = not (bench.seen.refusals() or why_not_taken(contest, timezone.now()))
        if not form.is_valid():
            context["form"] = LogForm(contest.rules)
    return render(request, "entrant/practice.html", context)


def _sent(request: HttpRequest, contest: Contest, form: LogForm) -> Envelope | None:
    if form.is_valid():
        return Envelope(form.log_files, Submission.Channel.WEB, timezone.now())
    return open_envelope(contest, request.POST.get("envelope", ""))
