"""An oblast cup with a junior table, club teams and a limit on band changes: from the forms alone to diplomas."""

import io
import zipfile

import pytest
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile

from contests.documents.awards import sheets_by_call
from contests.documents.diplomas.sheets import sheet_for
from contests.models import Contest, CountryFile
from judging import cli
from judging.sport.countries import packaged_countries
from tests.contest_fixtures import judged, load, published
from tests.judging.shorthand import files_of
from tests.portal.desk.conftest import Desk
from tests.portal.desk.test_setup import edit
from tests.portal.public.pages import text_of

BORN = "CLUB: {}; OPERATORS: Примеров, Пётр, Ильич, {}".format


def set_up_cup(chief):
    chief.fill("/admin/new-contest/", source="plain", title="Кубок области", slug="cup", start="2024-01-14T06:00")
    desk = Desk(Contest.objects.get(slug="cup"), chief.user)
    pages = {
        "score": {
            "points__0": {"each": 2},
            "points__1": {"each": 1, "when__same_subject": "True"},
            "modifiers__0": {"times": 2, "when__bands": ["80m"]},
        },
        "checking": {"limits__0": {"band_changes": 1}},
        "groups": {"overlays__0": {"name": "JR", "title__ru": "Юниоры", "title__en": "Juniors", "when__age__max": 19}},
        "awards": {
            "teams": {"by": "club", "best": 2},
            "awards__given__1": {"places": "1", "prizes": ["diploma"], "overlays": ["JR"]},
            "awards__given__2": {"places": "1", "prizes": ["diploma"], "teams": "on"},
        },
    }
    for section, rows in pages.items():
        assert "The rules are saved" in edit(desk, section, **rows), section
    contest = Contest.objects.get(slug="cup")
    script = """
        0600 3520 CW R4CAA 599 1 = R4CBB 599 1
        0605 7020 CW R4CAA 599 2 = R3DCC 599 1
        0610 3520 CW R4CAA 599 3 = EW1DD 599 1
        0700 3520 CW R4CAA 599 4 = R3DCC 599 2
        """
    people = {"R4CAA": BORN("Волна", 2008), "R4CBB": BORN("Волна", 1960), "R3DCC": BORN("Эфир", 2004)}
    load(contest, files_of(contest.rules, script, **people))
    return desk


@pytest.fixture
def cup(chief):
    return set_up_cup(chief)


def test_it_goes_from_the_forms_to_diplomas(cup, client, tmp_path, monkeypatch):
    publication = published(Contest.objects.get(slug="cup"), final=True)
    english = {"headers": {"accept-language": "en"}}
    client.cookies["django_language"] = "en"

    results = client.get("/api/v1/contests/cup/results/", **english).json()
    assert [(e["call"], e["score"], e["country"]) for e in results["entries"]] == [
        ("R4CAA", 2 + 2 + 4, None), ("R3DCC", 2 + 4, None), ("EW1DD", 4, "EU"), ("R4CBB", 2, None),
    ]  # fmt: skip
    assert [(team["name"], team["score"]) for team in results["teams"]] == [("Волна", 10), ("Эфир", 6)]
    assert results["overlays"] == [
        {
            "name": "JR",
            "part": [],
            "title": "Juniors",
            "rows": [{"name": "R4CAA", "place": 1, "score": 8, "members": []}],
        }
    ]
    for page in ("results", "protocol"):
        text = text_of(client.get(f"/contests/cup/{page}/", **english))
        assert "Juniors" in text and "Belarus" in text
    ubn = text_of(client.get("/contests/cup/ubn/R4CAA/", **english))
    assert "more changes than the 1 allowed" in ubn and "Juniors: place 1, score 8." in ubn
    assert "A contact (within one’s own federal subject): 1; × 2 on 80 m 1 × 2 = 2" in ubn

    in_group, for_team, junior = awards = sheets_by_call(publication)["R4CAA"]
    assert (in_group.key, for_team.key, len({award.key for award in awards})) == ("diploma", "team", 3)
    confirmation = client.get("/contests/" + sheet_for(publication, junior).url.partition("/contests/")[2], **english)
    assert "For place I in the table “Juniors”" in text_of(confirmation)

    # The bundle's logs have no years of birth, and still give the same juniors.
    zipfile.ZipFile(io.BytesIO(client.get("/contests/cup/bundle.zip").getvalue())).extractall(tmp_path)
    monkeypatch.chdir(tmp_path)
    command = (tmp_path / "README.txt").read_text(encoding="utf-8").partition("radiozachet judge ")[2].splitlines()[0]
    assert "--countries cty.csv" in command and cli.main(command.split()) == 0
    assert '"overlays":[{"name":"JR","part":[],"rows":[{"holder":"R4CAA"' in (tmp_path / "judged.json").read_text(
        "utf-8"
    )


