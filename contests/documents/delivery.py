"""After a publication: share the rendering out among the workers, and mail each entrant their sheets once."""

from django.conf import settings
from django.db import transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _

from contests.documents import storage, wording
from contests.documents.awards import sheets_by_call, substance
from contests.documents.diplomas.printing import Diplomas
from contests.documents.diplomas.sheets import sheet_for
from contests.documents.pdf import MEDIA_TYPE
from contests.jobs import enqueue, report_progress
from contests.mail.outbox import queue_mail
from contests.models import Entry, Job, Publication
from judging.reports.awards import Award
from judging.sport.spelling import file_stem

# Large enough to pay for unpacking the standings, small enough for the workers to finish together.
STATIONS_IN_A_JOB = 25


@transaction.atomic
def prepare_documents(publication: Publication) -> None:
    order_protocol(publication)
    calls = list(sheets_by_call(publication))
    for first in range(0, len(calls), STATIONS_IN_A_JOB):
        batch, key = calls[first : first + STATIONS_IN_A_JOB], f"diplomas/{publication.pk}/{first}"
        enqueue("documents.deliver", job_key=key, publication_id=publication.pk, calls=batch)


def order_protocol(publication: Publication) -> Job:
    return _order("documents.protocol", publication)


def order_all_diplomas(publication: Publication) -> Job:
    return _order("documents.all_diplomas", publication)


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
    contents: dict[str, bytes] = {}
    for done, entry in enumerate(entries):
        report_progress(100 * done / len(entries))
        with translation.override(entry.language):
            for award in awards[entry.call]:
                if (key := diplomas.key(award)) not in contents:
                    contents[key] = storage.find(publication, key) or diplomas.render(award)
    # The slow part is over, so the database is held for a moment only.
    with transaction.atomic():
        storage.keep(publication, contents)
        if publication.contest.publications.filter(number__gt=publication.number).exists():
            return
        for entry in entries:
            with translation.override(entry.language):
                _mail(diplomas, entry, awards[entry.call], contents)


def _order(task: str, publication: Publication) -> Job:
    language = translation.get_language()
    key = f"{task}/{publication.pk}/{language}"
    return enqueue(task, job_key=key, publication_id=publication.pk, language=language)


def _mail(diplomas: Diplomas, entry: Entry, awards: list[Award], contents: dict[str, bytes]) -> None:
    publication, contest = diplomas.publication, diplomas.publication.contest
    sheets = [sheet_for(publication, award) for award in awards]
    title = wording.said(publication.run.rules.contest.title)
    context = {
        "call": entry.call,
        "title": title,
        "sheets": sheets,
        "publication": publication,
        "simulated": contest.simulated,
        "url": settings.SITE_URL + reverse("diploma", args=[contest.slug, file_stem(entry.call)]),
    }
    queue_mail(
        entry.email,
        _("%(sheet)s for %(call)s: %(contest)s") % {"sheet": sheets[0].title, "call": entry.call, "contest": title},
        render_to_string("documents/letter.txt", context),
        [(diplomas.file_name(award), contents[diplomas.key(award)], MEDIA_TYPE) for award in awards],
        headers={"Reply-To": contest.contact_email} if contest.contact_email else None,
        once=f"diplomas/{entry.pk}/{[substance(publication, award) for award in awards]}",
    )
