"""Runs, outgoing mail and polls never wait for each other, under `serve` or the one Celery command."""

import socket
from contextlib import closing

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


@pytest.mark.parametrize("kind", ["serve", "celery"])
def test_with_one_held_up_after_another_the_rest_still_start(kind, request, tmp_path):
    """No connection is given up and no run ends, so whatever starts has not waited for them."""
    stall = Stall(tmp_path, 'UPDATE "contests_run" SET "finished_at"')
    with silent_server() as smtp, silent_server() as imap:
        env = {"EMAIL_HOST": "127.0.0.1", "EMAIL_PORT": str(smtp.getsockname()[1]), "EMAIL_SECURITY": "none"}
        env |= {"EMAIL_FROM": "portal@example.org"}
        if kind == "celery":
            cluster = request.getfixturevalue("cluster")
            inside = cluster.inside
            worker = CeleryWorker(cluster.site.env | env | stall.env, "--include", stall.module)
        else:
            site = Site(tmp_path, **env)
            inside, worker = site.insider(), site.server(stall=stall)
            request.addfinalizer(inside.shutdown)
            inside(scenes.migrate)
        inside(scenes.queue_letters, 120)
        with worker, closing(smtp.accept()[0]):
            run = inside(scenes.start_run, "lanes")
            wait_until(stall.is_reached)
            inside(scenes.connect_mailbox, "lanes", imap.getsockname()[1])
            with closing(imap.accept()[0]):
                assert inside(scenes.state_of_run, run)["job"] == "running"
                assert inside(scenes.count_waiting_letters) == 120
