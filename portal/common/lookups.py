"""Find what an address names, or answer 404."""

from django.db.models import Prefetch, QuerySet
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from contests.models import Contest, Entry, Publication, Run
from judging.sport.spelling import latin


def contests_with_stages() -> QuerySet[Contest]:
    """Ready to tell their rules and stage."""
    contests = Contest.objects.select_related("rules_version", "series")
    return contests.prefetch_related(Prefetch("publications", _publications()))


def _publications() -> QuerySet[Publication]:
    """A snapshot is large, so it is fetched only when asked for."""
    return Publication.objects.defer("packed_snapshot").order_by("number")


def newest_first() -> list[Contest]:
    """For lists that read only the outlines."""
    contests = contests_with_stages().defer("rules_version__text")
    return sorted(contests, key=lambda contest: (contest.outline.start, contest.slug), reverse=True)


def contest_or_404(slug: str) -> Contest:
    return get_object_or_404(contests_with_stages(), slug=slug)


def publication_or_404(request: HttpRequest, contest: Contest) -> Publication:
    """The one that `?publication=N` names, else the one in force."""
    publication = contest.publication
    if number := request.GET.get("publication"):
        publication = next((one for one in contest.publications.all() if str(one.number) == number), None)
    if publication is None:
        raise Http404("No such results have been published.")
    runs = Run.objects.select_related("rules_version").defer("packed_inputs", "packed_review")
    publication.show_run(runs.get(pk=publication.run_id))
    return publication


def pin_to(publication: Publication) -> str:
    """What keeps a link within an earlier publication."""
    return "" if publication == publication.contest.publication else f"?publication={publication.number}"


def entry_or_404(token: str) -> Entry:
    entries = Entry.objects.select_related("contest__rules_version", "current")
    return get_object_or_404(entries.prefetch_related(Prefetch("contest__publications", _publications())), token=token)


def call_in_address(stem: str) -> str:
    """The reverse of `file_stem`, whatever the case."""
    return latin(stem).replace("_", "/")
