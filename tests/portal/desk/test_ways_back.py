"""Each mistake of a judge's can be undone."""

from datetime import timedelta

import pytest
from django.utils import timezone
from msgspec import structs

from contests.errors import NotAllowed
from contests.models import Decision, Protest, Publication
from contests.results.publishing import publish
from contests.review.decisions import make_decision
from contests.review.protests import file_protest
from contests.review.undoing.moving import move_log
from contests.setup.founding import change_rules, create_contest
from contests.site.erasure.erasing import erase, plan_erasure
from contests.site.erasure.finding import Person
from judging.decisions import Credit, Penalise, Withdraw
from judging.log import LogFile
from judging.rules.description import describe
from tests.contest_fixtures import at, ermak, judged, load, make_contest, make_judge, published, send, three_logs
from tests.portal.desk.conftest import Desk, scores
from tests.portal.desk.test_intake import upload

FAIR = {"R4CAA": 30, "R4CBB": 30, "R3AAA": 48}


def edited(file, old, new):
    return structs.replace(file, data=file.data.replace(old.encode(), new.encode()))


def stray_log(contest, call="R9ZZZ"):
    log = ermak(contest, call, "3660 PH 1750 59 012 R3AAA 59 007")
    return edited(log, f"{contest.rules.period.start:%Y-%m-%d}", "2019-03-02")


def standing():
    return list(Decision.objects.filter(revoked_at=None).order_by("pk").values_list("number", flat=True))


def test_a_withdrawn_log_is_nowhere_until_the_decision_is_revoked(desk):
    page = upload(desk, {"R9ZZZ.LOG": stray_log(desk.contest).data})
    assert "These may be logs of another contest: 1" in page and "02.03.2019" in page
    before = scores(desk.contest)
    desk.fill("desk_decide", "withdraw", call="R9ZZZ", reason="Another contest")
    assert "Withdrawn logs: R9ZZZ" in desk.read("desk")
    assert scores(desk.contest) == FAIR != before
    assert "R9ZZZ" not in desk.read(f"/contests/{desk.contest.slug}/logs/")
    assert "awaits a run" not in desk.read("desk_entry", "R9ZZZ")
    upload(desk, {"R9ZZZ.LOG": stray_log(desk.contest).data})
    assert scores(desk.contest) == FAIR
    desk.fill("desk_revoke", Decision.objects.get().pk, reason="It is ours")
    assert scores(desk.contest) == before


def test_the_real_log_takes_a_withdrawn_ones_place_as_a_first_log(desk):
    load(desk.contest, [stray_log(desk.contest)])
    old_link = desk.contest.entries.get(call="R9ZZZ").token
    make_decision(desk.contest, Penalise(call="R9ZZZ", reason="Power", percent=100), None)
    make_decision(desk.contest, Withdraw(call="R9ZZZ", reason="Another contest"), None)
    version = send(desk.contest, ermak(desk.contest, "R9ZZZ", "3660 PH 1750 59 012 R3AAA 59 007"))
    assert version.entry.current == version and version.entry.token != old_link
    assert (scores(desk.contest)["R9ZZZ"], standing()) == (1, [])


def test_a_log_moves_to_the_right_call_with_its_link_and_keeps_what_was_sent(chief):
    first, second, third = three_logs(chief.contest)
    load(chief.contest, [first, second, edited(third, "R3AAA", "R3AAB")])
    wrong = chief.contest.entries.get(call="R3AAB")
    assert "already filed" in chief.fill("desk_move", "R3AAB", 1, call="R3AAB", reason="A slip")
    chief.fill("desk_move", "R3AAB", 1, call="r3aaa", reason="A slip in the header")
    assert scores(chief.contest) == FAIR
    assert chief.contest.entries.get(token=wrong.token).call == "R3AAA"
    assert b"CALLSIGN: R3AAB" in bytes(wrong.current.files.get().data)
    assert "was moved to R3AAA. Reason: A slip in the header" in chief.read("desk_trail")


def test_a_log_headed_with_a_partners_call_moves_out_and_keeps_its_contacts_with_that_partner(contest):
    first, second, third = three_logs(contest)
    load(contest, [first, second, edited(edited(third, ": R3AAA", ": R4CAA"), " R3AAA 59", " R4CAA 59")])
    move_log(contest.entries.get(call="R4CAA").submissions.get(number=2), "R3AAA", None, "A borrowed header")
    assert scores(contest) == FAIR
    assert not contest.entries.filter(withdrawn=True).exists()


