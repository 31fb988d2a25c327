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
    overlays: tuple[str, ...] | None = None
    factors: tuple[int, ...] | None = None
    """Those that the entry has, factors counted from 0. A bundle states both, as its logs no longer tell an age."""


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


class Correction(Ruling, frozen=True, kw_only=True):
    """It changes what a log says, starting from what was logged."""

    contacts: tuple[str, ...] = ()
    """The stretch, each line from `contact_keys`; without any, the whole log."""
    partners_only: bool = False
    """The owner's corrected lines earn nothing."""


class ShiftClock(Correction, frozen=True, tag="shift_clock"):
    minutes: int
    since: int | None = None
    until: int | None = None
    """Logged times, both included; without them the whole log."""
    drift: int = 0
    """Further minutes, added evenly from none at `since` to all at `until`."""


class CorrectBand(Correction, frozen=True, tag="correct_band"):
    band: str


class CorrectMode(Correction, frozen=True, tag="correct_mode"):
    mode: str


class CorrectSent(Correction, frozen=True, tag="correct_sent"):
    field: str
    value: str = ""
    contact: str = ""
    """Without one, every line of the stretch."""
    add: int = 0
    """In place of `value`: added to the logged number."""
    values: tuple[str, ...] = ()
    """In place of `value`: one for each of `contacts`."""


class SameCall(Correction, frozen=True, tag="same_call"):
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
    Credit | Strike | ShiftClock | CorrectBand | CorrectMode | CorrectSent | SameCall
    | SetGroup | SetRegion | SetStatus | Penalise | Withdraw
)  # fmt: skip


class DecisionsFile(Struct, frozen=True, forbid_unknown_fields=True):
    format: Literal[1]
    declarations: dict[str, Declaration] = {}
    decisions: list[Decision] = []


def read_decisions(data: bytes) -> DecisionsFile:
    try:
        return msgspec.json.decode(decode(data)[0], type=DecisionsFile)
    except msgspec.DecodeError as error:
        raise Refused(Finding("decisions_unreadable", "refusal", values={"cause": str(error)})) from error


def write_decisions(decisions: list[Decision]) -> bytes:
    return msgspec.json.format(msgspec.json.encode({"format": 1, "decisions": decisions})) + b"\n"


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
