"""Pointers that need what only the portal knows of the entrants, and the words for any pointer."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

import msgspec
from django.db.models import F, TextField
from django.db.models.functions import Cast
from django.utils.translation import gettext_lazy as _

from contests.intake.personal_data import PERSONAL_FIELDS, missing_data
from contests.language import current_language
from contests.models import Application, Run, Submission
from judging.advice.pointers import Pointer
from judging.findings import Finding
from judging.history.names import home_call
from judging.log import Operator
from judging.reports.explaining.pointing import found_in_words
from judging.rules import Rules
from judging.rules.ages import age_of
from judging.rules.regions import Atlas, region_title
from judging.rules.tables.entrants import Group
from judging.sport.spelling import CALL
from judging.sport.subjects import FOREIGN

_SENTENCES = {
    "personal_data": _("The regulation asks for data that the log lacks: %(fields)s."),
    "under_age": _("The youngest operator was %(age)s, and the regulation admits from the age of %(least)s."),
    "group_age": _("An operator's age, %(age)s, does not fit group %(group)s."),
    "visitor": _("It is in the home group %(group)s with a call from elsewhere: %(region)s. Check its licence."),
    "crew": _("Operators named: %(count)s, and group %(group)s allows %(allowed)s."),
    "operator_twice": _("Its operator %(operator)s is named in another ranked log too: %(others)s."),
    "nothing_credited": _("No contact is credited, yet it takes place %(place)s."),
    "at_removal_otherwise": _("The regulation removes it from the standings. Its UBN report says why."),
    "no_application": _("No advance application is recorded."),
    "application_waiting": _("The commission has not yet considered the application."),
    "application_refused": _("The commission did not admit this entrant."),
}
_OPERATORS = msgspec.json.Decoder(list[Operator])


def portal_pointers(run: Run) -> list[Pointer]:
    return [*_about_entrants(run), *_about_applications(run), *_about_empty_places(run), *_about_removals(run)]


def kind_of(pointer: Pointer) -> str:
    return pointer.finding.code.removeprefix("pointer_")


def pointer_in_words(rules: Rules, pointer: Pointer) -> str:
    if kind_of(pointer) not in _SENTENCES:
        return found_in_words(rules, pointer, current_language())
    values = dict(pointer.finding.values)
    if "fields" in values:
        values["fields"] = ", ".join(str(PERSONAL_FIELDS[name]) for name in str(values["fields"]).split())
    if "region" in values:
        values["region"] = region_title(rules, str(values["region"]), current_language())
    return _SENTENCES[kind_of(pointer)] % values


def _pointer(call: str, kind: str, **values: str | int) -> Pointer:
    return Pointer(call, Finding(f"pointer_{kind}", "warning", values=values))


def _about_entrants(run: Run) -> Iterator[Pointer]:
    """Only ranked entries are held to these: a check log needs nobody's name."""
    rules = run.rules
    groups, atlas = {group.name: group for group in rules.groups}, rules.kept(Atlas)
    ranked = {entry.call: entry for entry in run.standings.entries if entry.status == "ranked"}
    versions = Submission.objects.filter(entry__contest=run.contest_id, entry__current=F("pk")).order_by("entry__call")
    stations_of: defaultdict[str, set[str]] = defaultdict(set)
    # As text, because Django's own decoding of thousands of these would slow the desk page down.
    for call, people, address in versions.values_list("entry__call", Cast("operators_data", TextField()), "address"):
        if (entry := ranked.get(call)) is None or entry.group is None:
            continue
        crew = [person for person in _OPERATORS.decode(people) if not person.coach]
        if missing := missing_data(rules, crew, {"address": address, "club": entry.club}, entry.region == FOREIGN):
            yield _pointer(call, "personal_data", fields=" ".join(missing))
        yield from _ages(rules, call, groups[entry.group], crew)
        yield from _crew_size(rules, call, groups[entry.group], len(crew))
        yield from _registration(atlas, call, groups[entry.group])
        for person in crew:
            stations_of[person.call].add(call)
    for operator, calls in stations_of.items():
        for call in sorted(calls) if len(calls) > 1 and re.fullmatch(CALL, operator) else ():
            yield _pointer(call, "operator_twice", operator=operator, others=", ".join(sorted(calls - {call})[:5]))


def _ages(rules: Rules, call: str, group: Group, crew: Sequence[Operator]) -> Iterator[Pointer]:
    asked = "birth_date" in rules.logs.personal
    if not asked and any(person.birth_year and age_of(rules, person) is None for person in crew):
        yield _pointer(call, "personal_data", fields="birth_date")
    ages = sorted(age for person in crew if (age := age_of(rules, person)) is not None)
    if ages and ages[0] < (least := rules.entrants.min_age or 0):
        yield _pointer(call, "under_age", age=ages[0], least=least)
    elif unfit := [age for age in ages if not (group.min_age or 0) <= age <= (group.max_age or age)]:
        yield _pointer(call, "group_age", age=unfit[0], group=group.name)


def _registration(atlas: Atlas, call: str, group: Group) -> Iterator[Pointer]:
    """A home group may be for those both registered and present in the region. A log tells only where it was made."""
    issued_in = atlas.of_call(home_call(call))
    if group.regions and issued_in and issued_in not in group.regions:
        yield _pointer(call, "visitor", group=group.name, region=issued_in)


def _crew_size(rules: Rules, call: str, group: Group, count: int) -> Iterator[Pointer]:
    least, most = rules.entrants.crew
    if group.operators == "multi" and not least <= count <= most:
        allowed = f"{least}–{most}" if least < most else str(most)
        yield _pointer(call, "crew", count=count, group=group.name, allowed=allowed)
    elif group.operators == "single" and count > 1:
        yield _pointer(call, "crew", count=count, group=group.name, allowed="1")


def _about_applications(run: Run) -> Iterator[Pointer]:
    if run.rules.entrants.application_days is None:
        return
    states = dict(Application.objects.filter(contest=run.contest_id).values_list("call", "state"))
    for call in sorted(entry.call for entry in run.standings.entries if entry.status == "ranked"):
        if states.get(call) != Application.State.ADMITTED:
            yield _pointer(call, f"application_{states[call]}" if call in states else "no_application")


def _about_empty_places(run: Run) -> Iterator[Pointer]:
    """In a small group such a place would win a medal, or make the group large enough for awards."""
    for entry in run.standings.entries:
        if entry.place and entry.group and not entry.credited:
            yield _pointer(entry.call, "nothing_credited", place=entry.place, group=entry.group)


def _about_removals(run: Run) -> Iterator[Pointer]:
    """The engine points out only those for too many struck contacts."""
    pointed = {pointer.call for pointer in run.review.pointers if kind_of(pointer).startswith("at_removal")}
    for entry in run.standings.entries:
        reason = entry.status_reason
        if entry.status == "removed" and entry.call not in pointed and reason and reason.code != "status_by_judges":
            yield _pointer(entry.call, "at_removal_otherwise", **reason.values)
