"""A station's page, and the search."""

import pytest

from contests.intake.consent.recording import withdraw_consent
from contests.models import Contest, Participant
from judging.log import LogFile
from tests.contest_fixtures import load, make_contest, published, three_logs
from tests.portal.public.history.support import TABLE, series_of
from tests.portal.public.pages import make_ubns_private, text_of

pytestmark = pytest.mark.django_db
CREW = """\
OPERATORS: Щукин, Юрий, Ильич, 05.03.1980, КМС, RN4ALP, 1
OPERATORS: Фёдорова, Анна, Львовна, 05.03.1981, КМС, R4CZZ, 1
OPERATORS: Наставников, Лев, Львович, 05.03.1950, МС, R4CTT, 1, тренер"""


@pytest.fixture
def crewed():
    """`three_logs`, final, with a crew at R4CAA."""
    contest = make_contest(slug="volga", days_ago=40)
    r4caa, *others = three_logs(contest)
    text = r4caa.data.decode().replace("OPERATORS: Примеров, Пётр, Ильич, 05.03.1980, КМС, R4CAA, 1", CREW)
    load(contest, [LogFile(r4caa.name, text.encode()), *others])
    published(contest, final=True)
    return contest


def hits(client, text):
    return [(hit["call"], hit["name"]) for hit in client.get("/api/v1/stations/", {"q": text}).json()["results"]]


def test_search_finds_an_operator_by_call_surname_or_near_miss(client, crewed):
    for typed in ("RN4ALP", "rn4alp/p", "UA9/RN4АLР", "RN4ALP_P"):
        assert client.get("/stations/", {"call": typed})["Location"] == "/stations/RN4ALP/"
    page = text_of(client.get("/stations/RN4ALP_P/"))
    assert "RN4ALP Щукин Юрий Ильич" in page and "оператор станции R4CAA" in page
    for typed in ("щукин", "Shchukin", "Yuri Schukin", "Щук", "Шукен Юрий"):
        assert hits(client, typed) == [("RN4ALP", "Щукин Юрий Ильич")], typed
    assert hits(client, "Fyodorov") == [("R4CZZ", "Фёдорова Анна Львовна")]
    for typed in ("RN4APL", "RN4AL", "RM4ALP/P"):
        assert hits(client, typed) == [("RN4ALP", "")]
    for typed in ("Наставников", "R4CTT", "Щукин Олег", "", "/", "%", "я" * 500):
        assert hits(client, typed) == [], typed
    assert "Операторы RN4ALP Щукин Юрий Ильич" in text_of(client.get("/stations/", {"call": "Shchukin"}))


def test_a_withdrawn_name_is_neither_shown_nor_found(client, crewed):
    withdraw_consent(crewed.entries.get(call="R4CAA"), "Щукин Юрий Ильич")
    assert hits(client, "Щукин") == hits(client, "Шукен") == []
    assert hits(client, "Фёдорова") != []
    page = text_of(client.get("/stations/RN4ALP/"))
    assert "Щукин" not in page and "оператор станции R4CAA" in page
    assert client.get("/api/v1/stations/RN4ALP/").json()["name"] == ""


def test_a_station_has_its_places_diplomas_and_accuracy_over_time(client, crewed):
    series_of(crewed, imported=TABLE, reckoning="sum")
    page = client.get("/stations/R3AAA/")
    assert "Соревнований 2 Побед 2 Дипломов 1 Подтверждено 85%" in text_of(page)
    assert "18.05.2019: место 1 из 1" in page.text and "/contests/volga/ubn/R3AAA/" in page.text
    assert "/series/volga/season/?season=2019" in page.text
    answer = client.get("/api/v1/stations/R4CBB/").json()
    assert [(one["call"], one["imported"], one["score"]) for one in answer["results"]] == [
        ("R4CBB", False, 30),
        ("R4CBB/P", True, 500),
    ]
    assert answer["share_confirmed"] == 92  # 5 + 19 of 6 + 20
    make_ubns_private(crewed)
    assert "/ubn/" not in client.get("/stations/R3AAA/").text


def test_a_result_has_the_claimed_score_and_the_rank_achieved(client):
    contest = make_contest(slug="volga", days_ago=40)
    contest.rank_norms.create(rank="3", min_credited=1)
    load(contest, three_logs(contest))
    published(contest, final=True)
    claimed = contest.entries.get(call="R4CAA").current.claimed_score
    results = text_of(client.get("/stations/R4CAA/"), "results")
    assert f"заявлено {claimed}" in results and "Выполнен разряд: III" in results


def test_a_surname_is_found_before_a_patronymic(client, crewed):
    Participant.objects.filter(name__startswith="Щукин").update(name="Агеев Лев Фёдорович", name_key="fedorovi")
    Contest.objects.update(publication_ground="A law")
    assert [call for call, _name in hits(client, "Фёдоров")] == ["R4CZZ", "RN4ALP"]


def test_a_part_of_a_call_is_not_said_to_be_missing(client, crewed):
    found, missing = (text_of(client.get("/stations/", {"call": text})) for text in ("r4c", "R4CAX"))
    assert "R4CAA" in found and "Проверьте написание" not in found
    assert "R4CAA" in missing and "Проверьте написание" in missing


def test_search_reads_russian_letters_and_initials_and_a_mistyped_report_is_suggested(client, crewed):
    for typed in ("рн4алп", "кт4фдз"):
        assert client.get("/stations/", {"call": typed})["Location"] == "/stations/RN4ALP/"
    assert "латинскими буквами" in text_of(client.get("/stations/", {"call": "уа9ыыы"}))
    assert "только в опубликованных итогах" in text_of(client.get("/stations/", {"call": "Зайкин"}))
    Participant.objects.filter(name__startswith="Фёдорова").update(name="Щукин Вадим Львович", name_key="wukin")
    Contest.objects.update(publication_ground="A law")
    pages = (client.get("/stations/", {"call": typed}) for typed in ("Щукин", "Щукин В.Л.", "Shchukin Y."))
    assert [[call for _name, call in page.context["found"].people] for page in pages] == [
        ["R4CZZ", "RN4ALP"],
        ["R4CZZ"],
        ["RN4ALP"],
    ]
    missing = client.get("/contests/volga/ubn/R4ACA/")
    assert (missing.status_code, "/contests/volga/ubn/R4CAA/" in missing.text) == (404, True)
