"""Who may open a page of a contest's desk."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, cast

from django.contrib import admin
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render

from contests.models import Contest
from contests.setup.roles import contests_judged_by, is_chief

DeskView = Callable[Concatenate[HttpRequest, Contest, ...], HttpResponseBase]
View = Callable[..., HttpResponseBase]


def judges_only(view: DeskView) -> View:
    """Turns the `slug` of the address into a contest. Another contest's judge is not even told that it has the page."""

    @wraps(view)
    def guarded(request: HttpRequest, slug: str, **kwargs: Any) -> Any:
        contests = contests_judged_by(request.user).select_related("mailbox")
        return view(request, get_object_or_404(contests, slug=slug), **kwargs)

    return admin.site.admin_view(guarded)


def chief_only(view: DeskView) -> View:
    @wraps(view)
    def guarded(request: HttpRequest, contest: Contest, /, **kwargs: Any) -> HttpResponseBase:
        return view(request, contest, **kwargs) if is_chief(request.user, contest) else not_chief(request, contest)

    return judges_only(guarded)


def not_chief(request: HttpRequest, contest: Contest) -> HttpResponse:
    return render(request, "desk/not_chief.html", {"contest": contest}, status=403)


def judge_of(request: HttpRequest) -> User:
    """Behind these guards nobody is anonymous."""
    return cast(User, request.user)
