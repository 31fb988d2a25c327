"""After a publication: share the rendering out among the workers, and mail each entrant their sheets once."""

from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from contests.documents import storage, wording
from contests.documents.awards import people_of, sheets_by_call, substance
from contests.documents.bundles import is_slow_to_pack
from contests.documents.diplomas.printing import Diplomas
from contests.documents.diplomas.sheets import sheet_for
from contests.documents.pdf import MEDIA_TYPE
from contests.jobs import enqueue, report_progress
from contests.language import current_language
from contests.mail.outbox import queue_mail
from contests.models import Entry, Job, Publication
from judging.reports.awards import Award
from judging.sport.spelling import file_stem

# Large enough to pay for unpacking the standings, small enough for the workers to finish together.
STATIONS_IN_A_JOB = 25
PAUSE_AFTER_FAILURE = timedelta(minutes=10)


@transaction.atomic
def prepare_documents(publication: Publication) -> None:
    order_protocol(publication)
    if publication.contest.rules.results.public_ubn and is_slow_to_pack(publication):
        order_bundle(publication)
    calls = list(sheets_by_call(publication))
    for first in range(0, len(calls), STATIONS_IN_A_JOB):
        batch, key = calls[first : first + STATIONS_IN_A_JOB], f"diplomas/{publication.pk}/{first}"
        enqueue("documents.deliver", job_key=key, publication_id=publication.pk, calls=batch)


def order_protocol(publication: Publication) -> Job:
    return _order("documents.protocol", publication, language=current_language())


def order_all_diplomas(publication: Publication) -> Job:
    return _order("documents.all_diplomas", publication, language=current_language())


def order_private_paper(publication: Publication, name: str) -> Job:
    return _order("documents.private_paper", publication, language=current_language(), name=name)


def order_bundle(publication: Publication) -> Job:
    return _order("documents.bundle", publication)


def delivery_states(publication: Publication) -> set[str]:
    """Of the latest job for each batch."""
    jobs = Job.objects.filter(
        task__in=["documents.prepare", "documents.deliver"], arguments__publication_id=publication.pk
    )
    return set(dict(jobs.order_by("pk").values_list("key", "state")).values())


def deliver_diplomas(publication: Publication, calls: list[str]) -> None:
    if publication != publication.contest.publication:
        return
    diplomas, awards = Diplomas(publication), sheets_by_call(publication)
    entries = list(publication.contest.entries.filter(call__in=calls))
    own = {entry.call: diplomas.for_station(entry.call) for entry in entries}
    contents: dict[str, bytes] = {}
    for done, entry in enumerate(entries):
        report_progress(100 * done / len(entries))
        with translation.override(entry.language):
            for award in awards[entry.call]:
                if (key := own[entry.call].key(award)) not in contents:
                    contents[key] = storage.find(publication, key) or own[entry.call].render(award)
    # The slow part is over, so the database is held for a moment only.
    with transaction.atomic():
        storage.keep(publication, contents)
        if publication.contest.publications.filter(number__gt=publication.number).exists():
            return
        for entry in entries:
            with translation.override(entry.language):
                is_public = people_of(publication, entry.call) == people_of(own[entry.call].publication, entry.call)
                _mail(own[entry.call], entry, awards[entry.call], contents, is_public)


def _order(task: str, publication: Publication, **details: str) -> Job:
    """A job that has just failed is returned as it is, or a page that reloads itself would start it for ever."""
    key = "/".join([task, str(publication.pk), *details.values()])
    failed = Job.objects.filter(task=task, key=key, state=Job.State.FAILED)
    recent = failed.filter(finished_at__gt=timezone.now() - PAUSE_AFTER_FAILURE).first()
    return recent or enqueue(task, job_key=key, publication_id=publication.pk, **details)


def _mail(diplomas: Diplomas, entry: Entry, awards: list[Award], contents: dict[str, bytes], is_public: bool) -> None:
    publication, contest = diplomas.publication, diplomas.publication.contest
    sheets = [sheet_for(publication, award) for award in awards]
    title = wording.said(publication.run.rules.contest.title)
    url = reverse("diploma", args=[contest.slug, file_stem(entry.call)])
    if not is_public:
        url = reverse("my_diploma", args=[entry.token])  # the public one lacks a name
    context = {
        "call": entry.call,
        "title": title,
        "sheets": sheets,
        "publication": publication,
        "simulated": contest.simulated,
        "url": settings.SITE_URL + url,
    }
    queue_mail(
        entry.email,
        _("%(sheet)s for %(call)s: %(contest)s") % {"sheet": sheets[0].title, "call": entry.call, "contest": title},
        render_to_string("documents/letter.txt", context),
        [(diplomas.file_name(award), contents[diplomas.key(award)], MEDIA_TYPE) for award in awards],
        headers={"Reply-To": contest.contact_email} if contest.contact_email else None,
        once=f"diplomas/{entry.pk}/{[substance(publication, award) for award in awards]}",
        contest=contest,
        bulk=True,
    )
