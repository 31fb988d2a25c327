"""What applies to every request: the language switch, limits, and headers for private pages."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponseBadRequest, HttpResponseBase, HttpResponseRedirect
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers, patch_vary_headers
from django.utils.encoding import escape_uri_path
from django.utils.http import escape_leading_slashes

from portal.common.private_links import is_private

Handler = Callable[[HttpRequest], HttpResponseBase]


def switch_language(get_response: Handler) -> Handler:
    """`?lang=en` on any page. A link, unlike a form, needs no CSRF token, so public pages stay cacheable."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        language = request.GET.get("lang", "")
        if request.method != "GET" or language not in dict(settings.LANGUAGES):
            response = get_response(request)
            patch_vary_headers(response, ["Cookie"])
            return response
        query = request.GET.copy()
        del query["lang"]
        path = escape_leading_slashes(escape_uri_path(request.path))
        response = HttpResponseRedirect(f"{path}?{query.urlencode()}" if query else path)
        response.set_cookie(
            settings.LANGUAGE_COOKIE_NAME,
            language,
            max_age=settings.LANGUAGE_COOKIE_AGE,
            secure=settings.LANGUAGE_COOKIE_SECURE,
            samesite="Lax",
        )
        return response

    return middleware


def refuse_unfit_requests(get_response: Handler) -> Handler:
    """Django would spool a file of any size to disk, and PostgreSQL answers a NUL in a look-up with an error."""

    def middleware(request: HttpRequest) -> HttpResponseBase:
        length = request.META.get("CONTENT_LENGTH") or ""
        if str(length).isdecimal() and int(length) > settings.MAX_REQUEST_BYTES:
            return render(request, "413.html", {"megabytes": settings.MAX_REQUEST_BYTES // 2**20}, status=413)
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return HttpResponseBadRequest(render_to_string("400.html"))
        return get_response(request)

    return middleware


def protect_responses(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        if is_private(request.path):
            add_never_cache_headers(response)
            response["X-Robots-Tag"] = "noindex, nofollow"
        if response.get("Content-Type") == "application/pdf":
            # Some browsers apply the policy to their own PDF viewer, and show a blank page.
            response._csp_exempt = True  # type: ignore[attr-defined]
        return response

    return middleware
