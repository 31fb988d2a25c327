"""Judges' papers that hold personal data and grow with the contest, so that a worker may have to make them."""

from collections.abc import Callable

from contests.documents import judges_papers, storage
from contests.models import Publication

PAPERS: dict[str, Callable[[Publication], bytes]] = {"protocol-private": judges_papers.protocol_with_births}
# A paper on fewer takes about a second, so it is made within the request and never stored.
MOST_ENTRIES_AT_ONCE = 200


def find_private_paper(publication: Publication, name: str) -> bytes | None:
    """None if a worker has yet to make it."""
    if len(publication.run.standings.entries) <= MOST_ENTRIES_AT_ONCE:
        return PAPERS[name](publication)
    return storage.find(publication, storage.key_for(name))


def make_private_paper(publication: Publication, name: str) -> None:
    storage.keep_private(publication, storage.key_for(name), PAPERS[name](publication))
