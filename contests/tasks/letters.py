"""Letters to all of a contest's entrants."""

from contests.jobs import task
from contests.mail.letters import announce_results
from contests.models import Publication


@task
def announce(publication_id: int) -> None:
    announce_results(Publication.objects.get(pk=publication_id))
