"""The job queue, in one process."""

from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta
from threading import Barrier

import pytest
from django.contrib.sessions.models import Session
from django.db import connection, transaction
from django.utils import timezone

from contests.jobs import enqueue, retry
from contests.jobs.embedded import EmbeddedWorker
from contests.jobs.lease import Lease
from contests.jobs.runner import run_job
from contests.jobs.sweep import sweep
from contests.mail.outbox import queue_mail
from contests.models import Job
from tests.operation import sample_tasks
from tests.services import wait_until

pytestmark = pytest.mark.django_db


@pytest.fixture
def trace(tmp_path):
    path = tmp_path / "trace"
    path.touch()
    return path


def fresh(job):
    return Job.objects.get(pk=job.pk)


def ago(**span):
    return timezone.now() - timedelta(**span)


def test_jobs_run_in_order_by_task_or_by_name(run_jobs, trace):
    job = enqueue(sample_tasks.succeed, path=str(trace), line="first")
    enqueue("sample_tasks.succeed", path=str(trace), line="second")
    run_jobs()
    assert trace.read_text().split() == ["first", "second"]
    assert (fresh(job).state, fresh(job).progress, fresh(job).attempts) == ("done", 100, 1)


def test_a_mistyped_task_name_is_refused_at_once():
    with pytest.raises(LookupError, match=r"outbox\.sned"):
        enqueue("outbox.sned")


def test_a_job_is_rolled_back_with_its_cause(trace):
    with transaction.atomic():
        enqueue(sample_tasks.succeed, path=str(trace))
        transaction.set_rollback(True)
    assert not Job.objects.exists()


def test_a_key_allows_one_unfinished_job(run_jobs, trace):
    first = enqueue(sample_tasks.succeed, job_key="k", path=str(trace))
    assert enqueue(sample_tasks.succeed, job_key="k", path=str(trace)) == first
    run_jobs()
    assert enqueue(sample_tasks.succeed, job_key="k", path=str(trace)) != first


def test_a_failing_job_pauses_then_fails_and_can_be_retried(run_jobs, trace):
    job = enqueue(sample_tasks.fail, path=str(trace))
    run_jobs(allow_failures=True)
    assert fresh(job).state == "queued"
    assert fresh(job).not_before > timezone.now()

    Job.objects.update(not_before=timezone.now())
    run_jobs(allow_failures=True)
    assert (fresh(job).state, fresh(job).error) == ("failed", "ValueError: no such band")

    assert retry(job)
    with pytest.raises(AssertionError, match="no such band"):
        run_jobs()
    assert trace.read_text().split() == ["tried"] * 3


def test_a_finished_job_is_not_retried(run_jobs, trace):
    job = enqueue(sample_tasks.succeed, path=str(trace))
    run_jobs()
    assert not retry(job)
    assert job.state == "done"


def test_a_worker_given_up_for_dead_cannot_overwrite_its_successor(run_jobs, trace):
    job = enqueue(sample_tasks.succeed, path=str(trace))
    slow = Lease(job.pk)
    slow.take()
    sweep()
    assert fresh(job).state == "running"

    Job.objects.filter(pk=job.pk).update(leased_until=ago(seconds=1))
    sweep()
    run_jobs()
    slow.release(state="failed")
    assert (fresh(job).state, fresh(job).attempts) == ("done", 2)


def test_a_job_that_kills_every_worker_ends_as_failed(trace):
    job = enqueue(sample_tasks.succeed, path=str(trace))
    while Lease(job.pk).take():
        Job.objects.filter(pk=job.pk).update(leased_until=ago(seconds=1))
        sweep()
    assert (fresh(job).state, fresh(job).attempts) == ("failed", 5)
    assert "memory" in fresh(job).error


def test_a_periodic_task_runs_once_a_period_and_keeps_one_row(run_jobs):
    turns = Job.objects.filter(task="housekeeping.drop_expired_sessions")
    sweep()
    run_jobs()
    Session.objects.create(session_key="old", expire_date=ago(days=1))
    sweep()
    run_jobs()
    assert Session.objects.exists()

    turns.update(created_at=ago(minutes=61))
    sweep()
    run_jobs()
    assert not Session.objects.exists()
    assert turns.count() == 1


@pytest.mark.django_db(transaction=True)
def test_of_many_workers_given_one_job_one_runs_it(trace):
    job = enqueue(sample_tasks.succeed, path=str(trace))
    together = Barrier(6)

    def work(_):
        together.wait()
        run_job(job.pk)
        connection.close()

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(work, range(6)))
    assert trace.read_text().split() == ["ran"]


@pytest.mark.django_db(transaction=True)
def test_a_long_job_shows_progress_and_keeps_its_lease(trace, settings):
    settings.JOB_SWEEP_SECONDS = 0.1
    job = enqueue(sample_tasks.hold, path=str(trace))
    with ThreadPoolExecutor(1) as pool:
        pool.submit(run_job, job.pk)
        pool.submit(lambda: connection.close())
        wait_until(lambda: fresh(job).progress == 40)
        expiry = fresh(job).leased_until
        wait_until(lambda: fresh(job).leased_until > expiry)
        trace.with_suffix(".go").touch()
    assert (fresh(job).state, fresh(job).attempts) == ("done", 1)


def test_the_background_worker_takes_a_job_on_commit(worker):
    long_job = enqueue("intake.load", batch_id=0)
    wait_until(lambda: fresh(long_job).state == "done")
    Session.objects.create(session_key="old", expire_date=ago(days=1))
    job = enqueue("housekeeping.drop_expired_sessions")
    wait_until(lambda: fresh(job).state == "done")
    assert not Session.objects.exists()


@pytest.mark.django_db(transaction=True)
def test_on_the_embedded_worker_mail_does_not_wait_for_a_long_job(trace, settings, mailoutbox):
    settings.REDIS_URL = ""
    first, second = (enqueue(sample_tasks.hold, path=str(trace)) for _ in range(2))
    embedded = EmbeddedWorker()
    embedded.start()
    try:
        wait_until(trace.read_text)
        queue_mail("op@example.org", "Receipt", "text")
        wait_until(lambda: mailoutbox)
        assert (fresh(first).state, fresh(second).state) == ("running", "queued")
    finally:
        trace.with_suffix(".go").touch()
        embedded.stop()
