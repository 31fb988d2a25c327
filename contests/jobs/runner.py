"""Runs one job and records how it ended."""

import logging
from contextvars import ContextVar
from datetime import timedelta

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection
from django.db.models import QuerySet
from django.utils import timezone, translation

from contests.jobs.lease import Lease
from contests.jobs.registry import all_tasks, find_task
from contests.models.site.jobs import Job

logger = logging.getLogger(__name__)

LONGEST_PAUSE_IN_SWEEPS = 60
# A dead worker or a restarted database is not the task's fault; yet a job that kills every worker must end.
SPARE_ATTEMPTS = 2

_current: ContextVar[Lease | None] = ContextVar("lease", default=None)


def report_progress(percent: float) -> None:
    """Costs no query, so call it as often as you like. Outside a job it does nothing."""
    if lease := _current.get():
        lease.progress = max(0, min(100, int(percent)))


def run_next_job(jobs: QuerySet[Job]) -> bool:
    job_id = jobs.values_list("pk", flat=True).first()
    if job_id is not None:
        run_job(job_id)
    return job_id is not None


def run_job(job_id: int) -> None:
    lease = Lease(job_id)
    if not (job := lease.take()):
        return
    previous = _current.set(lease)
    try:
        with translation.override(settings.LANGUAGE_CODE):
            find_task(job.task).function(**job.arguments)
    except Exception as error:
        logger.exception("Job %s failed on attempt %s", job, job.attempts)
        _record_failure(job, lease, error)
    else:
        lease.release(state=Job.State.DONE, progress=100, error="", finished_at=timezone.now())
    finally:
        lease.abandon()
        _current.reset(previous)


def allowed_attempts(job: Job) -> int:
    task = all_tasks().get(job.task)
    return task.attempts if task else 1


def _record_failure(job: Job, lease: Lease, error: Exception) -> None:
    allowed = allowed_attempts(job)
    if isinstance(error, OperationalError | InterfaceError) and not connection.in_atomic_block:
        connection.close()
        allowed += SPARE_ATTEMPTS
    message = f"{type(error).__name__}: {error}"[:2000].replace("\0", "").encode(errors="replace").decode()
    if job.attempts >= allowed:
        lease.release(state=Job.State.FAILED, error=message, finished_at=timezone.now())
    else:
        pause = timedelta(seconds=settings.JOB_SWEEP_SECONDS * min(2 ** (job.attempts - 1), LONGEST_PAUSE_IN_SWEEPS))
        lease.release(state=Job.State.QUEUED, error=message, not_before=timezone.now() + pause)
