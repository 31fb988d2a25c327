"""`translations`: what the Russian catalogues lack, and what is wrong in them."""

from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from portal.translations.audit import audit_translations, blank_entry


class Command(BaseCommand):
    help = "Print untranslated strings as .po entries to fill in, and report unused or conflicting entries."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("paths", nargs="*", type=Path, help="only these source files, folders and .po files")

    def handle(self, *args: str, **options: Any) -> None:
        if absent := [str(path) for path in options["paths"] if not path.exists()]:
            raise CommandError(f"No such path: {', '.join(absent)}")
        audit = audit_translations(settings.BASE_DIR, options["paths"])
        for phrase in audit.missing:
            self.stdout.write(blank_entry(phrase) + "\n")
        for fault in audit.faults:
            self.stderr.write(fault)
        if audit.missing or audit.faults:
            raise CommandError(f"{len(audit.missing)} untranslated, {len(audit.faults)} faulty")
