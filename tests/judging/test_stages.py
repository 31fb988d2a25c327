"""The stages keep to their own fields of a line."""

import pytest
from msgspec import structs

from judging import engine
from judging.log import Line
from tests.judging.shorthand import run

SCRIPT = """
    1700 3520 CW R4CAA 599 1 SA03 = R3DBB 599 1
    1701 3520 CW R4CAA 599 2 SA03 = R3DBB 599 2
    1705 7020 CW R4CAA 599 3 SA03 > R3DBB 599 9
    1705 7020 CW R3DBB 599 3 > R4CAA 599 3 SA03
"""


@pytest.mark.parametrize(
    ("owner", "stage", "fields"),
    [
        (engine, "pair_lines", {"partner", "agreed"}),
        (engine.CrossCheck, "check", {"tour", "verdict", "credited"}),
        (engine.Scorer, "score", {"points"}),
    ],
)
def test_a_stage_sets_only_the_fields_that_line_names_for_it(monkeypatch, owner, stage, fields):
    original, changed = getattr(owner, stage), set()

    def watched(first, given):
        lines = [x for entry in (given.values() if isinstance(given, dict) else [given]) for x in entry.lines]
        before = [structs.asdict(line) for line in lines]
        outcome = original(first, given)
        for line, was in zip(lines, before, strict=True):
            changed.update(name for name in Line.__struct_fields__ if getattr(line, name) != was[name])
        return outcome

    monkeypatch.setattr(owner, stage, watched)
    run("saratov-2026", SCRIPT)
    assert changed == fields
