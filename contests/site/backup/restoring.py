"""Replaces the database with a backup, wholly or not at all."""

import zlib
from collections.abc import Iterator
from itertools import islice
from typing import IO
from zipfile import BadZipFile, ZipFile

import msgspec
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.models import DateField, Model

from contests.site.backup import archive
from contests.site.backup.archive import BackupError, Manifest, Table

# A site with no row in these has nothing to lose.
SIGNS_OF_USE = ("auth_user", "contests_contest")
DAMAGE = (BadZipFile, EOFError, KeyError, ValueError, ValidationError, zlib.error, msgspec.DecodeError)


def database_is_in_use() -> bool:
    models = archive.models_after(archive.applied_migrations())
    return any(models[name]._base_manager.exists() for name in SIGNS_OF_USE if name in models)


def restore_backup(file: IO[bytes]) -> Manifest:
    """Rebuilds the tables as they were at the backup, fills them, and then migrates, so old backups stay usable."""
    try:
        with ZipFile(file) as zipped:
            manifest = _read_manifest(zipped)
            # SQLite can change tables inside a transaction only if this is switched off beforehand.
            with connection.constraint_checks_disabled(), transaction.atomic():
                _rebuild_tables(manifest)
                _fill_tables(zipped, manifest)
    except DAMAGE as error:
        raise BackupError(f"The file is damaged or is not a backup ({error}). Nothing was changed.") from error
    except DatabaseError as error:
        raise BackupError(f"The database refused the backup, and nothing was changed: {error}") from error
    call_command("migrate", interactive=False, verbosity=0)
    return manifest


def _read_manifest(zipped: ZipFile) -> Manifest:
    fields = msgspec.json.decode(zipped.read(archive.MANIFEST), type=dict)
    if fields.get("format") != archive.FORMAT:
        raise BackupError("The file is not a Radiozachet backup. Nothing was changed.")
    known = MigrationLoader(None).graph.nodes
    if fields["version"] != archive.VERSION or any(tuple(node) not in known for node in fields["migrations"]):
        raise BackupError("The backup was made by a newer Radiozachet. Upgrade, then restore it.")
    return msgspec.convert(fields, Manifest)


def _rebuild_tables(manifest: Manifest) -> None:
    ours = {*archive.models_after(archive.applied_migrations()), "django_migrations"}
    with connection.schema_editor() as editor:
        for name in sorted(ours & set(connection.introspection.table_names())):
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(name)})
    # Straight from the models as the migrations left them, which spares the seconds of going through each.
    with connection.schema_editor() as editor:
        for model in archive.models_after(manifest.migrations).values():
            if not model._meta.auto_created:  # that one comes with its owner
                editor.create_model(model)
    graph, recorder = MigrationLoader(None).graph, MigrationRecorder(connection)
    for node in dict.fromkeys(node for last in manifest.migrations for node in graph.forwards_plan(last)):
        recorder.record_applied(*node)


def _fill_tables(zipped: ZipFile, manifest: Manifest) -> None:
    models = archive.models_after(manifest.migrations)
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SET CONSTRAINTS ALL DEFERRED")  # the migrations made some immediate for this transaction
    for name, table in manifest.tables.items():
        model = models[name]
        with zipped.open(archive.member_name(name)) as member:
            rows = _read_rows(member, model, table)
            while batch := list(islice(rows, 50)):
                model._base_manager.bulk_create(batch)
        if (count := model._base_manager.count()) != table.rows:
            raise BackupError(f"{name} should have {table.rows} rows, but has {count}. Nothing was changed.")
    connection.check_constraints()
    with connection.cursor() as cursor:
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)


def _read_rows(member: IO[bytes], model: type[Model], table: Table) -> Iterator[Model]:
    fields = {field.attname: field for field in model._meta.fields}
    for field in fields.values():
        if isinstance(field, DateField):  # or it would take the time of the restore
            field.auto_now = field.auto_now_add = False
    for line in member:
        values = zip(table.columns, msgspec.json.decode(line), strict=True)
        yield model(**{column: fields[column].to_python(value) for column, value in values})
