"""Where each person of an entry stands: what they have agreed to, and whether the public sees their name."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import msgspec
from django.db.models import TextField
from django.db.models.functions import Cast
from django.utils.translation import gettext as _

from contests.intake.consent.persons import is_child, named, respelled
from contests.intake.consent.recording import standing_words
from contests.links import site_link
from contests.models import Consent, Contest, Entry, Submission
from contests.models.privacy.consents import name_key, permissions
from judging.log import Operator

_OPERATORS = msgspec.json.Decoder(list[Operator])


class Stance(NamedTuple):
    person: Operator
    handling: Consent | None
    publication: Consent | None
    shown: bool

    @property
    def is_child(self) -> bool:
        return is_child(self.person)

    @property
    def withdrawn(self) -> bool:
        return self.publication is not None and not self.publication.agreed


def stances(entry: Entry, versions: Iterable[Submission]) -> list[Stance]:
    """`versions` come newest first. Someone whom only an older one names may still stand in an earlier publication."""
    people: list[Operator] = []
    for crew in (version.operators for version in versions):
        people += [one for one in crew if one.full_name and not (people and respelled(one, crew, people))]
    words, public = standing_words(entry), permissions([entry.contest], [entry.call])[entry.contest_id]
    return [
        Stance(
            one,
            words.get((name_key(one.full_name), Consent.Purpose.HANDLING)),
            words.get((name_key(one.full_name), Consent.Purpose.PUBLICATION)),
            public.shows(entry.call, one.full_name),
        )
        for one in named(people)
    ]


def unasked(contest: Contest) -> Iterator[tuple[int, str, Operator]]:
    """Those who have given no word at all, as their logs came by mail or through a judge: the entry's key and call."""
    words = Consent.objects.counting().filter(entry__contest=contest).values_list("entry", "person").distinct()
    answered = {(entry, name_key(person)) for entry, person in words.order_by()}
    entries = contest.entries.filter(withdrawn=False).order_by("call")
    # As text, because Django's own decoding of thousands of these would slow the desk page down.
    for pk, call, people in entries.values_list("pk", "call", Cast("current__operators_data", TextField())):
        for person in named(_OPERATORS.decode(people)):
            if person.full_name and (pk, name_key(person.full_name)) not in answered:
                yield pk, call, person


def consent_request(version: Submission) -> list[str]:
    """For a letter to the holder of the private link: a paragraph, or none if everyone has answered."""
    entry = version.entry
    if all(one.handling for one in stances(entry, [version])):
        return []
    words = [_("Your log came without a consent to the handling of personal data.")]
    words += [_("The results will show your name only if you agree to that too.")] * (
        not entry.contest.publication_ground
    )
    link = site_link("my_consents", entry.token)
    return [f"{' '.join(words)} {_('Please answer here:')}\n{link}"]
