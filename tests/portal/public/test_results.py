"""The results page."""

import re

import pytest

from contests.review.protests import answer_protest, file_protest
from judging.decisions import Credit, Penalise, SetStatus
from portal.public.results import page as results
from tests.contest_fixtures import at, judged, load, three_logs
from tests.portal.public.pages import calls_in, correct, miscopied_contact, queries_of, saratov, simulated, text_of

pytestmark = pytest.mark.django_db
URL = "/contests/volga/results/"


def test_before_publication_there_are_no_results(client, contest):
    load(contest, three_logs(contest))
    judged(contest)
    for page in ("results/", "ubn/R4CAA/"):
        response = client.get(f"/contests/saratov-2026/{page}")
        assert response.status_code == 404
        assert "Итоги ещё не опубликованы" in text_of(response)


def test_groups_show_claimed_beside_credited(client):
    saratov()
    row = "1 R3AAA Примеров Пётр Ильич Москва Подтв. 85% · Множ. 8 Москва 7 6 из 7 85% 8 63 48 из 63"
    assert row in text_of(client.get(URL), "group-WW-MIX")


def test_search_finds_calls_on_any_keyboard_names_and_subjects(client):
    saratov()
    for query, calls in (("4свв", ["R4CBB"]), ("петр МОСКВА", ["R3AAA"]), ("саратовская", ["R4CAA", "R4CBB"])):
        assert calls_in(client.get(URL, {"q": query})) == calls
    assert "Ничего не найдено" in text_of(client.get(URL, {"q": "R0XYZ"}))


def test_a_column_heading_sorts_and_then_reverses(client):
    correct(saratov(), Penalise(call="R4CAA", reason="Превышена мощность", points=5), "Штраф")
    response = client.get(URL)
    for expected in (["R4CBB", "R4CAA"], ["R4CAA", "R4CBB"], ["R4CBB", "R4CAA"]):
        assert calls_in(response, "group-SA-MIX") == expected
        response = client.get(URL + re.search(r'href="([^"#]+)[^>]*>Позывной', response.content.decode())[1])
    assert calls_in(client.get(URL, {"sort": "nonsense"}), "group-SA-MIX") == ["R4CBB", "R4CAA"]


def test_a_correction_gives_its_reason_and_the_earlier_results_stay(client):
    contest = saratov()
    protest = file_protest(contest.entries.get(call="R4CBB"), "Прошу засчитать")
    answer_protest(protest, None, True, "Связь в 17:40", "Есть запись эфира")
    correct(
        contest, Credit(call="R4CBB", reason="Запись", contact=miscopied_contact(contest), both=True), "По протесту"
    )

    now, before = client.get(URL), client.get(URL, {"publication": 1})
    assert "публикация № 2" in text_of(now) and "Причина исправления: По протесту" in text_of(now)
    assert "36 из 36" in text_of(now, "group-SA-MIX") and "30 из 36" in text_of(before, "group-SA-MIX")
    assert "Связь в 17:40 Ответ судей: Есть запись эфира" in text_of(now, "protests")
    assert "заменены" in text_of(before) and "заменены" not in text_of(now)
    for page in ("ubn/R4CAA/", "protocol.pdf", "bundle.zip"):
        assert f'"/contests/volga/{page}?publication=1"' in before.content.decode()
    assert [client.get(URL, {"publication": number}).status_code for number in ("3", "x", "9" * 30)] == [404] * 3


def test_removals_and_check_logs_give_their_reasons(client):
    contest = saratov()
    correct(contest, SetStatus(call="R4CAA", reason="Работа с двух мест", status="removed"), "Снятие")
    correct(contest, SetStatus(call="R3AAA", reason="Нет заявки", status="check"), "Перевод")
    response = client.get(URL)
    assert "R4CAA Решение судей: Работа с двух мест 5 из 6" in text_of(response, "removed")
    assert "R3AAA Решение судей: Нет заявки" in text_of(response, "check")


def test_teams_are_named_by_subject(client):
    standings = simulated("ua1dz-2026", 8, 120, "memorial").publication.run.standings
    best = standings.teams[0]
    teams = text_of(client.get("/contests/memorial/results/"), "teams")
    assert re.search(rf" 1 [А-ЯЁ][^0-9A-Z]+ {' '.join(best.members)} {best.score} ", teams)


def test_a_pooled_rank_table_and_a_group_too_small_for_awards_say_so(client):
    contest = simulated("sverdlovsk-2024", 6, 80, "ural")
    response = client.get("/contests/ural/results/")
    assert "SOMB-MIX + SOMB-MIX-LP" in text_of(response, "ranks")
    for group in contest.rules.groups:
        if size := len(contest.publication.run.standings.ranked_in(group.name)):
            assert ("не меньше 4" in text_of(response, f"group-{group.name}")) == (size < 4)


def test_a_long_table_goes_on_over_pages_of_its_own(client, monkeypatch):
    saratov()
    for limit in ("_ROWS_ON_A_PAGE", "_ROWS_IN_GROUPS", "_FEWEST_ROWS"):
        monkeypatch.setattr(results, limit, 1)
    head = client.get(URL)
    assert calls_in(head, "group-SA-MIX") == ["R4CAA"] and b'href="?table=group-SA-MIX"' in head.content
    assert calls_in(client.get(URL, {"table": "group-SA-MIX", "page": 2})) == ["R4CBB"]
    assert calls_in(client.get(URL, {"q": "R4CBB"})) == ["R4CBB"]
    assert client.get(URL, {"table": "group-XX"}).status_code == 404


def test_the_number_of_queries_does_not_grow_with_the_contest(client):
    saratov(final=True)
    call = simulated("saratov-2026", 12, 300, "larger", final=True).publication.run.standings.entries[0].call
    for site in ("/contests", "/api/v1/contests"):
        assert queries_of(client, f"{site}/larger/results/") == queries_of(client, f"{site}/volga/results/")
        assert queries_of(client, f"{site}/larger/ubn/{call}/") == queries_of(client, f"{site}/volga/ubn/R4CAA/")


@pytest.mark.parametrize("url", [URL, "/contests/volga/ubn/R4CAA/", f"/api/v1{URL}"])
def test_an_etag_holds_until_the_language_or_the_publication_changes(client, url):
    contest = saratov()
    correct(contest, SetStatus(call="R3AAA", reason="Нет заявки", status="check"), "Перевод")
    first = client.get(url)
    known = {"If-None-Match": first["ETag"]}
    assert first["Cache-Control"] == "no-cache" and {"Accept-Language", "Cookie"} <= set(first["Vary"].split(", "))
    assert client.get(url, headers=known).status_code == 304
    assert client.get(url, headers=known | {"Accept-Language": "en"}).status_code == 200
    correct(contest, Penalise(call="R4CAA", reason="Превышена мощность", points=5), "Штраф")
    assert client.get(url, headers=known).status_code == 200


def test_protests_are_invited_only_while_they_are_taken(client):
    contest = saratov()
    assert "Протесты принимаются до" in text_of(client.get(URL))
    with at(contest.publication.protests_until):
        assert "Протесты принимаются до" not in text_of(client.get(URL))
