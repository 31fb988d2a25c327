"""A station or an operator across contests, and the search for one."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from anyascii import anyascii
from django.db.models import Exists, OuterRef, QuerySet
from rapidfuzz import process
from rapidfuzz.distance import OSA

from contests.models import Contest, Entry, Participant, Placing, Series
from contests.models.privacy.consents import permissions
from contests.results.history.chronicle import Chronicle
from judging.history.calendar import Season, season_of
from judging.history.names import home_call, name_keys
from judging.history.statistics import share_confirmed
from judging.reading.calls import spelt_call

_MOST_FOUND, _MOST_ROWS, _LONGEST_QUERY, _BEST_PLACES = 30, 2000, 80, 3


class Person(NamedTuple):
    name: str
    call: str
    """The person's own, or that of the station they worked from."""


class Found(NamedTuple):
    text: str
    exact: str
    """The call that the text is, if it is a known one."""
    calls: list[str]
    people: list[Person]

    @property
    def is_part_of_call(self) -> bool:
        return any(spelt_call(self.text) in call for call in self.calls)


@dataclass
class Career:
    call: str
    name: str
    placings: list[Placing]
    """Newest first: the station's own under any suffix, and those of the crews that it was in."""
    awaited: list[Contest]
    """Those that have its log, and no published result for it."""

    @property
    def settled(self) -> list[Placing]:
        return [placing for placing in self.placings if placing.place and placing.edition.final]

    @property
    def best(self) -> list[Placing]:
        return sorted(self.settled, key=lambda placing: (placing.place, -placing.group_size))[:_BEST_PLACES]

    @property
    def contests(self) -> int:
        return len({placing.edition_id for placing in self.placings})

    @cached_property
    def seasons(self) -> dict[Series, dict[Season, int]]:
        """Those in whose standings it stands, newest first, with the diplomas won in each."""
        found: dict[Series, dict[Season, None]] = {}
        for placing in self.placings:
            series = placing.edition.series
            if series and series.reckoning and placing.place and placing.home_call == self.call:
                season = season_of(placing.edition.held_on, series.season_months, series.first_month)
                found.setdefault(series, {})[season] = None
        return {
            chronicle.series: {season: chronicle.diplomas_of(self.call, season) for season in found[chronicle.series]}
            for chronicle in map(Chronicle, found)
        }

    @property
    def wins(self) -> int:
        return sum(placing.place == 1 for placing in self.settled)

    @property
    def diplomas(self) -> int:
        for_seasons = sum(sum(seasons.values()) for seasons in self.seasons.values())
        return sum(placing.diplomas for placing in self.placings) + for_seasons

    @property
    def share_confirmed(self) -> int | None:
        known = [placing for placing in self.placings if placing.claimed and placing.credited is not None]
        return share_confirmed(sum(one.credited or 0 for one in known), sum(one.claimed or 0 for one in known))


def career_of(call: str) -> Career | None:
    home = home_call(call)
    if not home:
        return None
    as_operator = Participant.objects.filter(home_call=home)
    own = Placing.objects.filter(home_call=home).values("pk")
    found = Placing.objects.filter(pk__in=own.union(as_operator.values("placing")))
    found = found.select_related("edition__contest", "edition__imported_into")
    found = found.prefetch_related("edition__contest__series")
    placings = list(found.order_by("-edition__held_on", "-edition", "pk"))
    placed = {(placing.edition.contest_id, placing.call) for placing in placings}
    sent = Entry.objects.filter(call__contains=home, withdrawn=False).values_list("contest", "call")
    waiting = [contest for contest, sender in sent if home_call(sender) == home and (contest, sender) not in placed]
    if not placings and not waiting:
        return None
    awaited = Contest.objects.filter(pk__in=waiting or [0]).select_related("rules_version")
    return Career(home, name_of(home), placings, list(awaited.order_by("-rules_version__starts_at")))


def name_of(call: str) -> str:
    """Of the person whose own call it is, if it may be shown. A club's station has none."""
    return next((person.name for person in _public(Participant.objects.filter(home_call=call))), "")


def search(text: str) -> Found:
    """For a call, a part of one or a name. Failing those, a slip or two is forgiven."""
    text = " ".join(text.split())[:_LONGEST_QUERY]
    sources = (Placing, "home_call"), (Participant, "home_call"), (Entry, "call")
    first, *others = (model._default_manager.values_list(field, flat=True) for model, field in sources)
    known = sorted({home_call(call) for call in first.union(*others) if call})
    call = home_call(spelt_call(text.replace(" ", "")))
    if call in known:
        return Found(text, call, [], [])
    # Nearly every call has a digit, and no name has. Й and Ф are no look-alikes, so such a call goes by its sound.
    numbered = any(map(str.isdigit, text))
    call = anyascii(call).upper()
    calls = [one for one in known if call and call in one] + (_near(call, known) if numbered else [])
    return Found(text, "", list(dict.fromkeys(calls))[:_MOST_FOUND], [] if numbered else _people_called(text))


def _people_called(text: str) -> list[Person]:
    """By the beginnings of their names, in either alphabet; failing that, with a slip in the first word."""
    keys = name_keys(text)
    if not keys:
        return []

    same_person = Participant.objects.filter(placing=OuterRef("placing"), name=OuterRef("name"))
    fitting = Participant.objects.filter(*(Exists(same_person.filter(name_key__startswith=key)) for key in keys[1:]))
    found = _public(fitting.filter(name_key__startswith=keys[0]))
    if not found:
        known = Participant.objects.filter(name_key__startswith=keys[0][0]).values_list("name_key", flat=True)
        found = _public(fitting.filter(name_key__in=_near(keys[0], list(known.distinct()))))
    return sorted(found, key=lambda one: (_remoteness(keys[0], one.name), one))[:_MOST_FOUND]


def _remoteness(key: str, name: str) -> tuple[bool, bool]:
    """A whole word comes first, then a surname: Иванова before the many an Иванович."""
    keys = name_keys(name)
    return key not in keys, not any(first.startswith(key) for first in keys[:1])


def _near(text: str, known: list[str]) -> list[str]:
    slips = 0 if len(text) < 4 else 1 if len(text) < 7 else 2
    return [found for found, *_ in process.extract(text, known, scorer=OSA.distance, score_cutoff=slips, limit=None)]


def _public(participants: QuerySet[Participant]) -> list[Person]:
    """Only those whose names may be shown, latest first."""
    latest = participants.exclude(name="").order_by("-placing__edition__held_on")[:_MOST_ROWS]
    rows = list(latest.values_list("placing__edition__contest", "placing__call", "name", "home_call"))
    allowed = permissions(Contest.objects.filter(pk__in={row[0] for row in rows} or [0]), {row[1] for row in rows})
    shown = (Person(name, own or home_call(call)) for pk, call, name, own in rows if allowed[pk].shows(call, name))
    return list(dict.fromkeys(shown))
