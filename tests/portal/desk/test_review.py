"""Filtering lines, and pointers that lead to a decision."""

import re
from datetime import timedelta
from itertools import permutations

import pytest
from msgspec import structs

from contests.models import Decision
from contests.review.lines import DISPUTED, Lines
from contests.review.pointers import kind_of, portal_pointers
from contests.review.queue.items import queue_of
from judging.log import LogFile, Operator
from judging.simulation import simulate
from judging.words import catalogue
from tests.contest_fixtures import ermak, judged, load, make_contest, make_judge, three_logs
from tests.portal.desk.conftest import Desk, scores

FAIR = {"R4CAA": 30, "R4CBB": 30, "R3AAA": 48}


def shown(desk, **query):
    return [(row["line"].own.owner, row["line"].verdict) for row in desk.get("desk_lines", **query).context["rows"]]


def with_changed_log(desk, call, *replacements):
    logs = []
    for log in three_logs(desk.contest):
        for old, new in replacements if log.name.startswith(call) else ():
            log = structs.replace(log, data=log.data.replace(old.encode(), new.encode()))
        logs.append(log)
    load(desk.contest, logs)
    return scores(desk.contest)


def test_lines_filter_by_verdict_station_partner_and_band(desk):
    assert "nothing to show until" in desk.read("desk_lines")
    judged(desk.contest)
    assert shown(desk) == [("R3AAA", "no_log"), ("R4CAA", "partner_busted_exchange"), ("R4CBB", "busted_exchange")]
    assert "0<mark>1</mark>5" in desk.get("desk_lines", verdict="busted_exchange").text
    assert shown(desk, verdict="any", call="r4саа", band="40m") == [("R4CAA", "ok")] * 2
    assert shown(desk, verdict="ok", call="R4CAA", partner="R3AAA") == [("R4CAA", "ok")] * 3
    assert shown(desk, verdict="any", partner="r9zzz") == [("R3AAA", "no_log")]
    assert [call for call, _ in shown(desk, verdict="any", partner="R4CAA", band="40m")] == ["R4CBB", "R3AAA"]
    assert "no log of R9ZZZ in this run" in desk.read("desk_lines", call="R9ZZZ")


def test_pages_of_lines_add_up_to_all_the_lines(contest):
    load(contest, simulate(contest.rules, seed=3, logs=12, lines=300).files)
    run = judged(contest)
    every = [line for call in sorted(run.review.line_counts) for line in run.ubn(call).lines]
    for verdict, band in ((DISPUTED, ""), ("", "40m"), ("ok", "80m")):
        lines = Lines(run, verdict, band=band)
        paged = [found.line for start in range(0, len(lines), 7) for found in lines[start : start + 7]]
        verdicts = {line.verdict for line in every} - {"ok"} if verdict == DISPUTED else {verdict}
        assert paged == [x for x in every if band in ("", x.own.band) and (not verdict or x.verdict in verdicts)]
        assert len(paged) > 7


def item(desk, kind):
    """The address of the first item of this kind, waiting or not."""
    found = next(x for items in queue_of(desk.contest.runs.latest("pk")) for x in items if x.kind.startswith(kind))
    return desk.url("desk_pointers", item=found.case.key)


def accept(desk, kind, **typed):
    return desk.fill(item(desk, kind), confirm=1, **typed)


@pytest.mark.parametrize(
    ("replacements", "kind"), [([("SA01", "SA05")], "fault_sent"), ([("R4CAA", "R4CAA/P")], "fault_call")]
)
def test_an_item_has_a_ready_decision_that_mends_the_scores(chief, replacements, kind):
    assert with_changed_log(chief, "R4CAA", *replacements) != FAIR
    assert "The decision is made" in chief.fill(item(chief, kind) + "&owner=1", confirm=1)
    assert len(Decision.objects.get().reason.split()) > 3
    assert {call.removesuffix("/P"): score for call, score in scores(chief.contest).items()} == FAIR


def test_a_decision_leads_back_to_the_same_place_in_the_review_and_nowhere_else(desk):
    judged(desk.contest)
    link = desk.link("Credit the contact", "desk_lines", verdict="no_log")
    assert desk.client.post(link, {"reason": "Recorded"}).url == desk.url("desk_lines", verdict="no_log") + "#R3AAA:6"
    link = desk.url("desk_decide", "penalise", back="//example.org/")
    assert desk.client.post(link, {"call": "R4CAA", "reason": "Power"}).url == desk.url("desk_decisions")


def test_the_first_run_shows_what_to_review(desk):
    load(desk.contest, [ermak(desk.contest, "R3ABB", "3610 PH 1701 59 001 R9ZZZ 59 001")])
    assert "R3ABB: No contact is credited" in desk.read("desk_run", judged(desk.contest).number)


def test_missing_logs_frequencies_and_removal_are_pointed_out(chief):
    with_changed_log(chief, "R4CAA", ("7020 CW", "7050 CW"))
    assert "R9ZZZ: No log. Contacts lost because of it: 1" in chief.read("desk_pointers", show="notes")
    assert "R4CAA: Forbidden frequencies: 7050" in chief.read("desk_pointers")
    accept(chief, "at_removal", reason="A slip of the pen")
    assert judged(chief.contest).ubn("R4CAA").standing.status == "ranked"


