"""Throw-away servers on loopback. Each is a context manager, and can be stopped and started again on the same port.

`python -m tests.services COMMAND...` runs a command with DATABASE_URL and REDIS_URL set to fresh servers.
"""

import email
import email.policy
import os
import pwd
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from ipaddress import ip_address
from pathlib import Path
from types import ModuleType

import psycopg
import pytest
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

ROOT = Path(__file__).resolve().parent.parent
BIN = Path(sys.executable).parent


def missing(what):
    """A developer may lack a program, but CI must not pass by skipping."""
    if os.environ.get("CI"):
        pytest.fail(f"{what} is missing, and CI needs it", pytrace=False)
    pytest.skip(f"{what} is missing")


def require_program(*names):
    """The path of the first of these programs that is installed."""
    folders = [os.environ["PATH"], "/usr/sbin", *sorted(map(str, Path("/usr/lib/postgresql").glob("*/bin")))[::-1]]
    for name in names:
        if path := shutil.which(name, path=os.pathsep.join(folders)):
            return path
    missing(names[0])


def require_pango():
    """For a test whose PDFs are drawn in another thread or process, from where a skip would not reach it."""
    if not isinstance(sys.modules["weasyprint"], ModuleType):  # conftest put a stand-in there
        missing("Pango")


def free_port():
    """Below the range that the system gives to clients, so that none takes it while its server is stopped."""
    while not port_is_free(port := secrets.choice(range(10_000, 32_000))):
        pass
    return port


def port_is_free(port):
    with suppress(OSError), socket.create_server(("127.0.0.1", port)):
        return True
    return False


