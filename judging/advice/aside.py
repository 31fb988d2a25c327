"""Work that a command can do on another core while it goes on with its own."""

import multiprocessing
import os
import threading
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def aside(work: Callable[[], T]) -> Callable[[], T]:
    """Start `work` on the data as it is now, and give a function that waits for its result.

    A forked process sees a million lines without their being copied. Where there is none, the work is done at once.
    """
    can_fork = "fork" in multiprocessing.get_all_start_methods() and threading.active_count() == 1
    if not can_fork or (os.cpu_count() or 1) < 2:
        result = work()
        return lambda: result
    context = multiprocessing.get_context("fork")
    ours, theirs = context.Pipe(duplex=False)
    process = context.Process(target=lambda: theirs.send(work()), daemon=True)
    process.start()
    theirs.close()

    def wait() -> T:
        with ours:
            found: T = ours.recv()
        process.join()
        return found

    return wait
