"""The JSON API and its description."""

import jsonschema
import pytest

from contests.models import Contest
from portal.api.urls import urlpatterns
from tests.contest_fixtures import make_contest
from tests.portal.public.history.support import TABLE, series_of
from tests.portal.public.pages import make_ubns_private, saratov

pytestmark = pytest.mark.django_db
API = "/api/v1/contests/"


def test_contests_come_with_their_stages(client):
    saratov("done", final=True, days_ago=60)
    saratov("protests")
    for slug, days_ago in (("coming", -5), ("taking", 2), ("closed", 20)):
        make_contest(slug=slug, days_ago=days_ago)
    assert [(contest["slug"], contest["stage"]) for contest in client.get(API).json()["results"]] == [
        ("coming", "announced"),
        ("taking", "open"),
        ("closed", "judging"),
        ("protests", "preliminary"),
        ("done", "final"),
    ]


def test_links_lead_from_the_index_to_one_line(client):
    saratov()
    [contest] = client.get(client.get("/api/v1/").json()["contests"]).json()["results"]
    entries = client.get(contest["results_url"]).json()["entries"]
    assert [(e["call"], e["place"], e["score"]) for e in entries] == [
        ("R4CAA", 1, 30),
        ("R4CBB", 1, 30),
        ("R3AAA", 1, 48),
    ]
    response = client.get(entries[1]["ubn_url"], headers={"Accept-Language": "en"})
    assert response["Access-Control-Allow-Origin"] == "*"
    line = response.json()["lines"][4]
    assert (line["line"], line["verdict"], line["cost"], line["partner"]["call"]) == (10, "busted_exchange", 6, "R4CAA")
    assert line["explanation"].startswith("You copied “599 015 SA01”")


def test_every_route_is_described_and_answers_as_described(client):
    saratov(final=True)
    series_of(Contest.objects.get(), reckoning="sum", imported=TABLE)
    description = client.get("/api/v1/openapi.json").json()
    assert len(description["paths"]) == len(urlpatterns) - len(["index", "description"])
    for path, item in description["paths"].items():
        for status, answer in item["get"]["responses"].items():
            slug, call = ("volga", "R4CBB") if status == "200" else ("nowhere", "R0XYZ")
            query = {"rival": "R4CAA", "q": "Примеров", "date": "2019-05-18"}
            response = client.get(description["servers"][0]["url"] + path.format(slug=slug, call=call), query)
            assert str(response.status_code) == status
            schema = answer["content"]["application/json"]["schema"]
            jsonschema.validate(response.json(), schema | {"components": description["components"]})


def test_refusals_name_their_cause(client):
    contest = saratov()
    assert client.get(f"{API}volga/ubn/R0XYZ/").json() == {"error": "These results have no such call."}
    assert client.get(f"{API}volga/results/?publication=2").json() == {"error": "No such results have been published."}
    assert client.post(API).status_code == 405
    make_ubns_private(contest)
    assert client.get(f"{API}volga/ubn/R4CAA/").json() == {"error": "This contest's UBN reports are private."}
    assert {entry["ubn_url"] for entry in client.get(f"{API}volga/results/").json()["entries"]} == {None}
