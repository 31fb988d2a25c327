"""The page behind the private link: status, receipt, versions and results."""

from django.contrib import messages
from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from contests.errors import NotAllowed
from contests.intake.deadlines import timing
from contests.intake.status import status_in_words
from contests.intake.versions import choose_version, decline_version, why_not_confirmable
from contests.language import current_language
from contests.mail.letters import private_link
from contests.mail.outbox import mail_is_set_up
from contests.models import Entry, Submission, SubmittedFile
from portal.common.downloads import as_attachment
from portal.common.lookups import entry_or_404, publication_or_404


def my_entry(request: HttpRequest, token: str) -> HttpResponse:
    entry = entry_or_404(token)
    contest = entry.contest
    files = Prefetch("files", SubmittedFile.objects.defer("data").order_by("pk"))
    versions = list(entry.submissions.prefetch_related(files).order_by("-number"))
    current = next(version for version in versions if version.pk == entry.current_id)
    context = {
        "contest": contest,
        "entry": entry,
        "current": current,
        "status": status_in_words(current),
        "versions": versions,
        "waiting": [(v, why_not_confirmable(v)) for v in versions if v.state == Submission.State.HELD],
        "replaceable": timing(contest, timezone.now()) == "in_time",
        "private_link": private_link(entry),
        "mail_is_set_up": mail_is_set_up(),
        "partly_counting": {v.pk for v in versions if any(file.counts for file in v.files.all())},
        "protests": entry.protests.order_by("-filed_at"),
    }
    return render(request, "entrant/private.html", context | _results(request, entry))


@require_POST
def settle_version(request: HttpRequest, token: str, number: int) -> HttpResponse:
    version = get_object_or_404(entry_or_404(token).submissions, number=number)
    try:
        if "confirm" in request.POST:
            choose_version(version, None)
            messages.success(request, _("The new version now counts."))
        elif version.state == Submission.State.HELD:
            decline_version(version, None)
            messages.success(request, _("That version is declined. Your earlier log still counts."))
    except NotAllowed as refusal:
        messages.warning(request, str(refusal))
    return redirect("my_entry", token)


def download(request: HttpRequest, token: str, pk: int) -> HttpResponse:
    """Never another sender's file, even once confirmed: whoever sends a log first need not own the call."""
    file = get_object_or_404(SubmittedFile, pk=pk, submission__entry=entry_or_404(token), submission__own=True)
    return as_attachment(file.name, file.data)


def _results(request: HttpRequest, entry: Entry) -> dict[str, object]:
    if entry.contest.publication is None:
        return {}
    publication = publication_or_404(request, entry.contest)
    standing = next((one for one in publication.run.standings.entries if one.call == entry.call), None)
    return {
        "publication": publication,
        "standing": standing,
        "standing_reason": standing.reason(current_language()) if standing else "",
    }
