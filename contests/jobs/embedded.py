"""Workers that find their jobs in the database, with no broker: a thread for each lane."""

import logging
import threading
import time
from collections.abc import Iterable

from django.conf import settings
from django.db import connection

from contests.jobs.lease import due_jobs
from contests.jobs.queue import in_lane, wake_ups
from contests.jobs.registry import Lane
from contests.jobs.runner import run_next_job
from contests.jobs.sweep import start_wanted_tasks, sweep

logger = logging.getLogger(__name__)

POLL_SECONDS = 1  # a job stored by another process wakes nobody here


def run_due_jobs() -> None:
    """Works in this thread until nothing is due, for a command that needs the outcome before it ends."""
    while run_next_job(due_jobs()) or start_wanted_tasks(*Lane):
        pass


class EmbeddedWorker:
    def __init__(self, lanes: Iterable[Lane] = Lane, poll_seconds: float = POLL_SECONDS) -> None:
        self._threads = [_LaneThread(lane, poll_seconds) for lane in lanes]

    def start(self) -> None:
        for thread in self._threads:
            wake_ups.add(thread.wake_up)
            thread.start()

    def stop(self) -> None:
        """Waits for the jobs in hand."""
        for thread in self._threads:
            wake_ups.discard(thread.wake_up)
            thread.stopping = True
            thread.wake_up.set()
            thread.join()


class _LaneThread(threading.Thread):
    def __init__(self, lane: Lane, poll_seconds: float) -> None:
        super().__init__(name=f"{lane}-jobs", daemon=True)
        self.lane, self.poll_seconds = lane, poll_seconds
        self.stopping = False
        self.wake_up = threading.Event()
        self._next_sweep = 0.0

    def run(self) -> None:
        while not self.stopping:
            self.wake_up.clear()
            try:
                if self._take_a_turn():
                    continue
            except Exception:
                logger.exception("The worker for %s jobs met an error, and goes on", self.lane)
                connection.close()
            self.wake_up.wait(self.poll_seconds)
        connection.close()

    def _take_a_turn(self) -> bool:
        if self.lane == Lane.CHORES and time.monotonic() >= self._next_sweep:
            self._next_sweep = time.monotonic() + settings.JOB_SWEEP_SECONDS
            sweep()
        return run_next_job(in_lane(due_jobs(), self.lane)) or start_wanted_tasks(self.lane)
