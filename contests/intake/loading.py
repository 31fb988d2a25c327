"""A judge's files wait in the database for a worker, and what became of each is kept for a while."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta

import msgspec
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone, translation

from contests.errors import NotAllowed
from contests.intake.accept import Receipt
from contests.intake.archives import is_zip, unzipped
from contests.intake.batch import Outcome, accept_batch
from contests.jobs import enqueue, report_progress, run_job
from contests.jobs.queue import UNFINISHED
from contests.language import current_language
from contests.models import Batch, Contest, Submission
from judging.log import LogFile
from judging.writing.text import one_line

# So little is read sooner than a worker could be asked, and need not wait behind a run.
FEW_FILES, FEW_BYTES = 20, 2**20
KEPT_FOR = timedelta(days=7)


class Terms(msgspec.Struct):
    """What the judge says of all the files. Each is an argument of `accept_batch`."""

    received_at: datetime | None = None


class _Stored(msgspec.Struct, omit_defaults=True):
    files: list[str]
    submission: int = 0
    repeated: bool = False
    refusal: str = ""
    warnings: list[str] = []
    foreign: bool = False


def start_loading(contest: Contest, files: Iterable[LogFile], judge: User, terms: Terms) -> Batch:
    with transaction.atomic():
        batch = contest.batches.create(judge=judge, terms_data=msgspec.to_builtins(terms), language=current_language())
        sizes = []
        for file in files:
            batch.files.create(name=one_line(file.name)[-255:], data=file.data)
            sizes.append(FEW_BYTES if is_zip(file) else len(file.data))
        batch.job = job = enqueue("intake.load", batch_id=batch.pk)
        batch.save(update_fields=["job"])
    if len(sizes) <= FEW_FILES and sum(sizes) < FEW_BYTES:
        run_job(job.pk)
    return batch


def load_batch(batch: Batch) -> None:
    """Logs are stored as they are read, so after a crash the second attempt finds some already there."""
    terms, broken = msgspec.structs.asdict(msgspec.convert(batch.terms_data, Terms)), list[Outcome]()
    with translation.override(batch.language):
        # Unpacked twice, which costs less than keeping 500 MB in memory to count the files.
        total, done, outcomes = sum(1 for _ in _unpacked(batch, [])), 0, []
        for outcome in accept_batch(batch.contest, _unpacked(batch, broken), batch.judge, **terms):
            outcomes.append(_stored(outcome))
            done += len(outcome.files)
            report_progress(100 * done / total)
    with transaction.atomic():
        batch.outcomes_data = msgspec.to_builtins([*outcomes, *map(_stored, broken)])
        batch.finished_at = timezone.now()
        batch.save(update_fields=["outcomes_data", "finished_at"])
        batch.files.all().delete()


def outcomes_of(batch: Batch) -> list[Outcome]:
    """With each version as it stands now."""
    stored = msgspec.convert(batch.outcomes_data, list[_Stored])
    versions = Submission.objects.select_related("entry").in_bulk([one.submission for one in stored])
    return [
        Outcome(one.files, refusal=one.refusal)
        if one.refusal
        else Outcome(one.files, Receipt(versions[one.submission], one.repeated, False), "", one.warnings, one.foreign)
        for one in stored
    ]


def forget_old_batches() -> None:
    Batch.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).exclude(job__state__in=UNFINISHED).delete()


def _unpacked(batch: Batch, broken: list[Outcome]) -> Iterator[LogFile]:
    """A ZIP that breaks off is refused by name, and what came before is kept."""
    for pk in list(batch.files.order_by("pk").values_list("pk", flat=True)):
        file = batch.files.get(pk=pk)
        try:
            yield from unzipped(LogFile(file.name, bytes(file.data)))
        except NotAllowed as refusal:
            broken.append(Outcome([file.name], refusal=str(refusal)))


def _stored(outcome: Outcome) -> _Stored:
    names = [one_line(name) for name in outcome.files]
    if outcome.receipt is None:
        return _Stored(names, refusal=one_line(outcome.refusal))
    receipt, warnings = outcome.receipt, [one_line(warning) for warning in outcome.warnings]
    return _Stored(names, receipt.submission.pk, receipt.repeated, warnings=warnings, foreign=outcome.foreign)
