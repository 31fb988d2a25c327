"""Celery and Redis. A message holds only a long job's number, and the sweep sends again what was lost."""

import logging
import os
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from urllib.parse import parse_qsl, urlencode

from celery import Celery, signals
from django.conf import settings
from redis import Redis, RedisError

logger = logging.getLogger(__name__)

TIMEOUTS = {"socket_connect_timeout": 2, "socket_timeout": 2}
REST_SECONDS = 5


def verified(url: str) -> str:
    """Left to itself, Celery takes any certificate. What the address says itself goes first."""
    if not url.startswith("rediss:"):
        return url
    base, _, query = url.partition("?")
    options = dict(parse_qsl(query))
    # The two libraries share only the short spelling.
    demand = options.pop("ssl_cert_reqs", "required").lower().removeprefix("cert_")
    return f"{base}?{urlencode({**options, 'ssl_cert_reqs': demand})}"


app = Celery("radiozachet", broker=verified(settings.REDIS_URL))
app.conf.update(
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
    task_ignore_result=True,
    worker_prefetch_multiplier=1,
    worker_max_memory_per_child=1_000_000,  # KiB; hands back what a huge contest took
    beat_scheduler="celery.beat:Scheduler",  # beat has nothing to do, so where it is still started it keeps no file
)


def _keep_django_logging(**_: object) -> None:
    """With a receiver for this signal, Celery leaves alone the logging that hides private links."""
    logging.getLogger("celery.apps").setLevel(logging.INFO)


signals.setup_logging.connect(_keep_django_logging)


class _Sender:
    """Sends from a thread of its own, so a broker that hangs never holds up an upload."""

    def __init__(self) -> None:
        self.thread = ThreadPoolExecutor(1, "broker")
        self.resting_until = 0.0

    def send(self, url: str, job_ids: Sequence[int]) -> None:
        if time.monotonic() < self.resting_until:
            return
        try:
            with app.connection_for_write(
                verified(url), transport_options={**TIMEOUTS, "max_retries": 0}
            ) as connection:
                for job_id in job_ids:
                    app.send_task("run_job", [job_id], connection=connection, retry=False, ignore_result=True)
        except Exception as error:
            self.resting_until = time.monotonic() + REST_SECONDS
            logger.warning("Redis is out of reach, so jobs wait for the sweep: %s", error)


@cache
def _sender(process_id: int, url: str) -> _Sender:
    """One for each process, as a thread does not survive a fork."""
    return _Sender()


def send_later(job_ids: Sequence[int]) -> None:
    sender = _sender(os.getpid(), settings.REDIS_URL)
    sender.thread.submit(sender.send, settings.REDIS_URL, job_ids)


def broker_answers() -> bool:
    try:
        with Redis.from_url(verified(settings.REDIS_URL), retry=None, **TIMEOUTS) as redis:
            return bool(redis.ping())
    except RedisError:
        return False
