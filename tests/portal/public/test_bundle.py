"""The bundle, and judging it again."""

import gc
import io
import json
import zipfile

import pytest

from contests.review.decisions import make_decision
from judging import cli
from judging.decisions import Credit, Declaration, Penalise
from judging.simulation import simulate
from tests.contest_fixtures import at, ermak, load, make_contest, published, send, three_logs
from tests.judging.shorthand import FIRST_PRESETS
from tests.portal.public.pages import correct, edit_rules, make_ubns_private, miscopied_contact, saratov, simulated

pytestmark = pytest.mark.django_db


@pytest.fixture
def judge_bundle(client, tmp_path, monkeypatch):
    """Download, unpack, and run the very command that the README gives. Checks it against the publication."""
    monkeypatch.setattr(gc, "disable", lambda: None)

    def judge_again(publication):
        folder = tmp_path / str(publication.number)
        response = client.get(f"/contests/{publication.contest.slug}/bundle.zip", {"publication": publication.number})
        zipfile.ZipFile(io.BytesIO(response.getvalue())).extractall(folder)
        monkeypatch.chdir(folder)
        readme = (folder / "README.txt").read_text(encoding="utf-8")
        assert cli.main(readme.partition("radiozachet judge ")[2].splitlines()[0].split()) == 0
        again, promised = (json.loads((folder / name).read_bytes()) for name in ("judged.json", "results.json"))
        assert [{key: entry[key] for key in promised["entries"][0]} for entry in again["entries"]] == promised[
            "entries"
        ]
        assert (again["teams"], again["rejected"], again["replaced"]) == (promised["teams"], [], [])
        for entry in again["entries"]:
            ubn = publication.run.ubn(entry["call"])
            assert entry["score"] == ubn.standing.score.total
            stored = [(line.own.number, line.verdict, line.points) for line in ubn.lines]
            assert [(line["line"], line["verdict"], line["points"]) for line in entry["lines"]] == stored
        return {entry["call"]: entry for entry in again["entries"]}

    return judge_again


@pytest.mark.parametrize("preset", [*FIRST_PRESETS, "russian-dx-2027"])
def test_the_bundle_reproduces_every_line_of_a_simulated_contest(judge_bundle, preset):
    logs = 44 if preset == "volgograd-2025" else 16  # its observers are cast last
    assert len(judge_bundle(simulated(preset, logs, 400).publication)) == logs


def test_per_band_files_keep_their_order(judge_bundle):
    contest = make_contest("samara-vhf-2026")
    edit_rules(contest, 'allowed = ["2m"]', 'allowed = ["2m", "70cm", "23cm"]')
    load(contest, simulate(contest.rules, seed=1, logs=4, lines=90).files[::-1])
    assert max(len(entry["files"]) for entry in judge_bundle(published(contest)).values()) == 3


def test_each_publication_has_its_own_decisions(judge_bundle):
    contest = saratov()
    first = contest.publication
    make_decision(contest, Credit(call="R4CBB", reason="Запись", contact=miscopied_contact(contest), both=True), None)
    second = correct(contest, Penalise(call="R4CAA", reason="Превышена мощность", points=5), "Протест")
    assert [judge_bundle(one)["R4CAA"]["score"] for one in (first, second)] == [30, 31]


def test_late_logs_and_declared_groups_are_reproduced(judge_bundle, contest):
    r4caa, r4cbb, r3aaa = three_logs(contest)
    send(contest, r4caa, declaration=Declaration(group="SA-CW"))
    send(contest, r4cbb)
    with at(contest.rules.logs_due):
        send(contest, r3aaa)
    entries = judge_bundle(published(contest))
    assert (entries["R4CAA"]["group"], entries["R3AAA"]["status"]) == ("SA-CW", "check")


def test_a_group_by_age_is_reproduced_without_birth_dates(judge_bundle, contest):
    veterans = '[[groups]]\nname = "VETERAN"\noperators = "single"\nmin_age = 40\n\n[standings]'
    edit_rules(contest, "[standings]", veterans)
    load(contest, [ermak(contest, "R3AAA", "3660 PH 1750 59 007 R9ZZZ 59 012")])
    assert judge_bundle(published(contest))["R3AAA"]["group"] == "VETERAN"


def test_the_bundle_has_an_etag_and_goes_when_reports_become_private(client):
    contest, url = saratov(), "/contests/volga/bundle.zip"
    first = client.get(url)
    assert first.getvalue().startswith(b"PK") and 'filename="volga-1.zip"' in first["Content-Disposition"]
    assert client.get(url, headers={"If-None-Match": first["ETag"]}).status_code == 304
    make_ubns_private(contest)
    assert client.get(url).status_code == 404
