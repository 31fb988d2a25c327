"""A whole site in processes of its own, driven from outside as an administrator and a visitor would."""

import os
import re
import subprocess
import sys
from dataclasses import dataclass
from email.message import Message
from http.client import HTTPConnection

from tests.services import ROOT, Process, free_port

MANAGE = [sys.executable, ROOT / "manage.py"]


@dataclass
class Reply:
    status: int
    headers: Message
    content: bytes

    @property
    def text(self):
        return self.content.decode()


def fetch(port, path, body=None, headers=None):
    """One request to a server of ours on loopback. Follows no redirect."""
    connection = HTTPConnection("127.0.0.1", port, timeout=90)
    try:
        connection.request("GET" if body is None else "POST", path, body, headers or {})
        response = connection.getresponse()
        return Reply(response.status, response.headers, response.read())
    finally:
        connection.close()


def csrf_token(reply):
    return re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', reply.text)[1]


class Site:
    def __init__(self, folder, program=MANAGE, **env):
        self.folder, self.program, self.port = folder, program, free_port()
        folder.mkdir(exist_ok=True)
        self.env = {"DATA_DIR": str(folder), "DATABASE_URL": "", "REDIS_URL": "", "DJANGO_ALLOW_ASYNC_UNSAFE": ""}
        self.env |= {"JOB_SWEEP_SECONDS": "0.5", **env}

    def run(self, *arguments, check=True, **options):
        command = [str(word) for word in (*self.program, *arguments)]
        options = {"text": True, "cwd": self.folder, **options}
        done = subprocess.run(command, env={**os.environ, **self.env}, capture_output=True, **options)
        assert not check or done.returncode == 0, done.stderr
        return done

    def server(self, *arguments):
        return Process([*self.program, "serve", "--port", self.port, *arguments], self.env, self.port)

    def get(self, path, **headers):
        return fetch(self.port, path, headers=headers)
