"""The application for Celery: `celery -A portal worker`."""

import os
import sys
from pathlib import Path

os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"

import django
from celery import signals
from django.conf import settings

django.setup()

from contests.jobs.registry import SIDE_LANES  # noqa: E402
from contests.jobs.worker import app  # noqa: E402
from portal.server.job_process import keep_job_process  # noqa: E402

if not settings.REDIS_URL:
    raise SystemExit("Set REDIS_URL to use Celery. Without it, the portal runs its jobs itself and needs no worker.")


def _serve_side_lanes(**_: object) -> None:
    sys.path.append(str(Path(__file__).parent.parent))  # Celery finds a checkout by a path that it then takes back
    keep_job_process(SIDE_LANES)


signals.worker_ready.connect(_serve_side_lanes)

__all__ = ["app"]
