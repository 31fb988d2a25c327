"""Loading many logs at once: the form, the wait, and what became of each file."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _

from contests.intake.amending.late import obstacle_to_taking
from contests.intake.archives import MOST_FILES
from contests.intake.loading import Terms, outcomes_of, start_loading
from contests.jobs import retry
from contests.models import Batch, Contest, Job, Submission
from judging.log import LogFile
from portal.common.uploads import SeveralFilesField
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import MomentField, go_to, posted, show


class UploadForm(forms.Form):
    logs = SeveralFilesField(
        label=_("Log files or a ZIP"),
        help_text=_("Choose up to 900 files at once, or a ZIP of up to 100 MB with up to %(files)s files."),
    )
    received_at = MomentField(
        past=True,
        required=False,
        label=_("When they were received, UTC"),
        help_text=_("Left blank, they count as sent in time. A time after the deadline makes them check logs."),
    )

    def __init__(self, contest: Contest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if contest.publication:
            self.fields["received_at"].help_text = obstacle_to_taking(contest) or _(
                "Results are out, so whatever the time they are check logs until the chief judge admits them."
            )
        self.fields["logs"].help_text %= {"files": MOST_FILES}


@judges_only
def upload(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = UploadForm(contest, posted(request), request.FILES if request.method == "POST" else None)
    if not form.is_valid():
        earlier = contest.batches.defer("outcomes_data").select_related("job").order_by("-pk")[:5]
        return show(request, contest, "upload", form=form, earlier=earlier)
    files = (LogFile(file.name or "", file.read()) for file in form.cleaned_data["logs"])
    started = start_loading(contest, files, judge_of(request), Terms(form.cleaned_data["received_at"]))
    return go_to(contest, "desk_batch", started.pk)


@judges_only
def batch(request: HttpRequest, contest: Contest, pk: int) -> HttpResponse:
    found = get_object_or_404(contest.batches.select_related("job"), pk=pk)
    if request.method == "POST":
        if found.job:
            retry(found.job)
        return go_to(contest, "desk_batch", pk)
    if found.finished_at is None:
        return show(request, contest, "uploading", batch=found, failed=_has_failed(found))
    outcomes = outcomes_of(found)
    receipts = [outcome.receipt for outcome in outcomes if outcome.receipt]
    stored = [receipt.submission for receipt in receipts if not receipt.repeated]
    doubted = {outcome.receipt.submission for outcome in outcomes if outcome.receipt and outcome.foreign}
    taken = [version for version in stored if version.state == Submission.State.TAKEN and version not in doubted]
    return show(
        request,
        contest,
        "uploaded",
        refused=[outcome for outcome in outcomes if not outcome.receipt],
        foreign=[outcome for outcome in outcomes if outcome.foreign],
        warned=[outcome for outcome in outcomes if outcome.warnings and not outcome.foreign],
        held=[version for version in stored if version.state == Submission.State.HELD],
        taken=[version for version in taken if not version.is_late(contest)],
        late=[version for version in taken if version.is_late(contest)],
        repeated=[receipt.submission for receipt in receipts if receipt.repeated],
    )


@judges_only
def progress(request: HttpRequest, contest: Contest, pk: int) -> HttpResponse:
    found = get_object_or_404(contest.batches.defer("outcomes_data").select_related("job"), pk=pk)
    ended = found.finished_at is not None or _has_failed(found)
    return JsonResponse({"ended": ended, "percent": found.job.progress if found.job else 0})


def _has_failed(batch: Batch) -> bool:
    return batch.job is not None and batch.job.state == Job.State.FAILED
