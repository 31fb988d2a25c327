"""How the workflow says no."""

from django.utils.translation import gettext as _


class NotAllowed(Exception):
    """The step cannot be taken now. The message is translated, and says why and what to do."""


def require_reason(reason: str) -> None:
    if not reason.strip():
        raise NotAllowed(_("Give the reason: every decision needs one."))
