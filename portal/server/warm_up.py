"""What a web server does once, before its first request."""

import gc

from django.urls import get_resolver


def warm_up() -> None:
    _ = get_resolver().url_patterns  # imports every view
    # A page of a large contest sets off full collections, which would walk all of Django each time: 120 ms.
    gc.freeze()
