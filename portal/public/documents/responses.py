"""Answers that the public downloads and the judges' share."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from contests.documents.pdf import MEDIA_TYPE
from contests.models import Contest, Job, Publication

_RETRY_SECONDS = "5"


def download(content: bytes, name: str, media_type: str = MEDIA_TYPE) -> HttpResponse:
    """A PDF opens in the browser; anything else is saved."""
    disposition = content_disposition_header(media_type != MEDIA_TYPE, name)
    return HttpResponse(content, content_type=media_type, headers={"Content-Disposition": disposition})


def file_name(publication: Publication, what: str, extension: str = "pdf") -> str:
    return f"{publication.contest.slug}-{what}-{publication.number}-{publication.kind}.{extension}"


def notice(request: HttpRequest, contest: Contest, heading: str, advice: str, status: int = 404) -> HttpResponse:
    context = {"contest": contest, "heading": heading, "advice": advice}
    return render(request, "documents/notice.html", context, status=status)


def being_prepared(request: HttpRequest, contest: Contest, job: Job) -> HttpResponse:
    """The page asks for its own address again, until that answers with the document."""
    if job.state == Job.State.FAILED:
        advice = _("Try again in ten minutes. If it fails once more, tell the site's administrator.")
        return notice(request, contest, _("The document could not be made"), advice, status=503)
    advice = _("It is large, so this may take a minute or two. Keep this page open, and it will appear by itself.")
    context = {"contest": contest, "heading": _("The document is being prepared"), "advice": advice, "job": job}
    response = render(request, "documents/notice.html", context, status=202)
    response["Retry-After"] = response["Refresh"] = _RETRY_SECONDS
    response["Cache-Control"] = "no-store"
    return response
