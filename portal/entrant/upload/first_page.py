"""The page on which a log is chosen, with the deadlines; or the reason why none is taken now."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone

from contests.intake.deadlines import timing, why_not_taken
from contests.intake.mailbox import address_for_logs
from contests.models import Contest, Entry
from portal.entrant.device import remembered
from portal.entrant.upload.choosing import LogForm


def first_page(
    request: HttpRequest,
    contest: Contest,
    link: Entry | None,
    form: LogForm,
    status: int = 200,
    club: str = "",
    **extra: object,
) -> HttpResponse:
    now = timezone.now()
    context = {
        "contest": contest,
        "link": link,
        "form": form,
        "action": request.path if club else upload_address(contest, link),
        "club": club,
        "remembered": [] if link or club else remembered(request, contest),
        "timing": timing(contest, now),
        "not_taken": why_not_taken(contest, now, replacing=link is not None),
        "mailbox": address_for_logs(contest),
    }
    return render(request, "entrant/upload.html", context | extra, status=status)


def upload_address(contest: Contest, link: Entry | None) -> str:
    return reverse("my_upload", args=[link.token]) if link else reverse("upload", args=[contest.slug])
