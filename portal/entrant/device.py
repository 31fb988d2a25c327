"""The private links that this browser was given, kept in a cookie until its user says otherwise."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from contests.intake.handing.club import station_token, stations_of
from contests.models import ClubLog, Contest, Entry

COOKIE = "my_logs"
_MOST_LINKS = 40
_YEAR = 365 * 24 * 3600


def remember(request: HttpRequest, response: HttpResponse, token: str) -> HttpResponse:
    tokens = list(dict.fromkeys([token, *tokens_on(request)]))[:_MOST_LINKS]
    secure = settings.SESSION_COOKIE_SECURE
    response.set_cookie(COOKIE, ".".join(tokens), max_age=_YEAR, secure=secure, httponly=True, samesite="Lax")
    return response


def tokens_on(request: HttpRequest) -> list[str]:
    """The newest first."""
    tokens = request.COOKIES.get(COOKIE, "").split(".")[:_MOST_LINKS]
    return [token for token in tokens if token.isascii() and token.isprintable() and 0 < len(token) <= 40]


def remembered(request: HttpRequest, contest: Contest) -> list[Entry]:
    tokens = tokens_on(request)
    return list(contest.entries.filter(token__in=tokens).order_by("call")) if tokens else []


def opened_by(request: HttpRequest, entry: Entry) -> str:
    """The remembered link that opens this entry: its own, or its club's. Blank if there is none."""
    return next((token for token in tokens_on(request) if entry.token in (token, station_token(token, entry.call))), "")


def my_logs(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        messages.success(request, _("This device has forgotten your logs. They stay handed in."))
        response = redirect("my_logs")
        response.delete_cookie(COOKIE, samesite="Lax")
        return response
    tokens = tokens_on(request)
    entries = Entry.objects.filter(token__in=tokens).select_related("contest__rules_version").order_by("-pk")
    clubs = set(ClubLog.objects.filter(token__in=tokens).values_list("token", flat=True))
    context = {"entries": entries, "clubs": [(token, stations_of(token)) for token in tokens if token in clubs]}
    return render(request, "entrant/my_logs.html", context)
