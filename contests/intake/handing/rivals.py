"""How a competing version differs from the log that counts, told without giving away any of its contacts."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import pgettext_lazy

from judging.findings import Refused
from judging.log import Line, LogFile
from judging.reading import read_log
from judging.rules import Rules

_PARTS = {
    "time": pgettext_lazy("the other log has", "another time"),
    "band": pgettext_lazy("the other log has", "another band"),
    "mode": pgettext_lazy("the other log has", "another mode"),
    "call": pgettext_lazy("the other log has", "another call"),
    "sent": pgettext_lazy("the other log has", "another sent exchange"),
    "received": pgettext_lazy("the other log has", "another received exchange"),
    "second_call": pgettext_lazy("the other log has", "another call"),
    "second_received": pgettext_lazy("the other log has", "another received exchange"),
}
_GONE = pgettext_lazy("the other log has", "no such contact")


class Rivalry(NamedTuple):
    same: int
    added: int
    changed: list[tuple[Line, object]]
    """The holder's own lines, each with what the other log has in its place."""


def compare_contacts(rules: Rules, mine: Sequence[LogFile], theirs: Sequence[LogFile]) -> Rivalry | None:
    """Whoever sent a log first need not own the call, so the other log's values are never in the answer."""
    try:
        my_logs, their_logs = ([read_log(file, rules) for file in files] for files in (mine, theirs))
    except Refused:
        return None
    # A per-band file competes with that band's alone.
    bands = {log.band for log in their_logs}
    left = [line for log in my_logs if "" in bands or log.band in ("", *bands) for line in log.lines if line.call]
    others, total = [line for log in their_logs for line in log.lines if line.call], len(left)
    changed: list[tuple[Line, object]] = []
    for differing in ("", *_PARTS):
        alike: defaultdict[tuple[object, ...], list[Line]] = defaultdict(list)
        for line in others:
            alike[_without(line, differing)].append(line)
        unmatched = []
        for line in left:
            if twins := alike.get(_without(line, differing)):
                twins.pop()
                changed += [(line, _PARTS[differing])] if differing else []
            else:
                unmatched.append(line)
        left, others = unmatched, [line for twins in alike.values() for line in twins]
    changed += [(line, _GONE) for line in left]
    return Rivalry(total - len(changed), len(others), sorted(changed, key=lambda change: change[0].number))


def _without(line: Line, part: str) -> tuple[object, ...]:
    return tuple(getattr(line, name) for name in _PARTS if name != part)
