"""The real settings, made quick and private to one test process."""

import atexit
import os
import shutil
import tempfile

# Of the developer's own settings, only the choice of database and broker reaches the tests.
for _name in list(os.environ):
    if _name.startswith("EMAIL_") or _name in ("DEBUG", "JOB_SWEEP_SECONDS", "PROXY_COUNT", "SECRET_KEY", "SITE_URL"):
        del os.environ[_name]
os.environ["DATA_DIR"] = tempfile.mkdtemp(prefix="radiozachet-test-")
atexit.register(shutil.rmtree, os.environ["DATA_DIR"], ignore_errors=True)
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"  # Playwright keeps an event loop in the test's thread

from portal.settings import *  # noqa: E402, F403
from portal.settings import DATA_DIR, DATABASES  # noqa: E402

_database = DATABASES["default"]
_database["CONN_MAX_AGE"] = 0
if "sqlite" in _database["ENGINE"]:
    _database["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}  # a file, so threads and the live server share it
    _database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
else:
    _database["TEST"] = {"NAME": f"test_radiozachet_{os.getpid()}"}

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # or every test client would list all static files
MEDIA_URL = "/no-media/"  # the live server takes an empty one for a prefix of every path
EMAIL_HOST = "mail.invalid"  # mail counts as set up; pytest-django collects it in `mailoutbox`
DEFAULT_FROM_EMAIL = "portal@example.org"
