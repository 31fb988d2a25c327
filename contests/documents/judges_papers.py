"""Papers for the judges only. Two hold birth dates, so none is stored: each is rendered when asked for."""

from collections import Counter
from collections.abc import Iterable
from typing import get_args

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.documents import wording
from contests.documents.awards import athletes_of
from contests.documents.diplomas.sheets import title_of
from contests.documents.protocol.filling import Births, ProtocolTables, columns, field_of, rank_achieved
from contests.documents.protocol.printing import letterhead, print_paper, protocol_of
from contests.documents.protocol.tables import Cell, Table
from contests.models import Publication, Submission
from contests.models.publication import Athlete
from judging.reports.awards import Award, give_awards, pieces
from judging.reports.standings import Standing
from judging.rules import Rules
from judging.rules.tables.procedure import Prize

_ORDER: tuple[Prize, ...] = get_args(Prize)


def protocol_with_births(publication: Publication) -> bytes:
    context = protocol_of(publication.for_judges(), _births(publication, publication.run.inputs.submissions))
    context["marks"].append(_("Holds personal data: not for publication"))
    return print_paper("protocol", context)


def extract(publication: Publication, entry: Standing, athlete: Athlete) -> bytes:
    """For an application for a sport rank: it shows nobody else's personal data, not even the crew's."""
    assert entry.group is not None
    tables, rules = ProtocolTables(publication), publication.run.rules
    discipline = wording.discipline_of(rules, entry.group)
    pooled = {table.name: table.groups for table in rules.rank_tables if len(table.groups) > 1}
    context = {
        "heading": _("Extract from the protocol"),
        "entry": entry,
        "athlete": athlete,
        "born": _births(publication, [entry.call]).get((entry.call, athlete.name), ""),
        "rank": wording.rank_name(athlete.sport_rank),
        "subject": wording.subject_name(rules, entry.region),
        "group_title": wording.group_title(rules, entry.group),
        "crew": len(athletes_of(publication, entry.call)),
        "field": field_of(tables.standings.ranked_in(entry.group)),
        "pooled": [
            (
                " + ".join(pooled[table.name]),
                table.places[entry.call],
                field_of([tables.by_call[c] for c in table.places]),
            )
            for table in tables.standings.rank_tables
            if table.name in pooled and entry.call in table.places
        ],
        "achieved": rank_achieved(publication, entry.call),
        "panel": tables.panel(),
    }
    if discipline:
        context["disciplines"] = [(wording.said(discipline.title), discipline.code)]
    return print_paper("extract", letterhead(publication) | context)


def order_list(publication: Publication) -> bytes:
    context = {"heading": _("Cups, medals and diplomas to order"), "tables": award_tables(publication.for_judges())}
    return print_paper("awards", letterhead(publication) | context)


def award_tables(publication: Publication) -> list[Table]:
    """How many of each item, and who gets them. Medals take weeks to make, so preliminary results have a list too."""
    rules = publication.run.rules
    items: Counter[tuple[int, int, str]] = Counter()
    winners: list[list[Cell]] = []
    for award in give_awards(rules, publication.run.standings):
        if award.kind == "certificate":
            items[len(_ORDER), 0, title_of(rules, award)] += 1
            continue
        crews = [[one.name or one.call for one in athletes_of(publication, call)] or [call] for call in award.calls]
        people, given = tuple(name for crew in crews for name in crew), []
        for prize in award.prizes:
            name, count = _prize_name(rules, award, prize), pieces(prize, len(people))
            item = _("%(prize)s for place %(place)s") % {"prize": name, "place": award.place}
            items[_ORDER.index(prize), award.place or 0, item] += count
            given.append(name.lower() + f" × {count}" * (count > 1))
        holder = wording.holder_name(rules, award)
        winners.append(
            [award.group or pgettext("protocol", "Teams"), award.place or "", holder, people, ", ".join(given)]
        )
    totals: list[list[Cell]] = [[item, count] for (_kind, _place, item), count in sorted(items.items())]
    has_medals = any("medal" in rule.prizes for rule in rules.awards.given)
    note = _("Each athlete of a crew or a team gets a medal.") if has_medals else ""
    tables = [
        Table(_("In all"), columns("item pieces"), totals, note),
        Table(_("Who gets what"), columns("group place winner people prizes"), winners),
    ]
    return [table for table in tables if table.rows]


def _prize_name(rules: Rules, award: Award, prize: Prize) -> str:
    names = {
        "cup": pgettext("prize", "Cup"),
        "medal": pgettext("prize", "Medal"),
        "keepsake": pgettext("prize", "Keepsake"),
    }
    return names.get(prize) or title_of(rules, award)


def _births(publication: Publication, calls: Iterable[str]) -> Births:
    """From the version of each log that was judged. Where a log gives only the year, that is shown."""
    judged = publication.run.inputs.submissions
    call_of = {judged[call]: call for call in calls if call in judged}
    versions = Submission.objects.only("operators_data").in_bulk(call_of)
    return {
        (call_of[pk], one.full_name): f"{one.birth_date:%d.%m.%Y}" if one.birth_date else str(one.birth_year or "")
        for pk, version in versions.items()
        for one in version.operators
        if not one.coach
    }
