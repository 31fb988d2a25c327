"""What each struck line of an observer's log would have earned."""

from collections.abc import Iterator

from judging.checking.observers import numbers_heard
from judging.checking.schedule import scope_of
from judging.entry import Entry
from judging.log import Line
from judging.rules import Rules
from judging.rules.tables.scoring import Observers

_WORTHLESS = ("excluded", "wrong_band", "wrong_mode", "off_group")


def points_lost(rules: Rules, entry: Entry) -> dict[Line, int]:
    """A station that another line has already earned in the same tour and band is no loss."""
    terms = rules.observers or Observers()
    scope = scope_of(terms.per)
    earned = {(scope(line), sender) for line in entry.lines if line.credited for sender in _earned(line, terms)}
    lost = {}
    for line in entry.lines:
        if line.call and not line.credited:
            heard = [] if line.verdict in _WORTHLESS else numbers_heard(line)
            lost[line] = terms.points * sum((scope(line), sender) not in earned for sender, _, _ in heard)
    return lost


def _earned(line: Line, terms: Observers) -> Iterator[str]:
    """Where one of two numbers counted, the line's partner is its sender."""
    heard = numbers_heard(line)
    for sender, _, _ in heard:
        if line.points == terms.points * len(heard) or (line.partner and line.partner.owner == sender):
            yield sender
