from datetime import datetime, timedelta

import pytest
from django.urls import reverse

from contests.intake.deadlines import TIME_TO_CONFIRM
from contests.models import Entry, Submission
from contests.setup.founding import create_contest
from judging.rules import preset_text
from judging.simulation import simulate
from tests.contest_fixtures import at, load, make_contest, published, send, three_logs
from tests.portal.entrant.visitor import Visitor, saratov_log

SECOND = timedelta(seconds=1)
LATE = "The log will be taken for checking only"


@pytest.mark.parametrize(
    ("preset", "due", "closed"),
    [
        ("saratov-2026", "2026-05-30 00:00", "2026-06-02 00:00"),
        ("samara-vhf-2026", "2026-05-21 16:00", "2026-05-21 16:00"),
        ("volgograd-2025", "2025-03-30 00:00", "2025-03-30 00:00"),
        ("sverdlovsk-2024", "2024-04-30 00:00", "2024-05-10 00:00"),
        ("ua1dz-2026", "2026-05-01 18:01", "2026-05-01 18:01"),
    ],
)
def test_a_second_before_and_after_each_deadline_of_each_contest(db, preset, due, closed):
    contest = create_contest(preset, preset_text(preset))
    due, closed = (datetime.fromisoformat(f"{moment}Z") for moment in (due, closed))
    files = iter(simulate(contest.rules, seed=1, logs=8, lines=5, fault_rate=0, untidy=0).files)
    start = contest.rules.period.start
    for moment in (start - SECOND, start, due - SECOND, due, due + SECOND, closed - SECOND, closed, closed + SECOND):
        with at(moment):
            visitor = Visitor(contest)
            page = visitor.choose(next(files))
            if not start <= moment < closed:
                assert page.status == 403
                assert ("has not started" if moment < start else "no longer taken") in page.text
                continue
            assert (LATE in page.text) == (moment >= due)
            visitor.confirm(page, group="-")
        version = Submission.objects.latest("pk")
        assert (version.received_at, version.is_late(contest)) == (moment, moment >= due)


def test_the_page_gives_the_last_minute_of_each_deadline(contest, visitor):
    page = visitor.get(reverse("upload", args=[contest.slug]))
    for deadline in (contest.rules.logs_due, contest.rules.logs_close):
        assert f'datetime="{deadline - SECOND:%Y-%m-%d}T23:59Z"' in page.html


@pytest.mark.parametrize("deadline", ["logs_due", "logs_close"])
def test_the_moment_of_arrival_holds_while_the_form_is_filled_in(contest, visitor, deadline):
    arrived = getattr(contest.rules, deadline) - SECOND
    with at(arrived):
        page = visitor.choose(saratov_log(contest))
    with at(arrived + TIME_TO_CONFIRM / 2):
        page = visitor.submit(page)
        assert "without your consent" in page.text
    with at(arrived + TIME_TO_CONFIRM):
        visitor.confirm(page)
    assert Submission.objects.get().received_at == arrived


def test_a_form_left_too_long_becomes_late_and_says_so_first(contest, visitor):
    with at(contest.rules.logs_due - SECOND):
        page = visitor.choose(saratov_log(contest))
    with at(later := contest.rules.logs_due + TIME_TO_CONFIRM):
        page = visitor.confirm(page)
        assert LATE in page.text
        assert not Entry.objects.exists()
        assert "came after the deadline" in visitor.confirm(page).text
    assert Submission.objects.get().received_at == later


def test_a_form_left_overnight_within_the_deadline_just_goes_through(contest, visitor):
    with at(contest.rules.logs_due - timedelta(days=2)):
        page = visitor.choose(saratov_log(contest))
    with at(morning := contest.rules.logs_due - timedelta(days=1)):
        assert "The log is accepted" in visitor.confirm(page).text
    assert Submission.objects.get().received_at == morning


def test_nothing_is_confirmed_once_results_are_out(contest, visitor):
    load(contest, three_logs(contest))
    page = visitor.choose(saratov_log(contest, "R4CDD"))
    published(contest)
    assert "no longer taken" in visitor.confirm(page).text
    assert not Entry.objects.filter(call="R4CDD").exists()


def test_the_sealed_file_and_moment_cannot_be_changed_or_used_elsewhere(contest, visitor):
    page = visitor.choose(saratov_log(contest))
    other = visitor.choose(saratov_log(contest, "R4CDD"))
    forged = other.fields["envelope"].partition(":")[0] + ":" + page.fields["envelope"].partition(":")[2]
    assert "choose it again" in visitor.confirm(page, envelope=forged).text
    page.action = reverse("upload", args=[make_contest(slug="twin").slug])
    assert "choose it again" in visitor.confirm(page).text
    assert not Entry.objects.exists()


def test_no_answer_on_the_form_gets_a_late_log_into_the_standings(contest, visitor):
    with at(contest.rules.logs_due):
        page = visitor.hand_in(saratov_log(contest), shown="SA/0", group="SA-MIX")
        assert not Entry.objects.exists()
        visitor.confirm(page, group="SA-MIX")
    version = Submission.objects.get()
    assert (version.group, version.is_late(contest)) == ("", True)


def test_the_link_replaces_the_log_until_the_deadline_and_no_longer(contest, visitor):
    url = reverse("my_upload", args=[send(contest, saratov_log(contest)).entry.token])
    with at(contest.rules.logs_due - SECOND):
        assert "Replace the log" in visitor.hand_in(saratov_log(contest, header="SOAPBOX: 2"), url=url).text
    with at(contest.rules.logs_due):
        assert "can no longer be replaced" in visitor.choose(saratov_log(contest, header="SOAPBOX: 3"), url=url).text
        assert "Replace the log" not in visitor.get(url.removesuffix("upload/")).text
    assert (Entry.objects.get().current.number, Submission.objects.count()) == (2, 2)
