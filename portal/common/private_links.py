"""Recognises the addresses whose secret part is a key, and keeps that part out of the logs."""

import logging
import re

PREFIXES = ("/my/", "/invite/", "/accounts/reset/")

# %2F, because a link may travel inside ?next=.
_LINK = re.compile(f"({'|'.join(PREFIXES).replace('/', '(?:/|%2F)')})" + r"""[^\s"'<>]+""", re.IGNORECASE)


def is_private(path: str) -> bool:
    return path.startswith(PREFIXES)


class RedactingFormatter(logging.Formatter):
    """Works on the finished text, so tracebacks are covered too."""

    def format(self, record: logging.LogRecord) -> str:
        return _LINK.sub(r"\1[hidden]", super().format(record))
