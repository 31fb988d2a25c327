"""Decisions, protests, sport ranks and the audit trail."""

from datetime import timedelta

import pytest
from django.utils import timezone

from contests.models import AuditRecord, Decision, Protest
from contests.review.protests import file_protest
from tests.contest_fixtures import at, judged, load, published, three_logs
from tests.portal.desk.conftest import scores


@pytest.mark.parametrize(
    ("query", "button", "typed", "expected"),
    [
        ({"call": "R4CAA"}, "Credit the contact", {}, (36, 30, 48)),
        ({"call": "R4CAA"}, "Credit the contact", {"both": "on"}, (36, 36, 48)),
        ({"call": "R4CAA"}, "Correct what it sent", {"field": "serial", "value": "015"}, (30, 36, 48)),
        (
            {"call": "R4CAA"},
            "Correct what it sent",
            {"field": "serial", "value": "015", "partners_only": ""},
            (36, 36, 48),
        ),
        ({"call": "R3AAA", "verdict": "ok"}, "Strike the contact", {}, (30, 30, 40)),
        ({"call": "R3AAA", "verdict": "ok"}, "Strike the contact", {"both": "on"}, (24, 30, 40)),
    ],
)
def test_a_decision_on_a_line_lasts_until_it_is_revoked(desk, query, button, typed, expected):
    before = scores(desk.contest)
    form = desk.link(button, "desk_lines", **query)
    assert "This field is required" in desk.fill(form, **typed)
    assert "The decision is made" in desk.fill(form, reason="The recording", **typed)
    assert "awaits a run" in desk.read("desk_decisions")
    assert scores(desk.contest) == dict(zip(("R4CAA", "R4CBB", "R3AAA"), expected, strict=True))
    assert "revoked" in desk.fill("desk_revoke", Decision.objects.get().pk, reason="Misheard")
    assert scores(desk.contest) == before


@pytest.mark.parametrize(
    ("kind", "typed", "expected"),
    [
        ("set_group", {"group": "WW-CW"}, {"group": "WW-CW"}),
        ("set_region", {"region": "VG"}, {"region": "VG"}),
        ("set_status", {"status": "check"}, {"status": "check", "place": None}),
        ("set_status", {"status": "removed"}, {"status": "removed", "place": None}),
    ],
)
def test_a_decision_on_an_entry(desk, kind, typed, expected):
    desk.fill("desk_decide", kind, call="r3aaa", reason="So found", sure="on", **typed)
    standing = judged(desk.contest).ubn("R3AAA").standing
    assert {key: getattr(standing, key) for key in expected} == expected


def test_a_penalty_sent_twice_is_taken_once(desk):
    for _ in range(2):
        desk.fill("desk_decide", "penalise", call="R3AAA", percent=25, points=6, reason="Excess power")
    assert scores(desk.contest)["R3AAA"] == 30


@pytest.mark.parametrize(
    ("kind", "typed", "refusal"),
    [
        ("penalise", {"call": "R9ZZZ"}, "There is no log of R9ZZZ"),
        ("shift_clock", {"minutes": 0}, "changes nothing"),
        ("shift_clock", {"minutes": 5, "since": "2020-01-02T10:00", "until": "2020-01-01T10:00"}, "before the start"),
        ("correct_sent", {"field": "district", "value": "59"}, "cannot have this value"),
        ("same_call", {"signed": "R4CBB"}, "R4CBB has a log of its own"),
    ],
)
def test_a_senseless_decision_is_refused(desk, kind, typed, refusal):
    assert refusal in desk.fill("desk_decide", kind, **{"call": "R4CAA", "reason": "So found"} | typed)
    assert not Decision.objects.exists()


