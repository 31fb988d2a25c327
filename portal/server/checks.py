"""Explains settings that are each valid but cannot work together, or will not do for a public site."""

import os
from collections.abc import Iterator
from email.utils import parseaddr
from typing import Any

from django.conf import settings
from django.core import checks

# Django's own names, which an administrator may try from habit.
OUR_NAMES = {
    "ALLOWED_HOSTS": "SITE_URL",
    "DEFAULT_FROM_EMAIL": "EMAIL_FROM",
    "EMAIL_HOST_PASSWORD": "EMAIL_PASSWORD",
    "EMAIL_HOST_USER": "EMAIL_USER",
    "EMAIL_USE_SSL": "EMAIL_SECURITY",
    "EMAIL_USE_TLS": "EMAIL_SECURITY",
    "CELERY_BROKER_URL": "REDIS_URL",
}


def check_settings(**kwargs: Any) -> list[checks.CheckMessage]:
    found = list(_mail_problems())
    if settings.SECURE_SSL_REDIRECT and not settings.PROXY_COUNT:
        message = "SITE_URL starts with https but PROXY_COUNT is 0, so every page would redirect to itself."
        found.append(checks.Error(message, "Set PROXY_COUNT to the number of proxies in front.", id="portal.E001"))
    for name in sorted(OUR_NAMES.keys() & os.environ.keys()):
        found.append(checks.Warning(f"{name} is not a setting here.", f"Use {OUR_NAMES[name]}.", id="portal.W001"))
    return found


def _mail_problems() -> Iterator[checks.CheckMessage]:
    if not settings.EMAIL_HOST:
        if settings.DEFAULT_FROM_EMAIL:
            yield checks.Warning("No mail is sent, because EMAIL_HOST is not set.", id="portal.W002")
        return
    if any(mark in settings.EMAIL_HOST for mark in "/@ ") or settings.EMAIL_HOST.count(":") == 1:
        yield checks.Error("EMAIL_HOST must be a bare host name.", "The port goes in EMAIL_PORT.", id="portal.E002")
    if "@" not in parseaddr(settings.DEFAULT_FROM_EMAIL)[1]:
        yield checks.Error("Mail has no sender.", "Set EMAIL_FROM to an address.", id="portal.E003")
    if bool(settings.EMAIL_HOST_USER) != bool(settings.EMAIL_HOST_PASSWORD):
        yield checks.Error("Set both EMAIL_USER and EMAIL_PASSWORD, or neither.", id="portal.E004")
    if settings.EMAIL_PORT == 465 and not settings.EMAIL_USE_SSL:
        yield checks.Error("Port 465 speaks TLS from the first byte.", "Set EMAIL_SECURITY=ssl.", id="portal.E005")


def check_production(**kwargs: Any) -> list[checks.CheckMessage]:
    found: list[checks.CheckMessage] = []
    if not settings.SECURE_SSL_REDIRECT:
        hint = "Put a TLS proxy in front and set SITE_URL=https://... That also clears Django's security warnings."
        message = f"Links in mail and on diplomas lead to {settings.SITE_URL}, which is not encrypted."
        found.append(checks.Warning(message, hint, id="portal.W003"))
    try:
        import weasyprint  # noqa: F401
    except OSError:
        hint = "On Debian: apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
        found.append(checks.Error("PDFs cannot be drawn, because Pango is missing.", hint, id="portal.E006"))
    return found
