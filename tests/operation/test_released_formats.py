"""What a release stored must open in every later one. Never remake these backups: `released/freeze.py` adds one.

Each holds `three_logs`, with preliminary results, R4CBB's upheld protest, and final results.
"""

import json
from pathlib import Path

import pytest

from contests.models import Contest
from tests.contest_fixtures import judged
from tests.operation.site import Site

pytestmark = pytest.mark.own_servers

FROZEN = Path(__file__).parent / "released"
FINAL = {"R3AAA": 48, "R4CAA": 36, "R4CBB": 36}


def judge_again():
    return {entry.call: entry.score.total for entry in judged(Contest.objects.get()).standings.entries}


@pytest.mark.parametrize("backup", sorted(path.name for path in FROZEN.glob("*.zip")))
def test_an_old_backup_shows_its_publications_and_is_judged_alike(backup, tmp_path):
    site = Site(tmp_path)
    site.run("restore", FROZEN / backup)
    with site.insider() as inside:
        assert inside(judge_again) == FINAL
    with site.server():
        for number, scores in ((1, {**FINAL, "R4CAA": 30, "R4CBB": 30}), (2, FINAL)):
            results = json.loads(site.get(f"/api/v1/contests/released/results/?publication={number}").text)
            assert {entry["call"]: entry["score"] for entry in results["entries"]} == scores
            assert {one["name"] for entry in results["entries"] for one in entry["operators"]} == {
                "Примеров Пётр Ильич"
            }
        assert json.loads(site.get("/api/v1/contests/released/statistics/").text)["credited"] == 18
        station = json.loads(site.get("/api/v1/stations/R3AAA/").text)
        assert [(one["contest"], one["score"]) for one in station["results"]] == [("released", FINAL["R3AAA"])]
        assert "/contests/released/results/" in site.get("/").text
        assert "599 015 SA01" in site.get("/contests/released/ubn/R4CBB/?publication=1&format=txt").text
        assert "Запись подтверждает связь" in site.get("/contests/released/ubn/R4CBB/").text
        protocol = site.get("/contests/released/protocol/?publication=2").text
        assert backup != "format-1.zip" or "Протокол № 2 " in protocol  # as it was printed and signed
        assert "Запись подтверждает связь" in site.get("/my/made-up-private-link/").text