def test_an_adif_log_moves_to_a_longer_call(contest):
    day = f"{contest.rules.period.start:%Y%m%d}"
    record = f"<STATION_CALLSIGN:4>R3AA<CALL:5>R4CAA<QSO_DATE:8>{day}<TIME_ON:4>1703<BAND:3>80m<MODE:2>CW<EOR>"
    load(contest, [LogFile("a.adi", f"<EOH>\n{record}".encode())])
    moved = move_log(contest.entries.get().current, "R3AAA/P", None, "A slip")
    assert b"<STATION_CALLSIGN:7>R3AAA/P<CALL:5>R4CAA" in bytes(moved.files.get().data)


@pytest.mark.parametrize(("answer", "score", "left"), [("replace", 36, [2]), ("keep", 12, [1, 2])])
def test_a_second_penalty_is_asked_about(desk, answer, score, left):
    desk.fill("desk_decide", "penalise", call="R3AAA", percent=50, reason="Power")
    assert "Already decided for this log R3AAA: Reduce the score by 50%" in desk.read(
        "desk_decide", "penalise", call="R3AAA"
    )
    again = {"call": "R3AAA", "percent": 25, "reason": "Too much power"}
    assert "Say what becomes of the earlier decision" in desk.fill("desk_decide", "penalise", **again)
    assert standing() == [1]
    desk.fill("desk_decide", "penalise", **again, earlier_1=answer)
    assert (scores(desk.contest)["R3AAA"], standing()) == (score, left)


def test_reinstating_cannot_stand_beside_removing(desk):
    desk.fill("desk_decide", "set_status", call="R3AAA", status="removed", reason="Power")
    back = {"call": "R3AAA", "status": "ranked", "reason": "Measured again"}
    desk.fill("desk_decide", "set_status", **back, earlier_1="keep")
    assert standing() == [1]
    desk.fill("desk_decide", "set_status", **back, earlier_1="replace")
    assert standing() == [2] and "decision 1 was replaced" in desk.read("desk_trail")


def test_a_decision_for_both_sides_is_met_from_the_partners_line(desk):
    judged(desk.contest)
    desk.fill(desk.link("Credit the contact", "desk_lines", call="R4CAA"), both="on", reason="The recording")
    judged(desk.contest)
    form = desk.link("Strike the contact", "desk_lines", call="R4CBB")
    assert "Already decided · № 1" in desk.fill(form, both="on", reason="Another recording")


def test_a_contact_with_reduced_points_is_credited_in_full(db):
    contest = make_contest("nrau-baltic-cw-2022")
    logs = {"ES1AA": "599 001 HR LY1AA 599 007 VV", "LY1AA": "599 001 VV ES1AA 599 001 HR"}
    load(contest, [ermak(contest, call, f"3520 CW 0901 {rest}") for call, rest in logs.items()])
    desk = Desk(contest, make_judge(contest))
    assert scores(contest)["ES1AA"] == 1
    desk.fill(desk.link("Credit it in full", "desk_lines"), reason="The recording")
    assert scores(contest)["ES1AA"] == 2


def test_a_group_that_does_not_fit_is_warned_of(desk):
    page = desk.fill("desk_decide", "set_group", call="R3AAA", group="SA-CW", reason="Asked")
    assert "not open to this station's region" in page.replace("&#x27;", "'") and "does not have: 3" in page
    assert standing() == []
    desk.fill("desk_decide", "set_group", call="R3AAA", group="WW-MIX", reason="Asked")
    assert standing() == [1]


def test_a_protest_takes_several_decisions_and_reopens_when_one_is_revoked(desk, run_jobs, mailoutbox):
    published(desk.contest)
    protest = file_protest(desk.contest.entries.get(call="R4CAA"), "Both were too loud")
    for call in ("R4CBB", "R3AAA"):
        desk.fill(desk.link("Apply a penalty", "desk_protest", protest.pk), call=call, points=5, reason="Measured")
    answer = {"summary": "Power", "answer": "So measured"}
    assert "Revoke them before rejecting" in desk.fill("desk_protest", protest.pk, outcome="reject", **answer)
    desk.fill("desk_protest", protest.pk, outcome="uphold", **answer)
    desk.fill("desk_revoke", protest.decisions.last().pk, reason="The meter was faulty")
    assert Protest.objects.get().state == "open"
    desk.fill("desk_protest", protest.pk, outcome="partly")
    run_jobs()
    assert [mail.subject.split(" — ")[0] for mail in mailoutbox if "So measured" in mail.body] == [
        "R4CAA: Ваш протест удовлетворён",
        "R4CAA: Ваш протест удовлетворён частично",
    ]
    assert scores(desk.contest) == FAIR | {"R4CBB": 25}


@pytest.fixture
def after_results(chief):
    """Preliminary results without R3AAA's log."""
    load(chief.contest, three_logs(chief.contest)[:2])
    published(chief.contest)
    return chief


