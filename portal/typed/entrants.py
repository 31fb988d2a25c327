"""An entrant types a log, and confirms it as any uploaded file."""

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from contests.allowances import TooOften
from contests.intake.deadlines import timing, why_not_taken
from contests.models import Contest, Entry, Submission
from portal.common.lookups import contest_or_404, entry_or_404
from portal.entrant.throttling import throttle, too_often
from portal.entrant.upload.language import switching_language
from portal.entrant.upload.steps import review_files
from portal.typed.page import TypingPage

# A club's typists, each checked at every pause, must stay well below the limit.
CHECKS_PER_UPLOAD = 30


@never_cache
def type_log(request: HttpRequest, slug: str) -> HttpResponseBase:
    return _type(request, contest_or_404(slug), None)


def type_replacement(request: HttpRequest, token: str) -> HttpResponseBase:
    entry = entry_or_404(token)
    return _type(request, entry.contest, entry)


@switching_language
def _type(request: HttpRequest, contest: Contest, link: Entry | None) -> HttpResponseBase:
    if request.method == "POST":
        is_live_check = request.POST.get("do") == "notes"
        try:
            if is_live_check:
                throttle(request, "typing", CHECKS_PER_UPLOAD * settings.UPLOADS_PER_HOUR)
            else:
                throttle(request, "typed")
        except TooOften as refusal:
            if not is_live_check:
                return too_often(request, refusal, action=request.get_full_path())
            summary = _("Too many requests, so checking is paused. Go on typing: the log is checked when you send it.")
            return JsonResponse({"notes": [], "summary": summary}, status=429)
    page, now = TypingPage(request, contest, "typed/entrant.html", link), timezone.now()
    not_taken = why_not_taken(contest, now, replacing=link is not None)
    if page.step == "send" and not not_taken and page.files:
        region = page.form.heading().declaration.region
        return review_files(request, contest, page.files, Submission.Channel.TYPED, link, region)
    # The draft of an earlier correction must not cover the log that counts now.
    draft = page.draft(f"{link.call}-{link.current_id}" if link else "anyone")
    return page.respond(link=link, not_taken=not_taken, timing=timing(contest, now), draft=draft)
