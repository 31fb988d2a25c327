"""`serve` runs long jobs in a process of its own: in a thread, a large run would hold up every upload."""

import logging
import multiprocessing
import os
import signal
import threading
import time

import django
from django.conf import settings

logger = logging.getLogger(__name__)

_POLL_SECONDS = 0.2
_RESTART_SECONDS = 2
_BELOW_THE_WEB_SERVER = 5


def keep_job_process() -> None:
    threading.Thread(target=_supervise, name="job-process", daemon=True).start()


def _supervise() -> None:
    while threading.main_thread().is_alive():
        process = multiprocessing.get_context("spawn").Process(target=_work, args=[settings.SITE_URL], daemon=True)
        process.start()
        process.join()
        time.sleep(_RESTART_SECONDS)
        logger.warning("The process for long jobs ended with status %s, and is started again", process.exitcode)


def _work(site_url: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends this process
    os.nice(_BELOW_THE_WEB_SERVER)
    django.setup()
    settings.SITE_URL = site_url
    from contests.jobs.embedded import Lane  # it needs Django set up

    Lane(brief=False, poll_seconds=_POLL_SECONDS).start()
    server = multiprocessing.parent_process()
    assert server is not None
    server.join()
