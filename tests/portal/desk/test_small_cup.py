"""A cup with the simple rules: one group, no ranks, a missing log and a log in Moscow time."""

import re
from datetime import timedelta
from itertools import combinations

import pytest
from django.utils import timezone, translation

from contests.documents.awards import sheets_in
from contests.documents.diplomas.sheets import sheet_for
from contests.documents.official.report import report_tables
from contests.documents.protocol.printing import protocol_of
from contests.errors import NotAllowed
from contests.intake.amending.late import admit_late_log
from contests.intake.deadlines import timing
from contests.models import Decision, Publication
from contests.results.publishing import publish
from contests.review.decisions import make_decision
from contests.review.protests import file_protest
from contests.review.queue.items import queue_of
from contests.setup.founding import PLAIN_RULES, create_contest
from judging.decisions import Credit, Penalise, Withdraw
from judging.rules.text.editing import with_start
from tests.contest_fixtures import ermak, judged, load, make_judge, published, send
from tests.portal.desk.conftest import Desk, Fields, scores
from tests.portal.desk.test_setup import edit

CALLS = ("R4CAA", "R4CBB", "R4CCC", "R4CDD", "R4CEE")
IN_MOSCOW_TIME, NO_LOG = CALLS[3:]


def logs(contest, header=""):
    """Everybody works everybody on 80 m CW, and again an hour later."""
    lines = {call: [] for call in CALLS}
    for hour in (12, 13):
        for minute, pair in enumerate(combinations(CALLS, 2)):
            serials = {call: len(lines[call]) + 1 for call in pair}
            for me, other in (pair, pair[::-1]):
                time = f"{hour + 3 * (me == IN_MOSCOW_TIME)}{minute:02}"
                lines[me].append(f"3520 CW {time} 599 {serials[me]} {other} 599 {serials[other]}")
    return [ermak(contest, call, "\n".join(lines[call]), header) for call in CALLS]


@pytest.fixture
def contest(db):
    start = (timezone.now() - timedelta(days=1)).replace(hour=12, minute=0)
    return create_contest("cup", with_start(PLAIN_RULES, start))


@pytest.fixture
def cup(contest):
    load(contest, logs(contest)[:-1], consents=False)
    return Desk(contest, make_judge(contest, "chief"))


def item(cup, kind):
    """The address of the latest run's item."""
    found = next(x for items in queue_of(cup.contest.runs.latest("pk")) for x in items if x.kind.startswith(kind))
    return cup.url("desk_pointers", item=found.case.key)


def standing(cup):
    return Decision.objects.filter(entry__contest=cup.contest, revoked_at=None)


def repeat_in_each_tour(cup, **typed):
    return cup.fill("desk_rules_section", "dates", **{"period-tours-0-count": 2, "period-tours-0-minutes": 60}, **typed)


def test_a_ready_credit_leaves_repeats_alone_and_one_press_takes_it_back(cup):
    before = scores(cup.contest)
    assert "lost by it: 3.Repeats are left out: 3." in cup.read(item(cup, "missing_log"))
    cup.fill(item(cup, "missing_log"), confirm="1", reason="Heard on the air")
    assert scores(cup.contest) == before | dict.fromkeys(CALLS[:3], 3)

    other = make_decision(cup.contest, Penalise(call="R4CAA", reason="Heard on the air"), cup.user)
    assert "Revoke all 3" in cup.read("desk_revoke", standing(cup).earliest("pk").pk)
    cup.post("desk_revoke", standing(cup).earliest("pk").pk, reason="A slip", together="1")
    assert list(standing(cup)) == [other]


def test_ticked_lines_and_protests_credit_a_station_once(cup):
    ubn = published(cup.contest).run.ubn("R4CAA")
    lost = [i for i, line in enumerate(ubn.lines) if line.own.call == NO_LOG or line.verdict == "dupe"]
    keys = [ubn.contact_keys()[i] for i in lost]
    protest = file_protest(cup.contest.entries.get(call="R4CAA"), "Count them", keys)
    assert list(Fields(cup.get("desk_protest", protest.pk).text).values.values()).count(["credit"]) == 1

    url, ticks = cup.url("desk_decide_lines", run=1), [f"R4CAA:{i}" for i in lost]
    assert "Repeats are left out: 3." in cup.post(url, line=ticks, kind="credit")
    cup.post(url, line=ticks, kind="credit", confirm="1", reason="Heard on the air")
    assert [one.details["contact"] for one in standing(cup)] == keys[:1]


