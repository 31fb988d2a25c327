"""The front page, the calendar, a contest's page, the list of logs and a station's page."""

from datetime import timedelta

import pytest
from icalendar import Calendar

from contests.models import Contest
from contests.setup.founding import change_rules
from contests.setup.rules_draft import RulesDraft
from judging.decisions import Declaration
from judging.rules import parse_rules
from tests.contest_fixtures import at, ermak, judged, load, make_contest, make_judge, published, send, three_logs
from tests.portal.public.pages import queries_of, saratov, text_of

pytestmark = pytest.mark.django_db


def test_an_empty_front_page_tells_an_organiser_what_to_do(client):
    assert "войдите и создайте первые" in text_of(client.get("/"))


def test_the_front_page_shelves_contests_by_stage(client):
    saratov("finished", final=True)
    saratov("protests")
    for slug, days_ago in (("coming", -5), ("open", 2), ("judging", 20)):
        make_contest(slug=slug, days_ago=days_ago)
    page = client.get("/").content.decode()
    marks = ["Идёт приём отчётов", "/open/upload/", "Скоро", "/coming/", "<h2>Идёт судейство", "/judging/logs/"]
    places = [page.index(mark) for mark in [*marks, "/protests/results/", "Завершённые", "/finished/results/"]]
    assert places == sorted(places)


@pytest.mark.parametrize("url", ["/", "/calendar.ics", "/stations/R4CAA/", "/api/v1/contests/"])
def test_lists_of_contests_make_as_many_queries_for_three_as_for_one(client, url):
    saratov("first", final=True)
    for_one = queries_of(client, url)
    saratov("second", final=True)
    saratov("third")
    assert queries_of(client, url) == for_one


def test_the_calendar_has_the_contest_and_its_deadlines(client):
    contest = saratov()
    response = client.get("/calendar.ics", headers={"Accept-Language": "en"})
    assert response["Content-Type"] == "text/calendar; charset=utf-8"
    on_air, logs, protests = Calendar.from_ical(response.content).walk("VEVENT")
    assert (on_air.start, on_air.end) == (contest.rules.period.start, contest.rules.period.end)
    assert on_air["url"].endswith("/contests/volga/")
    assert logs["summary"].startswith("Last hour to send a log")
    assert (logs.end, protests.end) == (
        contest.rules.logs_due,
        contest.publication.protests_until.replace(microsecond=0),
    )
    assert len({event["uid"] for event in (on_air, logs, protests)}) == 3


def test_the_contest_page_gives_rules_dates_and_panel(client, contest):
    make_judge(contest, "chief")
    page = text_of(client.get("/contests/saratov-2026/"))
    assert "Главный судья Судейкин Тест Тестович, СС1К" in page
    assert "17:00 UTC" in page and "19:59 UTC" in page and "23:59 UTC" in page
    assert "Коротко о правилах" in page and "п. 7.7" in page and "допущение" in page


def test_the_contest_page_says_what_can_be_done_with_a_log_now(client, contest):
    rules, minute = contest.rules, timedelta(minutes=1)
    for moment, words, can_send in (
        (rules.period.start - minute, "Приём отчётов откроется", False),
        (rules.logs_due - minute, "Выберите файл", True),
        (rules.logs_due, "в зачёт не пойдёт", True),
        (rules.logs_close, "Приём отчётов закончен", False),
    ):
        with at(moment):
            response = client.get("/contests/saratov-2026/")
        assert words in text_of(response)
        assert (b"/upload/" in response.content) == can_send


def test_received_logs_show_call_group_and_status_only(client, contest):
    r4caa, r4cbb, r3aaa = three_logs(contest)
    send(contest, r4caa)
    url = "/contests/saratov-2026/logs/"
    for_one = queries_of(client, url)
    send(contest, r4cbb, declaration=Declaration(check_log=True))
    with at(contest.rules.logs_due):
        send(contest, r3aaa)
    judged(contest)
    assert "R3AAA после срока, для контроля R4CAA SA-MIX в зачёт R4CBB для контроля Вашего" in text_of(client.get(url))
    assert queries_of(client, url) == for_one
    found = text_of(client.get(url, {"q": "4св"}))
    assert "R4CBB" in found and "R4CAA" not in found
    assert "Отчёт с таким позывным не поступал" in text_of(client.get(url, {"q": "R0"}))


def test_a_station_page_spans_contests(client):
    saratov("older", final=True, days_ago=400)
    draft = make_contest(slug="newer")
    load(draft, three_logs(draft))
    judged(draft)
    response = client.get("/stations/", {"call": " r4саа "}, follow=True)
    assert response.redirect_chain == [("/stations/R4CAA/", 302)]
    newer, older = text_of(response).split("Соревнований 1")
    assert "ещё не опубликован" in newer and "QSO" not in newer
    assert "1 из 2" in older and "· SA-MIX" in older and "30 заявлено 36 5 из 6 QSO, 83%" in older
    assert b"/contests/older/diplomas/R4CAA.pdf" in response.content


def test_an_unknown_station_leads_to_similar_calls(client):
    saratov()
    response = client.get("/stations/R4C/")
    assert response.status_code == 404
    assert "Похожие позывные R4CAA R4CBB" in text_of(response)


def test_a_call_with_a_stroke_has_working_addresses(client, contest):
    load(contest, [ermak(contest, "R4CAA/P", "3520 CW 1701 599 001 SA01 R4CBB 599 001 SA02")])
    published(contest)
    for url in ("/contests/saratov-2026/ubn/R4CAA_P/", "/stations/R4CAA_P/"):
        assert "R4CAA/P" in text_of(client.get(url))
    assert b'href="/contests/saratov-2026/ubn/R4CAA_P/"' in client.get("/contests/saratov-2026/results/").content


def test_a_simulated_contest_says_so_everywhere(client):
    saratov()
    pages = [
        "",
        "logs/",
        "results/",
        "statistics/",
        "ubn/R4CAA/",
        "ubn/R4CAA/?show=log",
        "ubn/R4CAA/?format=txt",
        "protocol/",
    ]
    urls = ["/", "/calendar.ics", "/stations/R4CAA/", *(f"/contests/volga/{page}" for page in pages)]
    for simulated in (False, True):
        Contest.objects.update(simulated=simulated)
        for url in urls:
            assert ("Учебный пример" in client.get(url).content.decode()) == simulated, url
        assert client.get("/api/v1/contests/volga/results/").json()["simulated"] == simulated


@pytest.mark.parametrize("url", ["/calendar.ics", "/api/v1/contests/", "/privacy/"])
def test_lists_of_all_contests_parse_no_rules(client, url):
    saratov()
    parse_rules.cache_clear()
    assert client.get(url).status_code == 200
    assert parse_rules.cache_info().misses == 0


def test_the_calendar_escapes_and_folds_a_title(client, contest):
    title = "Кубок; зимний, длинный " * 5 + "END:VEVENT"
    draft = RulesDraft(contest.rules_version.text)
    draft.change(("contest",), {("title",): title})
    change_rules(contest, draft.text, None)
    feed = client.get("/calendar.ics").content
    assert max(map(len, feed.split(b"\r\n"))) <= 75 and "Кубок\\; зимний\\,".encode() in feed
    assert Calendar.from_ical(feed).walk("VEVENT")[0]["summary"] == title
