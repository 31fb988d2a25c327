"""What ./run does on a machine that lacks something. The package manager is a stand-in that only takes notes."""

import shutil
import subprocess
import sys

import pytest

from scripts import prepare
from tests.services import ROOT

PACKAGES = "install -y -qq libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"


@pytest.fixture
def apt_calls(tmp_path, monkeypatch):
    for name in ("env", "sh"):
        (tmp_path / name).symlink_to(shutil.which(name))
    for name, script in {"apt-get": f'echo "$@" >> "{tmp_path}/calls"', "sudo": "exit 1"}.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o700)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr("ctypes.util.find_library", lambda name: None)
    return tmp_path / "calls"


def test_root_gets_the_missing_libraries_installed(apt_calls, monkeypatch):
    monkeypatch.setattr("os.geteuid", lambda: 0)
    prepare.ensure_pdf_libraries()
    assert apt_calls.read_text().splitlines() == ["update -qq", PACKAGES]


def test_a_user_who_needs_a_password_is_told_what_to_type(apt_calls, monkeypatch, capsys):
    monkeypatch.setattr("os.geteuid", lambda: 1000)
    prepare.ensure_pdf_libraries()
    assert f"sudo sh -c 'apt-get update -qq && apt-get {PACKAGES}'" in capsys.readouterr().out
    assert not apt_calls.exists()


def test_without_python_it_says_which_one_it_needs(tmp_path):
    done = subprocess.run([shutil.copy(ROOT / "run", tmp_path)], env={"PATH": tmp_path}, capture_output=True, text=True)
    assert (done.returncode, "Python 3.11 or newer" in done.stderr) == (1, True)


@pytest.mark.own_servers
@pytest.mark.parametrize(("ci", "outcome"), [("", "2 skipped"), ("1", "2 failed")])
def test_a_test_that_lacks_a_program_or_pango_skips_except_in_ci(tmp_path, ci, outcome):
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library libpango-1.0-0')")
    shutil.copy(ROOT / "tests" / "conftest.py", tmp_path)
    (tmp_path / "test_needs.py").write_text(
        "from tests.services import require_program\n"
        "def test_program(): require_program('no-such-program')\n"
        "def test_pdf(): from weasyprint import HTML\n"
    )
    command = [sys.executable, "-m", "pytest", "--ds=tests.settings", "-ra"]
    env = {"PYTHONPATH": f"{tmp_path}:{ROOT}", "PATH": "", "CI": ci}
    report = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True).stdout
    assert outcome in report
    assert "Pango is missing" in report
