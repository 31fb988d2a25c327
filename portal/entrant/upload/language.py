"""Switch the language of a page that holds a file: the usual link would leave the file behind."""

from collections.abc import Callable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.utils import translation
from django.views.i18n import set_language

_Rest = ParamSpec("_Rest")
_Response = TypeVar("_Response", bound=HttpResponseBase)


def switches_language(request: HttpRequest) -> bool:
    return request.POST.get("language") in dict(settings.LANGUAGES)


def switching_language(
    view: Callable[Concatenate[HttpRequest, _Rest], _Response],
) -> Callable[Concatenate[HttpRequest, _Rest], _Response]:
    @wraps(view)
    def answer(request: HttpRequest, /, *args: _Rest.args, **kwargs: _Rest.kwargs) -> _Response:
        if not switches_language(request):
            return view(request, *args, **kwargs)
        translation.activate(request.POST["language"])
        response = view(request, *args, **kwargs)
        response.cookies.update(set_language(request).cookies)
        return response

    return answer
