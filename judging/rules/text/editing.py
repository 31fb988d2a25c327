"""Change values in the text of a rules file, keeping its comments and layout."""

from datetime import UTC, datetime

import tomlkit

from judging.rules.text.typography import plain_toml


def with_start(text: str, start: datetime) -> str:
    """The same contest on another date: every other time in the rules is relative to the start."""
    document = tomlkit.parse(plain_toml(text))
    document["period"]["start"] = start.astimezone(UTC).replace(second=0, microsecond=0)
    return document.as_string()
