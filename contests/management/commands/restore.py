"""`restore`: a site from its backup, on SQLite or PostgreSQL."""

import io
import os
import sys
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser

from contests.site.backup.archive import BackupError
from contests.site.backup.restoring import database_is_in_use, restore_backup


class Command(BaseCommand):
    help = "Load a backup into the database that DATABASE_URL or DATA_DIR names. If it fails, nothing changes."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("source", type=Path, help="the backup, or - for stdin")
        parser.add_argument("--replace", action="store_true", help="discard what the database holds now")

    def handle(self, *args: str, **options: Any) -> None:
        source = options["source"]
        try:
            if not options["replace"] and database_is_in_use():
                raise BackupError("This database already holds a site. Back it up, then add --replace to discard it.")
            with io.BytesIO(sys.stdin.buffer.read()) if str(source) == "-" else source.open("rb") as file:
                manifest = restore_backup(file)
        except BackupError as error:
            raise CommandError(error) from None
        except OSError as error:
            raise CommandError(f"Cannot read {source}: {error.strerror}.") from None
        self.stdout.write(f"Restored the site as it was at {manifest.created_at:%Y-%m-%d %H:%M} UTC.")
        if manifest.secret_key != settings.SECRET_KEY:
            self.adopt_secret_key(manifest.secret_key)

    def adopt_secret_key(self, key: str) -> None:
        if os.environ.get("SECRET_KEY"):
            self.stderr.write("SECRET_KEY differs from the old site's, which is in the backup's manifest.json.")
        else:
            (settings.DATA_DIR / "secret_key").write_text(key)
            self.stdout.write("The old site's secret key is restored too. Restart the portal if it is running.")
