"""What the lines of an observer's log stand for, and what each struck one would have earned."""

from msgspec import structs

from judging.checking.observers import numbers_heard
from judging.checking.schedule import scope_of
from judging.entry import Entry
from judging.log import Line
from judging.rules.facts.sheet import Facts
from judging.rules.tables.scoring import Observers
from judging.scoring.points import Valuer

_WORTHLESS = ("excluded", "wrong_band", "wrong_mode", "off_group")


def as_contacts(line: Line, senders: list[str]) -> list[Line]:
    """Each of these numbers as if the observer had worked its sender."""
    heard = {sender: number for sender, _, number in numbers_heard(line)}
    return [structs.replace(line, call=sender, received=heard[sender], partner=None) for sender in senders]


def points_lost(facts: Facts, valuer: Valuer, entry: Entry) -> dict[Line, int]:
    """A station that another line has already earned in the same tour and band is no loss."""
    terms = facts.rules.observers or Observers()
    scope = scope_of(terms.per)
    earned = {(scope(line), sender) for line, senders in entry.heard.items() for sender in senders}
    lost = {}
    for line in entry.lines:
        if line.call and not line.credited:
            heard = [] if line.verdict in _WORTHLESS else numbers_heard(line)
            new = [sender for sender, _, _ in heard if (scope(line), sender) not in earned]
            contacts = facts.of(as_contacts(line, new))
            lost[line] = sum(valuer.points(contacts)) if terms.as_stations else terms.points_for(len(new))
    return lost
