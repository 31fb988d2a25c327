"""The project as its users get it: a wheel, a git URL, a fresh clone. These download packages, and take minutes."""

import json
import os
import re
import shutil
import subprocess
import sys

import pytest

from judging.rules import load_preset, preset_names
from judging.simulation import simulate
from tests.operation.released import RELEASED
from tests.operation.site import Site
from tests.services import ROOT, Process, port_is_free, require_program, wait_until

pytestmark = [pytest.mark.install, pytest.mark.own_servers]

OUTSIDE = {"PYTHONPATH": "", "DJANGO_SETTINGS_MODULE": ""}


def run(*command, cwd=None, env=None):
    env = {**os.environ, **OUTSIDE, **(env or {})}
    done = subprocess.run([str(word) for word in command], cwd=cwd, env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The checkout with its uncommitted changes, as a repository."""
    git, folder = require_program("git"), tmp_path_factory.mktemp("repository")
    for name in run(git, "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    run(git, "init", cwd=folder)
    run(git, "add", ".", cwd=folder)
    run(git, "-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-m", "Snapshot", cwd=folder)
    return folder


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    folder = tmp_path_factory.mktemp("environment")
    run(sys.executable, "-m", "venv", folder)
    return folder / "bin"


def assert_it_serves_the_demo(site, server):
    wait_until(lambda: "Ctrl+C" in server.output or server.process.poll() is not None, seconds=900)
    assert "password: " in server.output
    assert "Traceback" not in server.output

    contests = json.loads(site.get("/api/v1/contests/").content)["results"]
    assert sorted(contest["stage"] for contest in contests) == ["final"] * 7 + ["judging", "open", "preliminary"]
    final = next(contest["slug"] for contest in contests if contest["stage"] == "final")
    assert "Судьям" in site.get("/").text
    assert "For judges" in site.get("/", **{"Accept-Language": "en"}).text
    assert "Как сдать отчёт" in site.get("/help/").text
    assert "Место" in site.get(f"/contests/{final}/results/").text
    for asset in ("css/site.css", "bootstrap/css/bootstrap.min.css", "admin/css/base.css"):
        assert site.get(f"/static/{asset}").headers.get_content_type() == "text/css"
    wait_until(lambda: site.get(f"/contests/{final}/protocol.pdf").content.startswith(b"%PDF"))


@pytest.mark.parametrize("source", ["wheel", "git URL"])
def test_installed_outside_the_checkout_it_serves_and_judges(repository, environment, tmp_path, source):
    pip, package = environment / "pip", f"git+{repository.as_uri()}"
    if source == "wheel":
        run(pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, repository)
        [package] = tmp_path.glob("*.whl")
    run(pip, "uninstall", "--yes", "radiozachet")
    run(pip, "install", "--constraint", repository / "constraints.txt", package)
    site = Site(tmp_path / "site", [environment / "radiozachet"], **OUTSIDE)

    contest = simulate(load_preset("saratov-2026"), seed=1, logs=6, lines=120)
    (tmp_path / "logs").mkdir()
    for file in contest.files:
        (tmp_path / "logs" / file.name).write_bytes(file.data)
    table = site.run("judge", "saratov-2026", tmp_path / "logs", "--json", "result.json", "--language", "ru").stdout
    entries = json.loads((site.folder / "result.json").read_bytes())["entries"]
    assert {entry["call"] for entry in entries} == {entrant.call for entrant in contest.entrants}
    assert "Место" in table
    offered = "".join(site.run("judge", "--help").stdout.split())
    assert [name for name in preset_names() if name not in offered] == []

    with site.server("--demo") as server:
        assert_it_serves_the_demo(site, server)


def test_the_upgrade_in_the_guide_replaces_the_released_code(repository, environment, tmp_path):
    git, pip, origin = require_program("git"), environment / "pip", tmp_path / "origin"
    run(git, "clone", "--no-checkout", ROOT, origin)
    run(git, "checkout", "-B", "published", RELEASED, cwd=origin)
    url, site = f"git+{origin.as_uri()}", Site(tmp_path / "site", [environment / "radiozachet"], **OUTSIDE)
    run(pip, "uninstall", "--yes", "radiozachet")
    run(pip, "install", "--constraint", "constraints.txt", url, cwd=origin)
    site.run("migrate")
    assert site.run("showmigrations", "contests").stdout.split() == ["contests", "[X]", "0001_initial"]

    run(git, "fetch", repository, cwd=origin)
    run(git, "reset", "--hard", "FETCH_HEAD", cwd=origin)
    guide = (ROOT / "docs" / "operation.md").read_text(encoding="utf-8").partition("## Upgrade")[2]
    [command] = re.findall(r"`/opt/radiozachet/bin/pip ([^`]+)`", guide)
    run(pip, *command.replace("git+URL", url).split(), cwd=origin)

    [installed] = environment.parent.glob("lib/*/site-packages/contests")
    assert sources_in(installed) == sources_in(repository / "contests")
    with site.server():
        assert site.get("/healthz").status == 200
    assert "[ ]" not in site.run("showmigrations").stdout


def sources_in(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.py")}


def test_a_fresh_clone_needs_two_commands(repository, tmp_path):
    clone = tmp_path / "clone with a space"
    run(require_program("git"), "clone", repository, clone)
    site = Site(tmp_path / "unused", DATA_DIR="", **OUTSIDE)
    # A bare ./run takes no options, so it can be tried only where its port is free.
    arguments = [] if port_is_free(8000) else ["serve", "--demo", "--port", site.port]
    site.port = site.port if arguments else 8000
    with Process(["./run", *arguments], site.env, cwd=clone) as server:
        assert_it_serves_the_demo(site, server)
    assert (clone / "data" / "radiozachet.sqlite3").exists()

    report = run("./run", "test", "tests/contests/mail/test_outbox.py", cwd=clone, env={"DATABASE_URL": ""})
    assert " passed" in report
    assert run(require_program("git"), "status", "--porcelain", cwd=clone) == ""
