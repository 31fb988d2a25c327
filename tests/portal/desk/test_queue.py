"""The queue of the review, deciding many lines at once, and drafts of the papers."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from contests.models import Decision, Publication, RankNorm
from contests.review.queue import effects
from contests.review.queue.items import queue_of
from contests.setup.founding import change_rules
from judging.log import LogFile
from tests.contest_fixtures import ermak, judged, load, make_contest, make_judge, three_logs
from tests.portal.desk.conftest import Desk, Fields, scores
from tests.portal.desk.test_review import FAIR, accept, item, with_changed_log


def waiting(contest):
    return [(one.case.pointer.call, one.kind, one.stake) for one in queue_of(contest.runs.latest("pk")).waiting]


def ladder(contest, extra):
    """Six guests of 9, 8 ... 4 contacts with hosts who sent check logs. `extra` adds lines that nobody confirms."""
    guests = {f"R3A{letter}{letter}": 9 - index for index, letter in enumerate("ABCDEF")}
    hosts = [f"R9H{letter}{letter}" for letter in "ABCDEFGHI"]
    lines = {call: [] for call in (*guests, *hosts)}
    for g, (guest, count) in enumerate(guests.items(), 1):
        for h, host in enumerate(hosts[:count], 1):
            lines[guest].append(f"3520 CW 17{h * 6 + g - 7:02} 599 {h} {host} 599 {g}")
            lines[host].append(f"3520 CW 17{h * 6 + g - 7:02} 599 {g} {guest} 599 {h}")
    for call, more in extra.items():
        lines[call] += more
    header = {True: "CATEGORY-OPERATOR: CHECKLOG", False: ""}
    load(contest, [ermak(contest, call, "\n".join(log), header[call in hosts]) for call, log in lines.items()])
    judged(contest)


def test_the_queue_is_ordered_by_what_is_at_stake_and_leaves_out_what_changes_nothing(chief):
    contest = chief.contest
    change_rules(
        contest, contest.rules_version.text + '\n[[rank_tables]]\nname = "guests"\ngroups = ["WW-MIX"]\n', None
    )
    RankNorm.objects.create(contest=contest, rank="3", min_credited=6)
    unsent = {"R3ADD": ["3520 CW 1830 599 7 R1XXX 599 1", "7020 CW 1831 599 8 R1XXX 599 2"]}
    unsent |= {"R3AEE": ["3520 CW 1830 599 6 R1YYY 599 1"], "R3AAA": ["3520 CW 1830 599 10 R1ZZZ 599 1"]}
    ladder(contest, unsent | {"R3AFF": ["7050 CW 1830 599 5 R1WWW 599 1"]})
    assert waiting(contest) == [
        ("R1XXX", "missing_log", "prize"),
        ("R3AFF", "at_removal", "removal"),
        ("R1YYY", "missing_log", "rank"),
        ("R3AFF", "forbidden_frequency", "other"),
    ]
    assert "R1ZZZ: No log" in chief.read("desk_pointers", show="notes")
    assert "Work through the queue" in (page := chief.read("desk")) and page.index("R1XXX") < page.index("R1YYY")
    assert "R3ADD: 4 → place 2 in WW-MIX +28" in chief.read(item(chief, "missing_log"))
    assert not Decision.objects.exists()


def test_a_contact_missing_from_the_partners_log_needs_a_person_only_where_it_decides_a_prize(chief):
    lost = {"R3ABB": ["7020 CW 1830 599 9 R9HAA 599 50"], "R3AEE": ["7020 CW 1850 599 6 R9HBB 599 60"]}
    ladder(chief.contest, lost | {"R3AAA": ["7020 CW 1810 599 10 R1ZZZ 599 1"]})
    assert waiting(chief.contest) == [("R3ABB", "doubtful", "prize")]
    assert "The log of R9HAA around that minute: 3520 CW" in chief.read(item(chief, "doubtful"))


def test_plain_miscopies_are_not_in_the_queue(desk):
    judged(desk.contest)
    assert "The queue is empty" in desk.read("desk_pointers")


def test_a_mark_holds_in_later_runs_until_the_evidence_changes(chief):
    with_changed_log(chief, "R3AAA", ("3660 PH", "7050 PH"))
    chief.post(item(chief, "forbidden"), step="reviewed")

    def new_version(number, *replacements):
        with_changed_log(chief, "R3AAA", *replacements)
        chief.post("desk_version", "R3AAA", number, step="choose", reason="Newer")
        judged(chief.contest)
        return [kind for _, kind, _ in waiting(chief.contest)]

    assert new_version(2, ("3660 PH", "7050 PH"), ("ADDRESS", "SOAPBOX: 73\nADDRESS")) == []
    chief.post(item(chief, "forbidden"), step="put_back")
    assert len(waiting(chief.contest)) == 1
    chief.post("desk_pointers", item=item(chief, "forbidden").rpartition("=")[2])
    assert waiting(chief.contest) == []
    assert new_version(3, ("3660 PH 2", "7050 PH 2"), ("59 012", "59 013")) == ["forbidden_frequency"]


def test_an_accepted_item_comes_back_when_its_decision_is_revoked(chief):
    with_changed_log(chief, "R4CAA", ("SA01", "SA05"))
    before = waiting(chief.contest)
    accept(chief, "fault_sent")
    assert len(waiting(chief.contest)) == len(before) - 1
    chief.fill("desk_revoke", Decision.objects.get().pk, reason="Too hasty")
    assert waiting(chief.contest) == before


def tick(desk, *lines, **more):
    return desk.post(desk.url("desk_decide_lines", run=1), line=lines, **more)


def test_ticked_lines_show_their_effect_on_top_of_earlier_decisions_and_are_decided_together(desk, monkeypatch):
    judged(desk.contest)
    desk.fill("desk_decide", "penalise", call="R4CAA", points=1, reason="Key clicks")
    page = tick(desk, "R4CAA:4", "R3AAA:6", kind="credit")
    assert "R4CAA: 2 → place 1 in SA-MIX +6" in page and "R4CBB: 1 → place 2" in page and "Key clicks" in page
    assert "This field is required" in tick(desk, "R4CAA:4", "R3AAA:6", kind="credit", confirm=1)
    tick(desk, "R4CAA:4", "R4CBB:4", "R3AAA:6", kind="credit", both="on", confirm=1, reason="The recording")
    assert "decision 2 awaits a run" in desk.read("desk_lines")
    monkeypatch.setattr(effects, "MOST_LINES", 10)
    page = tick(desk, "R4CBB:4", kind="strike")
    assert "too large to judge while you wait" in page and "Already decided · № 2" in page
    assert (Decision.objects.count(), scores(desk.contest)) == (3, {"R4CAA": 35, "R4CBB": 36, "R3AAA": 63})


@pytest.mark.parametrize("ticked", ["R4CAA:99", "R9ZZZ:0", "R4CAA:-1", "\0:1", "nonsense"])
def test_a_tick_that_names_no_line_decides_nothing(desk, ticked):
    judged(desk.contest)
    assert "Tick the lines first" in tick(desk, ticked, kind="credit", confirm=1, reason="Why not")
    assert not Decision.objects.exists()


def test_a_run_of_the_first_release_still_has_a_queue(chief):
    with_changed_log(chief, "R3AAA", ("3660 PH", "7050 PH"))
    chief.contest.runs.update(packed_stakes=b"")
    assert "Forbidden frequencies: 7050" in chief.read(item(chief, "forbidden"))


def test_every_page_of_a_draft_is_marked_and_nothing_is_published(db):
    contest = make_contest()
    load(contest, three_logs(contest))
    desk, number = Desk(contest, make_judge(contest)), judged(contest).number
    assert "DRAFT" in (page := desk.read("desk_drafts", number)) and "Примеров" in page
    for paper in ("pdf", "diplomas"):
        pages = PdfReader(BytesIO(desk.get("desk_drafts", number, **{paper: 1}).getvalue())).pages
        assert pages and all("DRAFT" in page.extract_text().replace(" ", "") for page in pages)
    assert not Publication.objects.exists()


def test_a_removal_by_any_test_of_the_regulation_is_in_the_queue(desk):
    text = desk.contest.rules_version.text.replace("[removal]", "[removal]\nmin_contacts = 6")
    change_rules(desk.contest, text, None)
    judged(desk.contest)
    assert [(call, stake) for call, _, stake in waiting(desk.contest)] == [("R4CAA", "removal"), ("R4CBB", "removal")]


def test_a_removal_through_anothers_fault_leads_to_that_fault_and_then_to_a_new_run(chief):
    with_changed_log(chief, "R4CAA", ("SA01", "SA05"))
    victim = item(chief, "at_removal_through_others")
    page = chief.get(victim).text
    assert "Begin with the log at fault" in page and item(chief, "fault_sent") in page
    assert "out of date" not in chief.read("desk_pointers")
    chief.post(item(chief, "fault_sent"), step="reviewed")
    assert "log at fault" not in chief.read(victim)
    accept(chief, "fault_sent")
    assert "The log at fault has been corrected" in (page := chief.read(victim)) and "Start a run" in page
    assert "Run 1 is out of date" in chief.read("desk_pointers")


@pytest.mark.parametrize(
    ("call", "location", "kind", "region"),
    [
        ("R4CAA", "VG", "region_contradicted", "SA"),
        ("R3AAA", "DX", "location_abroad", "MA"),
        ("R3AAA", "QQQ", "location_unknown", ""),
    ],
)
def test_a_doubt_about_a_region_leads_to_the_decision_that_settles_it(chief, call, location, kind, region):
    with_changed_log(chief, call, ("CALLSIGN", f"LOCATION: {location}\nCALLSIGN"))
    form = chief.link("Change the region", item(chief, kind))
    assert Fields(chief.get(form).text).values["region"] == [region]
    chief.fill(form, region=region or "MA", reason="By its licence")
    judged(chief.contest)
    assert kind not in [kind for _, kind, _ in waiting(chief.contest)]


def test_a_district_that_is_not_in_the_list_leads_to_its_correction_and_its_contacts(chief):
    logs = three_logs(chief.contest)
    load(chief.contest, [LogFile(log.name, log.data.replace(b"SA01", b"SA99")) for log in logs])
    judged(chief.contest)
    found = item(chief, "unlisted_district")
    values = Fields(chief.get(chief.link("Correct what it sent", found)).text).values
    assert (values["call"], values["field"]) == (["R4CAA"], ["district"])
    assert "SA99" in chief.read(chief.link("Credit or strike a contact", found))


def test_a_log_under_another_call_can_be_moved_from_its_item(chief):
    with_changed_log(chief, "R4CAA", ("R4CAA", "R4CAA/P"))
    chief.fill(chief.link("Move to the right call", item(chief, "fault_call")), reason="As it signed")
    assert scores(chief.contest) == FAIR


def test_the_unpublished_reason_for_a_withdrawal_is_not_offered_for_a_published_decision(desk):
    desk.fill("desk_decide", "withdraw", call="R4CBB", reason="His mother telephoned")
    desk.fill("desk_decide", "penalise", call="R4CAA", points=1, reason="Key clicks")
    assert "Key clicks" in (page := desk.read("desk_decide", "set_status")) and "telephoned" not in page
