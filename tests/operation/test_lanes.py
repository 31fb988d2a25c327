"""Runs, outgoing mail and polls never wait for each other, under `serve` or the one Celery command."""

import socket
import threading
from contextlib import closing, contextmanager, suppress

import pytest

from tests.operation import scenes
from tests.operation.site import Site
from tests.operation.stalling import Stall
from tests.services import CeleryWorker, wait_until

pytestmark = pytest.mark.own_servers


def silent_server():
    server = socket.create_server(("127.0.0.1", 0))
    server.settimeout(300)
    return server


@contextmanager
def endless_greeting(smtp):
    """Holds the next caller for as long as the block lasts, out of reach of any timeout."""
    over = threading.Event()

    def drip():
        with suppress(OSError):
            while not over.wait(0.5):
                caller.sendall(b"220-wait\r\n")

    with smtp.accept()[0] as caller:
        threading.Thread(target=drip, daemon=True).start()
        try:
            yield
        finally:
            over.set()


@pytest.mark.parametrize("kind", ["serve", "celery"])
def test_with_one_held_up_after_another_the_rest_still_start(kind, request, tmp_path):
    stall = Stall(tmp_path, 'SELECT "contests_submittedfile"."id", ')  # a read, which locks nothing
    with silent_server() as smtp, silent_server() as imap:
        env = {"EMAIL_HOST": "127.0.0.1", "EMAIL_PORT": str(smtp.getsockname()[1]), "EMAIL_SECURITY": "none"}
        env |= {"EMAIL_FROM": "portal@example.org"}
        if kind == "celery":
            cluster = request.getfixturevalue("cluster")
            inside = cluster.inside
            worker = CeleryWorker(cluster.site.env | env | stall.env, "--include", stall.module)
        else:
            site = Site(tmp_path, **env).prepared()
            inside, worker = site.insider(), site.server(stall=stall)
            request.addfinalizer(inside.shutdown)
        inside(scenes.queue_letters, 120)
        with worker:
            with endless_greeting(smtp):
                run = inside(scenes.start_run, "lanes")
                wait_until(stall.is_reached)
                inside(scenes.connect_mailbox, "lanes", imap.getsockname()[1])
                poll = imap.accept()[0]
                assert inside(scenes.mail_to, "op0@example.org") == {"attempts": 0, "waits": True}
            with closing(poll), closing(smtp.accept()[0]):  # mail tries again, beside the run and the poll
                assert inside(scenes.state_of_run, run)["job"] == "running"
                assert inside(scenes.count_waiting_letters) == 120
