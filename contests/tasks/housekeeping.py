"""Tidying up."""

from datetime import timedelta

from django.core.management import call_command

from contests.jobs import task


@task(every=timedelta(hours=1))
def drop_expired_sessions() -> None:
    call_command("clearsessions")
