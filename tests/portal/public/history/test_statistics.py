"""A contest in figures, two logs side by side, the results' columns and filters, and maps."""

import re

import pytest

from judging.decisions import Credit
from judging.log import LogFile
from portal.public.maps.backdrop import draw
from portal.public.maps.projection import Projection
from tests.contest_fixtures import load, make_contest, published, three_logs
from tests.portal.public.pages import (
    calls_in,
    correct,
    make_ubns_private,
    miscopied_contact,
    queries_of,
    saratov,
    text_of,
)

pytestmark = pytest.mark.django_db


def vhf():
    """R4HAA works R4HBB, a degree to the north, and R4HCC, two degrees to the north."""
    contest = make_contest("samara-vhf-2026", "vhf", days_ago=40)
    start, places = contest.rules.period.start, {"R4HAA": "LO43AA", "R4HBB": "LO44AA", "R4HCC": "LO45AA"}
    files = []
    for call, worked in {"R4HAA": ["R4HBB", "R4HCC"], "R4HBB": ["R4HAA"], "R4HCC": ["R4HAA"]}.items():
        lines = ["[REG1TEST;1]", f"PCall={call}", f"PWWLo={places[call]}", "PBand=144 MHz", "PSect=SO"]
        lines.append(f"[QSORecords;{len(worked)}]")
        for number, other in enumerate(worked, 1):
            heard = 2 if call == "R4HCC" else 1
            lines.append(f"{start:%y%m%d;%H%M};{other};6;59;{number:03};59;{heard:03};;{places[other]};;;;;")
        files.append(LogFile(f"{call}.edi", "\n".join(lines).encode()))
    load(contest, files)
    published(contest)
    return contest


def test_statistics_count_a_publication_and_an_earlier_one_stays(client, run_jobs):
    contest = saratov()
    correct(contest, Credit(call="R4CBB", reason="Запись", contact=miscopied_contact(contest), both=True), "Протест")
    first = client.get("/api/v1/contests/volga/statistics/?publication=1").json()
    assert (first["logs"], first["stations"], first["credited"], first["claimed"]) == (3, 3, 16, 19)
    assert first["activity"]["80m"][:2] == [4, 2] and first["activity"]["40m"][:3] == [0, 0, 6]
    assert first["errors"] == {"busted_exchange": 1, "no_log": 1, "partner_busted_exchange": 1}
    assert [one["call"] for one in first["most_accurate"]] == ["R3AAA", "R4CAA", "R4CBB"]
    page = client.get("/contests/volga/statistics/")
    assert "Засчитано связей 18 из 19 Подтверждено 94%" in text_of(page)
    assert "80 м: 12 40 м: 6" in text_of(page, "activity")
    assert "Саратовская область 2 Москва 1" in text_of(page, "regions")
    assert calls_in(page, "accurate") == ["R4CAA", "R4CBB", "R3AAA"]
    assert 'id="map"' not in page.text


def test_a_vhf_contest_has_distances_and_a_map_unless_reports_are_private(client):
    contest, url = vhf(), "/contests/vhf/statistics/"
    entries = client.get("/api/v1/contests/vhf/results/").json()["entries"]
    assert {entry["call"]: entry["best_km"] for entry in entries} == {"R4HAA": 222, "R4HBB": 111, "R4HCC": 222}
    assert "ODX, км: 111" in text_of(client.get("/contests/vhf/results/"))
    heading, *rows = client.get("/contests/vhf/results.csv").text.splitlines()
    assert heading.endswith(";Клуб;Подтверждено, в процентах;ODX, км")
    assert sorted(row.split(";")[-2:] for row in rows) == [["100", "111"], ["100", "222"], ["100", "222"]]
    page = client.get(url)
    assert "R4HAA R4HCC LO45AA 222" in text_of(page, "longest")
    assert "R4HBB LO44AA" in text_of(page, "map")
    backdrop = client.get(re.search(r'<image href="([^"]+)', page.text)[1].replace("&amp;", "&"))
    assert backdrop["Content-Type"] == "image/svg+xml"
    saratov()
    client.get("/contests/volga/statistics/")
    assert queries_of(client, url) == queries_of(client, "/contests/volga/statistics/")

    make_ubns_private(contest)
    page = client.get(url)
    assert "LO44" in text_of(page, "map") and calls_in(page, "map") == [] and 'id="longest"' not in page.text
    assert "LO44AA" not in page.text + client.get(f"/api/v1{url}").text


