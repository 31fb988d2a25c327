"""Tidying up."""

from datetime import timedelta

from django.core.management import call_command

from contests.allowances import forget_old_allowances
from contests.jobs import task


@task(every=timedelta(hours=1))
def drop_expired_sessions() -> None:
    call_command("clearsessions")


@task(name="limits.forget", every=timedelta(hours=1))
def drop_old_allowances() -> None:
    forget_old_allowances()
