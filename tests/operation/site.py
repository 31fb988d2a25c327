"""A whole site in processes of its own, driven from outside as an administrator and a visitor would."""

import multiprocessing
import os
import re
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from email.message import Message
from functools import cache
from http.client import HTTPConnection, HTTPSConnection
from pathlib import Path
from tempfile import TemporaryDirectory

import django
from django.db import connection

from tests.services import ROOT, CeleryWorker, Process, free_port

MANAGE = [sys.executable, ROOT / "manage.py"]
DATABASE = "radiozachet.sqlite3"
# Insiders start from a process that has imported what needs no settings.
_FORKS = multiprocessing.get_context("forkserver")
_FORKS.set_forkserver_preload([__name__, "django.contrib.admin", "django.test", "judging.cli"])


@dataclass
class Reply:
    status: int
    headers: Message
    content: bytes

    @property
    def text(self):
        return self.content.decode()


def fetch(port, path, body=None, headers=None, tls=None):
    """One request to a server of ours on loopback. Follows no redirect."""
    place = {"host": "127.0.0.1", "port": port, "timeout": 180}
    server = HTTPSConnection(**place, context=tls) if tls else HTTPConnection(**place)
    try:
        server.request("GET" if body is None else "POST", path, body, headers or {})
        response = server.getresponse()
        return Reply(response.status, response.headers, response.read())
    finally:
        server.close()


def csrf_token(reply):
    return re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', reply.text)[1]


class Site:
    def __init__(self, folder, program=MANAGE, **env):
        self.folder, self.program, self.port = folder, program, free_port()
        folder.mkdir(exist_ok=True)
        self.env = {"DATA_DIR": str(folder), "DATABASE_URL": "", "REDIS_URL": "", "DJANGO_ALLOW_ASYNC_UNSAFE": ""}
        self.env |= {"JOB_SWEEP_SECONDS": "1", **env}

    def prepared(self):
        """With its SQLite database in place, where the first start is not what is tried: that takes seconds."""
        if not self.env["DATABASE_URL"]:
            (self.folder / DATABASE).write_bytes(_empty_database())
        return self

    def run(self, *arguments, check=True, **options):
        command = [str(word) for word in (*self.program, *arguments)]
        options = {"text": True, "cwd": self.folder, **options}
        done = subprocess.run(command, env={**os.environ, **self.env}, capture_output=True, **options)
        assert not check or done.returncode == 0, done.stderr
        return done

    def process(self, *arguments, stall=None, port=None):
        program, env = ([sys.executable, "-m", stall.module], stall.env) if stall else (self.program, {})
        return Process([*program, *arguments], self.env | env, port)

    def server(self, *arguments, stall=None):
        return self.process("serve", "--port", self.port, *arguments, stall=stall, port=self.port)

    def worker(self, stall=None):
        if stall:
            return CeleryWorker(self.env | stall.env, "--include", stall.module)
        return CeleryWorker(self.env, "--beat")

    def insider(self):
        return Insider(self.env)

    def get(self, path, **headers):
        return fetch(self.port, path, headers=headers)


@cache
def _empty_database():
    with TemporaryDirectory() as folder:
        Site(Path(folder)).run("migrate")
        return (Path(folder) / DATABASE).read_bytes()


class Insider(ProcessPoolExecutor):
    """A process with the site's settings: `insider(function, *arguments)` calls the function there."""

    def __init__(self, env):
        super().__init__(1, _FORKS, _enter_site, [{**os.environ, **env}])

    def __call__(self, function, *arguments):
        return self.begin(function, *arguments).result()

    def begin(self, function, *arguments):
        return self.submit(_call, function, *arguments)


def _enter_site(env):
    os.environ.update(env, DJANGO_SETTINGS_MODULE="portal.settings")
    django.setup()


def _call(function, *arguments):
    try:
        return function(*arguments)
    finally:
        connection.close()  # the database may be restarted before the next call
