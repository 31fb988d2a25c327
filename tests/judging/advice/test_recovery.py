"""Stretches planted in simulated contests, in several logs at once."""

from typing import get_args

import pytest

from judging.advice.pointers import point_out
from judging.engine import judge
from judging.rules import load_preset
from judging.simulation import simulate
from judging.simulation.faults.stretches import StretchKind
from judging.simulation.truth import FAULT_KINDS
from tests.judging.advice.recovery import measure_recovery

# With every single slip too, but no short run, which would be a fault of its own.
CONTEST = {"seed": 5, "logs": 24, "lines": 1200, "kinds": [kind for kind in FAULT_KINDS if "run" not in kind]}
MENDABLE = [kind for kind in get_args(StretchKind) if kind != "cut_short"]


@pytest.mark.parametrize(
    ("preset", "stretches"),
    [
        *((preset, MENDABLE) for preset in ("saratov-2026", "samara-vhf-2026", "sverdlovsk-2024", "ua1dz-2026")),
        ("sverdlovsk-2024", ["clock", "mode", "renumbered"] * 3),
    ],
)
def test_suggestions_give_partners_back_what_they_lost_and_name_no_sound_log(preset, stretches):
    rules = load_preset(preset)
    sound, spoiled = simulate(rules, **CONTEST), simulate(rules, stretches=stretches, **CONTEST)
    recovery = measure_recovery(rules, sound.files, spoiled.files, spoiled.at_fault)
    assert recovery.lost > 50 and recovery.regained >= 0.97 * recovery.lost
    assert recovery.named <= set(spoiled.at_fault) and recovery.harmed == 0


def test_logs_cut_short_are_the_only_ones_said_to_end_early():
    rules = load_preset("sverdlovsk-2024")
    contest = simulate(rules, stretches=["cut_short"] * 3, **CONTEST)
    pointers = point_out(judge(rules, contest.files))
    assert {p.call for p in pointers if p.finding.code == "pointer_fault_ends_early"} == set(contest.at_fault)
