"""The worker for a site with no Redis: threads of the web server."""

import logging
import threading
import time

from django.conf import settings
from django.db import connection

from contests.jobs.lease import due_jobs
from contests.jobs.queue import wake_ups
from contests.jobs.registry import all_tasks
from contests.jobs.runner import run_next_job
from contests.jobs.sweep import sweep

logger = logging.getLogger(__name__)

POLL_SECONDS = 1  # a job stored by another process wakes nobody here


class EmbeddedWorker:
    """Long jobs take turns in one lane. Brief ones have their own, so a receipt never waits for a run."""

    def __init__(self, long_jobs: bool = True) -> None:
        self._lanes = [Lane(brief=True), *[Lane(brief=False)] * long_jobs]

    def start(self) -> None:
        for lane in self._lanes:
            wake_ups.add(lane.wake_up)
            lane.start()

    def stop(self) -> None:
        """Waits for the jobs in hand."""
        for lane in self._lanes:
            wake_ups.discard(lane.wake_up)
            lane.stopping = True
            lane.wake_up.set()
            lane.join()


class Lane(threading.Thread):
    def __init__(self, brief: bool, poll_seconds: float = POLL_SECONDS) -> None:
        super().__init__(name="brief-jobs" if brief else "long-jobs", daemon=True)
        self.brief, self.poll_seconds = brief, poll_seconds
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
                logger.exception("The embedded worker met an error, and goes on")
                connection.close()
            self.wake_up.wait(self.poll_seconds)
        connection.close()

    def _take_a_turn(self) -> bool:
        brief_tasks = [task.name for task in all_tasks().values() if task.brief]
        if not self.brief:
            return run_next_job(due_jobs().exclude(task__in=brief_tasks))
        if time.monotonic() >= self._next_sweep:
            self._next_sweep = time.monotonic() + settings.JOB_SWEEP_SECONDS
            sweep()
        return run_next_job(due_jobs().filter(task__in=brief_tasks))
