"""The worker for a site with no Redis: one thread of the web server."""

import logging
import threading
import time

from django.conf import settings
from django.db import connection

from contests.jobs.queue import work_arrived
from contests.jobs.runner import run_next_job
from contests.jobs.sweep import sweep

logger = logging.getLogger(__name__)

POLL_SECONDS = 1  # a job stored by another process wakes nobody here


class EmbeddedWorker(threading.Thread):
    def __init__(self) -> None:
        super().__init__(name="embedded-worker", daemon=True)
        self._stopping = False

    def run(self) -> None:
        next_sweep = 0.0
        while not self._stopping:
            work_arrived.clear()
            try:
                if time.monotonic() >= next_sweep:
                    next_sweep = time.monotonic() + settings.JOB_SWEEP_SECONDS
                    sweep()
                if run_next_job():
                    continue
            except Exception:
                logger.exception("The embedded worker met an error, and goes on")
                connection.close()
            work_arrived.wait(POLL_SECONDS)
        connection.close()

    def stop(self) -> None:
        """Waits for the job in hand."""
        self._stopping = True
        work_arrived.set()
        self.join()
