"""Writes a backup from one snapshot of the database, without holding up the running portal."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

import msgspec
from django.conf import settings
from django.db import connection, transaction
from django.db.models import Model
from django.utils import timezone

from contests.site.backup import archive
from contests.site.backup.archive import BackupError, Manifest, Table

LEFT_OUT = {"django_session"}  # a backup should not sign anyone in


def save_backup(file: IO[bytes]) -> Manifest:
    with _snapshot():
        migrations = archive.applied_migrations()
        if not migrations:
            raise BackupError("The database is empty. Are DATA_DIR and DATABASE_URL the same as the portal's?")
        models = archive.models_after(migrations)
        with ZipFile(file, "w", ZIP_DEFLATED) as zipped:
            tables = {name: _save_table(zipped, models[name]) for name in sorted(models.keys() - LEFT_OUT)}
            key = str(settings.SECRET_KEY)
            manifest = Manifest(archive.FORMAT, archive.VERSION, timezone.now(), migrations, key, tables)
            zipped.writestr(archive.MANIFEST, msgspec.json.format(msgspec.json.encode(manifest)))
    return manifest


@contextmanager
def _snapshot() -> Iterator[None]:
    connection.ensure_connection()
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    sqlite: Any = connection
    usual, sqlite.transaction_mode = sqlite.transaction_mode, "DEFERRED"  # the usual mode would lock out uploads
    try:
        with transaction.atomic():
            yield
    finally:
        sqlite.transaction_mode = usual


def _save_table(zipped: ZipFile, model: type[Model]) -> Table:
    table = Table([field.attname for field in model._meta.fields], rows=0)
    with zipped.open(archive.member_name(model._meta.db_table), "w", force_zip64=True) as member:
        for row in model._base_manager.order_by("pk").values_list(*table.columns).iterator(chunk_size=50):
            member.write(msgspec.json.encode(row) + b"\n")
            table.rows += 1
    return table
