"""From stored logs to a publication."""

from datetime import timedelta

import pytest
from django.utils import timezone, translation

from contests.errors import NotAllowed
from contests.models import Publication
from contests.results.publishing import publish
from contests.review.decisions import make_decision, revoke_decision
from contests.review.protests import answer_protest, file_protest
from contests.review.runs import carry_out_run, is_out_of_date, start_run
from contests.setup.founding import change_rules
from judging.decisions import Credit
from tests.contest_fixtures import at, ermak, judged, load, published, three_logs

PRELIMINARY, FINAL = Publication.Kind.PRELIMINARY, Publication.Kind.FINAL
MISCOPIED = 4


@pytest.fixture
def contest(contest):
    load(contest, three_logs(contest))
    with translation.override("en"):
        yield contest


def scores(run):
    return {entry.call: entry.score.total for entry in run.standings.entries}


def credit_the_miscopy(run):
    key = run.ubn("R4CBB").contact_keys()[MISCOPIED]
    return make_decision(run.contest, Credit(call="R4CBB", reason="A recording", contact=key, both=True), None)


def test_a_run_stores_the_standings_and_each_line_beside_the_partners(contest):
    run = judged(contest)
    assert scores(run) == {"R4CAA": 30, "R4CBB": 30, "R3AAA": 48}
    line = run.ubn("R4CBB").lines[MISCOPIED]
    assert (line.verdict, line.own.received[1], line.partner.sent[1]) == ("busted_exchange", "15", "5")


def test_a_decision_changes_later_runs_until_it_is_revoked_and_never_an_earlier_one(contest):
    first = judged(contest)
    decision = credit_the_miscopy(first)
    assert is_out_of_date(first)
    assert scores(judged(contest)) == {"R4CAA": 36, "R4CBB": 36, "R3AAA": 48}
    revoke_decision(decision, None, "Another contact was recorded")
    assert not is_out_of_date(first)
    assert scores(judged(contest)) == scores(contest.runs.get(number=1)) == {"R4CAA": 30, "R4CBB": 30, "R3AAA": 48}


def test_a_run_judges_what_was_there_when_it_was_started(contest):
    run = start_run(contest, None)
    assert start_run(contest, None) == run
    load(contest, [ermak(contest, "R9ZZZ", "3660 PH 1750 59 012 R3AAA 59 007")])
    carry_out_run(run)
    run = contest.runs.get()
    assert (scores(run).keys(), is_out_of_date(run)) == ({"R4CAA", "R4CBB", "R3AAA"}, True)


def test_a_run_keeps_the_rules_that_it_used(contest):
    run = judged(contest)
    change_rules(contest, contest.rules_version.text.replace("each = 1", "each = 2"), None)
    assert scores(judged(contest))["R3AAA"] == 96
    assert contest.runs.get(pk=run.pk).rules.points[0].each == 1


def test_final_results_wait_for_the_window_the_protests_and_a_fresh_run(contest):
    with pytest.raises(NotAllowed, match="preliminary results first"):
        publish(judged(contest), FINAL, None)
    preliminary = published(contest)
    protest = file_protest(contest.entries.get(call="R4CBB"), "Please listen to the recording")
    with at(preliminary.protests_until - timedelta(seconds=1)), pytest.raises(NotAllowed, match="taken until"):
        publish(preliminary.run, FINAL, None)
    with at(preliminary.protests_until):
        with pytest.raises(NotAllowed, match="must be answered"):
            publish(preliminary.run, FINAL, None)
        answer_protest(protest, None, True, "One contact", "The recording confirms it")
        credit_the_miscopy(preliminary.run)
        with pytest.raises(NotAllowed, match="have changed"):
            publish(preliminary.run, FINAL, None)
        final = publish(judged(contest), FINAL, None)
    assert (final.number, scores(final.run)["R4CBB"], contest.stage) == (2, 36, "final")
    assert [protest.answer for protest in final.snapshot.protests] == ["The recording confirms it"]


def test_a_correction_needs_a_reason_and_leaves_the_earlier_publication_as_it_was(contest):
    first = published(contest)
    credit_the_miscopy(first.run)
    run = judged(contest)
    with pytest.raises(NotAllowed, match="reason for the correction"):
        publish(run, PRELIMINARY, None)
    second = publish(run, PRELIMINARY, None, "A contact was credited")
    assert second.protests_until > timezone.now() + timedelta(days=contest.rules.results.protest_days - 1)
    assert [scores(p.run)["R4CBB"] for p in contest.publications.order_by("number")] == [30, 36]
    with pytest.raises(TypeError):
        first.save()
