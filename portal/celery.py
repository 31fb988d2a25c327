"""The application for Celery: `celery -A portal worker` and `celery -A portal beat`."""

import os

os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"

import django
from django.conf import settings

django.setup()

from contests.jobs.worker import app  # noqa: E402

if not settings.REDIS_URL:
    raise SystemExit("Set REDIS_URL to use Celery. Without it, the portal runs its jobs itself and needs no worker.")

__all__ = ["app"]
