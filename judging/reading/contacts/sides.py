"""A log whose sent and received columns are swapped throughout."""

from collections import Counter
from itertools import pairwise

from judging.log import Line
from judging.reading.notes import Notes
from judging.rules import Rules

_ENOUGH_LINES = 5
_SAMPLE = 40


def put_sides_right(rules: Rules, notes: Notes) -> None:
    """One's own serial counts up and one's own square stays the same; what partners send does neither."""
    fields, log = rules.exchange.fields, notes.log
    sample = [line for line in log.lines[:_SAMPLE] if line.call]
    if len(sample) < _ENOUGH_LINES or log.category.operators == "observer" or len({x.call for x in sample}) < 3:
        return
    columns = list(zip(*(x.sent for x in sample), strict=True)), list(zip(*(x.received for x in sample), strict=True))
    sent, received = columns
    values = [at for at, field in enumerate(fields) if field.kind != "report"]
    if (serial := rules.exchange.position("serial")) is not None and any(sent[serial]):
        is_swapped = _is_own_count(received[serial]) and _are_others_serials(sent[serial])
    else:
        is_swapped = any(_is_constant(received[at]) and len(set(sent[at]) - {""}) >= 3 for at in values)
    if not is_swapped:
        return
    # EDI takes the sent locator from the header, so not every column need be swapped.
    swapped = {at for at in values if len(set(sent[at])) > 1 or (not sent[at][0] and _is_constant(received[at]))}
    for line in log.lines:
        _swap(line, set(range(len(fields))) if len(swapped) == len(values) else swapped)
    notes.line = sample[0].number
    notes.repair("sides_swapped")


def _swap(line: Line, positions: set[int]) -> None:
    both = list(enumerate(zip(line.sent, line.received, strict=True)))
    line.sent = tuple(pair[at in positions] for at, pair in both)
    line.received = tuple(pair[at not in positions] for at, pair in both)


def _is_constant(values: tuple[str, ...]) -> bool:
    return bool(values[0]) and len(set(values)) == 1


def _steps(values: tuple[str, ...]) -> list[int]:
    return [int(b) - int(a) if a.isdecimal() and b.isdecimal() else 0 for a, b in pairwise(values)]


def _counts_up(values: tuple[str, ...]) -> float:
    return _steps(values).count(1) / (len(values) - 1)


def _is_own_count(values: tuple[str, ...]) -> bool:
    return values[0] == "1" and _counts_up(values) > 0.9


def _are_others_serials(values: tuple[str, ...]) -> bool:
    """A serial that is stuck, lost or has gaps is still one's own, and a swap would spoil every contact."""
    [(_, most)] = Counter(values).most_common(1)
    is_varied = most <= 0.4 * len(values) and "0" not in values
    return is_varied and _counts_up(values) <= 0.6 and any(step <= 0 for step in _steps(values))
