"""Whole addresses of the portal's pages, for letters and papers."""

from django.conf import settings
from django.urls import reverse


def site_link(page: str, *arguments: object, **query: str | int) -> str:
    return f"{settings.SITE_URL}{reverse(page, args=arguments, query=query)}"
