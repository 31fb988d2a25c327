"""An entry: one station's logs while they are being judged."""

from collections.abc import Iterable
from typing import Literal

from msgspec import Struct

from judging.decisions import Decision, Declaration
from judging.findings import Finding
from judging.log import Line, Log
from judging.rules.tables.entrants import Group
from judging.sport.bands import BANDS

Status = Literal["ranked", "check", "removed"]


class Score(Struct, frozen=True):
    """total = ((points - penalty) x multiplier + bonus) x factors - judges_penalty, and never below zero."""

    total: int = 0
    points: int = 0
    penalty: int = 0
    multiplier: int = 1
    bonus: int = 0
    judges_penalty: int = 0
    multiplier_counts: tuple[int, ...] = ()
    bonus_counts: tuple[int, ...] = ()
    """One count for each of the rules' terms; both are empty for an observer."""
    factors: tuple[int, ...] = ()
    """Which of the rules' factors apply."""


class Entry(Struct, eq=False):
    call: str
    logs: list[Log]
    lines: list[Line]
    declaration: Declaration = Declaration()
    decisions: list[Decision] = []
    region: str = ""
    club: str = ""
    group: Group | None = None
    status: Status = "ranked"
    status_reason: Finding | None = None
    claimed: int = 0
    credited: int = 0
    struck: int = 0
    """The lines that count towards removal."""
    score: Score = Score()
    place: int | None = None
    overlays: tuple[str, ...] = ()
    breaches: dict[Line, Finding] = {}
    """The lines that break a limit, and how."""
    heard: dict[Line, list[str]] = {}
    """For each line of an observer, the senders whose numbers count."""
    unscored: dict[Line, str] = {}
    """Credited lines whose points could not be worked out, each with the fact that it lacks."""

    @property
    def header(self) -> Log:
        """Of per-band files, that of the lowest band speaks for the entry, unless it alone is a check log."""
        if len(self.logs) == 1:
            return self.logs[0]
        return min(self.logs, key=lambda log: (log.category.check_log, _height(log)))

    @property
    def is_observer(self) -> bool:
        return self.header.category.operators == "observer"


def latest_logs(logs: Iterable[Log]) -> list[Log]:
    """Of one station's logs, oldest first, those that no later one replaces. Only per-band files add up."""
    kept: list[Log] = []
    for log in logs:
        kept = [earlier for earlier in kept if earlier.band and log.band and earlier.band != log.band]
        kept.append(log)
    return kept


def make_entry(logs: list[Log], declaration: Declaration | None = None) -> Entry:
    for index, log in enumerate(logs[1:], 1):
        for line in log.lines:
            line.file = index
    lines = logs[0].lines if len(logs) == 1 else [line for log in sorted(logs, key=_height) for line in log.lines]
    return Entry(logs[0].call, logs, lines, declaration or Declaration())


def _height(log: Log) -> int:
    """Per-band files are taken in the order of bands, so that the order of uploads cannot matter."""
    return BANDS[log.band].low_khz if log.band else 0
