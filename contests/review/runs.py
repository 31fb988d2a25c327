"""Start a run, carry it out, and tell whether it still reflects the contest."""

from collections.abc import Iterator

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.intake.amending.claims import renew_claims
from contests.jobs import enqueue, report_progress
from contests.jobs.queue import UNFINISHED
from contests.models import Contest, Decision, Report, Run, Submission, SubmittedFile
from contests.models.runs import RunInputs
from judging.advice.worth import cases_of
from judging.decisions import DecisionsFile, Declaration
from judging.engine import Result, judge, without_gc
from judging.log import LogFile
from judging.reports.packing import pack, pack_all
from judging.reports.standings import review_of, standings_of
from judging.reports.ubn import Ubn, ubn_reports

# Where the progress bar stands when reading, and then judging, is done.
_READ, _JUDGED = 35, 70
_FILES_AT_ONCE = 200


@transaction.atomic
def start_run(contest: Contest, by: User | None) -> Run:
    """While a run of the very same inputs is under way, that one is returned."""
    contest.lock()
    inputs = current_inputs(contest)
    if not inputs.files:
        raise NotAllowed(_("There is nothing to judge yet: no log has been received."))
    for run in contest.runs.filter(finished_at=None, job__state__in=UNFINISHED):
        if run.inputs == inputs:
            return run
    run = contest.runs.create(
        number=contest.runs.count() + 1,
        rules_version_id=inputs.rules_version,
        packed_inputs=pack(inputs),
        started_by=by,
    )
    run.job = enqueue("runs.carry_out", run_id=run.pk)
    run.save(update_fields=["job"])
    audit.record(contest, by, "run_started", number=run.number)
    return run


def current_inputs(contest: Contest) -> RunInputs:
    assert contest.rules_version_id is not None
    # Nothing of a withdrawn log goes in, so no bundle or paper can show it.
    entries = contest.entries.filter(withdrawn=False)
    current = Submission.objects.filter(entry__in=entries, entry__current=F("pk"))
    late = Submission.late_filter(contest)
    # Plain rows: the desk asks this on every page, and thousands of model objects would double its time.
    rows = current.annotate(late=late).values_list("entry__call", "pk", "group", "region", "club", "check_log", "late")
    files = SubmittedFile.objects.filter(submission__entry__in=entries, counts=True).order_by("pk")
    decisions = Decision.objects.filter(entry__in=entries, revoked_at=None).select_related("entry").order_by("pk")
    declarations = {row[0]: Declaration(*row[2:]) for row in rows}
    return RunInputs(
        rules_version=contest.rules_version_id,
        submissions={row[0]: row[1] for row in rows},
        files=list(files.values_list("pk", flat=True)),
        given=DecisionsFile(1, declarations, [decision.ruling for decision in decisions]),
    )


def latest_run(contest: Contest) -> Run | None:
    """The newest finished one."""
    return contest.runs.exclude(finished_at=None).select_related("rules_version").order_by("number").last()


def is_out_of_date(run: Run) -> bool:
    return run.inputs != current_inputs(run.contest)


def files_of(run: Run) -> Iterator[LogFile]:
    ids = run.inputs.files
    for first in range(0, len(ids), _FILES_AT_ONCE):
        for file in SubmittedFile.objects.filter(pk__in=ids[first : first + _FILES_AT_ONCE]).order_by("pk"):
            yield file.as_log_file()


@without_gc()
def carry_out_run(run: Run) -> None:
    """All the slow work comes before the one transaction, so nothing half-written is ever seen."""
    if run.finished_at:
        return
    renew_claims(run)
    given = run.inputs.given
    result = judge(
        run.rules,
        _counted(files_of(run), len(run.inputs.files)),
        given.declarations,
        given.decisions,
        progress=lambda share: report_progress(int(_READ + (_JUDGED - _READ) * share)),
    )
    packed = zip(result.entries, pack_all(_reports(result)), strict=True)
    reports = [Report(run=run, call=entry.call, packed_ubn=blob) for entry, blob in packed]
    review = review_of(result)
    _store(run, pack(standings_of(result)), pack(review), pack(cases_of(result, review.pointers)), reports)


def _counted(files: Iterator[LogFile], total: int) -> Iterator[LogFile]:
    for done, file in enumerate(files):
        report_progress(_READ * done // total)
        yield file


def _reports(result: Result) -> Iterator[Ubn]:
    for done, ubn in enumerate(ubn_reports(result)):
        report_progress(_JUDGED + (99 - _JUDGED) * done // len(result.entries))
        yield ubn


@transaction.atomic
def _store(run: Run, standings: bytes, review: bytes, stakes: bytes, reports: list[Report]) -> None:
    # Conditional, because a second worker may have been given the same job.
    unfinished = Run.objects.filter(pk=run.pk, finished_at=None)
    if unfinished.update(
        finished_at=timezone.now(), packed_standings=standings, packed_review=review, packed_stakes=stakes
    ):
        Report.objects.bulk_create(reports, batch_size=100)