def test_the_chooser_says_what_a_preset_rests_on(chief):
    assert "Mini-Test 40 — only a contest calendar's summary" in text_of(chief.client.get("/admin/new-contest/"))


def test_an_overlays_awards_follow_its_name_and_go_with_it(cup):
    edit(cup, "groups", overlays__0={"name": "U19"})
    assert [award.overlays for award in Contest.objects.get(slug="cup").rules.awards.given] == [(), ("U19",), ()]
    edit(cup, "groups", overlays__0={"remove": "on"})
    assert [award.overlays for award in Contest.objects.get(slug="cup").rules.awards.given] == [(), ()]


def test_a_newer_country_file_serves_later_runs_and_an_old_run_keeps_its_own(cup):
    def upload(data):
        return text_of(cup.client.post("/admin/countries/", {"file": SimpleUploadedFile("cty.csv", data)}, follow=True))

    packaged = packaged_countries()
    issued = packaged.data.replace(b"=VER" + packaged.version.encode(), b"=VER20990101").replace
    before = judged(Contest.objects.get(slug="cup"))
    assert cup.client.get("/admin/countries/").status_code == 403
    User.objects.filter(pk=cup.user.pk).update(is_superuser=True)

    assert "Line 1 is not a line of cty.csv" in upload(b"Monaco: 14: 27: EU: 43.73: -7.40: -1.0: 3A:\n    3A;")
    assert "not whole" in upload(b"\n".join(packaged.data.splitlines()[:100]))
    assert "older than the one in use" in upload(issued(b"=VER2099", b"=VER2001"))
    assert "is of 01.01.2099" in upload(issued(b"EU,Belarus", b"EU,Renamed"))

    after = judged(Contest.objects.get(slug="cup"))
    runs = [type(run).objects.get(pk=run.pk) for run in (before, after)]
    assert [run.rules.countries.title("EU", "en") for run in runs] == ["Belarus", "Renamed"]
    assert CountryFile.objects.count() == 2


def test_the_draft_standings_have_the_juniors_and_the_teams(cup):
    judged(Contest.objects.get(slug="cup"))

    def table(title):
        return cup.read(cup.url("desk_standings", 1) + cup.link(title, "desk_standings", 1))

    assert "1 R4CAA 8" in (juniors := table("Juniors")) and "R3DCC" not in juniors
    assert "1 Волна: R4CAA R4CBB 10 2 Эфир: R3DCC 6" in table("Team standings")


def test_the_cup_is_offered_nothing_that_it_does_not_use(cup, chief):
    published(Contest.objects.get(slug="cup"))
    protest = cup.fill("/admin/contests/cup/protests/new/", call="R4CAA", text="Count again")
    for page in (protest, cup.read("desk_decisions")):
        assert "Apply a penalty" in page and "Change the group" not in page and "Sport ranks" not in page
    assert "Change the group" in (page := chief.read("desk_decisions")) and "Sport ranks" in page
