"""Contests at each stage, for tests of the portal. All stations and people are made up."""

from datetime import timedelta
from functools import cache
from unittest import mock

import pytest
from django.contrib.auth.models import User
from django.utils import timezone

from contests.intake.accept import Delivery, accept_log
from contests.intake.batch import accept_batch
from contests.intake.consent.recording import Agreement
from contests.jobs import Lane
from contests.jobs.lease import due_jobs
from contests.jobs.runner import run_next_job
from contests.jobs.sweep import start_wanted_tasks
from contests.models import Consent, PanelMember, Publication, Submission
from contests.results.publishing import publish
from contests.review.runs import start_run
from contests.setup.founding import create_contest
from judging.log import LogFile
from judging.rules import load_preset, preset_text
from judging.rules.text.editing import with_start


def make_contest(preset="saratov-2026", slug=None, days_ago=1):
    """The preset's contest, at its usual time of day, so many days ago."""
    usual = load_preset(preset).period.start
    start = (timezone.now() - timedelta(days=days_ago)).replace(hour=usual.hour, minute=usual.minute)
    return create_contest(slug or preset, _starting(preset, start.replace(second=0, microsecond=0)))


@cache
def _starting(preset, start):
    return with_start(preset_text(preset), start)


def make_judge(contest, role="judge", username=None):
    user = User.objects.create_user(username or f"{role}-{contest.slug}", is_staff=True)
    PanelMember.objects.create(contest=contest, user=user, role=role, name="Судейкин Тест Тестович", category="СС1К")
    return user


def ermak(contest, call, contacts, header=""):
    """A log file. Each contact is `KHZ MODE HHMM SENT... CALL RECEIVED...`; the date and own call are filled in."""
    day = f"{contest.rules.period.start:%Y-%m-%d}"
    lines = [
        "START-OF-LOG: 3.0",
        f"CALLSIGN: {call}",
        *(line.strip() for line in header.splitlines() if line.strip()),
        f"OPERATORS: Примеров, Пётр, Ильич, 05.03.1980, КМС, {call}, 1",
        "ADDRESS: г. Примерск, ул. Учебная, д. 1",
        f"EMAIL: {call.lower().replace('/', '.')}@example.org",
    ]
    for contact in filter(str.strip, contacts.splitlines()):
        khz, mode, time, rest = contact.split(maxsplit=3)
        lines.append(f"QSO: {khz} {mode} {day} {time} {call} {rest}")
    return LogFile(f"{call.replace('/', '_')}.LOG", "\n".join([*lines, "END-OF-LOG:", ""]).encode())


def three_logs(contest):
    """For saratov-2026. R4CAA scores 5 x 6 = 30, R4CBB 5 x 6 = 30 (both SA-MIX) and R3AAA 6 x 8 = 48 (WW-MIX).

    At 17:40 R4CBB miscopies R4CAA's serial, which strikes both; credited, that contact makes each 6 x 6 = 36.
    R3AAA also works R9ZZZ, who sends no log.
    """
    r4caa = """
        3520 CW 1701 599 001 SA01 R4CBB 599 001 SA02
        3522 CW 1703 599 002 SA01 R3AAA 599 001
        7020 CW 1710 599 003 SA01 R4CBB 599 003 SA02
        7022 CW 1712 599 004 SA01 R3AAA 599 003
        3520 CW 1740 599 005 SA01 R4CBB 599 005 SA02
        3650 PH 1745 59 006 SA01 R3AAA 59 005
    """
    r4cbb = """
        3520 CW 1701 599 001 SA02 R4CAA 599 001 SA01
        3524 CW 1705 599 002 SA02 R3AAA 599 002
        7020 CW 1710 599 003 SA02 R4CAA 599 003 SA01
        7024 CW 1714 599 004 SA02 R3AAA 599 004
        3520 CW 1740 599 005 SA02 R4CAA 599 015 SA01
        3655 PH 1747 59 006 SA02 R3AAA 59 006
    """
    r3aaa = """
        3522 CW 1703 599 001 R4CAA 599 002 SA01
        3524 CW 1705 599 002 R4CBB 599 002 SA02
        7022 CW 1712 599 003 R4CAA 599 004 SA01
        7024 CW 1714 599 004 R4CBB 599 004 SA02
        3650 PH 1745 59 005 R4CAA 59 006 SA01
        3655 PH 1747 59 006 R4CBB 59 006 SA02
        3660 PH 1750 59 007 R9ZZZ 59 012
    """
    return [ermak(contest, "R4CAA", r4caa), ermak(contest, "R4CBB", r4cbb), ermak(contest, "R3AAA", r3aaa)]


def send(contest, file, **delivery):
    """As an entrant would, just now."""
    delivery.setdefault("consent", Agreement(publication=True))
    return accept_log(contest, Delivery([file], Submission.Channel.WEB, timezone.now(), **delivery)).submission


def load(contest, files, consents=True):
    """As a judge would, in time. Everyone has consented to publication, unless told otherwise."""
    outcomes = list(accept_batch(contest, files, None))
    assert [outcome.refusal for outcome in outcomes if outcome.refusal] == []
    if consents:
        everyone_consents(contest)


def everyone_consents(contest):
    Consent.objects.bulk_create(
        Consent(entry=entry, person=person.full_name, purpose="publication", agreed=True, way="judge")
        for entry in contest.entries.filter(consents=None).select_related("current")
        for person in entry.current.operators
    )


def judged(contest):
    """Papers take long to draw, so their jobs are left to the tests that call `run_jobs`."""
    run = start_run(contest, None)
    while run_next_job(due_jobs().exclude(task__startswith="documents.")) or start_wanted_tasks(*Lane):
        pass
    return contest.runs.get(pk=run.pk, finished_at__isnull=False)


def published(contest, final=False):
    """Preliminary results, open to protest; or final ones, after preliminary ones whose window has passed."""
    run = judged(contest)
    if not final:
        return publish(run, Publication.Kind.PRELIMINARY, None)
    with at(timezone.now() - timedelta(days=contest.rules.results.protest_days, minutes=1)):
        publish(run, Publication.Kind.PRELIMINARY, None)
    return publish(run, Publication.Kind.FINAL, None)


def at(moment):
    """Stop the server's clock, for the live server too."""
    return mock.patch("django.utils.timezone.now", lambda: moment)


@pytest.fixture
def contest(db):
    """Saratov, held yesterday and open for logs."""
    return make_contest()
