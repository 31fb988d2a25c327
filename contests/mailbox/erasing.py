"""Erase what a contest's letters hold of one person."""

from collections.abc import Collection

from django.db.models import Q

from contests.models import Entry


def erase_letters(entry: Entry, addresses: Collection[str]) -> int:
    """Those that brought the entry's logs, and all from these addresses. The rows stay, or they would be read again."""
    theirs = Q(submissions__entry=entry)
    for address in filter(None, addresses):
        theirs |= Q(sender__iexact=address)
    return entry.contest.letters.filter(theirs).update(raw=b"", sender="", subject="", problems_data=[], note="")
