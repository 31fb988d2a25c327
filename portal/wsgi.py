"""The application for gunicorn: `gunicorn portal.wsgi`."""

import os

from django.conf import settings
from django.core.wsgi import get_wsgi_application

from portal.server.warm_up import warm_up

os.environ["DJANGO_SETTINGS_MODULE"] = "portal.settings"
application = get_wsgi_application()
warm_up()

if not settings.REDIS_URL:
    from contests.jobs.embedded import EmbeddedWorker

    EmbeddedWorker().start()
