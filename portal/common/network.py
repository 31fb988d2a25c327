"""Who is asking, as far as the network tells."""

from ipaddress import ip_address

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str:
    """Each of our proxies appends one address to X-Forwarded-For; whatever stands before those, the client wrote."""
    peer: str = request.META.get("REMOTE_ADDR", "")
    hops = [*request.headers.get("X-Forwarded-For", "").split(","), peer]
    try:
        return str(ip_address(hops[-1 - settings.PROXY_COUNT].strip()))
    except (IndexError, ValueError):
        return peer
