"""What changed between two texts: versions of a log, or of the rules."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from rapidfuzz.distance import Indel, Opcodes

from contests.models import Submission
from judging.sport.decoding import decode

MOST_ROWS = 2000
_CONTEXT = 1


class Row(NamedTuple):
    kind: Literal["same", "removed", "added", "gap"]
    old_number: int | None = None
    new_number: int | None = None
    text: str = ""


class Difference(NamedTuple):
    rows: list[Row]
    removed: int
    added: int
    cut_short: bool


def compare_versions(old: Submission, new: Submission) -> Difference:
    return compare_texts(lines_of(old), lines_of(new))


def lines_of(version: Submission, order: str = "band") -> list[str]:
    """Per-band files follow one another, by default in the same order for every version."""
    files = version.files.order_by(order, "pk")
    return [line for file in files for line in decode(bytes(file.data))[0].splitlines()]


def compare_texts(old: Sequence[str], new: Sequence[str]) -> Difference:
    """Spacing is no difference: another logger pads its columns otherwise."""
    steps = Indel.opcodes(*([" ".join(line.split()) for line in lines] for lines in (old, new)))
    changed = [step for step in steps if step.tag != "equal"]
    rows = list(islice(_rows(old, new, steps), MOST_ROWS + 1)) if changed else []
    removed = sum(step.src_end - step.src_start for step in changed)
    added = sum(step.dest_end - step.dest_start for step in changed)
    return Difference(rows[:MOST_ROWS], removed, added, len(rows) > MOST_ROWS)


def _rows(old: Sequence[str], new: Sequence[str], steps: Opcodes) -> Iterator[Row]:
    added: list[Row] = []  # held back, so that a changed line reads "was, then is"
    for step in steps:
        if step.tag != "equal":
            yield from (Row("removed", i + 1, None, old[i]) for i in range(step.src_start, step.src_end))
            added += [Row("added", None, i + 1, new[i]) for i in range(step.dest_start, step.dest_end)]
            continue
        yield from added
        added, length = [], step.src_end - step.src_start
        for i in range(length):
            if i < _CONTEXT or i >= length - _CONTEXT:
                yield Row("same", step.src_start + i + 1, step.dest_start + i + 1, new[step.dest_start + i])
            elif i == _CONTEXT:
                yield Row("gap")
    yield from added
