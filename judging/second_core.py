"""What the `judge` command does on a second core. The portal's workers keep to one each."""

import multiprocessing
import os
import threading
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from judging.advice.preview import Alone, each_alone
from judging.decisions import Declaration
from judging.engine import Arrival, ReadFiles, UnusedFile, read_one, sort_out, without_gc
from judging.log import Line
from judging.reading.folders import files_in, log_file
from judging.rules import Rules

T = TypeVar("T")
_WORTH_SHARING_BYTES = 2**20
# A fork comes to have its own copy of each line that either process touches.
_MOST_LINES_TO_FORK = 2_000_000
# What reading sets, after the number and the text.
_REPEATING = Line.__struct_fields__[2 : Line.__struct_fields__.index("file")]


class _Packed(NamedTuple):
    """Lines travel as columns of shared values, which is several times faster than as objects."""

    file: Arrival | UnusedFile
    numbers: list[int]
    texts: str
    """Joined by a control character, of which decoding leaves none."""
    columns: list[list[Any]]


def aside(work: Callable[[], T]) -> Callable[[], T]:
    """Start `work` on the data as it is now, and give a function that waits for its result.

    A forked process sees a million lines without their being sent. Where there is none, the work is done at once.
    """
    if not _can_fork():
        return _at_once(work)
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe(duplex=False)

    def answer() -> None:
        try:
            theirs.send(work())
        except OSError as error:
            theirs.send(error)

    def wait() -> T:
        with ours:
            found: T | OSError = ours.recv()
        if isinstance(found, OSError):
            raise found
        return found

    context.Process(target=answer, daemon=True).start()
    theirs.close()
    return wait


@without_gc()
def read_paths(rules: Rules, paths: Iterable[Path]) -> ReadFiles:
    files = files_in(paths)
    if not _can_fork() or sum(file.stat().st_size for file in files) < _WORTH_SHARING_BYTES:
        return sort_out(read_one(rules, file) for file in map(log_file, files))
    # The other process gets three files in seven, as it has to pack them too.
    own, others = ([file for at, file in enumerate(files) if at % 7 % 2 == side] for side in (0, 1))
    theirs = aside(lambda: [_pack(read_one(rules, file)) for file in map(log_file, others)])
    ours, packed = [read_one(rules, file) for file in map(log_file, own)], theirs()
    while packed:  # each is freed as its lines are made
        ours.append(_unpack(packed.pop()))
    return sort_out(ours)


def claims_aside(rules: Rules, read: ReadFiles, declared: Mapping[str, Declaration]) -> Callable[[], dict[str, Alone]]:
    """Call it before the logs are judged."""
    forks = _can_fork() and sum(len(log.lines) for logs in read.logs.values() for log in logs) <= _MOST_LINES_TO_FORK
    work = partial(each_alone, rules, read.logs, declared, in_place=forks)
    return aside(work) if forks else _at_once(work)


def _at_once(work: Callable[[], T]) -> Callable[[], T]:
    result = work()
    return lambda: result


def _can_fork() -> bool:
    """Forking is not safe beside other threads."""
    has_fork = "fork" in multiprocessing.get_all_start_methods()
    return has_fork and threading.active_count() == 1 and (os.cpu_count() or 1) > 1


def _pack(file: Arrival | UnusedFile) -> _Packed:
    lines: list[Line] = []
    if isinstance(file, Arrival):
        lines, file.log.lines = file.log.lines, []
    columns = [list(map(attrgetter(field), lines)) for field in _REPEATING]
    return _Packed(file, [line.number for line in lines], "\0".join([line.text for line in lines]), columns)


def _unpack(packed: _Packed) -> Arrival | UnusedFile:
    if isinstance(packed.file, Arrival):
        packed.file.log.lines = list(map(Line, packed.numbers, packed.texts.split("\0"), *packed.columns))
    return packed.file
