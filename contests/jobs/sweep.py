"""The periodic round that makes up for every lost worker and message, and starts periodic tasks."""

import logging
from datetime import timedelta

from django.conf import settings
from django.db.models import Q, QuerySet
from django.utils import timezone

from contests.jobs.lease import due_jobs
from contests.jobs.queue import UNFINISHED, enqueue, in_lane, notify_workers
from contests.jobs.registry import Lane, Task, all_tasks
from contests.jobs.runner import SPARE_ATTEMPTS, allowed_attempts
from contests.models.site.jobs import Job

logger = logging.getLogger(__name__)

STUCK_AFTER = timedelta(minutes=15)


def sweep() -> None:
    _requeue(Job.objects.filter(state=Job.State.RUNNING, leased_until__lt=timezone.now()))
    # A second message for a job does no harm: only one can take the lease.
    if waiting := list(in_lane(due_jobs(), Lane.LONG).values_list("pk", flat=True)):
        notify_workers(waiting)
    for task in all_tasks().values():
        if task.every:
            _start_turn(task, unless=Q(created_at__gt=timezone.now() - task.every))


def start_wanted_tasks(*lanes: Lane) -> bool:
    """Says whether it started any."""
    just_failed = Q(
        state=Job.State.FAILED, finished_at__gt=timezone.now() - timedelta(seconds=settings.JOB_SWEEP_SECONDS)
    )
    wanted = (task for task in all_tasks().values() if task.lane in lanes and task.whenever and task.whenever())
    return any(_start_turn(task, unless=just_failed) for task in wanted)


def requeue_interrupted_jobs() -> None:
    """For the start of a site's only worker, which need not wait for its predecessor's leases to run out."""
    _requeue(Job.objects.filter(state=Job.State.RUNNING))


def count_stuck_jobs() -> int:
    """Jobs that no worker takes or finishes, and periodic ones that no sweep starts again."""
    long_ago = timezone.now() - STUCK_AFTER
    stuck = Q(state=Job.State.QUEUED, not_before__lt=long_ago) | Q(state=Job.State.RUNNING, leased_until__lt=long_ago)
    for task in all_tasks().values():
        if task.every:
            stuck |= Q(task=task.name, key=task.name, finished_at__lt=long_ago - task.every)
    return Job.objects.filter(stuck).count()


def _requeue(lost: QuerySet[Job]) -> None:
    for job in lost:
        logger.warning("Job %s lost its worker on attempt %s", job, job.attempts)
        still_lost = lost.filter(pk=job.pk, lease=job.lease)
        if job.attempts < allowed_attempts(job) + SPARE_ATTEMPTS:
            still_lost.update(state=Job.State.QUEUED, lease=None, leased_until=None, progress=0)
        else:
            error = "The worker stopped each time it ran this job. It may be short of memory."
            still_lost.update(state=Job.State.FAILED, lease=None, error=error, finished_at=timezone.now())


def _start_turn(task: Task, unless: Q) -> bool:
    turns = Job.objects.filter(task=task.name, key=task.name)
    if turns.filter(Q(state__in=UNFINISHED) | unless).exists():
        return False
    turns.exclude(state__in=UNFINISHED).delete()
    enqueue(task, job_key=task.name)
    return True
