"""Values that judges read in words, not as codes."""

from contests.review.decisions import make_decision
from judging.decisions import SetRegion, ShiftClock
from judging.reports.explaining.sentences import decision_in_words
from judging.rules import load_preset
from tests.contest_fixtures import judged, load, make_contest, make_judge, three_logs


def test_a_clock_correction_is_in_hours_and_minutes():
    shifts = (ShiftClock(call="R4CAA", reason="", minutes=minutes) for minutes in (1440, -185))
    assert [decision_in_words(load_preset("saratov-2026"), shift, "en") for shift in shifts] == [
        "Correct the time in the whole log by +24:00 (h:min).",
        "Correct the time in the whole log by −3:05 (h:min).",
    ]


def test_a_run_names_the_regions_that_changed(db, client):
    contest = make_contest()
    load(contest, three_logs(contest))
    judged(contest)
    make_decision(contest, SetRegion(call="R3AAA", reason="Выезд", region="SR"), None)
    judged(contest)
    client.force_login(make_judge(contest))
    assert "Москва → <b>Самарская область</b>" in client.get(f"/admin/contests/{contest.slug}/runs/2/").text
