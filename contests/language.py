"""The language in which the engine's words are asked for."""

from django.conf import settings
from django.utils.translation import get_language


def current_language() -> str:
    """Django's own answer is None while translation is switched off."""
    return get_language() or settings.LANGUAGE_CODE
