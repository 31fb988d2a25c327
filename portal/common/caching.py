"""Cache validators for public pages."""

from collections.abc import Callable
from typing import TypeVar

from django.http import HttpResponseBase
from django.views.decorators.cache import cache_control
from django.views.decorators.http import conditional_page, require_safe

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


def revalidated(view: View) -> View:
    """The ETag is a digest of the body, so a new language, publication, deadline or release all change it."""
    return require_safe(conditional_page(cache_control(no_cache=True)(view)))
