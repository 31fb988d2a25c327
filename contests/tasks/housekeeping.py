"""Tidying up."""

from datetime import timedelta

from django.core.management import call_command

from contests.allowances import forget_old_allowances
from contests.documents.storage import forget_private_papers
from contests.intake.loading import forget_old_batches
from contests.jobs import task
from contests.mail.outbox import forget_refused_mail


@task(every=timedelta(hours=1))
def drop_expired_sessions() -> None:
    call_command("clearsessions")


@task(every=timedelta(minutes=10))
def drop_passing_files() -> None:
    forget_old_batches()
    forget_private_papers()
    forget_refused_mail()


@task(name="limits.forget", every=timedelta(hours=1))
def drop_old_allowances() -> None:
    forget_old_allowances()
