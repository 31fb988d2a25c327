"""The command's second process changes no result."""

import pytest
from msgspec import structs

from judging import second_core
from judging.engine import read_files
from judging.rules import load_preset
from judging.second_core import aside, claims_aside, read_paths
from judging.simulation import simulate


@pytest.fixture(params=[True, False], ids=["forked", "alone"])
def forking(request, monkeypatch):
    monkeypatch.setattr(second_core, "_can_fork", lambda: request.param)


def test_work_set_aside_sees_the_data_as_it_was(forking):
    numbers = [1, 2]
    result = aside(lambda: sum(numbers))
    numbers.append(4)
    assert result() == 3


def test_a_file_that_cannot_be_opened_there_is_named_here(forking, tmp_path):
    with pytest.raises(FileNotFoundError) as error:
        aside((tmp_path / "gone").read_bytes)()
    assert error.value.filename.endswith("gone")


def test_logs_read_by_two_processes_are_those_read_by_one(tmp_path, monkeypatch):
    rules = load_preset("volgograd-2025")
    for file in simulate(rules, seed=1, logs=12, lines=200, fault_rate=0.2, untidy=0.5).files:
        (tmp_path / file.name).write_bytes(file.data)
    for name in ("0.txt", "1.txt"):
        (tmp_path / name).write_text("no log")

    def read():
        found = read_paths(rules, [tmp_path])
        logs = [log for own in found.logs.values() for log in own]
        return [structs.replace(log, lines=list(map(structs.astuple, log.lines))) for log in logs], found.rejected

    by_one = read()
    monkeypatch.setattr(second_core, "_WORTH_SHARING_BYTES", 0)
    monkeypatch.setattr(second_core, "_can_fork", lambda: True)
    assert read() == by_one
    assert (len(by_one[0]), len(by_one[1])) == (12, 2)


def test_a_contest_too_large_to_have_twice_in_memory_gets_the_same_claims_with_no_fork(monkeypatch):
    rules = load_preset("volgograd-2025")
    read = read_files(rules, simulate(rules, seed=1, logs=5, lines=50).files)
    monkeypatch.setattr(second_core, "_can_fork", lambda: True)
    forked = claims_aside(rules, read, {})()
    monkeypatch.setattr(second_core, "_MOST_LINES_TO_FORK", 10)
    monkeypatch.delattr(second_core, "aside")
    assert claims_aside(rules, read, {})() == forked and len(forked) == 5
