"""Holds a server at a chosen SQL statement, so that a fault strikes at that very moment on a machine of any speed.

A Celery worker includes this module; run as a program, it is manage.py.
"""

import os
import shutil
import time
from pathlib import Path

from django.db.backends.signals import connection_created


class Stall:
    module = "tests.operation.stalling"

    def __init__(self, folder, statement):
        self.gate = folder / "gate"
        self.env = {"STALL_AT": statement, "STALL_GATE": str(self.gate), "PYTHONPATH": str(Path(__file__).parents[2])}
        self.arm()

    def arm(self):
        self.gate.mkdir()

    def is_reached(self):
        return (self.gate / "reached").exists()

    @property
    def process_id(self):
        return int((self.gate / "process").read_text())

    def release(self):
        shutil.rmtree(self.gate)


def _stall(execute, sql, *arguments):
    gate = Path(os.environ["STALL_GATE"])
    if sql.startswith(os.environ["STALL_AT"]) and gate.exists():
        (gate / "process").write_text(str(os.getpid()))
        (gate / "reached").touch()
        while gate.exists():
            time.sleep(0.05)
    return execute(sql, *arguments)


def _watch(connection, **_):
    connection.execute_wrappers[:] = [_stall]


if "STALL_AT" in os.environ:
    connection_created.connect(_watch)

if __name__ == "__main__":
    from portal.cli import main

    main()
