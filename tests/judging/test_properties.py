"""What holds for any contest, tried on simulated ones."""

import io
from collections import Counter, defaultdict
from functools import cache
from random import Random

import pytest

from judging.advice.pointers import point_out
from judging.advice.preview import Alone
from judging.checking.crosscheck import CrossCheck
from judging.engine import judge
from judging.reports.as_json import write_json
from judging.reports.standings import standings_of
from judging.reports.text import ubn_text
from judging.reports.ubn import ubn_reports
from judging.rules import load_preset, parse_rules
from judging.simulation import FAULT_KINDS, simulate
from tests.judging.reference import worked_example
from tests.judging.shorthand import FIRST_PRESETS

CONTESTS = [*FIRST_PRESETS, "example"]


@cache
def contest(name, seed):
    rules = parse_rules(worked_example()) if name == "example" else load_preset(name)
    simulated = simulate(rules, seed=seed, logs=45, lines=1500, fault_rate=0.15, untidy=0.5)
    return rules, simulated, judge(rules, simulated.files)


def as_json(result):
    write_json(result, point_out(result), defaultdict(lambda: Alone(0, [])), "en", out := io.BytesIO())
    return out.getvalue()


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("name", CONTESTS)
def test_planted_faults_get_their_verdicts_and_every_other_line_is_credited(name, seed):
    _, simulated, result = contest(name, seed)
    found = {
        (entry.logs[line.file].file_name, line.number): line.verdict
        for entry in result.entries
        for line in entry.lines
        if line.verdict != "ok"
    }
    assert sum(len(entry.lines) for entry in result.entries) == simulated.lines
    assert found == {place: verdict for place, verdict in simulated.verdicts().items() if verdict != "ok"}
    assert len(set(found.values())) >= 8


def test_every_kind_of_fault_is_planted_somewhere():
    planted = {fault.kind for name in CONTESTS for seed in (1, 2) for fault in contest(name, seed)[1].faults}
    assert planted == set(FAULT_KINDS)


@pytest.mark.parametrize("name", CONTESTS)
def test_stations_land_in_the_regions_and_groups_that_they_were_made_for(name):
    _, simulated, result = contest(name, 1)
    found = {entry.call: (entry.region, entry.group and entry.group.name) for entry in result.entries}
    assert found == {entrant.call: (entrant.region, entrant.group) for entrant in simulated.entrants}


@pytest.mark.parametrize("name", CONTESTS)
def test_the_order_of_files_changes_nothing(name):
    rules, simulated, result = contest(name, 1)
    shuffled = Random(name).sample(simulated.files, len(simulated.files))
    assert as_json(judge(rules, shuffled)) == as_json(result)


@pytest.mark.parametrize("name", CONTESTS)
def test_the_lines_that_are_spared_the_table_would_get_the_same_from_it(name, monkeypatch):
    rules, simulated, result = contest(name, 1)
    monkeypatch.setattr(CrossCheck, "_in_question", lambda self, lines, slots, own_fault: lines)
    assert as_json(judge(rules, simulated.files)) == as_json(result)


@pytest.mark.parametrize("name", CONTESTS)
def test_no_line_is_paired_twice_even_when_logs_repeat_and_lose_lines(name):
    rules, simulated, _ = contest(name, 1)
    random = Random(name)

    def damaged(file):
        rows = file.data.splitlines(keepends=True)
        if b"\0" in file.data:
            return file
        body = [row for row in rows[-25:-1] for _ in range(random.choice((0, 1, 1, 2, 3)))]
        return type(file)(file.name, b"".join([*rows[:-25], *body, rows[-1]]))

    result = judge(rules, map(damaged, simulated.files))
    paired = [line for entry in result.entries if not entry.is_observer for line in entry.lines if line.partner]
    assert set(Counter(id(line.partner) for line in paired).values()) == {1}
    assert all(line.partner.partner is line and line.partner.owner != line.owner for line in paired)


@pytest.mark.parametrize("name", CONTESTS)
def test_only_credited_lines_earn_and_every_report_can_be_written(name):
    rules, _, result = contest(name, 1)
    for entry in result.entries:
        assert entry.score.points == sum(line.points for line in entry.lines if line.credited)
        assert not any(line.points for line in entry.lines if not line.credited)
    standings = standings_of(result)
    for ubn, language in zip(ubn_reports(result), ["ru", "en"] * len(result.entries), strict=False):
        assert ubn.standing.call in ubn_text(rules, ubn, language, standings)


def test_the_same_seed_gives_the_same_bytes():
    rules = load_preset("saratov-2026")
    first, again, other = (simulate(rules, seed=seed, logs=8, lines=100).files for seed in (1, 1, 2))
    assert first == again != other
