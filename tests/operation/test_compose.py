"""docker-compose.yml, without Docker: its form, and its very commands as local processes."""

import json
import os
import re
import shlex
import subprocess
from contextlib import ExitStack
from functools import partial
from urllib.parse import urlencode

import psycopg
import pytest
import yaml

from tests.operation.proxy import HOST, Nginx
from tests.operation.site import csrf_token, fetch
from tests.services import BIN, ROOT, PostgresServer, Process, RedisServer, SmtpServer, free_port, wait_until

pytestmark = pytest.mark.own_servers

COMPOSE = ROOT / "docker-compose.yml"
SITE_URL = f"https://{HOST}"
DOT_ENV = {"SITE_URL": SITE_URL, "POSTGRES_PASSWORD": "made-up-for-this-test"}


def services(dot_env, places=()):
    """The services after Compose's substitutions, with each container's address replaced by a local one."""

    def substitute(match):
        name, operator, rest = match.groups()
        return dot_env[name] if operator == "?" else dot_env.get(name, rest)

    text = re.sub(r"\$\{(\w+):([-?])([^}]*)\}", substitute, COMPOSE.read_text()).replace("$$", "$")
    for pattern, port in places:
        text = re.sub(pattern, f"127.0.0.1:{port}", text)
    return yaml.safe_load(text)["services"]


def test_the_file_follows_the_compose_specification():
    check = [BIN / "check-jsonschema", "--builtin-schema", "vendor.compose-spec", COMPOSE]
    done = subprocess.run(check, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout


def test_there_is_no_default_secret_no_root_and_no_open_database():
    example = dict(re.findall(r"^(\w+)=(.*)$", (ROOT / ".env.example").read_text(), re.MULTILINE))
    assert example == dict.fromkeys(DOT_ENV, "")
    with pytest.raises(KeyError, match="POSTGRES_PASSWORD"):
        services({"SITE_URL": SITE_URL})
    published = {name: service["ports"] for name, service in services(DOT_ENV).items() if "ports" in service}
    assert published == {"web": ["127.0.0.1:8000:8000"]}
    assert re.findall(r"^USER (.+)", (ROOT / "Dockerfile").read_text(), re.MULTILINE) == ["radiozachet"]


def test_its_commands_make_a_working_site_behind_a_tls_proxy(tmp_path):
    port = free_port()
    with PostgresServer() as postgres, RedisServer() as redis, SmtpServer() as smtp, ExitStack() as running:
        proxy = running.enter_context(Nginx(port))
        with psycopg.connect(postgres.url, autocommit=True) as database:
            database.execute("CREATE USER radiozachet")
            database.execute("CREATE DATABASE radiozachet OWNER radiozachet")
        places = [(r"[\w.]+:5432", postgres.port), (r"[\w.]+:6379", redis.port), (r"[\d.]+:8000\b(?!:)", port)]
        compose = services(DOT_ENV, places)
        (tmp_path / "radiozachet").symlink_to(ROOT / "manage.py")
        image = {"DATA_DIR": str(tmp_path), "HOME": str(tmp_path), "PATH": f"{tmp_path}:{BIN}:{os.environ['PATH']}"}
        env = {**image, **smtp.env, "JOB_SWEEP_SECONDS": "1", **compose["web"]["environment"]}

        def run(*command):
            done = subprocess.run(command, env={**os.environ, **env}, cwd=tmp_path, capture_output=True, text=True)
            assert done.returncode == 0, done.stdout + done.stderr
            return done.stdout

        run(*shlex.split(compose["migrate"]["command"]))
        for name in ("worker", "web"):
            command = shlex.split(compose[name]["command"])
            web = running.enter_context(Process(command, env, port if name == "web" else None))
        run("radiozachet", "createsuperuser", "--no-input", "--username", "chief", "--email", "chief@example.org")
        with psycopg.connect(env["DATABASE_URL"], autocommit=True) as database:
            database.execute("UPDATE auth_user SET password = 'forgotten'")
            # The worker starts periodic jobs by itself.
            wait_until(lambda: database.execute("SELECT 1 FROM contests_job WHERE state = 'done'").fetchone())

        for name in ("db", "redis", "web", "worker"):
            kind, *command = compose[name]["healthcheck"]["test"]
            wait_until(partial(is_healthy, ["sh", "-c", *command] if kind == "CMD-SHELL" else command, env))
        wait_until(lambda: json.loads(fetch(port, "/healthz").content)["broker"] == "ok")
        assert_it_works_behind_the_proxy(proxy, smtp)
        proxy.fetch("/my/the-secret-part/")
        assert "/my/[hidden]" in web.output
        web.stop()
        assert proxy.fetch("/my/the-secret-part/").status == 502
        assert "secret-part" not in web.output + proxy.output


def is_healthy(check, env):
    """Docker too tries a check again: each has a time limit, which a busy machine may miss."""
    return subprocess.run(check, env={**os.environ, **env}).returncode == 0


def assert_it_works_behind_the_proxy(proxy, smtp):
    plain = fetch(proxy.plain_port, "/accounts/forgot/", headers={"Host": HOST})
    assert plain.headers["Location"] == f"{SITE_URL}/accounts/forgot/"
    assert "--panel" in proxy.fetch("/static/css/site.css").text

    form = proxy.fetch("/accounts/forgot/")
    assert "max-age=31536000" in form.headers["Strict-Transport-Security"]
    assert "Secure" in form.headers["Set-Cookie"]
    headers = {
        "Origin": SITE_URL,
        "Cookie": form.headers["Set-Cookie"].split(";")[0],
        "Content-Type": "application/x-www-form-urlencoded",
    }
    fields = {"csrfmiddlewaretoken": csrf_token(form), "email": "chief@example.org"}
    proxy.fetch("/accounts/forgot/", urlencode(fields), headers)
    [letter] = wait_until(lambda: smtp.messages)
    assert f"{SITE_URL}/accounts/reset/" in letter.get_content()
