"""What people add to the logs: entrants' declarations and judges' decisions."""

from collections import Counter
from collections.abc import Iterable
from typing import Literal

import msgspec
from msgspec import Struct

from judging.findings import Finding, Refused
from judging.log import Line
from judging.sport.clock import to_moment
from judging.sport.decoding import decode


class Declaration(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """What came with a log. It goes before the log's header."""

    group: str = ""
    region: str = ""
    club: str = ""
    check_log: bool = False
    late: bool = False


class Ruling(Struct, frozen=True, kw_only=True, tag_field="kind", omit_defaults=True, forbid_unknown_fields=True):
    """Of two decisions that contradict each other, the later in the list stands."""

    call: str
    reason: str
    id: int = 0

    @property
    def kind(self) -> str:
        return str(self.__struct_config__.tag)


class Credit(Ruling, frozen=True, tag="credit"):
    contact: str
    """From `contact_keys`."""
    both: bool = False


class Strike(Ruling, frozen=True, tag="strike"):
    contact: str
    both: bool = False


class ShiftClock(Ruling, frozen=True, tag="shift_clock"):
    minutes: int
    since: int | None = None
    until: int | None = None
    """Logged times, both included; without them the whole log."""


class CorrectSent(Ruling, frozen=True, tag="correct_sent"):
    field: str
    value: str
    contact: str = ""
    """Without one, every line of the log."""


class SameCall(Ruling, frozen=True, tag="same_call"):
    signed: str
    """What others logged; `call` is the one that the log was filed under."""


class SetGroup(Ruling, frozen=True, tag="set_group"):
    group: str


class SetRegion(Ruling, frozen=True, tag="set_region"):
    region: str


class SetStatus(Ruling, frozen=True, tag="set_status"):
    status: Literal["ranked", "check", "removed"]


class Penalise(Ruling, frozen=True, tag="penalise"):
    points: int = 0
    percent: int = 0
    """Both come off the final score."""


class Withdraw(Ruling, frozen=True, tag="withdraw"):
    """The log is left out as if it had never come."""


Decision = (
    Credit | Strike | ShiftClock | CorrectSent | SameCall | SetGroup | SetRegion | SetStatus | Penalise | Withdraw
)


class DecisionsFile(Struct, frozen=True, forbid_unknown_fields=True):
    format: Literal[1]
    declarations: dict[str, Declaration] = {}
    decisions: list[Decision] = []


def read_decisions(data: bytes) -> DecisionsFile:
    try:
        return msgspec.json.decode(decode(data)[0], type=DecisionsFile)
    except msgspec.DecodeError as error:
        raise Refused(Finding("decisions_unreadable", "refusal", values={"cause": str(error)})) from error


def contact_keys(contents: Iterable[str]) -> list[str]:
    """Name each line by its content, so that a decision finds it again in a new version of the log."""
    seen: Counter[str] = Counter()
    keys = []
    for content in contents:
        seen[content] += 1
        keys.append(content if seen[content] == 1 else f"{content} #{seen[content]}")
    return keys


def content_of(line: Line) -> str:
    """What the line said as logged, in one spelling."""
    line = line.as_logged or line
    if not line.call:
        return " ".join(line.text.split())
    moment = f"{to_moment(line.time):%Y-%m-%d %H:%M}"
    parts = (moment, line.band, line.mode, *line.sent, line.call, *line.received, line.second_call)
    return " ".join(filter(None, (*parts, *line.second_received)))
