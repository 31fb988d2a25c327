"""Starts Django for a command: checks the settings and brings the database up to date first."""

import errno
import fcntl
import os
import sys

import django
from django.conf import settings
from django.core.management import call_command, execute_from_command_line, get_commands
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor

from portal.server.environment import SettingError

# These need no database, or must find it as it is.
UNMIGRATED = {"backup", "check", "makemigrations", "migrate", "restore", "showmigrations", "sqlmigrate", "translations"}


def run_command(argv: list[str]) -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"
    program, *arguments = argv
    try:
        django.setup()
    except SettingError as error:
        sys.exit(f"Wrong setting: {error}")
    except OSError as error:
        _explain_disk(error)
        raise

    try:
        _dispatch(program, arguments)
    except OperationalError as error:
        if "--traceback" in arguments:
            raise
        sys.exit(f"The database failed (see DATABASE_URL and DATA_DIR): {error}")
    except OSError as error:
        _explain_disk(error)
        raise


def _explain_disk(error: OSError) -> None:
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        sys.exit("The disk is full. Free some space on the one that holds DATA_DIR, and start again.")


def _dispatch(program: str, arguments: list[str]) -> None:
    is_bare = not arguments or arguments[0].startswith(("--port", "--host"))
    command = "serve" if is_bare else arguments[0]
    if command in get_commands().keys() - UNMIGRATED and not {"-h", "--help"} & set(arguments):
        migrate_database()
    if is_bare:
        from django.contrib.auth.models import User

        is_first = not {"-h", "--help"} & set(arguments) and not User.objects.exists()
        arguments = ["serve", *["--demo"] * is_first, *arguments]
    execute_from_command_line([program, *arguments])


def migrate_database() -> None:
    with (settings.DATA_DIR / "migrate.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # several commands may start at once
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            print("Preparing the database...", file=sys.stderr)
            call_command("migrate", interactive=False, verbosity=0)
