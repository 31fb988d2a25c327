"""Folders of simulated logs, each made once."""

from concurrent.futures import ProcessPoolExecutor
from datetime import timedelta
from pathlib import Path

from judging.rules import load_preset
from judging.simulation import simulate

PRESET = "sverdlovsk-2024"


class SimulatedLogs:
    def __init__(self, root: Path, scale: float) -> None:
        self.root, self.scale = root, scale

    def scaled(self, count: int) -> int:
        return max(2, round(count * self.scale))

    def contest(self, logs: int, lines: int, faults: float = 0.05, preset: str = PRESET) -> Path:
        logs, lines = self.scaled(logs), self.scaled(lines)
        folder = self.root / f"{preset}-{logs}-{lines}-{faults}"
        if not folder.exists():
            # In a process of its own, which gives its gigabytes back.
            with ProcessPoolExecutor(1) as maker:
                maker.submit(_write, folder, preset, logs, lines, faults).result()
        return folder

    def duel(self, contacts: int) -> Path:
        """Two stations that log only each other, and no contact has an exact mirror."""
        contacts, period = self.scaled(contacts), load_preset(PRESET).period
        folder = self.root / f"duel-{contacts}"
        folder.mkdir(parents=True, exist_ok=True)
        for me, other, slip in (("R9CAAA", "R9CBBB", 0), ("R9CBBB", "R9CAAA", 1)):
            lines = [f"CALLSIGN: {me}"]
            for turn in range(contacts):
                at = period.start + timedelta(minutes=turn * period.minutes // contacts + 5 * slip * (turn % 2))
                lines.append(f"QSO: 3520 CW {at:%Y-%m-%d %H%M} {me} MO {turn + 1} {other} MO {turn + 1 + slip}")
            (folder / f"{me}.log").write_text("\n".join(lines))
        return folder


def _write(folder: Path, preset: str, logs: int, lines: int, faults: float) -> None:
    unfinished = folder.with_name(f"{folder.name}.part")
    unfinished.mkdir(parents=True, exist_ok=True)
    for file in simulate(load_preset(preset), seed=1, logs=logs, lines=lines, fault_rate=faults).files:
        (unfinished / file.name).write_bytes(file.data)
    unfinished.rename(folder)
