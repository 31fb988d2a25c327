"""A finding is data: its words are chosen from `judging.words` when it is shown."""

from typing import Literal

from msgspec import Struct

# refusal: the file cannot be taken. error: a line is lost. warning: the sender should look.
# repair: a value was changed, and the sender is told.
Level = Literal["refusal", "error", "warning", "repair"]


class Finding(Struct, frozen=True):
    code: str
    level: Level
    line: int = 0
    """Counts from 1 in the file; 0 is the file as a whole."""
    values: dict[str, str | int] = {}


class Refused(Exception):
    """A log, rules or decisions file cannot be used, for all of these reasons."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(*findings)
        self.findings = findings