@pytest.mark.parametrize("typed", [True, False])
def test_a_log_loaded_after_results_waits_for_the_chief_judge_whatever_its_time(after_results, typed):
    chief, contest = after_results, after_results.contest
    judge, moment = Desk(contest, make_judge(contest)), contest.rules.period.end
    page = upload(judge, {"R3AAA.LOG": three_logs(contest)[2].data}, received_at=f"{moment:%FT%R}" * typed)
    assert "Late logs, taken for checking: 1" in page
    assert "only by the chief judge" in judge.post("desk_version", "R3AAA", 1, step="admit", reason="Lost by us")
    number = judged(contest).number
    assert "Late logs, taken for checking: R3AAA" in chief.read("desk_publish", number, "preliminary")
    chief.post("desk_version", "R3AAA", 1, step="admit", reason="Lost by us")
    publication = publish(judged(contest), Publication.Kind.PRELIMINARY, None, "A log was found")
    assert publication.run.ubn("R3AAA").standing.place == 1
    assert "R3AAA was admitted to the standings. Reason: Lost by us" in chief.read(f"/contests/{contest.slug}/results/")
    chief.post("desk_version", "R3AAA", 1, step="unadmit", reason="It was never sent")
    assert judged(contest).ubn("R3AAA").standing.status == "check"


def test_ua1dz_takes_no_log_after_results(db):
    contest = make_contest("ua1dz-2026", days_ago=20)
    chief = Desk(contest, make_judge(contest, "chief"))
    first, second = (ermak(contest, call, "3520 CW 1301 599 KO85 R3ZZZ 599 KO86") for call in ("R3AAA", "R3ABB"))
    upload(chief, {first.name: first.data}, received_at=f"{timezone.now() - timedelta(days=1):%FT%R}")
    published(contest)
    refusal = "take no late log after that"
    assert refusal in chief.post("desk_version", "R3AAA", 1, step="admit", reason="Please")
    assert refusal in upload(chief, {second.name: second.data}, received_at=f"{contest.rules.period.end:%FT%R}")
    assert [(e.call, e.status) for e in judged(contest).standings.entries] == [("R3AAA", "check")]


def changed_in(rules):
    return [(s.clause, s.text) for section in describe(rules, "en") for s in section.statements if s.changed]


def test_a_rule_changed_after_results_needs_a_reason_and_loses_its_clause_until_it_is_put_back(after_results):
    contest, text = after_results.contest, after_results.contest.rules_version.text
    wider = text.replace("[tolerance]\nminutes = 2", "[tolerance]\nminutes = 5").replace("each = 1", "each = 2")
    with pytest.raises(NotAllowed, match="укажите причину"):
        change_rules(contest, wider, None)
    marked = change_rules(contest, wider, None, "Clocks were poor").text
    assert contest.rules.tolerance.changed == ("minutes",) and contest.rules.points[0].changed
    assert any("5 minutes" in text for _, text in changed_in(contest.rules))
    assert {clause for clause, _ in changed_in(contest.rules)} == {""}
    assert changed_in(create_contest("next-year", marked).rules) == []
    change_rules(contest, marked.replace("minutes = 5", "minutes = 2").replace("each = 2", "each = 1"), None, "No")
    assert changed_in(contest.rules) == []


def test_corrected_names_ask_for_a_new_publication(after_results):
    assert "Only a new publication" not in after_results.read("desk")
    page = after_results.fill("desk_people", "R4CAA", reason="By phone", **{"person-0-surname": "Образцов"})
    assert "a new run and a new publication" in page
    after_results.contest.panel.update(name="Судейкина Анна")
    assert "corrections in the protocol: the panel, R4CAA" in after_results.read("desk")


def test_things_are_numbered_within_their_contest_and_final_protocols_from_one(db):
    for slug in ("first", "second"):
        contest = make_contest(slug=slug)
        load(contest, three_logs(contest))
        published(contest)
        protest = file_protest(contest.entries.get(call="R4CAA"), "Why")
        decision = make_decision(contest, Penalise(call="R4CAA", reason="Power"), None)
        assert (protest.number, decision.number, decision.ruling.id) == (1, 1, 1)
    assert decision.pk != 1
    make_decision(contest, Credit("a contact that is gone", call="R4CAA", reason="Heard"), None)
    judged(contest)
    assert "no longer applies" in Desk(contest, make_judge(contest)).read("desk_decisions", only="idle")
    protest.delete()
    run = judged(contest)
    publish(run, Publication.Kind.PRELIMINARY, None, "A warning")
    with at(timezone.now() + timedelta(days=11)):
        final = publish(run, Publication.Kind.FINAL, None)
    assert (final.number, final.protocol_number) == (3, 1)


def test_the_words_of_a_protest_without_a_log_are_erased_with_its_station(after_results):
    after_results.fill("desk_record_protest", call="R3AAA", text="You lost my log. Call 555-01")
    erase(plan_erasure(Person.known_by(["R3AAA"])))
    assert Protest.objects.get().text == ""
