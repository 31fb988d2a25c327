"""Many stations' logs, stored together."""

from django.db import connection
from django.db.models import QuerySet
from django.test.utils import CaptureQueriesContext

from contests.intake.batch import accept_batch
from contests.models import WorkedCalls
from judging.log import LogFile
from tests.contest_fixtures import ermak, send


def log_of(contest, call, serial=1):
    return ermak(contest, call, f"3520 CW 1701 599 001 R4CBB 599 {serial} SA02")


def test_new_stations_take_the_same_queries_however_many_they_are(contest):
    queries = []
    for calls in (["R3AA"], ["R3BA", "R3BB", "R3BC"], [f"R3C{letter}" for letter in "ABCDEFGHIJ"]):
        with CaptureQueriesContext(connection) as made:
            outcomes = list(accept_batch(contest, [log_of(contest, call) for call in calls], None))
        assert [outcome.receipt.submission.entry.call for outcome in outcomes] == calls
        queries.append(len(made))
    assert queries[1] == queries[2]
    for entry in contest.entries.all():
        file = entry.current.files.get(counts=True)
        assert (entry.current.entry, bytes(file.data)) == (entry, log_of(contest, entry.call).data)
        assert WorkedCalls.objects.get(file=file).calls == "R4CBB"
        assert contest.audit_trail.get(action="log_taken", values__call=entry.call).values["number"] == 1


def test_known_stations_repeats_and_refusals_keep_their_places_among_new_ones(contest):
    send(contest, log_of(contest, "R3AA"))
    files = [log_of(contest, "R3AA", 2), log_of(contest, "R3BB"), LogFile("note.txt", b"73")]
    files += [log_of(contest, "R3BB"), log_of(contest, "R3BB", 2), log_of(contest, "R3CC")]
    receipts = [outcome.receipt for outcome in accept_batch(contest, files, None)]
    assert [x and (str(x.submission), x.submission.state, x.repeated) for x in receipts] == [
        ("R3AA v2", "held", False),
        ("R3BB v1", "taken", False),
        None,
        ("R3BB v1", "taken", True),
        ("R3BB v2", "held", False),
        ("R3CC v1", "taken", False),
    ]


def test_a_station_that_uploads_at_that_very_moment_costs_nobody_a_log(contest, monkeypatch):
    own = send(contest, log_of(contest, "R3BB"))
    values_list = QuerySet.values_list
    monkeypatch.setattr(QuerySet, "values_list", lambda rows, *x, **y: values_list(rows.none(), *x, **y))
    files = [log_of(contest, "R3AA"), log_of(contest, "R3BB", 2)]
    outcomes = list(accept_batch(contest, files, None))
    assert [str(outcome.receipt.submission) for outcome in outcomes] == ["R3AA v1", "R3BB v2"]
    assert contest.entries.get(call="R3BB").current == own
