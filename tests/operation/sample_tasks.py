"""Tasks that exist only to try the job machinery. Each leaves a line in a file for every step it takes."""

from pathlib import Path

from contests.jobs import report_progress, task
from tests.services import wait_until


def note(path, line):
    with Path(path).open("a") as file:
        print(line, file=file)


@task
def succeed(path, line="ran"):
    note(path, line)


@task(attempts=2)
def fail(path):
    note(path, "tried")
    raise ValueError("no such band\0")


@task
def hold(path):
    """Stays at 40% until the test creates PATH.go."""
    note(path, "started")
    report_progress(40)
    wait_until(Path(f"{path}.go").exists)
    note(path, "finished")
