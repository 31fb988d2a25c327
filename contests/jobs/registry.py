"""The `@task` decorator, and finding a task by the name that a job row holds."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum
from functools import cache
from importlib import import_module
from typing import overload

_TASKS = "contests.tasks"

Function = Callable[..., object]


class Lane(StrEnum):
    """Jobs wait only for those of their own lane."""

    LONG = "long"  # work for the processor; the only lane that Celery's pool serves
    MAIL = "mail"
    MAILBOX = "mailbox"
    CHORES = "chores"  # a moment each, as the sweep takes its turn among them


SIDE_LANES = (Lane.MAIL, Lane.MAILBOX, Lane.CHORES)


@dataclass(frozen=True)
class Task:
    name: str
    function: Function
    attempts: int
    every: timedelta | None
    whenever: Callable[[], bool] | None
    lane: Lane


_tasks: dict[str, Task] = {}


@overload
def task(function: Function, /) -> Task: ...
@overload
def task(
    *,
    name: str = "",
    attempts: int = 3,
    every: timedelta | None = None,
    whenever: Callable[[], bool] | None = None,
    lane: Lane | None = None,
) -> Callable[[Function], Task]: ...
def task(
    function: Function | None = None,
    /,
    *,
    name: str = "",
    attempts: int = 3,
    every: timedelta | None = None,
    whenever: Callable[[], bool] | None = None,
    lane: Lane | None = None,
) -> Task | Callable[[Function], Task]:
    """Registers `contests/tasks/AREA.py::NAME` as "AREA.NAME".

    Stored jobs hold that name, so a task that moves is given its old one as `name`.
    A worker may die between the task's commit and the job's, so a task must be safe to run twice.
    A task starts by itself `every` so often, or `whenever` that is true, one at a time. Its next turn is its retry.
    Unless a `lane` is given, a periodic task is a chore and any other is long.
    """

    def register(function: Function) -> Task:
        known_as = name or f"{function.__module__.rpartition('.')[2]}.{function.__name__}"
        _tasks[known_as] = Task(
            known_as,
            function,
            1 if every or whenever else attempts,
            every,
            whenever,
            lane or (Lane.CHORES if every else Lane.LONG),
        )
        return _tasks[known_as]

    return register(function) if function else register


def all_tasks() -> dict[str, Task]:
    _import_task_modules()
    return _tasks


def find_task(name: str) -> Task:
    if name not in all_tasks():
        raise LookupError(f"No task is named {name!r}")
    return _tasks[name]


@cache
def _import_task_modules() -> None:
    """By name, as Django finds commands: tasks use every room, and rooms use the queue."""
    for module in pkgutil.iter_modules(import_module(_TASKS).__path__, f"{_TASKS}."):
        import_module(module.name)
