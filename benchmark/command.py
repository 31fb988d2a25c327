"""Time `./run judge` as a whole process."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmark.logs import PRESET, SimulatedLogs

_RUN = Path(__file__).resolve().parent.parent / "run"
_TRIES = 3


class Cost(NamedTuple):
    seconds: float
    megabytes: int

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes} MB"


def against_yardstick(logs: SimulatedLogs, yardstick: Path | None) -> None:
    folder = logs.contest(2500, 1_000_000)
    ours, theirs = [], []
    for _ in range(_TRIES):  # in turn, so that both meet the same noise
        ours.append(judging(folder, tries=1))
        theirs += [_timed(sys.executable, yardstick, folder)] if yardstick else []
    print(f"judge {folder.name}: {_middle(ours)}")
    if theirs:
        print(f"yardstick: {_middle(theirs)}; ratio {_middle(ours).seconds / _middle(theirs).seconds:.2f}")


def on_real_logs(rules: str, folder: str) -> None:
    print(f"judge {rules}, real logs: {judging(Path(folder), rules)}")


def growth(logs: SimulatedLogs) -> None:
    for title, small, large in (
        ("more logs", logs.contest(250, 100_000), logs.contest(2500, 1_000_000)),
        ("longer logs", logs.contest(2500, 100_000), logs.contest(2500, 1_000_000)),
        ("more logs, 30% faults", logs.contest(250, 100_000, 0.3), logs.contest(2500, 1_000_000, 0.3)),
        ("two stations, 500 and 5,000 contacts", logs.duel(500), logs.duel(5000)),
        ("two stations, 5,000 and 50,000 contacts", logs.duel(5000), logs.duel(50_000)),
    ):
        before, after = judging(small).seconds, judging(large).seconds
        print(f"ten times the lines, {title}: {before:.2f} s -> {after:.2f} s, x{after / before:.1f}")


def largest(logs: SimulatedLogs) -> None:
    folder = logs.contest(7400, 5_500_000)
    print(f"judge {folder.name}: {judging(folder, tries=1)}")


def judging(folder: Path, rules: str = PRESET, tries: int = _TRIES) -> Cost:
    with tempfile.NamedTemporaryFile(suffix=".json") as result:
        return _middle([_timed(_RUN, "judge", rules, folder, "--json", result.name) for _ in range(tries)])


def _timed(*command: str | Path) -> Cost:
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(time.perf_counter() - started, usage.ru_maxrss // (2**20 if sys.platform == "darwin" else 2**10))


def _middle(costs: list[Cost]) -> Cost:
    return Cost(median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