def test_a_decision_that_lost_its_line_is_shown_as_such(desk):
    judged(desk.contest)
    desk.fill(desk.link("Credit the contact", "desk_lines", call="R4CBB"), reason="The recording")
    log = three_logs(desk.contest)[1]
    load(desk.contest, [type(log)(log.name, log.data.replace(b"599 015", b"599 025"))])
    desk.post("desk_version", "R4CBB", 2, step="choose", reason="Newer")
    judged(desk.contest)
    assert "no longer applies" in desk.read(desk.link("Decisions that no longer apply", "desk"))


@pytest.fixture
def protest(desk):
    ubn = published(desk.contest).run.ubn("R4CAA")
    return file_protest(desk.contest.entries.get(call="R4CAA"), "Call me on 555-01", [ubn.contact_keys()[4]])


def test_a_rejected_protest_decides_nothing_and_is_answered_once_by_mail(desk, protest, run_jobs, mailoutbox):
    assert "Answer the protests" in desk.read("desk")
    answer = {"summary": "The 17:40 contact", "answer": "No recording was sent", "line_4": "credit"}
    assert "The protest is rejected" in desk.post("desk_protest", protest.pk, outcome="reject", **answer)
    assert "already been answered" in desk.post("desk_protest", protest.pk, outcome="uphold", **answer)
    run_jobs()
    assert [mail.to for mail in mailoutbox if "No recording was sent" in mail.body] == [["r4caa@example.org"]]
    assert (Protest.objects.get().state, Decision.objects.count()) == ("rejected", 0)


def test_a_protest_from_paper_is_upheld_by_a_decision_on_another_station(desk):
    published(desk.contest)
    with at(timezone.now() + timedelta(days=11)):
        assert "after the time for protests" in desk.fill("desk_record_protest", call="R4CAA", text="Too loud")
    protest = Protest.objects.get()
    form = desk.link("Apply a penalty", "desk_protest", protest.pk)
    desk.fill(form, call="R4CBB", points=10, reason="Measured")
    desk.fill("desk_protest", protest.pk, outcome="uphold", summary="The power of R4CBB", answer="Measured")
    assert "upheld" in (page := desk.read("desk_protest", protest.pk)) and "R4CBB: Reduce the score by 10." in page
    assert scores(desk.contest) == {"R4CAA": 30, "R4CBB": 20, "R3AAA": 48}


def test_norms_give_the_highest_rank_met_in_a_big_enough_table(desk):
    desk.fill("desk_decide", "penalise", call="R4CBB", points=1, reason="To part the two")
    judged(desk.contest)

    def achieved():
        return {row[3]: str(row[5]) for row in desk.get("desk_ranks").context["page"] if row[5]}

    assert achieved() == {}
    assert "needs a place or a number" in desk.fill("desk_ranks", rank="1")
    desk.fill("desk_ranks", rank="3", min_credited=5)
    desk.fill("desk_ranks", rank="1", worst_place=1, min_field=2, table="SA-MIX")
    desk.fill("desk_ranks", rank="kms", worst_place=1, min_field=3)
    assert achieved() == {"R4CAA": "I", "R4CBB": "III"}
    desk.post("desk_drop_norm", desk.contest.rank_norms.get(rank="1").pk)
    assert achieved() == {"R4CAA": "III", "R4CBB": "III"}
    assert "removed. I — table SA-MIX; place 1 or better; entries in the table: 2 or more." in desk.read("desk_trail")


def test_the_trail_tells_who_what_and_why_and_cannot_be_changed(desk):
    desk.fill("desk_decide", "penalise", call="R4CBB", reason="Key clicks")
    [(record, words)] = desk.get("desk_trail", only="judges").context["rows"]
    assert (record.actor, record.reason, words[:15]) == (desk.user.username, "Key clicks", "R4CBB: decision")
    trail = desk.contest.audit_trail
    for change in (record.save, record.delete, trail.all().delete, lambda: trail.update(reason="")):
        with pytest.raises(TypeError, match="never"):
            change()
    assert AuditRecord.objects.get(pk=record.pk).reason == "Key clicks"
