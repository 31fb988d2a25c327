"""The backup's format: a ZIP with manifest.json, and for each table a file with one JSON array a row."""

from collections.abc import Iterable
from datetime import datetime

import msgspec
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Model

FORMAT = "radiozachet-backup"
VERSION = 1
MANIFEST = "manifest.json"

Migration = tuple[str, str]  # app, name


class BackupError(Exception):
    """Its text is meant for the administrator."""


class Table(msgspec.Struct):
    columns: list[str]
    rows: int


class Manifest(msgspec.Struct):
    format: str
    version: int
    created_at: datetime
    migrations: list[Migration]
    secret_key: str
    tables: dict[str, Table]


def member_name(table: str) -> str:
    return f"tables/{table}.jsonl"


def applied_migrations() -> list[Migration]:
    """Only the last ones, which imply the rest."""
    loader = MigrationLoader(connection)
    if unknown := sorted(set(loader.applied_migrations) - set(loader.disk_migrations)):
        raise BackupError(f"The database is newer than this program (it has {'.'.join(unknown[0])}). Upgrade first.")
    applied = loader.applied_migrations.keys() & loader.graph.nodes.keys()
    return sorted(applied - {parent.key for node in applied for parent in loader.graph.node_map[node].parents})


def models_after(migrations: Iterable[Migration]) -> dict[str, type[Model]]:
    """By table name, the models as those migrations left them: bare, so none of their guards or defaults steps in."""
    apps = MigrationLoader(None).project_state(list(migrations)).apps
    return {model._meta.db_table: model for model in apps.get_models(include_auto_created=True)}
