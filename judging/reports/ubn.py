"""An entry's UBN report: every line with its verdict, the partner's line beside it, and what it cost."""

from collections.abc import Iterator

from msgspec import Struct

from judging.decisions import Decision, contact_keys, content_of
from judging.engine import Result
from judging.entry import Entry
from judging.findings import Finding
from judging.log import Exchange, Line
from judging.reports.standings import Standing, standing_of
from judging.rules.exchange import miscopied
from judging.scoring.scorer import Loss
from judging.verdicts import Verdict


class Logged(Struct, frozen=True, gc=False, array_like=True):
    """One station's line. The values are those that were judged, after any correction; `text` is as written."""

    owner: str
    number: int
    text: str
    khz: float
    band: str
    mode: str
    time: int
    call: str
    sent: Exchange
    received: Exchange


class Detail(Struct, frozen=True, gc=False, omit_defaults=True):
    """What only a few lines need."""

    loss: Loss | None = None
    my_miscopies: tuple[int, ...] = ()
    their_miscopies: tuple[int, ...] = ()
    """Positions in the exchange."""
    second_call: str = ""
    second_received: Exchange = ()
    """The second half of an observer's line."""
    overruled: Verdict | None = None
    decision: Decision | None = None
    """The judges' decision to credit or strike this line, which may have been taken on the partner's."""
    content_as_logged: str = ""
    breach: Finding | None = None
    """How the line breaks a limit."""
    lacking: str = ""
    """The fact without which the line's points could not be worked out."""


class UbnLine(Struct, frozen=True, gc=False, array_like=True):
    own: Logged
    partner: Logged | None
    file: int
    verdict: Verdict
    credited: bool
    points: int
    tour: int
    detail: Detail | None = None


class Ubn(Struct, frozen=True):
    standing: Standing
    files: list[str]
    """The band of each per-band file, or "". File names are left out: people put their names in them."""
    lines: list[UbnLine]
    decisions: list[Decision]
    unreadable: list[tuple[int, Finding]]
    """Why a reader could not understand a line, with the index of its file."""
    observer: bool

    def contact_keys(self) -> list[str]:
        """For each line, what a decision or a protest calls it."""
        return contact_keys(map(_content, self.lines))

    def by_contact(self) -> dict[str, UbnLine]:
        return dict(zip(self.contact_keys(), self.lines, strict=True))


def ubn_reports(result: Result) -> Iterator[Ubn]:
    for entry in result.entries:
        yield ubn_of(result, entry)


def ubn_of(result: Result, entry: Entry) -> Ubn:
    losses, observer, unscored = result.scorer.losses(entry), entry.is_observer, entry.unscored
    lines = [
        UbnLine(
            _logged(line),
            _logged(line.partner) if line.partner else None,
            line.file,
            line.verdict,
            line.credited,
            line.points,
            line.tour,
            _detail(result, entry, line, losses.get(line))
            if observer or line.verdict != "ok" or line.as_logged or (unscored and line in unscored)
            else None,
        )
        for line in entry.lines
    ]
    unreadable = [(i, f) for i, log in enumerate(entry.logs) for f in log.findings if f.level == "error" and f.line]
    standing, files = standing_of(result.rules, entry), [log.band for log in entry.logs]
    return Ubn(standing, files, lines, entry.decisions, unreadable, observer)


def _logged(x: Line) -> Logged:
    return Logged(x.owner, x.number, x.text, x.khz, x.band, x.mode, x.time, x.call, x.sent, x.received)


def _detail(result: Result, entry: Entry, line: Line, loss: Loss | None) -> Detail:
    rules, regions, other = result.rules, result.scorer.facts.regions, line.partner
    mine: list[int] = []
    theirs: list[int] = []
    if other and line.second_call:
        heard = line.received if other.owner == line.call else line.second_received
        mine = miscopied(rules, other.sent, heard, regions[other.owner])
    elif other and not line.agreed:
        mine = miscopied(rules, other.sent, line.received, regions[other.owner])
        theirs = miscopied(rules, line.sent, other.received, regions[line.owner])
    return Detail(
        loss,
        tuple(mine),
        tuple(theirs),
        line.second_call,
        line.second_received,
        line.overruled,
        result.line_rulings.get(line),
        content_of(line) if line.as_logged else "",
        entry.breaches.get(line) if "over_limit" in (line.verdict, line.overruled) else None,
        entry.unscored.get(line, ""),
    )


def _content(line: UbnLine) -> str:
    own, detail = line.own, line.detail or Detail()
    values = (own.khz, own.band, own.mode, own.time, own.call, own.sent, own.received)
    logged = Line(own.number, own.text, own.owner, *values, detail.second_call, detail.second_received)
    return detail.content_as_logged or content_of(logged)
