"""Judging in the background."""

from contests.jobs import task
from contests.models import Run
from contests.review.runs import carry_out_run


@task
def carry_out(run_id: int) -> None:
    carry_out_run(Run.objects.get(pk=run_id))
