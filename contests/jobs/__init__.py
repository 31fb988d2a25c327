"""Background work: the same tasks on Celery workers or on threads of the web server."""

from contests.jobs.queue import enqueue, retry
from contests.jobs.registry import task
from contests.jobs.runner import report_progress, run_due_jobs, run_job

__all__ = ["enqueue", "report_progress", "retry", "run_due_jobs", "run_job", "task"]