def test_a_credit_that_awaits_a_run_takes_its_slot(cup):
    later = judged(cup.contest).ubn("R4CAA").contact_keys()[-1]
    make_decision(cup.contest, Credit(later, call="R4CAA", reason="Heard on the air"), cup.user)
    assert "lost by it: 2." in cup.read(item(cup, "missing_log"))


def test_a_repaired_log_is_not_offered_for_removal_and_claims_what_it_was_repaired_to(cup):
    judged(cup.contest)
    empty = item(cup, "nothing_credited")
    assert "Begin with the log at fault" in (page := cup.read(empty)) and "The decision that is ready" not in page
    assert "failed to confirm" not in cup.read("desk_pointers", show="notes")
    cup.fill(item(cup, "fault_clock") + "&owner=1", confirm="1")
    assert "No contact is credited" not in cup.read("desk_pointers") + cup.read("desk")
    assert cup.client.post(empty, {"confirm": "1", "reason": "Nothing"}).status_code == 302
    assert standing(cup).count() == 1
    assert "is out of date" in cup.read(item(cup, "missing_log"))
    assert published(cup.contest).snapshot.entrants[IN_MOSCOW_TIME].claimed_score == 4


def test_publishing_early_needs_a_yes_and_an_outdated_run_is_refused(cup):
    judged(cup.contest)
    assert "This field is required" in cup.post("desk_publish", 1, "preliminary")
    load(cup.contest, logs(cup.contest)[-1:])
    page = cup.post("desk_publish", 1, "preliminary", early="on")
    assert "New or changed logs: R4CEE" in page and "Start a run" in page and not cup.contest.publication
    cup.post("desk_publish", judged(cup.contest).number, "preliminary", early="on")
    assert cup.contest.publication


def test_a_later_deadline_reopens_the_upload_but_only_the_chief_makes_a_log_count(cup):
    contest, later = cup.contest, f"{timezone.now() + timedelta(days=40):%FT%R}"
    published(contest)
    assert timing(contest, timezone.now()) == "closed"
    cup.fill("desk_rules_section", "dates", **{"logs-deadline": later}, reason="Published too soon")
    assert "Logs are taken again" in cup.read("desk")
    with pytest.raises(NotAllowed):
        send(contest, logs(contest, "CLUB: Волна")[0], link=contest.entries.get(call="R4CAA"))
    version = send(contest, logs(contest)[-1])
    assert judged(contest).ubn(NO_LOG).standing.status == "check"
    admit_late_log(version, cup.user, "It came by the new deadline")
    assert judged(contest).ubn(NO_LOG).standing.status == "ranked"
    assert "Logs are still being taken" in cup.read("desk_publish", 3, "preliminary")
    cup.post("desk_publish", 3, "preliminary", early="on", reason="All logs are in")
    assert timing(contest, timezone.now()) == "closed"


def test_a_reopened_upload_gives_no_stranger_the_link_to_a_withdrawn_log_in_the_results(cup, client):
    contest, later = cup.contest, f"{timezone.now() + timedelta(days=40):%FT%R}"
    published(contest)
    make_decision(contest, Withdraw(call="R4CAA", reason="Another contest"), None)
    cup.fill("desk_rules_section", "dates", **{"logs-deadline": later}, reason="Published too soon")
    version = send(contest, logs(contest, "CLUB: Чужой")[0], token="the-strangers")
    assert (version.state, version.entry.withdrawn) == ("held", True)
    assert client.get("/my/the-strangers/").status_code == 404
    assert "R4CAA" in cup.read("desk_version", "R4CAA", 2)


def test_after_final_results_the_deadline_cannot_move_into_the_future(cup):
    published(cup.contest, final=True)
    later = {"logs-deadline": f"{timezone.now() + timedelta(days=40):%FT%R}"}
    assert "no log would be taken" in cup.fill("desk_rules_section", "dates", **later, reason="One more log")


