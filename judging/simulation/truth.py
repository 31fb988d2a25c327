"""A simulated contest: its files, and what a right judge must make of them."""

from typing import Literal, get_args

from msgspec import Struct

from judging.log import Log, LogFile
from judging.simulation.faults.stretches import StretchKind
from judging.verdicts import Verdict

FaultKind = Literal[
    "unreadable", "excluded", "clock_run", "band_run", "out_of_period", "wrong_band", "wrong_mode",
    "forbidden_frequency", "off_group", "dupe", "busted_call", "no_log", "not_in_log", "band_mismatch",
    "mode_mismatch", "time_mismatch", "busted_exchange", "reused_serial",
]  # fmt: skip
FAULT_KINDS: tuple[FaultKind, ...] = get_args(FaultKind)


class Expected(Struct, frozen=True, gc=False):
    call: str
    file: str
    line: int
    verdict: Verdict


class Fault(Struct, frozen=True):
    """One spoiled contact. A run of errors is one fault for each of its contacts."""

    kind: FaultKind
    sides: tuple[Expected, ...]
    """The lines that record the contact; the one at fault comes first."""


class Entrant(Struct, frozen=True):
    call: str
    region: str
    group: str | None
    """None for a station that only confirms others."""
    header: Log
    """What its files say about it, without the lines."""
    files: tuple[LogFile, ...]


class SimulatedContest(Struct, frozen=True):
    entrants: list[Entrant]
    faults: list[Fault]
    lines: int
    at_fault: dict[str, StretchKind] = {}
    """The logs that were made wrong for a stretch, by the call that they are filed under."""

    @property
    def files(self) -> list[LogFile]:
        return [file for entrant in self.entrants for file in entrant.files]

    def verdicts(self) -> dict[tuple[str, int], Verdict]:
        """By file name and line number. Every line that is not here is `ok`."""
        return {(side.file, side.line): side.verdict for fault in self.faults for side in fault.sides}
