"""Steps that are taken inside the measured site, by a process with its settings."""

import time
from datetime import timedelta
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.contrib.auth.models import User
from django.core.cache import cache
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from contests.intake.loading import Terms, outcomes_of, start_loading
from contests.jobs.queue import UNFINISHED
from contests.models import Contest, Job, Publication, Run, StoredDocument
from contests.results.publishing import publish
from contests.review.decisions import make_decision
from contests.review.runs import latest_run, start_run
from contests.setup.founding import create_contest
from judging.decisions import Penalise
from judging.log import LogFile
from judging.reading.folders import log_files
from judging.rules import preset_text
from judging.sport.spelling import file_stem

_POLL_SECONDS = 0.1


def load(slug: str, preset: str, folder: Path) -> float:
    """Seconds from the arrival of a judge's ZIP to its last log stored."""
    contest, by = create_contest(slug, preset_text(preset), simulated=True), User.objects.create(username=slug)
    with ZipFile(packed := BytesIO(), "w", ZIP_DEFLATED) as archive:
        for file in log_files([folder]):
            archive.writestr(file.name, file.data)
    started = time.perf_counter()
    batch = start_loading(contest, [LogFile("logs.zip", packed.getvalue())], by, Terms())
    wait_for_jobs("intake.")
    seconds = time.perf_counter() - started
    batch.refresh_from_db()
    refusals = [outcome.refusal for outcome in outcomes_of(batch) if outcome.refusal]
    assert not refusals, refusals[:3]
    return seconds


def judge(slug: str) -> float:
    """Seconds from the judge's click to the stored draft."""
    started = time.perf_counter()
    run = start_run(Contest.objects.get(slug=slug), None)
    while Run.objects.filter(pk=run.pk, finished_at=None, job__state__in=UNFINISHED).exists():
        time.sleep(_POLL_SECONDS)
    seconds = time.perf_counter() - started
    wait_for_jobs("runs.")
    return seconds


def publish_latest(slug: str, final: bool = False) -> None:
    contest = Contest.objects.get(slug=slug)
    run = latest_run(contest)
    assert run
    publish(run, Publication.Kind.PRELIMINARY, None, at=timezone.now() - timedelta(days=365))
    wait_for_jobs("")
    if final:
        publish(run, Publication.Kind.FINAL, None)


def count_diplomas(slug: str) -> int:
    return StoredDocument.objects.filter(publication__contest__slug=slug, key__startswith="diploma/").count()


def wait_for_jobs(prefix: str) -> None:
    jobs = Job.objects.filter(task__startswith=prefix)
    while jobs.filter(state__in=UNFINISHED).exists():
        time.sleep(_POLL_SECONDS)
    assert not (failed := jobs.filter(state=Job.State.FAILED).first()), failed.error


def preview(slug: str) -> float:
    """CPU seconds to show a decision's effect, at the slowest: the run is out of date and nothing is cached."""
    contest = Contest.objects.get(slug=slug)
    run = latest_run(contest)
    assert run
    call, client = run.standings.entries[0].call, Client(SERVER_NAME="127.0.0.1")
    make_decision(contest, Penalise(call=call, reason="Simulated", points=1), None)
    client.force_login(User.objects.get_or_create(username="previewer", is_staff=True, is_superuser=True)[0])
    cache.clear()
    started = time.process_time()
    page = client.post(
        f"/admin/contests/{slug}/decisions/lines/?run={run.number}", {"line": f"{call}:0", "kind": "strike"}
    )
    assert page.status_code == 200
    return time.process_time() - started


def pages_of(slug: str) -> tuple[str, dict[str, int]]:
    """A judge's cookie, and the pages to time with the number of queries that each makes."""
    run = latest_run(Contest.objects.get(slug=slug))
    assert run
    call = file_stem(
        sorted(run.standings.entries, key=lambda entry: entry.claimed)[len(run.standings.entries) // 2].call
    )
    longest = file_stem(max(run.standings.entries, key=lambda entry: entry.claimed).call)
    public = ["", "results/", f"ubn/{call}/", f"ubn/{longest}/"]
    desk = ["", "logs/", f"logs/of/{call}/", f"runs/{run.number}/", "review/", "review/lines/"]
    client, queries = Client(SERVER_NAME="127.0.0.1"), {}
    client.force_login(User.objects.create_superuser(f"judge-{slug}"))
    for path in [f"/contests/{slug}/{end}" for end in public] + [f"/admin/contests/{slug}/{end}" for end in desk]:
        with CaptureQueriesContext(connection) as made:
            client.get(path)
        queries[path] = len(made)
    return f"{settings.SESSION_COOKIE_NAME}={client.cookies[settings.SESSION_COOKIE_NAME].value}", queries
