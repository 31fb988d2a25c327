"""The parts of logs that are worth a search. Nearly every log has a slip or two, and no stretch."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from judging.advice.faults.aspects import Aspect
from judging.advice.faults.stretches import ENOUGH_PARTNERS
from judging.entry import Entry
from judging.log import Line

_NEARBY = 6
_MARGIN = 5 * _NEARBY
_SHARE_OF_A_WHOLE_LOG = 0.1


def passages_in_doubt(
    aspect: Aspect, stations: Mapping[str, Entry], disputed: Mapping[Line, Line]
) -> dict[str, list[list[Line]]]:
    objected: defaultdict[str, set[Line]] = defaultdict(set)
    for line, witness in disputed.items():
        if (heard := aspect.heard(line, witness)) is not None and not aspect.agree(aspect.said(line), heard):
            objected[line.owner].add(line)
    passages = {call: list(_passages(aspect, stations[call].lines, wrong)) for call, wrong in sorted(objected.items())}
    return {call: found for call, found in passages.items() if found}


def _passages(aspect: Aspect, lines: list[Line], wrong: set[Line]) -> Iterator[list[Line]]:
    if len(wrong) < 2 or _lie_far_apart(lines, wrong):
        return
    witnessed = [at for at, line in enumerate(lines) if line.agreed or line.partner or line in wrong]
    ranks = [rank for rank, at in enumerate(witnessed) if lines[at] in wrong]
    spans: list[list[int]] = []
    for first, last in zip(ranks, ranks[ENOUGH_PARTNERS - 1 :], strict=False):
        if last - first < _NEARBY:
            start = spans.pop()[0] if spans and first - _NEARBY <= spans[-1][1] + 1 else first - _NEARBY
            spans.append([start, last + _NEARBY])
    # What a log sends throughout is weighed against all its partners.
    if len(wrong) > _SHARE_OF_A_WHOLE_LOG * len(witnessed) or (spans and aspect.steady):
        spans = [[0, len(witnessed)]]
    for first, last in spans:
        start, end = witnessed[first] if first > 0 else 0, witnessed[last] + 1 if last < len(witnessed) else len(lines)
        yield [line for line in lines[start:end] if line.call]


def _lie_far_apart(lines: list[Line], wrong: set[Line]) -> bool:
    """Told from their numbers, with no walk through the log. Most partners may have sent no log, hence the margin."""
    numbers, a_contact = sorted(line.number for line in wrong), max(1, lines[-1].number // len(lines))
    gaps = (last - first for first, last in zip(numbers, numbers[ENOUGH_PARTNERS - 1 :], strict=False))
    return len(lines) > _MARGIN * len(wrong) and all(gap > _MARGIN * a_contact for gap in gaps)
