"""The entry point of `radiozachet` and manage.py."""

import sys


def main() -> int:
    if sys.argv[1:2] == ["judge"]:  # importing Django would take longer than judging a small contest
        from judging.cli import main as judge

        return judge(sys.argv[2:])

    from portal.startup import run_command

    run_command(sys.argv)
    return 0
