"""Counting a publication's statistics before the first visitor asks for them."""

from contests.jobs import task
from contests.models import Run
from contests.results.history.recording import statistics_of


@task
def count(run_id: int) -> None:
    statistics_of(Run.objects.defer("packed_inputs", "packed_review").get(pk=run_id))
