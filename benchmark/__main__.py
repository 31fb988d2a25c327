"""Choose the parts to measure."""

import argparse
import os
import signal
import tempfile
from pathlib import Path

import django

from benchmark import command
from benchmark.logs import SimulatedLogs

PARTS = ("command", "growth", "largest", "runs", "pages", "rush", "diplomas", "history")


def main() -> None:
    parser = argparse.ArgumentParser("./run benchmark", description="Measure on simulated contests.")
    parser.add_argument("parts", metavar="PART", nargs="*", help=f"any of {', '.join(PARTS)}; default: all")
    parser.add_argument("--scale", type=float, default=1, help="0.01 makes every contest a hundred times smaller")
    parser.add_argument("--keep", metavar="DIR", type=Path, help="keep the simulated logs here for the next time")
    parser.add_argument("--yardstick", metavar="SCRIPT", type=Path, help="also time `python SCRIPT LOGS_DIR`")
    parser.add_argument("--real", metavar=("RULES", "DIR"), nargs=2, help="also time the command on these logs")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that its servers are stopped too
    parts = arguments.parts or PARTS
    with tempfile.TemporaryDirectory(prefix="radiozachet-benchmark-") as name:
        scratch = Path(name)
        logs = SimulatedLogs(arguments.keep or scratch, arguments.scale)
        if "command" in parts:
            command.against_yardstick(logs, arguments.yardstick)
            if arguments.real:
                command.on_real_logs(*arguments.real)
        if "growth" in parts:
            command.growth(logs)
        if "largest" in parts:
            command.largest(logs)
        if {"runs", "pages", "rush", "diplomas", "history"} & set(parts):
            os.environ.update(DATA_DIR=str(scratch / "own"), DJANGO_SETTINGS_MODULE="portal.settings")
            os.environ.pop("DATABASE_URL", None)  # never a real site's
            django.setup()
            from benchmark.history import measure_history  # these need Django set up
            from benchmark.site import measure_portal

            if "history" in parts:
                measure_history(logs, arguments.scale)
            if {"runs", "pages", "rush", "diplomas"} & set(parts):
                measure_portal(parts, logs, scratch)


if __name__ == "__main__":
    main()
