"""The entry point of `radiozachet` and manage.py."""

import gc
import sys


def main() -> int:
    if sys.argv[1:2] == ["judge"]:  # importing Django would take longer than judging a small contest
        # The process ends with the run, so nothing that the collector could free is worth the walk, even at exit.
        gc.disable()
        from judging.cli import main as judge

        status = judge(sys.argv[2:])
        gc.freeze()
        return status

    from portal.server.startup import run_command

    run_command(sys.argv)
    return 0
