"""`serve`: the whole portal by one command."""

import secrets
import signal
import socket
from typing import Any

import waitress
from django.conf import settings
from django.contrib.auth.models import User
from django.core.handlers.wsgi import WSGIHandler
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import connection

from contests.jobs.embedded import EmbeddedWorker
from contests.jobs.registry import SIDE_LANES, Lane
from contests.jobs.sweep import requeue_interrupted_jobs
from portal.server.job_process import keep_job_process
from portal.server.warm_up import warm_up

FIRST_JUDGE = "judge"


class Command(BaseCommand):
    help = "Serve the portal. Unless REDIS_URL is set, it runs the background jobs too."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help="default: 8000")
        parser.add_argument("--host", default="127.0.0.1", help="0.0.0.0 lets other computers in; default: 127.0.0.1")
        parser.add_argument("--demo", action="store_true", help="load the simulated contests first")

    def handle(self, *args: str, **options: Any) -> None:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        listener = listen(options["host"], options["port"])
        if not settings.SITE_URL_IS_SET:
            adopt_address(listener)
        password = create_first_judge()
        try:
            if options["demo"]:
                self.stderr.write("Loading the demo...", style_func=str)
                call_command("demo")
        finally:  # the password is shown only once, so a failed demo must not swallow it
            self.announce(password)

        if not settings.REDIS_URL:
            requeue_interrupted_jobs()
            EmbeddedWorker(SIDE_LANES).start()
            keep_job_process([Lane.LONG])
        connection.close()
        warm_up()
        waitress.create_server(
            WSGIHandler(),
            sockets=[listener],
            threads=8,
            connection_limit=500,
            asyncore_use_poll=True,
            max_request_body_size=2 * settings.MAX_REQUEST_BYTES,  # above ours, whose refusal is a readable page
            clear_untrusted_proxy_headers=False,  # PROXY_COUNT decides what is trusted
        ).run()

    def announce(self, password: str) -> None:
        lines = ["", f"Radiozachet is at {settings.SITE_URL}/", f"Judges sign in at {settings.SITE_URL}/admin/"]
        if password:
            lines += [f"  login:    {FIRST_JUDGE}", f"  password: {password}", "Write it down: it is shown only once."]
        else:
            lines += [f"To set a new password, run the command: changepassword {FIRST_JUDGE}"]
        if settings.REDIS_URL:
            lines += ["REDIS_URL is set, so jobs wait for: celery -A portal worker"]
        self.stdout.write("\n".join([*lines, "Ctrl+C stops the portal.", ""]))
        self.stdout.flush()


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise CommandError(f"Cannot listen on {host}:{port}: {error}. Try another port: add --port N") from None


def adopt_address(listener: socket.socket) -> None:
    host, port = listener.getsockname()[:2]
    if host not in ("127.0.0.1", "::1"):
        # Visitors may know this computer by any name. Links in mail never come from the Host header.
        settings.ALLOWED_HOSTS = ["*"]
    if host in ("0.0.0.0", "::"):
        host = socket.gethostname()
    settings.SITE_URL = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def create_first_judge() -> str:
    """Returns the new password, or nothing on a site that has its administrator."""
    if User.objects.filter(is_superuser=True).exists() or User.objects.filter(username=FIRST_JUDGE).exists():
        return ""
    password = "".join(secrets.choice("abcdefghjkmnpqrstuvwxyz23456789") for _ in range(14))  # no look-alikes
    User.objects.create_superuser(FIRST_JUDGE, password=password)
    return password
