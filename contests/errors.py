"""How the workflow says no."""


class NotAllowed(Exception):
    """The step cannot be taken now. The message is translated, and says why and what to do."""
