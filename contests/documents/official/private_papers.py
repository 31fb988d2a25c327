"""Judges' papers that hold personal data and grow with the contest, so that a worker may have to make them."""

from collections.abc import Callable
from typing import NamedTuple

from contests.documents import storage
from contests.documents.official import births
from contests.models import Publication


class Paper(NamedTuple):
    make: Callable[[Publication], bytes]
    is_quick: Callable[[Publication], bool]
    """A paper that takes about a second is made within the request, and never stored."""


MOST_ENTRIES_AT_ONCE = 200
MOST_EXTRACTS_AT_ONCE = 10
PAPERS = {
    "protocol-private": Paper(
        births.protocol_with_births, lambda one: len(one.run.standings.entries) <= MOST_ENTRIES_AT_ONCE
    ),
    "extracts": Paper(births.all_extracts, lambda one: len(births.achievers(one)) <= MOST_EXTRACTS_AT_ONCE),
}


def find_private_paper(publication: Publication, name: str) -> bytes | None:
    """None if a worker has yet to make it."""
    if PAPERS[name].is_quick(publication):
        return PAPERS[name].make(publication)
    return storage.find(publication, storage.key_for(name))


def make_private_paper(publication: Publication, name: str) -> None:
    storage.keep_private(publication, storage.key_for(name), PAPERS[name].make(publication))
