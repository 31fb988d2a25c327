"""`backup` and `restore`, as the administrator types them."""

import json
import shutil
import stat
from types import SimpleNamespace
from zipfile import ZipFile

import pytest
from django.db import connection

from tests.operation import filling, scenes
from tests.operation.site import Site
from tests.operation.stalling import Stall
from tests.services import wait_until

pytestmark = pytest.mark.own_servers


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    """A full site on SQLite, and its backup."""
    site, folder = Site(tmp_path_factory.mktemp("original")).prepared(), tmp_path_factory.mktemp("backups")
    with site.insider() as inside:
        inside(filling.fill_site)
        rows = inside(filling.everything)
    assert [name for name, table in rows.items() if not table] == []
    assert [len(rows[f"contests.{name}"]) for name in ("SubmittedFile", "Decision", "Publication")] == [3, 1, 2]
    site.run("backup", folder)
    [backup] = folder.iterdir()
    return SimpleNamespace(site=site, rows=rows, backup=backup)


def copy_of(original, folder):
    return Site(shutil.copytree(original.site.folder, folder))


def rows_of(site):
    with site.insider() as inside:
        return inside(filling.everything)


def tables():
    """Their columns and constraints, whatever the order and the names."""
    looks = connection.introspection
    with connection.cursor() as cursor:
        return {
            name: (
                {(x.name, x.type_code, x.null_ok) for x in looks.get_table_description(cursor, name)},
                {repr(sorted(constraint.items())) for constraint in looks.get_constraints(cursor, name).values()},
            )
            for name in looks.table_names(cursor)
        }


def back_up_while_logs_arrive(site, inside, target):
    """Entries are saved before the logs come, and their files after. Returns the site as it was before."""
    before, stall = inside(filling.everything), Stall(site.folder, 'SELECT "contests_report"')
    with site.process("backup", target, stall=stall) as backup:
        wait_until(stall.is_reached)
        inside(scenes.start_run, "meanwhile")
        stall.release()
        assert backup.process.wait() == 0
    return before


def test_a_site_moves_to_postgresql_and_back_with_every_row(original, cluster, tmp_path):
    moved = Site(tmp_path / "moved", DATABASE_URL=cluster.postgres.new_database())
    moved.run("restore", original.backup)
    assert (moved.folder / "secret_key").read_text() == (original.site.folder / "secret_key").read_text()
    with moved.insider() as inside:
        assert inside(tables) == cluster.inside(tables)
        # The new logs also show that numbering goes on after the restored rows.
        assert back_up_while_logs_arrive(moved, inside, tmp_path / "moved.zip") == original.rows

    back = Site(tmp_path / "back")
    back.run("restore", "-", input=(tmp_path / "moved.zip").read_bytes(), text=False)
    assert rows_of(back) == original.rows


def test_a_backup_of_a_busy_sqlite_site_holds_nothing_up_and_can_replace_it(original, tmp_path):
    site = copy_of(original, tmp_path / "site")
    with site.insider() as inside:
        back_up_while_logs_arrive(site, inside, tmp_path / "site.zip")
        assert "--replace" in site.run("restore", tmp_path / "site.zip", check=False).stderr
        assert len(inside(scenes.stored_logs, "meanwhile")) == 3
        as_migrated = inside(tables)
        site.run("restore", tmp_path / "site.zip", "--replace")
        assert inside(tables) == as_migrated
        assert inside(filling.everything) == original.rows
    assert stat.S_IMODE((tmp_path / "site.zip").stat().st_mode) == 0o600


@pytest.mark.parametrize("database", ["SQLite", "PostgreSQL"])
def test_a_running_portal_serves_what_was_restored_under_it(request, tmp_path, database):
    url = request.getfixturevalue("cluster").postgres.new_database() if database == "PostgreSQL" else ""
    site = Site(tmp_path, DATABASE_URL=url).prepared()
    with site.server(), site.insider() as inside:
        inside(scenes.start_run, "kept")
        site.run("backup", "site.zip")
        inside(scenes.open_contest, "lost")
        assert "/contests/lost/" in site.get("/").text
        site.run("restore", "site.zip", "--replace")
        assert "/contests/lost/" not in site.get("/").text
        assert "R3AAA" in site.get("/contests/kept/logs/").text
        job = inside(scenes.enqueue_trifle)
        wait_until(lambda: inside(scenes.state_of_job, job) == "done")


def test_a_bad_file_is_explained_and_changes_nothing(original, tmp_path):
    def altered(name, change):
        with ZipFile(original.backup) as good, ZipFile(tmp_path / "bad.zip", "w") as bad:
            for member in good.namelist():
                bad.writestr(member, change(good.read(member)) if member == name else good.read(member))
        return (tmp_path / "bad.zip").read_bytes()

    def from_the_future(manifest):
        return json.dumps(json.loads(manifest) | {"migrations": [["contests", "9999_future"]]})

    site = copy_of(original, tmp_path / "site")
    for content, words in [
        (original.backup.read_bytes()[:-100], "damaged"),
        (altered("tables/contests_submittedfile.jsonl", lambda rows: rows.partition(b"\n")[2]), "should have 3 rows"),
        (altered("tables/contests_submittedfile.jsonl", lambda rows: b"[1]\n" + rows), "damaged"),
        (altered("manifest.json", from_the_future), "Upgrade"),
    ]:
        errors = site.run("restore", "-", "--replace", input=content, text=False, check=False).stderr.decode()
        assert words in errors
        assert "Traceback" not in errors
    assert rows_of(site) == original.rows


def test_a_backup_from_before_a_migration_is_brought_up_to_date(original, tmp_path):
    old, new = copy_of(original, tmp_path / "old"), Site(tmp_path / "new")
    old.run("migrate", "axes", "0006")  # a later one adds a column
    new.run("restore", "-", input=old.run("backup", "-", text=False).stdout, text=False)
    rows = rows_of(new)
    assert {name: table for name, table in rows.items() if name.startswith("contests.")} == {
        name: table for name, table in original.rows.items() if name.startswith("contests.")
    }
    assert rows["axes.AccessLog"][0]["session_hash"] == ""
