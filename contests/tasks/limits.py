"""Upkeep of the rate limits."""

from datetime import timedelta

from contests.jobs import task
from contests.limits import forget_old_allowances


@task(every=timedelta(hours=1))
def forget() -> None:
    forget_old_allowances()
