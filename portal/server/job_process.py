"""Some lanes of jobs in a child process, which is started again if it dies.

Under `serve` it has the long jobs: in a thread, a large run would hold up every upload.
Beside a Celery worker it has all the others, which must move while the whole pool is judging.
"""

import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Iterable

import django
from django.conf import settings

logger = logging.getLogger(__name__)

_POLL_SECONDS = 0.3
_RESTART_SECONDS = 2
_BELOW_THE_WEB_SERVER = 5


def keep_job_process(lanes: Iterable[str]) -> None:
    names = [str(lane) for lane in lanes]  # the child can import nothing of `contests` until Django is set up
    threading.Thread(target=_supervise, args=[names], name="job-process", daemon=True).start()


def _supervise(lanes: list[str]) -> None:
    while threading.main_thread().is_alive():
        arguments = [lanes, settings.SITE_URL, os.getpid()]
        process = multiprocessing.get_context("spawn").Process(target=_work, args=arguments, daemon=True)
        process.start()
        process.join()
        time.sleep(_RESTART_SECONDS)
        logger.warning("The process for %s jobs ended with status %s; starting another", lanes, process.exitcode)


def _work(lanes: list[str], site_url: str, parent: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the parent, which then ends this process
    os.nice(_BELOW_THE_WEB_SERVER)
    django.setup()
    settings.SITE_URL = site_url
    from contests.jobs import Lane
    from contests.jobs.embedded import EmbeddedWorker

    EmbeddedWorker(map(Lane, lanes), _POLL_SECONDS).start()
    while os.getppid() == parent:  # not by its pipe, which Celery's pool inherits and may keep open
        time.sleep(_POLL_SECONDS)