def port_is_open(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def wait_until(condition, seconds=300):
    """Returns the first true value of `condition()`. The limit is generous: it is there to end a hang."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"waited {seconds} s in vain"
        time.sleep(0.05)
    return value


def make_certificate(folder):
    """Writes certificate.pem, which is its own authority and names only 127.0.0.1, and key.pem."""
    key, now = ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Test server")])
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, now - timedelta(1), now + timedelta(1))
    names = x509.SubjectAlternativeName([x509.IPAddress(ip_address("127.0.0.1"))])
    pem = serialization.Encoding.PEM
    (folder / "certificate.pem").write_bytes(
        builder.add_extension(names, False).sign(key, hashes.SHA256()).public_bytes(pem)
    )
    (folder / "key.pem").write_bytes(
        key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    )


class Process:
    """A program in a process group of its own, with a scratch folder. Ready once `port`, if it has one, is open."""

    stop_signal = signal.SIGKILL

    def __init__(self, command=(), env=None, port=None, **options):
        self.command, self.env, self.port, self.options = command, env or {}, port, options
        self.folder = Path(tempfile.mkdtemp(prefix="radiozachet-service-"))
        self.process = None

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *error):
        self.stop()
        if error and error[0]:
            print(f"--- {self.command}\n{self.output[-5000:]}")
        shutil.rmtree(self.folder, ignore_errors=True)

    @property
    def output(self):
        return (self.folder / "output").read_text(errors="replace")

    @property
    def is_running(self):
        return self.process is not None

    def is_ready(self):
        return self.port is None or port_is_open(self.port)

    def start(self):
        with (self.folder / "output").open("ab") as output:
            self.process = subprocess.Popen(
                [str(word) for word in self.command],
                env={**os.environ, "PYTHONUNBUFFERED": "1", **self.env},
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                **{"cwd": self.folder, **self.options},
            )
        wait_until(lambda: self.process.poll() is not None or self.is_ready())
        assert self.process.poll() is None, f"{self.command} ended at once:\n{self.output}"

    def send_signal(self, number):
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, number)

    def stop(self):
        """Abruptly, as a crash would."""
        if self.process:
            self.send_signal(self.stop_signal)
            self.process.wait()
            self.process = None


class RedisServer(Process):
    def __init__(self):
        port = free_port()
        program = require_program("redis-server", "valkey-server")
        super().__init__([program, "--bind", "127.0.0.1", "--port", port, "--save", ""], port=port)
        self.url = f"redis://127.0.0.1:{port}/0"


class PostgresServer(Process):
    stop_signal = signal.SIGQUIT  # "immediate" shutdown: the next start has to recover from the write-ahead log

    def __init__(self):
        initdb = Path(require_program("initdb"))
        super().__init__(port=free_port())
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root
            nobody = pwd.getpwnam("nobody")
            self.options = {"user": nobody.pw_uid, "group": nobody.pw_gid}
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
        setup = [initdb, "-D", "cluster", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-sync"]
        locale = "--locale=C.UTF-8" if sys.platform == "linux" else "--locale=en_US.UTF-8"
        subprocess.run([*setup, locale], check=True, capture_output=True, cwd=self.folder, **self.options)
        self.command = [initdb.with_name("postgres"), "-D", "cluster", "-h", "127.0.0.1", "-p", self.port]
        self.command += ["-k", "", "-c", "fsync=off"]
        self.url = f"postgres://postgres@127.0.0.1:{self.port}/postgres"

    def new_database(self):
        """The URL of an empty one."""
        name = f"site_{secrets.token_hex(4)}"
        with psycopg.connect(self.url, autocommit=True) as server:
            server.execute(f"CREATE DATABASE {name}")
        return f"{self.url.rpartition('/')[0]}/{name}"

    def is_ready(self):
        with suppress(psycopg.OperationalError), psycopg.connect(self.url):
            return True


class CeleryWorker(Process):
    """`env` gives it DATABASE_URL or DATA_DIR, and REDIS_URL."""

    def __init__(self, env, *arguments, concurrency=1):
        command = [BIN / "celery", "-A", "portal", "worker", "--without-mingle", "--without-gossip"]
        super().__init__([*command, f"--concurrency={concurrency}", *arguments], {"PYTHONPATH": str(ROOT), **env})
        self.starts = 0

    def start(self):
        self.starts += 1
        super().start()

    def is_ready(self):
        return self.output.count(" ready.") >= self.starts


class SmtpServer:
    """Keeps what it receives in `messages`. `replies` maps an address to the refusal it gets.

    `refusals` maps MAIL, RCPT or DATA to the refusal that every letter gets there.
    """

    password = "key-of-the-outbox"

    def __init__(self):
        self.port = free_port()
        self.messages, self.replies, self.controller = [], {}, None
        self.refusals, self.senders_named, self.logins = {}, 0, 0
        self.env = {
            "EMAIL_HOST": "127.0.0.1",
            "EMAIL_PORT": str(self.port),
            "EMAIL_SECURITY": "none",
            "EMAIL_FROM": "portal@example.org",
        }

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *error):
        self.stop()

    @property
    def is_running(self):
        return self.controller is not None

    def start(self):
        self.controller = Controller(
            self,
            hostname="127.0.0.1",
            port=self.port,
            server_hostname="localhost",
            ready_timeout=60,
            authenticator=self._log_in,
            auth_require_tls=False,
        )
        self.controller.start()

    def stop(self):
        if self.controller:
            self.controller.stop()
            self.controller = None

    def _log_in(self, server, session, envelope, mechanism, given):
        self.logins += 1
        return AuthResult(success=given.password.decode() == self.password, handled=False)

    async def handle_MAIL(self, server, session, envelope, address, options):
        self.senders_named += 1
        envelope.mail_from = address
        return self.refusals.get("MAIL", "250 OK")

    async def handle_RCPT(self, server, session, envelope, address, options):
        if refusal := self.refusals.get("RCPT") or self.replies.get(address):
            return refusal
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if refusal := self.refusals.get("DATA"):
            return refusal
        message = email.message_from_bytes(envelope.content, policy=email.policy.default)
        message.recipients = envelope.rcpt_tos
        self.messages.append(message)
        return "250 OK"


if __name__ == "__main__":
    with PostgresServer() as postgres, RedisServer() as redis:
        status = subprocess.call(sys.argv[1:], env={**os.environ, "DATABASE_URL": postgres.url, "REDIS_URL": redis.url})
    sys.exit(status)
