"""The pages that span many contests, on a site with ten years of a weekly test. In this process, on its database."""

import time
from datetime import timedelta
from statistics import median

from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import connection, transaction
from django.db.models import Model
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from benchmark.logs import SimulatedLogs
from contests.intake.loading import Terms, load_batch, start_loading
from contests.models import Contest, Participant, Publication, Series
from contests.results.history.chronicle import Chronicle
from contests.results.history.recording import record_edition, statistics_of
from contests.results.publishing import publish
from contests.review.runs import carry_out_run, start_run
from contests.setup.founding import create_contest
from judging.reading.folders import log_files
from judging.rules import parse_rules, preset_text
from judging.rules.text.editing import with_start
from judging.sport.spelling import file_stem

_PRESET = "samara-vhf-2026"


def measure_history(logs: SimulatedLogs, scale: float) -> None:
    call_command("migrate", verbosity=0)
    first = create_contest("first", preset_text(_PRESET), simulated=True)
    files, judge = log_files([logs.contest(100, 10_000, preset=_PRESET)]), User.objects.create(username="judge")
    # No worker runs beside this part.
    load_batch(start_loading(first, files, judge, Terms()))
    carry_out_run(start_run(first, None))
    run, long_ago = first.runs.get(), timezone.now() - timedelta(days=365)
    publish(run, Publication.Kind.PRELIMINARY, None, at=long_ago)
    final = publish(run, Publication.Kind.FINAL, None)
    statistics_of(run)
    _repeat(final, max(2, round(499 * scale)))
    Contest.objects.update(publication_ground="simulated")
    call, surname = file_stem(run.standings.entries[0].call), Participant.objects.exclude(name="")[0].name.split()[0]
    whole = Chronicle(Series.objects.get()).seasons[:2][-1]
    pages = ["/series/weekly/", f"/series/weekly/season/?season={whole.key}"]
    pages += [f"/stations/{call}/", "/contests/first/statistics/", "/contests/first/results/"]
    searches = [f"/stations/?call={text}" for text in (surname, f"{surname[:2]}а{surname[2:]}", f"{call}X")]
    others = ["/", f"/contests/first/ubn/{call}/?show=rival", "/calendar.ics", "/api/v1/contests/"]
    for path in [*others, *pages, *searches, *(f"/api/v1{page}" for page in pages)]:
        _time(path)


@transaction.atomic
def _repeat(final: Publication, weeks: int) -> None:
    """Every week has the first one's results, as judging each would take an hour."""
    series, run = Series.objects.create(slug="weekly", rhythm="week", reckoning="scaled", best_of=30), final.run
    for week in range(1, weeks + 1):
        contest = create_contest(
            f"week-{week}", with_start(preset_text(_PRESET), timezone.now() - timedelta(weeks=week))
        )
        series.contests.add(contest)
        _copy(run, contest=contest, rules_version=contest.rules_version, rules=contest.rules)
        _copy(final, contest=contest, run=run)
        record_edition(final)


def _copy(row: Model, **changes: object) -> None:
    row.pk, row._state.adding = None, True
    for name, value in changes.items():
        setattr(row, name, value)
    row.save()


def _time(path: str) -> None:
    client, times = Client(SERVER_NAME="127.0.0.1"), []
    parse_rules.cache_clear()
    for _ in range(11):
        with CaptureQueriesContext(connection) as queries:
            started = time.process_time()
            assert client.get(path).status_code == 200, path
            times.append(1000 * (time.process_time() - started))
    print(f"{path}: {median(times):.0f} ms of CPU (the first {times[0]:.0f}), {len(queries)} queries")
