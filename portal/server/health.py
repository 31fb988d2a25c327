"""/healthz: whether the database and the broker answer, the disk has room, and jobs and mail move."""

import os
import shutil
import tempfile
from pathlib import Path

from django.conf import settings
from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache

from contests.jobs.sweep import count_stuck_jobs
from contests.mail.outbox import mail_is_set_up
from contests.mail.status import DELAYED_AFTER, count_delayed_mail, current_outage

# For the largest log and its copy in SQLite's write-ahead log.
LEAST_FREE_BYTES = 16 * 2**20


@never_cache
def healthz(request: HttpRequest) -> JsonResponse:
    report: dict[str, object] = {"database": "ok", "broker": _broker_state()}
    # Large requests pass through the temporary folder.
    report["disk"] = "ok" if all(map(_has_room, (settings.DATA_DIR, Path(tempfile.gettempdir())))) else "full"
    try:
        # Delayed letters are only counted: one entrant's full mailbox is no reason to wake the administrator.
        report |= {"mail": _mail_state(), "stuck_jobs": count_stuck_jobs(), "delayed_mail": count_delayed_mail()}
    except Error:
        report |= {"database": "down", "mail": None, "stuck_jobs": None, "delayed_mail": None}
    if {"down", "full"} & set(report.values()) or report["stuck_jobs"]:
        return JsonResponse({"status": "failing", **report}, status=503)
    return JsonResponse({"status": "degraded" if report["mail"] == "waiting" else "ok", **report})


def _broker_state() -> str:
    if not settings.REDIS_URL:
        return "embedded"
    from contests.jobs.broker import broker_answers

    return "ok" if broker_answers() else "down"


def _has_room(folder: Path) -> bool:
    """The write finds what the count of free bytes misses: a quota, no inodes left, a disk gone read-only."""
    try:
        with tempfile.TemporaryFile(dir=folder) as probe:
            os.write(probe.fileno(), b"73")
        return shutil.disk_usage(folder).free >= LEAST_FREE_BYTES
    except OSError:
        return False


def _mail_state() -> str:
    if outage := current_outage():
        return "down" if timezone.now() - outage.since >= DELAYED_AFTER else "waiting"
    return "ok" if mail_is_set_up() else "off"
