"""Putting a job in the queue, and telling a worker about it."""

import threading
from collections.abc import Sequence

from django.conf import settings
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.utils import timezone

from contests.jobs.registry import Lane, Task, all_tasks, find_task
from contests.models.site.jobs import Job

UNFINISHED = (Job.State.QUEUED, Job.State.RUNNING)

# One for each thread of the embedded worker.
wake_ups: set[threading.Event] = set()


def enqueue(task: Task | str, /, *, job_key: str = "", **arguments: object) -> Job:
    """Stores the job in the caller's transaction; a worker hears of it on commit.

    Give the task by name where importing it would be circular. While a job with the same `job_key` waits or runs,
    that job is returned and no other is made.
    """
    name = (find_task(task) if isinstance(task, str) else task).name
    if job_key:
        unfinished = Job.objects.filter(state__in=UNFINISHED)
        job, _ = unfinished.get_or_create(key=job_key, defaults={"task": name, "arguments": arguments})
    else:
        job = Job.objects.create(task=name, arguments=arguments)
    transaction.on_commit(lambda: _notify_of(job), robust=True)
    return job


def retry(job: Job) -> bool:
    """Starts a failed job afresh, or ends the pause before a job's next attempt. Says whether it did."""
    idle = Job.objects.filter(pk=job.pk, state__in=[Job.State.FAILED, Job.State.QUEUED])
    try:
        with transaction.atomic():
            changed = idle.update(
                state=Job.State.QUEUED, attempts=0, progress=0, error="", not_before=timezone.now(), finished_at=None
            )
    except IntegrityError:  # a newer job with its key is under way
        return False
    job.refresh_from_db()
    transaction.on_commit(lambda: _notify_of(job), robust=True)
    return bool(changed)


def in_lane(jobs: QuerySet[Job], lane: Lane) -> QuerySet[Job]:
    """A job whose task is unknown counts as long, and fails there with its reason."""
    if lane == Lane.LONG:
        return jobs.exclude(task__in=[task.name for task in all_tasks().values() if task.lane != lane])
    return jobs.filter(task__in=[task.name for task in all_tasks().values() if task.lane == lane])


def notify_workers(long_jobs: Sequence[int] = ()) -> None:
    """Threads in other processes are not told: they keep looking at the database."""
    for wake_up in list(wake_ups):
        wake_up.set()
    if long_jobs and settings.REDIS_URL:
        from contests.jobs.broker import send_later  # the embedded mode never pays for importing Celery

        send_later(long_jobs)


def _notify_of(job: Job) -> None:
    task = all_tasks().get(job.task)
    notify_workers([] if task and task.lane != Lane.LONG else [job.pk])
