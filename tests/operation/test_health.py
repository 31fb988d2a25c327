"""/healthz tells a monitor what is wrong."""

import errno
from datetime import timedelta
from types import SimpleNamespace
from unittest import mock

import pytest
from django.utils import timezone

from contests.jobs import enqueue
from contests.jobs.sweep import sweep
from contests.mail.outbox import queue_mail
from contests.models import Job, OutgoingMail
from tests.services import RedisServer, wait_until

pytestmark = pytest.mark.django_db

LONG_AGO = timezone.now() - timedelta(hours=2)


def health(client):
    response = client.get("/healthz")
    return response.status_code, response.json()


def test_a_quiet_site_is_healthy(client, settings):
    settings.REDIS_URL = ""
    report = {"status": "ok", "database": "ok", "broker": "embedded", "stuck_jobs": 0, "delayed_mail": 0}
    assert health(client) == (200, report | {"disk": "ok", "mail": "ok"})


def test_a_disk_with_no_room_for_a_log_is_a_failure(client, monkeypatch):
    monkeypatch.setattr("shutil.disk_usage", lambda _: SimpleNamespace(free=2**20))
    status, report = health(client)
    assert (status, report["disk"], report["database"]) == (503, "full", "ok")


def test_a_disk_that_takes_no_write_is_a_failure(client, monkeypatch):
    monkeypatch.setattr("tempfile.TemporaryFile", mock.Mock(side_effect=OSError(errno.EDQUOT, "Disk quota exceeded")))
    assert health(client)[1]["disk"] == "full"


@pytest.mark.parametrize("fault", [{"not_before": LONG_AGO}, {"state": "running", "leased_until": LONG_AGO}])
def test_a_job_that_nobody_works_on_is_stuck(client, fault):
    enqueue("housekeeping.drop_expired_sessions")
    assert health(client)[0] == 200
    Job.objects.update(**fault)
    status, report = health(client)
    assert (status, report["status"], report["stuck_jobs"]) == (503, "failing", 1)


def test_a_stopped_scheduler_shows_as_a_stuck_job(client, run_jobs):
    sweep()
    run_jobs()
    Job.objects.filter(task="housekeeping.drop_expired_sessions").update(finished_at=LONG_AGO)
    assert health(client)[1]["stuck_jobs"] == 1


def test_delayed_mail_is_counted_but_is_no_failure(client):
    queue_mail("op@example.org", "Receipt", "text")
    OutgoingMail.objects.update(created_at=LONG_AGO)
    status, report = health(client)
    assert (status, report["delayed_mail"]) == (200, 1)


def test_a_stopped_broker_is_reported(client, settings):
    with RedisServer() as redis:
        settings.REDIS_URL = redis.url
        wait_until(lambda: health(client)[1]["broker"] == "ok")
    status, report = health(client)
    assert (status, report["broker"], report["database"]) == (503, "down", "ok")
