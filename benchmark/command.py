"""Time `./run judge` as a whole process."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from statistics import median

import psutil

from benchmark.logs import PRESET, SimulatedLogs

_RUN = Path(__file__).resolve().parent.parent / "run"
_RESULTS = tempfile.TemporaryDirectory(prefix="radiozachet-benchmark-")
_TRIES = 3


def against_yardstick(logs: SimulatedLogs, yardstick: Path | None) -> None:
    folder = logs.contest(2500, 1_000_000)
    commands = {"with --json": _judge(folder, PRESET), "without --json": _judge(folder, PRESET)[:-2]}
    commands |= {"yardstick": [sys.executable, yardstick, folder]} if yardstick else {}
    tries = [list(map(_timed, commands.values())) for _ in range(_TRIES)]  # in turn, so that all meet the same noise
    seconds = dict(zip(commands, map(median, zip(*tries, strict=True)), strict=True))
    print(f"judge {folder.name}: {_megabytes(folder)} MB")
    for title, taken in seconds.items():
        print(f"{title}: {taken:.2f} s" + (f"; ratio {taken / seconds['yardstick']:.2f}" if yardstick else ""))


def on_real_logs(rules: str, folder: str) -> None:
    print(f"judge {rules}, real logs: {judging(Path(folder), rules):.2f} s")


def growth(logs: SimulatedLogs) -> None:
    for title, small, large in (
        ("more logs", logs.contest(250, 100_000), logs.contest(2500, 1_000_000)),
        ("longer logs", logs.contest(2500, 100_000), logs.contest(2500, 1_000_000)),
        ("more logs, 30% faults", logs.contest(250, 100_000, 0.3), logs.contest(2500, 1_000_000, 0.3)),
        ("two stations, 500 and 5,000 contacts", logs.duel(500), logs.duel(5000)),
        ("two stations, 5,000 and 50,000 contacts", logs.duel(5000), logs.duel(50_000)),
    ):
        before, after = judging(small), judging(large)
        print(f"ten times the lines, {title}: {before:.2f} s -> {after:.2f} s, x{after / before:.1f}")


def largest(logs: SimulatedLogs) -> None:
    seconds = []
    for rules in (PRESET, "cq-ww-cw-2024"):
        folder = logs.contest(7400, 5_500_000, preset=rules)
        seconds.append(judging(folder, rules, tries=1))
        print(f"judge {folder.name}: {seconds[-1]:.2f} s, {_megabytes(folder, rules)} MB")
    print(f"ratio {seconds[1] / seconds[0]:.2f}")


def judging(folder: Path, rules: str = PRESET, tries: int = _TRIES) -> float:
    return median(_timed(_judge(folder, rules)) for _ in range(tries))


def _judge(folder: Path, rules: str) -> list[str | Path]:
    return [_RUN, "judge", rules, folder, "--json", Path(_RESULTS.name) / "result.json"]


def _timed(command: list[str | Path]) -> float:
    started = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - started


def _megabytes(folder: Path, rules: str = PRESET) -> int:
    """The peak of the command and its forks together, in a try of its own: looking slows it down."""
    process, peak = psutil.Popen(_judge(folder, rules), stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        with suppress(psutil.Error):
            usages = [one.memory_full_info() for one in (process, *process.children())]
            peak = max(peak, sum(getattr(usage, "pss", usage.rss) for usage in usages))
        time.sleep(0.05)
    return peak // 2**20
