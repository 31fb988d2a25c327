"""The protocol with birth dates, and the extracts from it that go with applications for sport ranks."""

from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from contests.documents import wording
from contests.documents.awards import athletes_of
from contests.documents.pdf import bind
from contests.documents.protocol.filling import Births, ProtocolTables, field_of
from contests.documents.protocol.printing import letterhead, print_paper, print_papers, protocol_of
from contests.models import Publication
from contests.models.publication import Athlete
from contests.results.ranks import crews_of
from judging.reports.standings import Standing

_EXTRACTS_IN_MEMORY = 25


def protocol_with_births(publication: Publication) -> bytes:
    context = protocol_of(publication.for_judges(), _births(publication))
    context["marks"].append(_("Holds personal data: not for publication"))
    return print_paper("protocol", context)


def placed_athletes(publication: Publication) -> Iterator[tuple[Standing, Athlete, str]]:
    """By call, each with the rank achieved in words."""
    whole = publication.for_judges()
    for entry in sorted(whole.run.standings.entries, key=lambda entry: entry.call):
        for athlete in athletes_of(whole, entry.call) if entry.status == "ranked" else ():
            yield entry, athlete, wording.rank_name(whole.snapshot.entrants[entry.call].achieved_by(athlete))


def achievers(publication: Publication) -> list[tuple[Standing, Athlete, str]]:
    return [one for one in placed_athletes(publication) if one[2]]


def extract(publication: Publication, entry: Standing, athlete: Athlete, achieved: str) -> bytes:
    tables = ProtocolTables(publication.for_judges(), _births(publication))
    return print_paper("extract", _extract(tables, entry, athlete, achieved))


def all_extracts(publication: Publication) -> bytes:
    """Of everyone who achieved a rank. Each has its own page and signatures, as they go to different offices."""
    tables = ProtocolTables(publication.for_judges(), _births(publication))

    def render(batch: list[tuple[Standing, Athlete, str]]) -> bytes:
        return print_papers("extract", [_extract(tables, *one) for one in batch])

    return bind(achievers(publication), _EXTRACTS_IN_MEMORY, render, _("Extracts for sport ranks"))


def _extract(tables: ProtocolTables, entry: Standing, athlete: Athlete, achieved: str) -> dict[str, Any]:
    """It shows nobody else's personal data, not even the crew's."""
    assert entry.group is not None
    publication, rules = tables.publication, tables.rules
    discipline = wording.discipline_of(rules, entry.group)
    pooled = {table.name: table.groups for table in rules.rank_tables if len(table.groups) > 1}
    return letterhead(publication) | {
        "heading": _("Extract from the protocol"),
        "disciplines": [(wording.said(discipline.title), discipline.code)] if discipline else [],
        "entry": entry,
        "athlete": athlete,
        "born": (tables.births or {}).get((entry.call, athlete.name), ""),
        "rank": wording.rank_name(athlete.sport_rank),
        "subject": wording.subject_name(rules, entry.region),
        "group": ". ".join(
            filter(None, (wording.group_name(rules, entry.group), wording.group_title(rules, entry.group)))
        ),
        "crew": len(athletes_of(publication, entry.call)),
        "field": field_of(tables.standings.ranked_in(entry.group)),
        "pooled": [
            (
                " + ".join(pooled[table.name]),
                table.places[entry.call],
                field_of([tables.by_call[call] for call in table.places]),
            )
            for table in tables.standings.rank_tables
            if table.name in pooled and entry.call in table.places
        ],
        "achieved": achieved,
        "panel": tables.panel(heads_only=True),
    }


def _births(publication: Publication) -> Births:
    """Where a log gives only the year, that is shown."""
    return {
        (call, one.full_name): f"{one.birth_date:%d.%m.%Y}" if one.birth_date else str(one.birth_year or "")
        for call, crew in crews_of(publication.run).items()
        for one in crew
        if not one.coach
    }
