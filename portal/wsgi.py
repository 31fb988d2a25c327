"""The application for gunicorn: `gunicorn portal.wsgi`."""

import os

from django.conf import settings
from django.core.wsgi import get_wsgi_application

os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"
application = get_wsgi_application()

if not settings.REDIS_URL:
    from contests.jobs.embedded import EmbeddedWorker

    EmbeddedWorker().start()
