"""What the `judge` command does on a second core. The portal's workers keep to one each."""

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Iterable
from operator import attrgetter
from pathlib import Path
from typing import Any, TypeVar

from msgspec import structs

from judging.engine import Arrival, ReadFiles, UnusedFile, read_one, sort_out, without_gc
from judging.log import Line
from judging.reading.folders import files_in, log_files
from judging.rules import Rules

T = TypeVar("T")
_WORTH_SHARING_BYTES = 2**20
_READ_FIELDS = Line.__struct_fields__[: Line.__struct_fields__.index("file")]
_COMPARED = ("owner", "band", "mode", "call")
_Packed = tuple[Arrival | UnusedFile, list[list[Any]]]


def aside(work: Callable[[], T]) -> Callable[[], T]:
    """Start `work` on the data as it is now, and give a function that waits for its result.

    A forked process sees a million lines without their being copied. Where there is none, the work is done at once.
    """
    if not _can_fork():
        result = work()
        return lambda: result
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
        return sort_out(read_one(rules, file) for file in log_files(files))
    theirs = aside(lambda: [_pack(read_one(rules, file)) for file in log_files(files[1::2])])
    ours = [read_one(rules, file) for file in log_files(files[::2])]
    return sort_out([*ours, *map(_unpack, theirs())])


def _can_fork() -> bool:
    """Forking is not safe beside other threads."""
    has_fork = "fork" in multiprocessing.get_all_start_methods()
    return has_fork and threading.active_count() == 1 and (os.cpu_count() or 1) > 1


def _pack(read: Arrival | UnusedFile) -> _Packed:
    """Lines travel as columns of shared values, which is several times faster than as objects."""
    if isinstance(read, UnusedFile):
        return read, []
    columns = [list(map(attrgetter(field), read.log.lines)) for field in _READ_FIELDS]
    return read._replace(log=structs.replace(read.log, lines=[])), columns


def _unpack(packed: _Packed) -> Arrival | UnusedFile:
    read, columns = packed
    if isinstance(read, Arrival):
        # Pairing compares these over and over, which is quickest when equal strings are one object.
        named = zip(_READ_FIELDS, columns, strict=True)
        read.log.lines = list(map(Line, *(map(sys.intern, x) if field in _COMPARED else x for field, x in named)))
    return read
