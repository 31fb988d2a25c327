"""Who is who: a child, and one person under two spellings or in two contests."""

from collections.abc import Iterator, Sequence

import msgspec
from django.utils import timezone
from rapidfuzz import fuzz

from contests.models import Entry, Submission
from contests.models.privacy.consents import name_key
from judging.history.names import home_call
from judging.log import Operator

ADULT = 18
_ALIKE = 85


def is_child(person: Operator) -> bool:
    """Today, as consent is given today. With only a year, someone who turns 18 in it is taken for an adult."""
    today = timezone.now().date()
    if born := person.birth_date:
        return (born.year + ADULT, born.month, born.day) > (today.year, today.month, today.day)
    return person.birth_year is not None and person.birth_year + ADULT > today.year


def named(people: Sequence[Operator]) -> list[Operator]:
    """Each once. A log that names nobody still has a sender."""
    found: dict[str, Operator] = {}
    for one in people:
        found.setdefault(name_key(one.full_name), one)
    return [one for key, one in found.items() if key] or [Operator()]


def respelled(person: Operator, crew: Sequence[Operator], other_crew: Sequence[Operator]) -> Operator | None:
    """The one in another version of the log who is this person under a corrected name."""
    known = {name_key(one.full_name) for one in crew}
    key, others = name_key(person.full_name), named(other_crew)
    if key in (name_key(one.full_name) for one in others):
        return None
    alone = len(named(crew)) == len(others) == 1
    for one in others:
        alike = fuzz.token_set_ratio(key, name_key(one.full_name)) >= _ALIKE
        if name_key(one.full_name) not in known and (alone or alike or one.call == person.call != ""):
            return one
    return None


def appearances(entry: Entry, name: str) -> dict[int, set[str]]:
    """By the entry's key, the person's names all over the site. A namesake has another call."""
    crews = [version.operators for version in entry.submissions.exclude(state=Submission.State.HELD)]
    selves = list(_selves(crews, {name_key(name)}))
    keys = {name_key(one.full_name) for one in selves} - {""}
    calls = {home_call(call) for call in (entry.call, *(one.call for one in selves)) if call}
    found = {entry.pk: {name, *(one.full_name for one in selves)}}
    taken = Submission.objects.filter(state=Submission.State.TAKEN).exclude(entry=entry)
    # A log that judges moved to its right call stands under the wrong one in earlier publications.
    calls |= set(map(home_call, entry.contest.entries.filter(withdrawn=True).values_list("call", flat=True)))
    elsewhere = {
        pk
        for pk, call, crew in taken.values_list("entry", "entry__call", "operators_data").iterator()
        for one in msgspec.convert(crew, list[Operator])
        if name_key(one.full_name) in keys and calls & {home_call(call), home_call(one.call)}
    }
    for pk in elsewhere:
        crews = [version.operators for version in taken.filter(entry=pk)]
        found[pk] = {one.full_name for one in _selves(crews, keys)}
    return found


def _selves(crews: list[list[Operator]], keys: set[str]) -> Iterator[Operator]:
    for crew in crews:
        for person in (one for one in crew if name_key(one.full_name) in keys):
            yield person
            yield from filter(None, (respelled(person, crew, other) for other in crews))
