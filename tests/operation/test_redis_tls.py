"""`rediss://` talks only to a server whose certificate is trusted and bears its name."""

import os

import pytest
from kombu import Connection
from kombu.exceptions import OperationalError

from contests.jobs import broker
from tests.services import Process, free_port, make_certificate, require_program

pytestmark = pytest.mark.own_servers


@pytest.fixture(scope="module")
def redis(tmp_path_factory):
    folder, port = tmp_path_factory.mktemp("tls"), free_port()
    make_certificate(folder)
    command = [require_program("redis-server", "valkey-server"), "--bind", "127.0.0.1", "--port", 0, "--save", ""]
    command += ["--tls-port", port, "--tls-auth-clients", "no"]
    command += ["--tls-cert-file", folder / "certificate.pem", "--tls-key-file", folder / "key.pem"]
    with Process(command, port=port):
        yield port, folder / "certificate.pem"


@pytest.mark.parametrize(
    ("host", "options", "works"),
    [
        ("127.0.0.1", "", False),
        ("127.0.0.1", "?ssl_ca_certs={}", True),
        ("localhost", "?ssl_ca_certs={}", False),
        ("127.0.0.1", "?ssl_cert_reqs=CERT_NONE", True),
    ],
)
def test_the_sender_the_worker_and_the_health_check_agree(redis, settings, host, options, works):
    port, certificate = redis
    url = settings.REDIS_URL = f"rediss://{host}:{port}/0{options.format(certificate)}"
    sender = broker._sender(os.getpid(), url)
    sender.send(url, [1])
    assert (sender.resting_until == 0, broker.broker_answers()) == (works, works)
    with Connection(broker.verified(url)) as connection:
        try:
            connected = bool(connection.ensure_connection(max_retries=0))
        except OperationalError:
            connected = False
    assert connected == works
