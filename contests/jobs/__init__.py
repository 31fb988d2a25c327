"""Background work: the same tasks on Celery workers or on threads of the web server."""

from contests.jobs.embedded import run_due_jobs
from contests.jobs.queue import enqueue, retry
from contests.jobs.registry import Lane, task
from contests.jobs.runner import report_progress, run_job

__all__ = ["Lane", "enqueue", "report_progress", "retry", "run_due_jobs", "run_job", "task"]
