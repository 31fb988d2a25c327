"""The Django app, and what follows its migrations."""

from django.apps import AppConfig
from django.db import connection
from django.db.migrations.executor import MigrationExecutor
from django.db.models.signals import post_migrate


class ContestsConfig(AppConfig):
    name = "contests"

    def ready(self) -> None:
        post_migrate.connect(_catch_up, sender=self)


def _catch_up(**_: object) -> None:
    """Not a migration, as it reads rules and reports with today's code, which needs today's tables."""
    from contests.results.history.recording import catch_up

    executor = MigrationExecutor(connection)
    if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
        catch_up()
