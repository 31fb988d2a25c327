"""Rate limits by network address, and the page that keeps a form until it may be sent."""

import math
from collections.abc import Iterable
from ipaddress import ip_network

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from contests.allowances import TooOften, spend_allowance
from portal.common.network import client_address

_BYTES_PER_UPLOAD = 2**18


def throttle(request: HttpRequest, action: str, per_hour: int | None = None, logs: int = 1) -> None:
    """Raises `TooOften`. Each action has its own count, and a large request counts as several."""
    length = request.META.get("CONTENT_LENGTH") or ""
    cost = logs + (int(length) // _BYTES_PER_UPLOAD if str(length).isdecimal() else 0)
    spend_allowance(f"{action}:{_network(request)}", settings.UPLOADS_PER_HOUR if per_hour is None else per_hour, cost)


def too_often(
    request: HttpRequest, refusal: TooOften, kept: Iterable[tuple[str, str]] | None = None, action: str = ""
) -> HttpResponse:
    """`kept` is what the page's button sends again; unless given, all that was posted."""
    if kept is None:
        kept = [(k, v) for k, values in request.POST.lists() for v in values if k != "csrfmiddlewaretoken"]
    seconds = math.ceil(refusal.wait.total_seconds())
    response = render(
        request,
        "entrant/too_often.html",
        {"minutes": math.ceil(seconds / 60), "kept": kept, "action": action or request.path},
        status=429,
    )
    response["Retry-After"] = seconds
    return response


def _network(request: HttpRequest) -> str:
    """One subscriber has a whole IPv6 /64 to pick addresses from."""
    address = client_address(request)
    if ":" not in address or address.startswith("::ffff:"):
        return address
    return str(ip_network((address.partition("%")[0], 64), strict=False))
