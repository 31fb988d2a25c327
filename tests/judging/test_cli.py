"""`judge` on the command line."""

import gc
import json
import os
import subprocess
import sys

import pytest

from judging.cli import main
from judging.rules import load_preset, preset_text
from tests.judging.shorthand import files_of

RULES = "saratov-2026"
SCRIPT = """
    1700 3520 CW R4CAA 599 1 SA03 = R3DBB/P 599 1
    1705 3520 CW R4CAA 599 2 SA03 > R6LLL 599 1
    """


@pytest.fixture
def logs(tmp_path):
    folder = tmp_path / "logs"
    (folder / "inner").mkdir(parents=True)
    for file, place in zip(files_of(load_preset(RULES), SCRIPT), (folder, folder / "inner"), strict=True):
        (place / file.name).write_bytes(file.data)
    return folder


@pytest.fixture
def judge(capsys):
    def call(*arguments, language="en"):
        code = main([*map(str, arguments), "--language", language])
        return code, *capsys.readouterr()

    yield call
    gc.enable()


def test_it_prints_the_standings_and_writes_the_json_and_the_reports(judge, logs, tmp_path):
    code, out, _ = judge(RULES, logs, "--json", tmp_path / "result.json", "--ubn", tmp_path / "ubn")

    assert code == 0
    assert ["1", "R4CAA", "SA", "2", "1", "1"] in [row.split() for row in out.splitlines()]
    host, guest = json.loads((tmp_path / "result.json").read_bytes())["entries"]
    wanted = {
        "call": "R4CAA",
        "status": "ranked",
        "group": "SA-MIX",
        "place": 1,
        "claimed": 2,
        "credited": 1,
        "score": 1,
    }
    assert wanted.items() <= host.items()
    assert host["lines"] == [{"line": 4, "verdict": "ok", "points": 1}, {"line": 5, "verdict": "no_log", "points": 0}]
    assert (guest["call"], guest["score"]) == ("R3DBB/P", 2)
    assert sorted(path.name for path in (tmp_path / "ubn").iterdir()) == ["R3DBB_P.txt", "R4CAA.txt"]
    assert "R6LLL sent no log" in " ".join((tmp_path / "ubn" / "R4CAA.txt").read_text("utf-8").split())


def test_a_file_that_is_no_log_is_listed_and_the_rest_are_judged(judge, logs, tmp_path):
    (logs / "notes.pdf").write_bytes(b"%PDF-1.7\n")
    (logs / ".DS_Store").write_bytes(b"\0")
    code, out, _ = judge(RULES, logs, "--json", tmp_path / "result.json", language="ru")

    result = json.loads((tmp_path / "result.json").read_bytes())
    [rejected] = result["rejected"]
    assert (code, len(result["entries"]), rejected["file"]) == (0, 2, "notes.pdf")
    assert "PDF" in rejected["reason"] and f"notes.pdf: {rejected['reason']}" in out


def test_the_later_of_two_files_from_one_station_counts(judge, logs):
    older = logs / "z-older.log"
    older.write_text("START-OF-LOG: 3.0\nCALLSIGN: R4CAA\n")
    os.utime(older, (1, 1))
    assert "z-older.log: There is a later file for R4CAA: R4CAA.log." in judge(RULES, logs)[1]


def test_rules_and_decisions_come_from_files(judge, logs, tmp_path):
    rules, decisions, out = (tmp_path / name for name in ("rules.toml", "decisions.json", "result.json"))
    rules.write_bytes(preset_text(RULES).replace("each = 1", "each = 7").encode("utf-16"))
    fine = {"kind": "penalise", "call": "R4CAA", "points": 2, "reason": "Self-spotting"}
    decisions.write_text(json.dumps({"format": 1, "declarations": {"R4CAA": {"group": "SA-CW"}}, "decisions": [fine]}))

    assert judge(rules, logs, "--decisions", decisions, "--json", out)[0] == 0
    host = json.loads(out.read_bytes())["entries"][0]
    assert (host["group"], host["score"]) == ("SA-CW", 7 - 2)


def test_each_mistake_in_the_arguments_is_named(judge, logs, tmp_path):
    rules, decisions = tmp_path / "rules.toml", tmp_path / "decisions.json"
    rules.write_text(preset_text(RULES).replace("each = 1", "eech = 1"), "utf-8")
    decisions.write_text('{"format": 1, "decisions": [{"kind": "pardon"}]}')
    for arguments, words in [
        (("saratov", logs), "The presets are: cq-wpx-cw-2025"),
        ((rules, logs), "points[1].eech: there is no such key. Did you mean each?"),
        ((RULES, tmp_path / "absent"), "absent: there is no such file or folder"),
        ((RULES, logs, "--decisions", decisions), "pardon"),
        ((RULES, logs, "--json", tmp_path / "absent" / "result.json"), "cannot be opened"),
    ]:
        code, out, error = judge(*arguments)
        assert (code, out) == (2, "") and words in error


def test_judging_loads_neither_django_nor_the_code_that_explains_mistakes(logs):
    script = "import sys; from judging.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script, RULES, logs], capture_output=True, check=True)
    modules = set(done.stdout.splitlines()[-1].decode().split())
    assert "judging.engine" in modules and modules.isdisjoint({"django", "judging.rules.mistakes.diagnosis", "tomlkit"})
