"""The benchmark still runs. Its times are not judged here."""

import subprocess
import sys

import pytest

from tests.services import ROOT, require_program


@pytest.mark.own_servers
def test_every_part_runs_on_tiny_contests():
    require_program("initdb"), require_program("redis-server", "valkey-server")
    pytest.importorskip("weasyprint")
    command = [sys.executable, "-m", "benchmark", "command", "runs", "pages", "rush", "diplomas", "history"]
    command += ["--scale", "0.004"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert done.stdout.count(" 0 lost, 0 answers of 5xx") == 2
    assert "diplomas, workers: 2" in done.stdout
    assert "/api/v1/series/weekly/: " in done.stdout
