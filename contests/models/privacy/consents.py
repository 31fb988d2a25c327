"""What people agreed to, and so whose names the public may see."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import Protocol, TypeVar, cast

from django.db import models
from django.utils import timezone
from django.utils.translation import pgettext_lazy
from msgspec import Struct, structs

from contests.models.contest import Contest
from contests.models.entries import Entry, Submission
from contests.models.immutable import Immutable


class ConsentQuerySet(models.QuerySet["Consent"]):
    def counting(self) -> "ConsentQuerySet":
        """Oldest first. Anyone can send a log for any call, so what came with one counts only once it is taken."""
        taken = models.Q(submission=None) | models.Q(submission__state=Submission.State.TAKEN)
        return self.filter(taken).order_by("pk")


class Consent(Immutable):
    """One person's word on one purpose, given or taken back. The last one stands, and the rest are the proof."""

    class Purpose(models.TextChoices):
        HANDLING = "handling", pgettext_lazy("purpose of a consent", "handling")
        PUBLICATION = "publication", pgettext_lazy("purpose of a consent", "publication")

    class Way(models.TextChoices):
        FORM = "form", pgettext_lazy("way of a consent", "with the log")
        PAGE = "page", pgettext_lazy("way of a consent", "on the private page")
        JUDGE = "judge", pgettext_lazy("way of a consent", "recorded by a judge")
        EARLIER = "earlier", pgettext_lazy("way of a consent", "from before consents were kept apart")

    entry = models.ForeignKey(Entry, models.CASCADE, related_name="consents")
    submission = models.ForeignKey(Submission, models.CASCADE, null=True, related_name="consents")
    # The full name as the log has it; blank for the sender of a log that names nobody.
    person = models.TextField(blank=True)
    purpose = models.CharField(max_length=12, choices=Purpose)
    agreed = models.BooleanField()
    # The person chooses which data are published: the name alone, or the sport rank too.
    with_rank = models.BooleanField(default=True)
    parent = models.CharField(max_length=150, blank=True)
    # The very words agreed to, as the operator's details may change.
    text = models.TextField(blank=True)
    way = models.CharField(max_length=10, choices=Way)
    # The judge's name as it was then, and which paper they hold.
    recorded_by = models.CharField(max_length=320, blank=True)
    note = models.TextField(blank=True)
    at = models.DateTimeField(default=timezone.now)

    objects = ConsentQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.entry_id}/{self.purpose}"

    @property
    def is_of_the_link(self) -> bool:
        """What came with another sender's log is not shown behind the private link: it may name a parent."""
        return self.submission is None or self.submission.own


def name_key(name: str) -> str:
    return " ".join(name.lower().replace("ё", "е").replace(",", " ").split())


class _Named(Protocol):
    @property
    def name(self) -> str: ...


Named = TypeVar("Named", bound=_Named)


@dataclass
class Permissions:
    """Of one contest, as they stand now. A person's call is always public."""

    other_ground: bool
    words: dict[tuple[str, str], tuple[bool, bool]] = field(default_factory=dict)
    """By the entry's call and the `name_key`: whether the name may be shown, and whether the sport rank may."""

    def shows(self, call: str, name: str) -> bool:
        return self._word(call, name)[0]

    def shown(self, call: str, athlete: Named) -> Named:
        """An `Athlete` of the entry `call` as the public may see them."""
        name, rank = self._word(call, athlete.name)
        if name and rank:
            return athlete
        return cast(Named, structs.replace(cast(Struct, athlete), name=athlete.name * name, sport_rank=""))

    def _word(self, call: str, name: str) -> tuple[bool, bool]:
        return self.words.get((call, name_key(name)), (self.other_ground, True))


def permissions(contests: Iterable[Contest], calls: Collection[str] | None = None) -> dict[int, Permissions]:
    """By the contest's key, in one query. `calls` narrows it to some entries."""
    found = {contest.pk: Permissions(bool(contest.publication_ground)) for contest in contests}
    words = Consent.objects.counting().filter(entry__contest__in=found, purpose=Consent.Purpose.PUBLICATION)
    if calls is not None:
        words = words.filter(entry__call__in=calls)
    columns = ("entry__contest", "entry__call", "person", "agreed", "with_rank")
    for contest, call, person, agreed, with_rank in words.values_list(*columns):
        found[contest].words[call, name_key(person)] = agreed, with_rank
    return found
