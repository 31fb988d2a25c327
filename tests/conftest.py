"""Fixtures for every test: jobs, workers and mail."""

import gc
import os
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from django.db import connection
from django.template import RequestContext, Template
from django.utils import translation
from hypothesis import settings as hypothesis_settings

from contests.jobs import run_due_jobs
from contests.jobs.embedded import EmbeddedWorker
from contests.models import Job
from tests.services import CeleryWorker, RedisServer, SmtpServer, missing, require_pango

pytest_plugins = ["tests.browser_fixtures", "tests.contest_fixtures"]

hypothesis_settings.register_profile("seeded", deadline=None, derandomize=True)
hypothesis_settings.load_profile("seeded")


class _NoPango:
    """Stands for WeasyPrint where it cannot load, and skips whichever test comes to draw a PDF."""

    def __getattr__(self, name):
        if name.startswith("__"):
            raise AttributeError(name)
        missing("Pango")


def pytest_xdist_auto_num_workers():
    """One more than there are cores, as many tests wait for a server."""
    return (os.cpu_count() or 1) + 1


def pytest_collection_modifyitems(items):
    """The longest test starts first, or the other workers would end up waiting for it."""
    items.sort(key=lambda item: item.path.name != "test_benchmark.py")


def pytest_collection_finish():
    try:
        import weasyprint  # noqa: F401
    except OSError:
        sys.modules["weasyprint"] = _NoPango()
    gc.freeze()  # or each full collection would walk every module and test


@pytest.fixture(scope="session", autouse=True)
def only_the_page_reports_its_context(django_test_environment):
    """Django's client would copy the context of every part and widget, which is a quarter of a form's time."""
    reporting = Template._render

    def render(template, context):
        is_page = context.template is template and isinstance(context, RequestContext)
        return reporting(template, context) if is_page else template.nodelist.render(context)

    Template._render = render


@pytest.fixture(autouse=True)
def default_language():
    """A request leaves its language active in the thread, where the next test would find it."""
    yield
    translation.deactivate()


@pytest.fixture
def run_jobs(db):
    """`run_jobs()` works through the queue in this process. A task that raises fails the test, unless allowed to."""

    def run(allow_failures=False):
        before = set(Job.objects.values_list("pk", "attempts", "error"))
        run_due_jobs()
        after = set(Job.objects.values_list("pk", "attempts", "error"))
        errors = [error for _, _, error in after - before if error]
        assert allow_failures or not errors, f"a job failed (its traceback is in the captured log): {errors}"

    return run


@pytest.fixture
def worker(transactional_db, settings, request, tmp_path):
    """Jobs run in the background: on a real Celery worker when the tests have REDIS_URL, else on the embedded one."""
    require_pango()  # publishing starts a job that draws the protocol
    if not settings.REDIS_URL:
        embedded = EmbeddedWorker()
        embedded.start()
        yield
        embedded.stop()
        return
    if "live_server" in request.fixturenames:
        settings.SITE_URL = request.getfixturevalue("live_server").url
    with RedisServer() as redis, SmtpServer() as smtp:
        settings.REDIS_URL = redis.url
        env = {"REDIS_URL": redis.url, "SITE_URL": settings.SITE_URL, "JOB_SWEEP_SECONDS": "2", **smtp.env}
        with CeleryWorker(env | _test_database_env(tmp_path)):
            yield


def _test_database_env(folder):
    name = connection.settings_dict["NAME"]
    if connection.vendor == "postgresql":
        parts = urlsplit(os.environ["DATABASE_URL"])
        return {"DATABASE_URL": f"{parts.scheme}://{parts.netloc}/{name}?{parts.query}"}
    (folder / "radiozachet.sqlite3").symlink_to(Path(name))
    return {"DATA_DIR": str(folder)}


@pytest.fixture
def smtp_server(settings):
    """Mail from this process goes to a real SMTP server, not to `mailoutbox`."""
    with SmtpServer() as server:
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT, settings.EMAIL_USE_TLS = "127.0.0.1", server.port, False
        yield server