@pytest.mark.parametrize(("answer", "per"), [("yes", ("tour", "band", "mode")), ("no", ("band", "mode"))])
def test_adding_tours_asks_about_repeats(cup, answer, per):
    assert "count anew in each tour?" in repeat_in_each_tour(cup) and not cup.contest.rules.tours[1:]
    assert "The rules are saved" in repeat_in_each_tour(cup, each_tour=answer)
    assert cup.contest.rules.repeats.per == per


def test_claims_follow_the_rules_and_the_protocol_says_what_changed(cup):
    assert published(cup.contest).snapshot.entrants["R4CAA"].claimed_score == 4
    repeat_in_each_tour(cup, each_tour="yes", reason="As in the regulation")
    renamed = {"groups-0-name": "SO", "groups-0-title__ru": "Один оператор"}
    cup.fill("desk_rules_section", "groups", **renamed, reason="A slip")
    second = publish(judged(cup.contest), Publication.Kind.PRELIMINARY, None, "New rules")
    assert second.snapshot.entrants["R4CAA"].claimed_score == 8
    assert "R4CAA SO 8 8" in cup.read("desk_logs")
    assert not cup.contest.rules.groups[0].title.en
    with translation.override("en"):
        assert "again in another tour" in second.snapshot.departures[0].in_words


def test_the_papers_have_no_ranks_no_group_and_no_call_for_a_name(cup):
    final = published(cup.contest, final=True)
    with translation.override("en"):
        protocol = protocol_of(final)
        [table], merit = protocol["tables"], sheet_for(final, sheets_in(final)[0]).merit
        assert (table.title, merit) == ("Overall", "for place I")
        assert not {"rank", "achieved"} & {column.kind for column in table.columns}
        assert table.rows[0][1:3] == ["R4CAA", ("",)] and "consent" in " ".join(protocol["facts"])
        assert "ALL" not in str(report_tables(final))
    assert "sport rank" not in cup.read("desk_documents")
    assert "without a consent" in cup.read("desk_publish", judged(cup.contest).number, "final")
    assert "final results (publication 1)" in cup.read("desk_trail")


def test_the_deadline_for_protests_is_one_minute_everywhere(cup):
    minute = f"{published(cup.contest).protests_until - timedelta(minutes=1):%d.%m.%Y %H:%M}"
    assert minute in cup.read("desk") and minute in cup.read("desk_publish", 1, "final")


def test_no_days_for_protests_is_no_deadline(cup):
    edit(cup, "dates", results={"protest_days": 0})
    published(cup.contest)
    assert "Protests are due" not in cup.read("desk") + cup.read("desk_protests")


def test_a_repeated_decision_is_not_reported_as_made(cup):
    penalty = {"call": "R4CAA", "points": 1, "reason": "Power"}
    assert "The decision is made" in cup.post("desk_decide", "penalise", **penalty)
    page = cup.post("desk_decide", "penalise", **penalty)
    assert "The decision is made" not in page and "already stands" in page
    assert "decision 1 was made. Reduce the score by 1." in cup.read("desk_trail")


def test_one_operator_in_two_logs_is_pointed_out(contest):
    load(contest, logs(contest, "OPERATORS: Образцова, Вера, Ильинична, 2009, б/р, R4CZZ, 3")[:2])
    twice = [one.case.pointer.call for one in queue_of(judged(contest)).waiting if one.kind == "operator_twice"]
    assert twice == ["R4CAA", "R4CBB"]


def test_what_the_cup_does_not_use_is_out_of_sight(cup):
    assert "DeskLogsRunsReviewDecisionsDocumentsRulesPanelAudit trail" in (page := cup.read("desk_logs"))
    assert "Advance applications" not in page and "Logs by e-mail" in page and "claims nothing" in page
    most = {"dates": 17, "bands": 31, "checking": 28, "entrants": 17, "awards": 9}
    for section, limit in most.items():
        form = cup.get("desk_rules_section", section).text.partition("<h1>")[2]
        while (folded := re.sub(r"(?s)<details(?:(?!<details).)*?</details>", "", form)) != form:
            form = folded
        assert len(re.findall(r'<(?:select|input(?! type="hidden"))', form)) <= limit, section
