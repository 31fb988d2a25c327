"""Loading a judge's files."""

from contests.intake.loading import load_batch
from contests.jobs import task
from contests.models import Batch


@task
def load(batch_id: int) -> None:
    if batch := Batch.objects.filter(pk=batch_id, finished_at=None).first():
        load_batch(batch)
