"""The desk page: its next step, its dates, failed runs; and how many queries the pages make."""

from datetime import date, timedelta
from unittest import mock

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from contests.models import Contest, Publication, RankNorm
from contests.results.publishing import publish
from contests.review.agenda import Agenda
from contests.review.decisions import make_decision
from contests.review.protests import answer_protest, file_protest
from contests.review.runs import start_run
from contests.setup.applications import record_applications
from judging.decisions import Penalise
from tests.contest_fixtures import at, ermak, judged, load, make_contest, make_judge, published, three_logs
from tests.portal.desk.conftest import Desk


def test_the_next_step_follows_the_contest(contest, run_jobs):
    def step():
        return Agenda(Contest.objects.get()).next_step

    with at(contest.rules.period.start - timedelta(days=1)):
        assert step() == "prepare"
    assert step() == "collect"
    with at(contest.rules.logs_close):
        assert step() == "load_logs"
    load(contest, three_logs(contest))
    with at(contest.rules.logs_close):
        assert step() == "run"
    start_run(contest, None)
    assert step() == "wait_for_run"
    run_jobs()
    assert step() == "publish_preliminary"
    until = published(contest).protests_until
    assert step() == "wait_for_protests"
    protest = file_protest(contest.entries.first(), "Wrong")
    assert step() == "answer_protests"
    answer_protest(protest, None, True, "What", "Why", [Penalise(call="R3AAA", reason="Why", points=1)])
    assert step() == "run"
    run = judged(contest)
    with at(until):
        assert step() == "publish_final"
        publish(run, Publication.Kind.FINAL, None)
    assert step() == "done"
    make_decision(contest, Penalise(call="R3AAA", reason="Found later", points=2), None)
    judged(contest)
    assert step() == "correct"


def test_the_desk_shows_the_regulations_dates_and_what_is_overdue(db):
    contest = make_contest("sverdlovsk-2024", days_ago=40)
    page, day = Desk(contest, make_judge(contest)).read("desk"), contest.rules.period.start
    assert f"Logs for checking are due{day + timedelta(days=20):%d.%m.%Y} 23:59 " in page
    assert f"Preliminary results are due{day + timedelta(days=30):%d.%m.%Y} 23:59 overdue" in page
    assert f"Final results are due{day + timedelta(days=91):%d.%m.%Y} 23:59" in page
    assert page.count("overdue") == 1


def test_a_failed_run_is_shown_and_tried_again(desk, run_jobs):
    assert "Run 1 is under way" in desk.post("desk_start_run")
    assert desk.get("desk_progress", 1).json() == {"ended": False, "percent": 0}
    with mock.patch("contests.review.runs.judge", side_effect=MemoryError("no room")):
        for hour in range(3):  # it is tried again by itself before anyone is troubled
            with at(timezone.now() + timedelta(hours=hour)):
                run_jobs(allow_failures=True)
    assert "Run 1 failed" in (page := desk.read("desk")) and "MemoryError: no room" in page
    assert "Run 1 is under way" in desk.post("desk_retry_run", 1)
    run_jobs()
    assert desk.get("desk_progress", 1).json() == {"ended": True, "percent": 100}
    assert "R3AAA place 1 in WW-MIX 6 / 7 48 Version 1" in desk.read("desk_standings", 1)
    assert "R9ZZZ" in desk.read("desk_ubn", 1, "R3AAA")


def test_the_page_for_publishing_says_what_stands_in_the_way(chief):
    assert "nothing to judge yet" in chief.post("desk_start_run")
    load(chief.contest, three_logs(chief.contest))
    judged(chief.contest)
    assert "Logs are still being taken" in chief.read("desk_publish", 1, "preliminary")
    chief.post("desk_publish", 1, "preliminary", early="on")
    file_protest(chief.contest.entries.first(), "Wrong")
    make_decision(chief.contest, Penalise(call="R3AAA", reason="Why", points=1), None)
    refusal = chief.post("desk_publish", 1, "final")
    assert all(cause in refusal for cause in ("Protests are taken until", "must be answered", "have changed since"))
    judged(chief.contest)
    assert "This field is required" in chief.post("desk_publish", 2, "preliminary")
    chief.post("desk_publish", 2, "preliminary", reason="A penalty")
    assert list(chief.contest.publications.order_by("pk").values_list("reason", flat=True)) == ["", "A penalty"]


def queries_with(count):
    contest = make_contest(slug=f"of-{count}")
    calls = [f"R4CA{letter}" for letter in "ABC"[:count]]
    load(contest, [ermak(contest, call, "3520 CW 1701 599 001 SA01 R9ZZZ 599 001") for call in calls])
    judges = [make_judge(contest, "chief", f"{call}-{count}") for call in calls]
    published(contest)
    record_applications(contest, calls, date(2020, 1, 1), "admitted", None)
    for call, judge in zip(calls, judges, strict=True):
        file_protest(contest.entries.get(call=call), "Wrong", recorded_by=judge, filed_at=timezone.now())
        make_decision(contest, Penalise(call=call, reason="Why", points=1), judge)
        RankNorm.objects.create(contest=contest, rank="1", worst_place=1)
        last = judged(contest).number
    desk, counts = Desk(contest, judges[0]), {}
    pages = ("", "_logs", "_applications", "_runs", "_pointers", "_lines", "_decisions", "_protests", "_ranks")
    urls = {name: desk.url(f"desk{name}") for name in (*pages, "_panel", "_trail", "_rules")}
    urls |= {name: desk.url(name, last) for name in ("desk_run", "desk_standings")} | {"index": "/admin/"}
    for name, url in urls.items():
        with CaptureQueriesContext(connection) as queries:
            desk.get(url)
        counts[name] = len(queries)
    return counts


def test_pages_make_the_same_queries_for_one_of_everything_and_for_three(db):
    assert queries_with(1) == queries_with(3)
