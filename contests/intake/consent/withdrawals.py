"""A withdrawal follows its person into every later log, until it is reversed for that very person."""

from collections.abc import Iterator, Sequence
from operator import attrgetter

from contests.intake.consent.persons import named, respelled
from contests.models import Consent, Entry, Submission
from contests.models.privacy.consents import name_key
from judging.history.names import home_call
from judging.log import Operator


def words_bearing_on(entry: Entry) -> list[Consent]:
    """Its own, and those of every entry in which somebody has withdrawn, in one query."""
    # A withdrawal comes with no log, which lets the index on the version find it.
    with_withdrawals = Consent.objects.filter(submission=None, agreed=False).values("entry")
    entries = with_withdrawals.union(Entry.objects.filter(pk=entry.pk).values("pk"))
    return list(Consent.objects.counting().filter(entry__in=entries))


def withdrawals_of(version: Submission, words: Sequence[Consent]) -> Iterator[tuple[str, Consent]]:
    """By the name in this version, the withdrawal that stands. It may be of another spelling or another entry."""
    # A tick that came with a log reverses nothing, even where it proves to be theirs only after a judge's correction.
    deliberate = (word for word in words if not word.agreed or word.way != Consent.Way.FORM)
    about_names = [word for word in deliberate if word.purpose == Consent.Purpose.PUBLICATION]
    withdrawn = [word for word in about_names if not word.agreed]
    for person in named(version.operators):
        if not any(_is_of(word, person, version) for word in withdrawn):
            continue
        # By time, as a withdrawal that is carried over keeps its own.
        theirs = sorted((word for word in about_names if _is_of(word, person, version)), key=attrgetter("at", "pk"))
        here = [word for word in theirs if word.entry_id == version.entry_id]
        if last := next((word for word in (*here[-1:], *theirs[-1:]) if not word.agreed), None):
            yield person.full_name, last


def _is_of(word: Consent, person: Operator, version: Submission) -> bool:
    """A namesake has another call."""
    key = name_key(word.person)
    same_name, same_entry = key == name_key(person.full_name), word.entry_id == version.entry_id
    if same_name == same_entry:
        return same_name
    entry = version.entry if same_entry else word.entry
    crew = entry.current.operators if entry.current else []
    if same_entry:
        selves = (one for one in crew if name_key(one.full_name) == key)
        return any(respelled(one, crew, version.operators) == person for one in selves)
    there, here = (entry.call, *(one.call for one in crew)), (version.entry.call, person.call)
    return bool(set(map(home_call, filter(None, there))) & set(map(home_call, filter(None, here))))
