"""Lists `judge` in the help. The entry point runs it directly, without Django."""

from typing import Any

from django.core.management.base import BaseCommand


class Command(BaseCommand):
    help = "Judge log files with no database, and print the standings."

    def print_help(self, prog_name: str, subcommand: str) -> None:
        self.handle("--help")

    def handle(self, *args: str, **options: Any) -> None:
        from judging.cli import main

        raise SystemExit(main(list(args)))
