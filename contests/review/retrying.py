"""Try a failed run again, on the very inputs that it was started with."""

from django.contrib.auth.models import User
from django.db import transaction

from contests import audit
from contests.jobs import enqueue, retry
from contests.models import Job, Run


def has_failed(run: Run) -> bool:
    """Its job may also have been cleared away since."""
    return run.finished_at is None and (run.job is None or run.job.state == Job.State.FAILED)


@transaction.atomic
def retry_run(run: Run, by: User | None) -> None:
    run.contest.lock()
    run.refresh_from_db()
    if not has_failed(run):
        return
    if run.job:
        retry(run.job)
    else:
        run.job = enqueue("runs.carry_out", run_id=run.pk)
        run.save(update_fields=["job"])
    audit.record(run.contest, by, "run_retried", number=run.number)