def is_land(centre, reach, latitude, longitude):
    """By the even-odd rule, as a browser fills the path."""
    projection = Projection(centre, reach)
    x, y = projection.point(*projection.polar(latitude, longitude))
    path = re.search(r'evenodd" d="([^"]*)', draw(centre, reach))[1]
    crossings = path.count("M0 0H")
    for outline in re.findall(r"M([\d. ]+)z", path):
        numbers = list(map(float, outline.split()))
        points = list(zip(numbers[::2], numbers[1::2], strict=True))
        for (x1, y1), (x2, y2) in zip(points, points[1:] + points[:1], strict=True):
            crossings += (y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1)
    return crossings % 2 == 1


@pytest.mark.parametrize(
    ("centre", "reach", "land", "water"),
    [
        ("KO59", 300, (59.3, 30.5), (60.8, 31.5)),  # south of Petersburg; Ladoga
        ("KN12", 800, (44.5, 26), (43, 31)),  # Wallachia; the Black Sea
        ("RP84", 1200, (67, -178), (60, -178)),  # Chukotka and the Bering Sea, over the date line
        ("GF15", 4000, (-30, -62), (-40, -45)),  # from Uruguay, whose antipode is off China
        ("RF72", 20000, (-25, 135), (0, -140)),
        ("RF73", 20000, (-25, 135), (0, -140)),  # from New Zealand, whose antipode is on the coast of Spain
    ],
)
def test_a_map_has_land_and_water_where_they_are(centre, reach, land, water):
    assert (is_land(centre, reach, *land), is_land(centre, reach, *water)) == (True, False)


@pytest.mark.parametrize("query", ["", "centre=KO85ZZ&km=100", "centre=KO85&km=7"])
def test_there_is_no_map_of_nowhere(client, query):
    assert client.get(f"/map.svg?{query}").status_code == 404


def test_a_report_is_set_beside_any_rivals_unless_reports_are_private(client):
    contest = saratov()
    page = client.get("/contests/volga/ubn/R4CAA/?show=rival&rival=r3aaa")
    assert "Засчитано связей 5 6 -1 Очки за связи 5 6 -1 Множитель 6 8 -2 Результат 30 48 -18" in text_of(page)
    assert "80 м 3 4 -1 40 м 2 2 =" in text_of(page, "bands")
    assert "Нет отчёта корреспондента 0 1 -1" in text_of(page, "losses")
    assert "R4CAA — R3AAA 80 м: SA01" in text_of(page, "differences").replace("\xa0", " ")
    assert "Выберите другую станцию" in text_of(client.get("/contests/volga/ubn/R4CAA/?show=rival&rival=R0XYZ"))

    make_ubns_private(contest)
    own = client.get(f"/my/{contest.entries.get(call='R4CAA').token}/ubn/?show=rival&rival=R3AAA")
    assert "own-curve" in own.text and "rival-curve" not in own.text and "Соперник" not in own.text
    assert client.get("/api/v1/contests/volga/ubn/R4CAA/comparison/?rival=R3AAA").status_code == 404


def test_results_are_narrowed_to_a_region_or_a_club(client):
    contest = make_contest(slug="volga", days_ago=40)
    clubs = ("Волга", "Маяк", "«ВОЛГА»")
    logs = zip(three_logs(contest), clubs, strict=True)
    load(
        contest, [LogFile(log.name, log.data.replace(b"EMAIL", f"CLUB: {club}\nEMAIL".encode())) for log, club in logs]
    )
    published(contest)
    for query, calls in (
        ({"region": "Москва"}, ["R3AAA"]),
        ({"region": "SA"}, ["R4CAA", "R4CBB"]),
        ({"club": "Волга"}, ["R4CAA", "R3AAA"]),
        ({"club": "Волга", "region": "SA"}, ["R4CAA"]),
    ):
        assert calls_in(client.get("/contests/volga/results/", query)) == calls
    assert client.get("/contests/volga/results.csv").text.splitlines()[1].endswith(";Волга;83;6")
