"""What an observer's report says of its score."""

from judging.engine import judge
from judging.reports.standings import standings_of
from judging.reports.text import ubn_text
from judging.reports.ubn import ubn_of
from judging.rules.tables.scoring import Observers
from tests.contest_fixtures import ermak, make_contest

HEARD = """
    3650 PH 1601 R4AAA 59 001 R4BBB 59 007
    3650 PH 1602 R4AAA 59 009 R4CCC 59 001
    3650 PH 1603 R4DDD 59 001 R4BBB 59 008
"""


def judged_observer():
    """Only R4AAA sends a log, so the first line earns R4AAA alone and the others are struck."""
    contest = make_contest("volgograd-2025")
    rules = contest.rules.model_copy(update={"observers": Observers(clause="IX.9")})
    heard = ermak(contest, "R4A-101", HEARD, "CATEGORY-TRANSMITTER: SWL")
    result = judge(rules, [heard, ermak(contest, "R4AAA", "3650 PH 1601 59 001 R4BBB 59 007")])
    return result, next(entry for entry in result.entries if entry.is_observer)


def test_a_struck_line_costs_only_the_stations_not_earned_elsewhere(db):
    result, observer = judged_observer()
    assert [loss.points for loss in result.scorer.losses(observer).values()] == [1, 2]


def test_the_report_cites_the_observers_clause_and_gives_the_cost(db):
    result, observer = judged_observer()
    text = " ".join(ubn_text(result.rules, ubn_of(result, observer), "ru", standings_of(result)).split())
    assert "п. IX.9 регламента" in text
    assert "результат был бы выше на 2." in text
