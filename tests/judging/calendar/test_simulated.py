"""The simulator runs under every preset of the wider calendar, and the engine finds just what it planted."""

import pytest

from judging.advice.pointers import point_out
from judging.advice.preview import each_alone
from judging.checking.crosscheck import CrossCheck
from judging.engine import judge, read_files
from judging.reports.explaining.workings import Workings
from judging.reports.standings import standings_of
from judging.reports.text import standings_text, ubn_text
from judging.reports.ubn import ubn_of
from judging.rules import load_preset, preset_names
from judging.simulation import simulate
from tests.judging.shorthand import FIRST_PRESETS


@pytest.mark.parametrize("name", [name for name in preset_names() if name not in FIRST_PRESETS])
def test_planted_faults_are_found_and_the_workings_add_up(name, monkeypatch):
    rules = load_preset(name)
    simulated = simulate(rules, seed=1, logs=16, lines=300, fault_rate=0.15, untidy=0.5)
    result = judge(rules, simulated.files)
    found = {(e.logs[line.file].file_name, line.number): line.verdict for e in result.entries for line in e.lines}
    planted = simulated.verdicts()
    assert found == {place: planted.get(place, "ok") for place in found}
    assert len(found) == simulated.lines > 200 and len(set(found.values())) >= 5
    assert {"pointer_unscored", "pointer_no_distance"}.isdisjoint(p.finding.code for p in point_out(result))

    standings, best = standings_of(result), max(result.entries, key=lambda entry: entry.score.total)
    ubn = ubn_of(result, best)
    assert best.score.total > 0 and best.call in standings_text(rules, standings, "ru")
    assert f"{best.score.total}\n" in ubn_text(rules, ubn, "ru", standings)
    for table in Workings(rules, ubn, standings).points_by_rule("en"):
        assert sum(int(row[-1]) for row in table.rows[:-1]) == best.score.points

    monkeypatch.setattr(CrossCheck, "_in_question", lambda self, lines, slots, own_fault: lines)
    assert outcome(judge(rules, simulated.files)) == outcome(result)


def outcome(result):
    return [(x.owner, x.verdict, x.tour, x.points) for entry in result.entries for x in entry.lines]


@pytest.mark.parametrize("name", preset_names())
def test_what_the_rules_remember_of_one_log_changes_no_other_claim(name):
    rules = load_preset(name)
    logs = read_files(rules, simulate(rules, seed=2, logs=8, lines=80, fault_rate=0.15).files).logs
    with_rules_of_its_own = {call: each_alone(rules.model_copy(), {call: own}, {})[call] for call, own in logs.items()}
    assert each_alone(rules, logs, {}) == with_rules_of_its_own


def test_a_copy_of_the_rules_remembers_nothing_of_its_original():
    rules = load_preset("mini-test-40")
    assert rules.kept(id) == id(rules)
    assert (copy := rules.model_copy()).kept(id) == id(copy)
    assert copy == rules
