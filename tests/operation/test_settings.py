"""Wrong settings are refused or explained, and the launcher does what it promises."""

import re
import stat
import sys

import pytest
from django.core.management import CommandError, call_command

from portal.server import startup
from portal.server.checks import check_settings
from tests.operation.site import Site
from tests.services import ROOT, free_port, require_pango, wait_until

pytestmark = pytest.mark.own_servers


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DEBUG", "flase"),
        ("SITE_URL", "contest.example.org"),
        ("SITE_URL", "https://example.org/contest"),
        ("DATABASE_URL", "mysql://user:hunter2@localhost/name"),
        ("REDIS_URL", "localhost:6379"),
        ("EMAIL_PORT", "smtp"),
        ("EMAIL_SECURITY", "tls"),
        ("JOB_SWEEP_SECONDS", "0"),
        ("DATA_DIR", str(ROOT / "run" / "data")),
    ],
)
def test_a_mistyped_value_is_refused_in_one_line(tmp_path, name, value):
    done = Site(tmp_path, **{name: value}).run("check", check=False)
    [line] = done.stderr.splitlines()
    assert done.returncode == 1
    assert line.startswith(f"Wrong setting: {name} ")
    assert "hunter2" not in line


@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        ({"SECURE_SSL_REDIRECT": True}, "PROXY_COUNT"),
        ({"EMAIL_HOST": ""}, "EMAIL_HOST is not set"),
        ({"EMAIL_HOST": "smtp.example.org:587"}, "EMAIL_PORT"),
        ({"DEFAULT_FROM_EMAIL": "contest"}, "EMAIL_FROM"),
        ({"EMAIL_HOST_USER": "contest"}, "EMAIL_PASSWORD"),
        ({"EMAIL_PORT": 465}, "EMAIL_SECURITY=ssl"),
    ],
)
def test_settings_that_cannot_work_together_are_explained(settings, changes, advice):
    for name, value in changes.items():
        setattr(settings, name, value)
    [message] = check_settings()
    assert advice in str(message)


def test_a_name_from_djangos_manual_points_to_ours(monkeypatch):
    monkeypatch.setenv("EMAIL_HOST_USER", "contest")
    assert [message.hint for message in check_settings()] == ["Use EMAIL_USER."]


def test_the_deployment_check_is_clean_only_with_an_https_address(tmp_path):
    require_pango()
    check = ["check", "--deploy", "--fail-level", "WARNING"]
    assert "no issues" in Site(tmp_path, SITE_URL="https://contest.example.org").run(*check).stdout
    assert "SITE_URL=https" in Site(tmp_path).run(*check, check=False).stderr


def test_an_unreachable_database_is_named_without_a_traceback(tmp_path):
    site = Site(tmp_path, DATABASE_URL=f"postgres://nobody@127.0.0.1:{free_port()}/none")
    for command in (["serve"], ["backup", "site.zip"]):
        errors = site.run(*command, check=False).stderr
        assert "DATABASE_URL" in errors
        assert "Traceback" not in errors


def test_a_first_start_on_a_full_disk_says_so_in_a_line(tmp_path):
    full = "import os, tempfile; tempfile.NamedTemporaryFile = lambda *_, **__: open('/dev/full', 'w')"
    program = [sys.executable, "-c", f"{full}; from portal.cli import main; main()"]
    done = Site(tmp_path, program, PYTHONPATH=str(ROOT)).run("serve", check=False)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1) and "The disk is full" in done.stderr


@pytest.mark.django_db
def test_the_test_letter_tells_how_it_fared(smtp_server, settings, capsys):
    call_command("sendtestemail", "op@example.org")
    assert len(smtp_server.messages) == 1 and "took the letter" in capsys.readouterr().out
    smtp_server.refusals["MAIL"] = "553 5.7.1 Wrong sender"
    with pytest.raises(CommandError, match="Wrong sender"):
        call_command("sendtestemail", "op@example.org")
    settings.EMAIL_HOST = ""
    with pytest.raises(CommandError, match="EMAIL_HOST is not set"):
        call_command("sendtestemail", "op@example.org")


def test_the_first_start_makes_a_judge_and_a_key_and_later_ones_keep_them(tmp_path):
    site = Site(tmp_path)
    with site.server() as first:
        wait_until(lambda: "Ctrl+C" in first.output)
        assert f"http://127.0.0.1:{site.port}/admin/" in first.output
        password = first.output.split("password: ")[1].split()[0]
        assert "another port" in site.run("serve", "--port", site.port, check=False).stderr
    key = (tmp_path / "secret_key").read_text()
    assert stat.S_IMODE((tmp_path / "secret_key").stat().st_mode) == 0o600

    with site.server() as second:
        wait_until(lambda: "Ctrl+C" in second.output)
        assert "password: " not in second.output
    assert (tmp_path / "secret_key").read_text() == key
    assert site.run("shell", "-v0", "-c", f"print(User.objects.get().check_password('{password}'))").stdout == "True\n"


def test_judge_starts_without_django(tmp_path):
    done = Site(tmp_path, [sys.executable, "-X", "importtime", ROOT / "manage.py"]).run("judge", "--help")
    assert "RULES" in done.stdout.upper()
    assert "judging" in done.stderr
    assert "django" not in done.stderr
    assert not list(tmp_path.iterdir())


def test_the_guide_names_every_setting():
    names = re.findall(r'env\.\w+\(\s*"(\w+)"', (ROOT / "portal" / "settings.py").read_text(encoding="utf-8"))
    guide = (ROOT / "docs" / "operation.md").read_text(encoding="utf-8")
    assert "DATA_DIR" in names
    assert [name for name in names if f"`{name}`" not in guide] == []


@pytest.mark.django_db
def test_a_port_alone_starts_the_site_as_the_bare_command_does(monkeypatch, django_user_model):
    started = []
    monkeypatch.setattr(startup, "execute_from_command_line", started.append)
    startup._dispatch("run", ["--port", "8080"])
    django_user_model.objects.create(username="judge")
    startup._dispatch("run", ["--port=8080"])
    assert started == [["run", "serve", "--demo", "--port", "8080"], ["run", "serve", "--port=8080"]]