@pytest.fixture
def volgograd(db):
    """Five entrants, of whom only R4AAA is in order."""
    contest = make_contest("volgograd-2025")
    ninth_year = contest.rules.period.start - timedelta(days=9 * 366)
    second = "OPERATORS: Учебнов, Иван, Ильич, 01.02.1990, 1, R4AZZ, 2"
    logs = {
        "R4AAA": ("", "", ""),
        "R4ABB": ("", "05.03.1980", f"{ninth_year:%d.%m.%Y}"),
        "R4ACC": ("CATEGORY-OPERATOR: MULTI-OP", "", ""),
        "R4ADD": (f"CATEGORY-OPERATOR: SINGLE-OP\n{second}", "", ""),
        "R4AEE": ("", "ADDRESS:", "SOAPBOX:"),
    }
    files = [(ermak(contest, call, "3610 PH 1601 59 001 R9ZZZ 59 001", log[0]), *log[1:]) for call, log in logs.items()]
    load(contest, [LogFile(file.name, file.data.replace(old.encode(), new.encode())) for file, old, new in files])
    judged(contest)
    return Desk(contest, make_judge(contest))


def pointed(desk, *kinds):
    return [(p.call, kind_of(p)) for p in portal_pointers(desk.contest.runs.latest("pk")) if kind_of(p) in kinds]


def test_age_crew_and_personal_data_are_pointed_out_and_the_reason_keeps_the_age_private(volgograd):
    assert pointed(volgograd, "under_age", "crew", "personal_data") == [
        ("R4ABB", "under_age"),
        ("R4ACC", "crew"),
        ("R4ADD", "crew"),
        ("R4AEE", "personal_data"),
    ]
    assert "the log lacks: postal address." in volgograd.read("desk_pointers")
    assert "operator was 9, and the regulation admits from the age of 10" in volgograd.read("desk_pointers")
    accept(volgograd, "under_age")
    standing = judged(volgograd.contest).ubn("R4ABB").standing
    assert standing.status == "check" and "9" not in standing.reason("en")
    assert pointed(volgograd, "under_age") == []


def test_the_commissions_admission_clears_its_pointer(volgograd):
    assert "“R4” is not a call" in volgograd.fill("desk_applications", calls="R4AAA R4")
    assert "applied late" in volgograd.fill("desk_applications", calls="r4aaa, R4ABB;R4ACC\nR4ADD")
    assert "Give the reason" in volgograd.fill("desk_applications", calls="R4ABB", state="refused")
    volgograd.fill("desk_applications", calls="R4ABB", state="refused", reason="No insurance")
    volgograd.fill("desk_applications", calls="R4ACC", state="waiting")
    assert pointed(volgograd, "no_application", "application_waiting", "application_refused") == [
        ("R4ABB", "application_refused"),
        ("R4ACC", "application_waiting"),
        ("R4AEE", "no_application"),
    ]


def test_data_given_by_phone_becomes_a_new_version_and_clears_its_pointer(volgograd):
    form = volgograd.link("Complete or correct the data", item(volgograd, "personal_data"))
    coach = {"person-1-surname": "Учебнов", "person-1-coach": "on"}
    page = volgograd.fill(form, address="г. Примерск", reason="By phone", **coach, **{"person-0-sport_rank": "ms"})
    assert "Version 2 counts" in page and "New or changed logs: R4AEE" in volgograd.read("desk")
    sent, amended = volgograd.contest.entries.get(call="R4AEE").submissions.order_by("number")
    assert (sent.address, amended.address, amended.received_at) == ("", "г. Примерск", sent.received_at)
    assert amended.operators == [structs.replace(sent.operators[0], sport_rank="ms"), Operator("Учебнов", coach=True)]
    assert judged(volgograd.contest).ubn("R4AEE").standing.claimed == 1
    assert pointed(volgograd, "personal_data") == []


def test_a_judge_reads_of_the_entrant_in_the_third_person(desk):
    judged(desk.contest)
    assert "R4CBB copied “" in desk.read("desk_lines", call="R4CBB")
    for code, phrases in catalogue().items():
        if code.startswith("why_"):
            shown = " ".join(catalogue().get(f"{code}_judges", phrases).values())
            assert not re.search(r"\b(вы|вас|вам|ваш\w*|your?)\b", shown, re.IGNORECASE), code


def test_a_place_without_a_credited_contact_is_pointed_out(desk):
    load(desk.contest, [ermak(desk.contest, "R3ABB", "3610 PH 1701 59 001 R9ZZZ 59 001")])
    judged(desk.contest)
    assert "R3ABB: No contact is credited, yet" in desk.read("desk_pointers")
    accept(desk, "nothing_credited")
    assert "nothing_credited" not in map(kind_of, portal_pointers(judged(desk.contest)))


def test_a_home_entry_with_another_regions_call_is_pointed_out(desk):
    for call, other in permutations(("R3ABB/4", "R4CDD/P")):
        contact = f"3520 CW 1720 599 001 SA03 {other} 599 001 SA03"
        load(desk.contest, [ermak(desk.contest, call, contact, "LOCATION: SA03")])
    run = judged(desk.contest)
    assert [pointer.call for pointer in portal_pointers(run) if kind_of(pointer) == "visitor"] == ["R3ABB/4"]
    assert "home group SA-MIX with a call from elsewhere: Moscow" in desk.read("desk_pointers")
