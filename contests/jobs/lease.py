"""A worker's hold on a job: taken by a conditional UPDATE, and kept by a heartbeat."""

import logging
import threading
import time
from datetime import datetime, timedelta
from uuid import uuid4

from django.conf import settings
from django.db import Error, connection
from django.db.models import F, QuerySet
from django.utils import timezone

from contests.models.site.jobs import Job

logger = logging.getLogger(__name__)

LEASE_IN_SWEEPS = 6
PROGRESS_SECONDS = 0.3


def due_jobs() -> QuerySet[Job]:
    return Job.objects.filter(state=Job.State.QUEUED, not_before__lte=timezone.now()).order_by("not_before", "pk")


class Lease:
    def __init__(self, job_id: int) -> None:
        self.job_id = job_id
        self.token = uuid4()
        self.progress = 0
        self._released = threading.Event()

    def take(self) -> Job | None:
        """Of any number of workers that try, one gets the job."""
        due = due_jobs().filter(pk=self.job_id)
        if not due.update(
            state=Job.State.RUNNING, lease=self.token, leased_until=_expiry(), attempts=F("attempts") + 1, progress=0
        ):
            return None
        job = self._held().first()
        if job and not connection.in_atomic_block:  # otherwise no other connection could see the job
            threading.Thread(target=self._beat, name="heartbeat", daemon=True).start()
        return job

    def release(self, **outcome: object) -> None:
        self.abandon()
        self._held().update(lease=None, leased_until=None, **outcome)

    def abandon(self) -> None:
        """Lets the lease run out, after which the sweep gives the job to another worker."""
        self._released.set()

    def _held(self) -> QuerySet[Job]:
        return Job.objects.filter(pk=self.job_id, lease=self.token)

    def _beat(self) -> None:
        """On a connection of its own, so progress shows while the task's transaction is still open."""
        shown, renewed = 0, time.monotonic()
        while not self._released.wait(PROGRESS_SECONDS):
            progress = self.progress
            if progress != shown or time.monotonic() - renewed >= settings.JOB_SWEEP_SECONDS:
                try:
                    self._held().update(progress=progress, leased_until=_expiry())
                except Error as error:
                    logger.warning("Job %s missed a heartbeat: %s", self.job_id, error)
                    connection.close()
                shown, renewed = progress, time.monotonic()
        connection.close()


def _expiry() -> datetime:
    return timezone.now() + timedelta(seconds=LEASE_IN_SWEEPS * settings.JOB_SWEEP_SECONDS)
