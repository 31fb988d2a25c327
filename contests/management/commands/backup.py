"""`backup`: the whole site in one file."""

import os
import sys
import tempfile
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from contests.site.backup.archive import BackupError
from contests.site.backup.saving import save_backup


class Command(BaseCommand):
    help = "Write everything to one ZIP file. Safe while the portal runs. The file holds personal data and secrets."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("target", type=Path, help="a .zip file, a folder for a dated file, or - for stdout")

    def handle(self, *args: str, **options: Any) -> None:
        target = options["target"]
        try:
            if str(target) == "-":
                save_backup(sys.stdout.buffer)
            else:
                self.write_file(target)
        except BackupError as error:
            raise CommandError(error) from None
        except OSError as error:
            raise CommandError(f"Cannot write {target}: {error.strerror}.") from None

    def write_file(self, target: Path) -> None:
        if target.is_dir():
            target /= f"radiozachet-{timezone.now():%Y%m%d-%H%M%S}.zip"
        elif target.suffix.lower() != ".zip":
            raise CommandError(f"{target} is neither an existing folder nor the name of a .zip file.")
        # Renamed only when whole, so a full disk cannot spoil an earlier backup of the same name.
        with tempfile.TemporaryDirectory(dir=target.parent, prefix=".backup-") as folder:
            draft = Path(folder) / target.name
            draft.touch(mode=0o600)
            with draft.open("wb") as file:
                manifest = save_backup(file)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        self.stdout.write(f"Saved {sum(table.rows for table in manifest.tables.values())} rows to {target}")
