"""Reads settings from environment variables, and refuses a mistyped value with a message that names it."""

import math
import os
import secrets
import tempfile
from pathlib import Path
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured


class SettingError(ImproperlyConfigured):
    """The administrator's mistake, shown as one line with no traceback."""


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def choice(name: str, *options: str) -> str:
    """The first option is the default."""
    value = text(name, options[0]).lower()
    if value not in options:
        raise SettingError(f"{name} is {value!r}, but must be one of: {', '.join(options)}.")
    return value


def flag(name: str) -> bool:
    return choice(name, "0", "1", "false", "true") in ("1", "true")


def whole_number(name: str, default: int, most: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal() or int(value) > most:
        raise SettingError(f"{name} is {value!r}, but must be a whole number from 0 to {most}.")
    return int(value)


def seconds(name: str, default: float) -> float:
    value = text(name, str(default))
    if not value.replace(".", "", 1).isdecimal() or not 0 < float(value) < math.inf:
        raise SettingError(f"{name} is {value!r}, but must be a number of seconds above zero.")
    return float(value)


def url(name: str, example: str, *schemes: str) -> str:
    """The message leaves the value out, because it may hold a password."""
    value = text(name)
    try:
        parts = urlsplit(value)
        valid = parts.scheme in schemes and "://" in value and parts.port != 0
    except ValueError:
        valid = False
    if value and not valid:
        raise SettingError(f"{name} must look like {example} (write @ : / # in a password as %40 %3A %2F %23).")
    return value


def site_url(name: str) -> str:
    value = text(name).rstrip("/")
    try:
        parts = urlsplit(value)
        valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        valid = valid and not (parts.path or parts.query or parts.fragment or parts.username)
    except ValueError:
        valid = False
    if value and not valid:
        raise SettingError(f"{name} is {value!r}, but must look like https://contest.example.org, with no path.")
    # Browsers send a Cyrillic domain in its ASCII form.
    return f"{parts.scheme}://{parts.netloc.lower().encode('idna').decode()}" if value else ""


def directory(name: str, default: Path) -> Path:
    path = Path(text(name, str(default))).expanduser().resolve()
    try:
        path.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise SettingError(f"{name} is {path}, which cannot be created: {error.strerror}.") from None
    if not os.access(path, os.W_OK):
        raise SettingError(f"{name} is {path}, where this user cannot write.")
    return path


def stored_secret(path: Path) -> str:
    """Generated at the first start. The hard link lets only one of several starting processes set it."""
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            try:
                os.link(draft.name, path)
            except FileExistsError:
                pass
            except OSError:  # a file system with no hard links
                path.write_bytes(Path(draft.name).read_bytes())
    return path.read_text().strip()
