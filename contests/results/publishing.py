"""Publish a run as preliminary or final results."""

from datetime import datetime, timedelta

from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from contests import audit
from contests.errors import NotAllowed
from contests.jobs import enqueue
from contests.models import Protest, Publication, Run
from contests.models.rulings import next_number
from contests.results.history.recording import record_edition
from contests.results.snapshot import take_snapshot
from contests.review.runs import is_out_of_date
from judging.reports.packing import pack

Kind = Publication.Kind


def obstacles(run: Run, kind: Kind) -> list[str]:
    """Why the run cannot be published as this kind now; empty if it can."""
    contest, found = run.contest, []
    last = contest.publication
    if run.finished_at is None:
        return [_("The run has not finished.")]
    if last and last.run.number > run.number:
        found.append(_("A later run has already been published."))
    if last and (last.run_id, last.kind) == (run.pk, kind) and last.full_snapshot == take_snapshot(run):
        found.append(_("These results have already been published."))
    if is_out_of_date(run):
        found.append(_("Logs, rules or decisions have changed since this run. Start a new one."))
    if kind == Kind.PRELIMINARY:
        return found + [_("Final results can be corrected only by new final results.")] * bool(last and last.is_final)
    if last is None and run.rules.results.protest_days:
        found.append(_("Publish preliminary results first, so that entrants can protest."))
    if last and last.takes_protests:
        until = f"{last.protests_through:%d.%m.%Y %H:%M}"
        found.append(_("Protests are taken until %(until)s UTC.") % {"until": until})
    if contest.protests.filter(state=Protest.State.OPEN).exists():
        found.append(_("Every protest must be answered first."))
    return found


def is_correction(run: Run, kind: Kind) -> bool:
    return run.contest.publication is not None and run.contest.publication.kind == kind


@transaction.atomic
def publish(run: Run, kind: Kind, by: User | None, reason: str = "", at: datetime | None = None) -> Publication:
    """New preliminary results open the time for protests anew. Only the demo dates a publication back, with `at`."""
    contest = run.contest
    contest.lock()
    if found := obstacles(run, kind):
        raise NotAllowed(" ".join(found))
    if is_correction(run, kind) and not reason.strip():
        raise NotAllowed(_("Give the reason for the correction. It is published with the results."))
    now = at or timezone.now()
    publication = contest.publication = contest.publications.create(
        number=contest.publications.count() + 1,
        protocol_number=next_number(contest.publications.filter(kind=kind), "protocol_number"),
        kind=kind,
        run=run,
        reason=reason,
        published_by=by,
        published_at=now,
        protests_until=now + timedelta(days=run.rules.results.protest_days) if kind == Kind.PRELIMINARY else None,
        packed_snapshot=pack(take_snapshot(run)),
    )
    audit.record(contest, by, f"published_{kind}", reason, run=run.number, number=publication.protocol_number)
    record_edition(publication)
    enqueue("history.count", run_id=run.pk)
    enqueue("letters.announce", publication_id=publication.pk)
    enqueue("documents.prepare", publication_id=publication.pk)
    return publication
