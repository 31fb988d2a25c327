"""All settings. Those an administrator may change come from the environment; docs/operation.md lists them."""

import atexit
import gc
from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
import django_stubs_ext
import font_roboto
import font_source_serif_pro

from portal.server import environment as env
from portal.translations.catalogues import compile_catalogues

django_stubs_ext.monkeypatch()  # lets ModelAdmin[Contest] and its like be written at run time

# By default the collector sets off after 700 new objects, and once more at exit. That is a third of a command's time.
gc.set_threshold(50_000)
atexit.register(gc.freeze)

# A wheel carries templates/, static/ and locale/ inside the package; a checkout has them at the top.
_PACKAGE = Path(__file__).resolve().parent
_INSTALLED = (_PACKAGE / "bundled").is_dir()
BASE_DIR = _PACKAGE / "bundled" if _INSTALLED else _PACKAGE.parent
DATA_DIR = env.directory("DATA_DIR", Path("~/.local/share/radiozachet") if _INSTALLED else BASE_DIR / "data")

DEBUG = env.flag("DEBUG")
SECRET_KEY = env.text("SECRET_KEY") or env.stored_secret(DATA_DIR / "secret_key")

INSTALLED_APPS = [
    "portal",
    "contests",
    "portal.desk.apps.DeskConfig",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "axes",
    "bootstrap",
    "crispy_bootstrap5",
    "crispy_forms",
    "csp",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "portal.common.middleware.protect_responses",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "portal.common.middleware.switch_language",
    "portal.common.middleware.refuse_unfit_requests",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "portal.urls"
WSGI_APPLICATION = "portal.wsgi.application"

# The address

SITE_URL_IS_SET = bool(env.site_url("SITE_URL"))
SITE_URL = env.site_url("SITE_URL") or "http://127.0.0.1:8000"
ALLOWED_HOSTS = [urlsplit(SITE_URL).hostname or "", "localhost", "127.0.0.1", "[::1]"]
CSRF_TRUSTED_ORIGINS = [SITE_URL]

# Neither of our web servers speaks TLS, so an https address means a proxy in front.
_HTTPS = SITE_URL.startswith("https:")
PROXY_COUNT = env.whole_number("PROXY_COUNT", 1 if _HTTPS else 0, most=9)
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXY_COUNT else None
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = LANGUAGE_COOKIE_SECURE = _HTTPS
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _HTTPS else 0
# HSTS for subdomains, and preloading, would bind the club's other sites: not ours to decide.
SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]

# Storage and jobs

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
DATABASES: dict[str, Any]
if _database_url := env.url("DATABASE_URL", "postgres://user:password@host/name", "postgres", "postgresql"):
    DATABASES = {"default": dj_database_url.parse(_database_url, conn_max_age=60, conn_health_checks=True)}
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
else:
    DATABASES = {
        "default": {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": DATA_DIR / "radiozachet.sqlite3",
            "CONN_MAX_AGE": 60,
            "OPTIONS": {
                # A deferred transaction that turns to writing fails at once, whatever the timeout.
                "transaction_mode": "IMMEDIATE",
                "timeout": 60,
                # A receipt must outlive a power cut, and erased data must not linger in free pages.
                "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; PRAGMA secure_delete=ON",
            },
        }
    }

REDIS_URL = env.url("REDIS_URL", "redis://host:6379/0", "redis", "rediss")
JOB_SWEEP_SECONDS = env.seconds("JOB_SWEEP_SECONDS", 10)

# Outgoing mail

EMAIL_HOST = env.text("EMAIL_HOST")
_email_security = env.choice("EMAIL_SECURITY", "starttls", "ssl", "none")
EMAIL_PORT = env.whole_number("EMAIL_PORT", {"starttls": 587, "ssl": 465, "none": 25}[_email_security], most=65535)
EMAIL_USE_TLS = _email_security == "starttls"
EMAIL_USE_SSL = _email_security == "ssl"
EMAIL_HOST_USER = env.text("EMAIL_USER")
EMAIL_HOST_PASSWORD = env.text("EMAIL_PASSWORD")
EMAIL_TIMEOUT = 20
DEFAULT_FROM_EMAIL = env.text("EMAIL_FROM", EMAIL_HOST_USER)

# Requests

MAX_REQUEST_BYTES = 100 * 2**20  # a judge's ZIP of a whole contest
DATA_UPLOAD_MAX_MEMORY_SIZE = 32 * 2**20  # a pasted 5 MB log, after percent-encoding
FILE_UPLOAD_MAX_MEMORY_SIZE = 32 * 2**20  # past this, each file of a request holds a file descriptor
DATA_UPLOAD_MAX_NUMBER_FIELDS = 30_000  # a typed log sends a field for every cell
DATA_UPLOAD_MAX_NUMBER_FILES = 900
# Rate limits, 0 for none: logs from one network address, and receipts and links to one mailbox.
UPLOADS_PER_HOUR = env.whole_number("UPLOADS_PER_HOUR", 600, most=10**6)
LETTERS_PER_HOUR = env.whole_number("LETTERS_PER_HOUR", 60, most=10**6)

# Security

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": ["'self'"],
        "img-src": ["'self'", "data:"],  # Bootstrap draws its ticks and arrows as data: images
        "object-src": ["'none'"],
        "base-uri": ["'none'"],
        "form-action": ["'self'"],
        "frame-ancestors": ["'none'"],
    }
}
# No path leaves in a referrer, so no private link does. "no-referrer" would blank Origin and fail the CSRF check.
SECURE_REFERRER_POLICY = "strict-origin"

LOGIN_URL = "admin:login"
LOGIN_REDIRECT_URL = "admin:index"
PASSWORD_RESET_TIMEOUT = 2 * 3600
AUTHENTICATION_BACKENDS = ["axes.backends.AxesStandaloneBackend", "django.contrib.auth.backends.ModelBackend"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
# By name and address together: a stranger cannot lock the chief judge out, nor one judge the whole club.
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_FAILURE_LIMIT = 5
AXES_COOLOFF_TIME = timedelta(minutes=15)
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_CLIENT_IP_CALLABLE = "portal.common.network.client_address"
AXES_LOCKOUT_TEMPLATE = "accounts/locked.html"
AXES_DISABLE_ACCESS_LOG = True
AXES_ENABLE_ADMIN = False

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "redacting": {
            "class": "portal.common.private_links.RedactingFormatter",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        }
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "redacting"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "contests": {"level": "INFO"},
        "django": {"handlers": [], "level": "WARNING"},
        "django.server": {"handlers": [], "level": "INFO", "propagate": True},
        "gunicorn.error": {"handlers": [], "propagate": True},
        "waitress.queue": {"level": "ERROR"},  # it warns of every request that waits for a thread
    },
}

# Pages

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ]
        },
    }
]
FORM_RENDERER = "portal.common.form_renderer.FormRenderer"
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"

STATIC_URL = "/static/"
STATICFILES_DIRS = [
    BASE_DIR / "static",
    ("fonts/roboto", font_roboto.font_directory),
    ("fonts/source-serif", font_source_serif_pro.font_directory),
]
WHITENOISE_USE_FINDERS = True  # so there is no collectstatic step
WHITENOISE_MAX_AGE = 0 if DEBUG else 3600

TIME_ZONE = "UTC"
LANGUAGE_CODE = "ru"
LANGUAGES = [("ru", "Русский"), ("en", "English")]
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [compile_catalogues(BASE_DIR / "locale" / "ru", DATA_DIR / "locale")]
