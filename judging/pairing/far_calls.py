"""A call that is nothing like the true one pairs on an exact mirror, where chance cannot explain it."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from judging.log import Line
from judging.pairing.candidates import Couple, mirrored_serials
from judging.pairing.evidence import Evidence, Match
from judging.sport.bands import modes_agree

# At the start everybody sends these, so a station that came back to another caller may well have got the same one.
_COMMON_SERIALS = ("0", "1", "2", "3")


def far_calls(evidence: Evidence, lines: list[Line], serial: int) -> Iterator[Match]:
    mirrors = list(_mirrors(evidence, lines, serial))
    rivals = Counter(line for couple in mirrors for line in couple)
    loggers = defaultdict(set)
    for right, wrong in mirrors:
        loggers[right.owner, wrong.call].add(wrong.owner)
    for right, wrong in mirrors:
        values = enumerate(zip(right.sent, wrong.received, strict=True))
        told = [mine == copy for at, (mine, copy) in values if mine and copy and at not in evidence.not_telling]
        telling = all(told) and (bool(told) or right.sent[serial] not in _COMMON_SERIALS)
        repeated = len(loggers[right.owner, wrong.call]) > 1
        if repeated or (telling and wrong.call not in evidence.silent and rivals[right] == rivals[wrong] == 1):
            yield Match(right, wrong, -len(loggers[right.owner, wrong.call]), abs(right.time - wrong.time), False)


def _mirrors(evidence: Evidence, lines: list[Line], serial: int) -> Iterator[Couple]:
    """The line that has the right call comes first."""
    for one, other in mirrored_serials(lines, serial):
        right, wrong = (one, other) if one.call == other.owner else (other, one)
        then_and_there = abs(one.time - other.time) <= evidence.tolerance and one.band == other.band
        once = one.sent[serial] != one.received[serial] or right is one  # equal serials come up both ways round
        if right.call == wrong.owner and then_and_there and modes_agree(one.mode, other.mode) and once:
            yield right, wrong
