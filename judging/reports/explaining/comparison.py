"""Both stations' lines side by side, with the characters that differ marked."""

from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from judging.log import Exchange
from judging.reports.ubn import Detail, Logged, UbnLine
from judging.rules import Rules
from judging.rules.exchange import written
from judging.rules.titles import band_title
from judging.sport.bands import modes_agree
from judging.sport.clock import to_moment

_MISSING = "—"


class Piece(NamedTuple):
    text: str
    differs: bool = False


class Row(NamedTuple):
    """One log's account of a contact. Both rows put my call and number first, so that they read down the columns."""

    log: str
    number: int
    time: list[Piece]
    band: list[Piece]
    mode: list[Piece]
    my_call: list[Piece]
    my_exchange: list[Piece]
    their_call: list[Piece]
    their_exchange: list[Piece]

    @property
    def cells(self) -> tuple[list[Piece], ...]:
        return self[2:]


def side_by_side(rules: Rules, line: UbnLine, language: str) -> list[Row]:
    """My row, then the partner's if there is one. A line that could not be read has none."""
    own, other, detail = line.own, line.partner, line.detail or Detail()
    if not own.call:
        return []
    mine, wrong = _halves(own), (detail.their_miscopies, detail.my_miscopies)
    theirs = _halves(other)[::-1] if other else mine
    if detail.second_call:
        mine = [(own.call, own.received), (detail.second_call, detail.second_received)]
        sender_first = other is not None and other.owner == own.call
        theirs = mine if other is None else _halves(other)[:: 1 if sender_first else -1]
        wrong = (detail.my_miscopies, ()) if sender_first else ((), detail.my_miscopies)

    def row(log: Logged, halves: list[tuple[str, Exchange]], rival: Logged, rivals: list[tuple[str, Exchange]]) -> Row:
        late = abs(log.time - rival.time) > rules.tolerance.minutes
        with_date = any(to_moment(x.time).date() != rules.period.start.date() for x in (log, rival))
        time, rival_time = (f"{to_moment(x.time):{'%d.%m.%Y %H:%M' if with_date else '%H:%M'}}" for x in (log, rival))
        return Row(
            log.owner,
            log.number,
            _marked(time, rival_time if late else time),
            [Piece(band_title(log.band, language), log.band != rival.band)],
            [Piece(log.mode or _MISSING, not modes_agree(log.mode, rival.mode))],
            _marked(halves[0][0], rivals[0][0]),
            _exchange(rules, halves[0][1], rivals[0][1], wrong[0]),
            _marked(halves[1][0], rivals[1][0]),
            _exchange(rules, halves[1][1], rivals[1][1], wrong[1]),
        )

    return [row(own, mine, other, theirs), row(other, theirs, own, mine)] if other else [row(own, mine, own, mine)]


def _halves(line: Logged) -> list[tuple[str, Exchange]]:
    return [(line.owner, line.sent), (line.call, line.received)]


def _exchange(rules: Rules, exchange: Exchange, rival: Exchange, wrong: tuple[int, ...]) -> list[Piece]:
    pieces: list[Piece] = []
    for position, (value, other) in enumerate(zip(written(rules, exchange), written(rules, rival), strict=True)):
        if position in wrong:
            pieces += [Piece(" "), *_marked(value, other)]
        elif value:
            pieces += [Piece(" "), Piece(value)]
    return pieces[1:]


def _marked(text: str, rival: str) -> list[Piece]:
    if text == rival:
        return [Piece(text)]
    if not text:
        return [Piece(_MISSING, differs=True)]
    steps = Levenshtein.opcodes(text, rival)
    return [Piece(text[s.src_start : s.src_end], s.tag != "equal") for s in steps if s.src_end > s.src_start]
