"""A site that release 0.1 filled, under today's code: as it stands, and restored from that release's backup."""

import io
import json
import re
import subprocess
import sys
import zipfile
from contextlib import ExitStack

import pytest
from pypdf import PdfReader

from tests.operation import scenes
from tests.operation.released import RELEASED
from tests.operation.released.survey import follow, lost_from, sign_in, survey
from tests.operation.site import Site
from tests.services import ROOT, PostgresServer, RedisServer, SmtpServer, require_program, wait_until

pytestmark = [pytest.mark.install, pytest.mark.own_servers]

CALL = re.compile(r"\b[A-Z]{1,2}\d[A-Z]{2,3}\b")


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    """Its code, which runs on today's packages."""
    folder = tmp_path_factory.mktemp("released")
    archive = subprocess.check_output([require_program("git"), "archive", "--format=zip", RELEASED], cwd=ROOT)
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    return folder


@pytest.mark.parametrize("database", ["SQLite", "PostgreSQL"])
def test_all_that_the_release_showed_and_left_undone_is_there(released, database, tmp_path):
    with ExitStack() as running:
        smtp = running.enter_context(SmtpServer())
        first, second = dict(smtp.env), dict(smtp.env)
        if database == "PostgreSQL":
            postgres, redis = running.enter_context(PostgresServer()), running.enter_context(RedisServer())
            for env in first, second:
                env |= {"DATABASE_URL": postgres.new_database(), "REDIS_URL": redis.url}
        old = Site(tmp_path / "site", [sys.executable, released / "manage.py"], PYTHONPATH=str(released), **first)
        upgraded, restored = Site(old.folder, **first), Site(tmp_path / "restored", **second)
        for site in old, upgraded, restored:
            site.port, site.env["SITE_URL"] = old.port, f"http://127.0.0.1:{old.port}"

        known = fill(old, "settled")
        with old.server():
            starts = ["/", "/admin/", "/api/v1/", known["invitation"], *known["codes"], *known["links"]]
            before = survey(old, starts)
            assert "disk" not in old.get("/healthz").text, "this is not the release's code"
        assert known["codes"] and all(before[start.removeprefix(old.env["SITE_URL"])].status == 200 for start in starts)
        undone = fill(old, "waiting")
        old.run("backup", tmp_path / "backup.zip")

        restored.run("restore", tmp_path / "backup.zip")
        for site in upgraded, restored:
            smtp.messages.clear()
            with site.server(), site.worker() if site.env["REDIS_URL"] else ExitStack():
                assert_nothing_is_lost(before, site)
                assert_the_rest_gets_done(undone, site, smtp)
        assert_old_bundles_are_judged_alike(before, upgraded, tmp_path)


def fill(old, stage):
    filler = Site(old.folder, [sys.executable, ROOT / "tests/operation/released/fill_0_1.py"], **old.env)
    return json.loads(filler.run(stage).stdout)


def assert_nothing_is_lost(before, site):
    headers, losses = sign_in(site), []
    shown = {path: old for path, old in before.items() if old.status == 200}
    kinds = {old.headers.get_content_subtype() for old in shown.values()}
    assert len(shown) > 200 and {"html", "json", "pdf", "zip", "csv", "plain"} <= kinds
    for path, old in shown.items():
        new, kind = follow(site, path, headers), old.headers.get_content_type()
        if (new.status, new.headers.get_content_type()) != (200, kind):
            losses.append(f"{path}: {new.status} {new.headers.get_content_type()}")
        else:
            losses += [f"{path}: {loss}" for loss in _losses(path, kind, old.content, new.content)]
    assert losses == []


def _losses(path, kind, old, new):
    """Words and layout may change; data, calls and names may not go."""
    if kind == "application/json":
        old, new = json.loads(old), json.loads(new)
        if path == "/api/v1/contests/":  # the contest that was left undone is new
            new["results"] = [one for one in new["results"] if one["slug"] != "fresh"]
            new["count"] = len(new["results"])
        if path.endswith("openapi.json"):
            return sorted(old["paths"].keys() - new["paths"].keys())
        return lost_from(old, new)
    if kind == "application/zip":
        old, new = (zipfile.ZipFile(io.BytesIO(data)) for data in (old, new))
        results = (json.loads(bundle.read("results.json")) for bundle in (old, new))
        return [*lost_from(*results), *set(old.namelist()) - set(new.namelist())]
    if "/files/" in path:
        return ["other bytes"] * (old != new)
    if path.startswith(("/contests/", "/my/", "/stations/")) or kind == "application/pdf":
        return sorted(_people(kind, old) - _people(kind, new))
    return []


def _people(kind, content):
    if kind == "application/pdf":
        text = " ".join(page.extract_text() for page in PdfReader(io.BytesIO(content)).pages)
    elif content.startswith(b"PK"):
        text = zipfile.ZipFile(io.BytesIO(content)).read("xl/sharedStrings.xml").decode()
    else:
        text = re.sub(r"<[^>]*>", " ", content.decode(errors="replace"))
    return {*CALL.findall(text), *re.findall("Примеров|Запись подтверждает связь", text)}


def assert_the_rest_gets_done(undone, site, smtp):
    with site.insider() as inside:
        wait_until(lambda: not inside(scenes.unfinished_work))
        assert inside(scenes.failed_jobs) == []
        assert inside(scenes.state_of_run, undone["run"])["scores"] == {"R4CAA": 30, "R4CBB": 30, "R3AAA": 48}
        assert inside(scenes.contest_of_letter, "Ссылка") == "open"
    assert len([one for one in smtp.messages if undone["link"] in one.get_body().get_content()]) == 1
    diplomas = sorted(one.recipients[0] for one in smtp.messages if list(one.iter_attachments()))
    assert diplomas == ["r3aaa@example.org", "r4caa@example.org", "r4cbb@example.org"]
    assert json.loads(site.get("/healthz").content)["status"] == "ok"


def assert_old_bundles_are_judged_alike(before, site, tmp_path):
    bundles = {reply.content for path, reply in before.items() if "bundle.zip" in path}
    assert len(bundles) == 3
    for number, bundle in enumerate(bundles):
        zipfile.ZipFile(io.BytesIO(bundle)).extractall(folder := tmp_path / f"bundle-{number}")
        site.run("judge", "rules.toml", "logs", "--decisions", "decisions.json", "--json", "judged.json", cwd=folder)
        promised, again = (json.loads((folder / name).read_bytes()) for name in ("results.json", "judged.json"))
        assert lost_from({key: promised[key] for key in ("entries", "teams")}, again) == []
