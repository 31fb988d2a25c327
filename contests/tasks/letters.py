"""Letters to all of a contest's entrants."""

from contests.jobs import task
from contests.models import Publication
from contests.results.announcing import announce_results


@task
def announce(publication_id: int) -> None:
    announce_results(Publication.objects.get(pk=publication_id))
