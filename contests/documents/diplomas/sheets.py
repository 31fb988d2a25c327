"""What one diploma or certificate says."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.documents import wording
from contests.documents.awards import athletes_of, people_of
from contests.links import site_link
from contests.models import Publication
from contests.models.publication import Athlete
from judging.reports.awards import Award, Kind
from judging.rules import Rules
from judging.sport.spelling import file_stem

_DEGREES = {1: ("I", "gold"), 2: ("II", "silver"), 3: ("III", "bronze")}
# A log may list any number of operators under names of any length; a page has an end.
_MOST_NAMES, _LONGEST_NAME = 12, 120


@dataclass(frozen=True)
class Sheet:
    kind: Kind
    look: str
    title: str
    degree: str
    lead: str
    holder: str
    names: Sequence[str]
    coaches: Sequence[str]
    merit: str
    group: str
    discipline: str
    result: str
    url: str
    """Of the page that confirms it."""
    protocol: str


def sheet_for(publication: Publication, award: Award) -> Sheet:
    address = [publication.contest.slug, publication.number, award.key, file_stem(award.calls[0])]
    protocol = _("Protocol no. %(number)s of %(date)s")
    people = athletes_of if award.kind == "team" else people_of
    return compose_sheet(
        publication.run.rules,
        award,
        {call: people(publication, call) for call in award.calls},
        url=site_link("award", *address),
        protocol=protocol % {"number": publication.protocol_number, "date": f"{publication.published_at:%d.%m.%Y}"},
    )


def pages_for(publication: Publication, award: Award) -> list[Sheet]:
    """The station's sheet, and then one for each named member of its crew to keep."""
    sheet = sheet_for(publication, award)
    members = _at_most([one.name for one in members_with_sheets(publication, award)])
    lead = (
        _("is presented to the crew's member") if award.kind == "certificate" else _("is awarded to the crew's member")
    )
    return [sheet, *(replace(sheet, lead=lead, names=[name]) for name in members)]


def members_with_sheets(publication: Publication, award: Award) -> list[Athlete]:
    entrant = publication.snapshot.entrants.get(award.holder) if award.kind != "team" else None
    crew = [one for one in entrant.athletes if not one.coach] if entrant else []
    return [one for one in crew if one.name][:_MOST_NAMES] if len(crew) > 1 else []


def compose_sheet(
    rules: Rules, award: Award, people: Mapping[str, Sequence[Athlete]], url: str, protocol: str = ""
) -> Sheet:
    numeral, look = _DEGREES.get(award.place or 0, ("", "plain")) if award.kind != "certificate" else ("", "plain")
    names = _names(award, people)
    discipline = wording.discipline_of(rules, award.group)
    # A diploma has degrees; what a regulation calls otherwise, a certificate of merit say, has none.
    has_degree = numeral and not rules.awards.diploma_title
    return Sheet(
        kind=award.kind,
        look=look,
        title=title_of(rules, award),
        degree=_("%(numeral)s degree") % {"numeral": numeral} if has_degree else "",
        lead=_lead(award, len(names)),
        holder=wording.holder_name(rules, award),
        names=_at_most(names),
        coaches=_at_most([one.name or one.call for call in award.calls for one in people[call] if one.coach]),
        merit=_merit(rules, award, numeral),
        group="" if award.overlay else wording.group_title(rules, award.group),
        discipline=wording.said(discipline.title) if discipline else "",
        result=_result(rules, award),
        url=url,
        protocol=protocol,
    )


def title_of(rules: Rules, award: Award) -> str:
    if award.kind == "certificate":
        return pgettext("title of a sheet", "Certificate")
    return wording.said(rules.awards.diploma_title) or pgettext("title of a sheet", "Diploma")


def label_of(rules: Rules, award: Award) -> str:
    """Tells a station's sheets apart in a list."""
    title = title_of(rules, award)
    if award.overlay:
        return f"{title} — {wording.table_of(rules, award)}"
    return _("%(title)s of the team") % {"title": title} if award.kind == "team" else title


def _names(award: Award, people: Mapping[str, Sequence[Athlete]]) -> list[str]:
    if award.kind == "team":
        crews = {call: ", ".join(one.name for one in people[call] if one.name) for call in award.calls}
        return [f"{crew} ({call})" if crew else call for call, crew in crews.items()]
    athletes = [one for one in people[award.holder] if not one.coach]
    return [one.name or one.call for one in athletes if one.name or one.call != award.holder]


def _at_most(names: list[str]) -> list[str]:
    shown = [name if len(name) <= _LONGEST_NAME else name[:_LONGEST_NAME] + "…" for name in names[:_MOST_NAMES]]
    return shown + [pgettext("more people", "and others")] * (len(names) > _MOST_NAMES)


def _lead(award: Award, people: int) -> str:
    if award.kind == "team":
        return _("is awarded to the team")
    if award.kind == "certificate":
        return (
            pgettext("several people", "is presented to") if people > 1 else pgettext("one person", "is presented to")
        )
    return pgettext("several people", "is awarded to") if people > 1 else pgettext("one person", "is awarded to")


def _merit(rules: Rules, award: Award, numeral: str) -> str:
    values = {"place": numeral or award.place, "group": wording.group_name(rules, award.group)}
    if award.overlay:
        return _("for place %(place)s in the table “%(table)s”") % (values | {"table": wording.table_of(rules, award)})
    if award.kind == "team":
        return _("for place %(place)s in the team standings") % values
    if award.kind == "diploma":
        return (_("for place %(place)s in group %(group)s") if values["group"] else _("for place %(place)s")) % values
    return _("for taking part in group %(group)s") % values if values["group"] else _("for taking part")


def _result(rules: Rules, award: Award) -> str:
    if award.kind == "team" and rules.adds_places(award.overlay):
        return _("Sum of places: %(sum)s") % {"sum": award.score}
    score = f"{award.score:,}".replace(",", "\N{NO-BREAK SPACE}") if award.score >= 10_000 else award.score
    if award.kind != "certificate":
        return _("Score: %(score)s") % {"score": score}
    return _("Place %(place)s, score: %(score)s") % {"place": award.place, "score": score} if award.place else ""
