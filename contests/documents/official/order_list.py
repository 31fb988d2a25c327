"""How many cups, medals and diplomas the organisers must order."""

from collections import Counter
from typing import get_args

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.documents import wording
from contests.documents.awards import athletes_of
from contests.documents.diplomas.sheets import members_with_sheets, title_of
from contests.documents.protocol.columns import columns
from contests.documents.protocol.printing import letterhead, print_paper
from contests.documents.protocol.tables import Cell, Table
from contests.models import Publication
from judging.reports.awards import Award, give_awards, is_electronic, pieces
from judging.rules import Rules
from judging.rules.tables.procedure import Prize

_ORDER: tuple[Prize, ...] = get_args(Prize)


def order_list(publication: Publication) -> bytes:
    context = {"heading": _("Cups, medals and diplomas to order"), "tables": award_tables(publication.for_judges())}
    return print_paper("awards", letterhead(publication) | context)


def award_tables(publication: Publication) -> list[Table]:
    """How many of each item, and who gets them. Medals take weeks to make, so preliminary results have a list too."""
    rules = publication.run.rules
    items: Counter[tuple[int, int, str]] = Counter()
    mailed: Counter[tuple[int, int, str]] = Counter()
    winners: list[list[Cell]] = []
    for award in give_awards(rules, publication.run.standings):
        sheets = 1 + len(members_with_sheets(publication, award))
        if award.kind == "certificate":
            items[len(_ORDER), 0, title_of(rules, award)] += sheets
            continue
        crews = [[one.name or one.call for one in athletes_of(publication, call)] or [call] for call in award.calls]
        people, given = tuple(name for crew in crews for name in crew), []
        for prize in award.prizes:
            name, count = _prize_name(rules, award, prize), sheets if prize == "diploma" else pieces(prize, len(people))
            item = _("%(prize)s for place %(place)s") % {"prize": name, "place": award.place}
            is_mailed = prize == "diploma" and is_electronic(rules, award)
            (mailed if is_mailed else items)[_ORDER.index(prize), award.place or 0, item] += count
            name = _("%(prize)s (electronic)") % {"prize": name} if is_mailed else name
            given.append(name.lower() + f" × {count}" * (count > 1))
        holder = wording.holder_name(rules, award)
        group = wording.group_name(rules, award.group) or wording.group_title(rules, award.group)
        table = award.overlay or (group if award.group else pgettext("protocol", "Teams"))
        winners.append([" ".join((table, *award.part)), award.place or "", holder, people, ", ".join(given)])
    has_medals = any("medal" in rule.prizes for rule in rules.awards.given)
    notes = [_("Each athlete of a crew or a team gets a medal.")] * has_medals
    note = " ".join([*notes, _("A crew gets a sheet for the station and one for each member.")])
    tables = [
        Table(_("In all"), columns("item pieces"), _totals(items), note),
        Table(_("Electronic only: nothing to order"), columns("item pieces"), _totals(mailed)),
        Table(_("Who gets what"), columns("group place winner people prizes"), winners),
    ]
    return [table for table in tables if table.rows]


def _totals(items: Counter[tuple[int, int, str]]) -> list[list[Cell]]:
    return [[item, count] for (_kind, _place, item), count in sorted(items.items())]


def _prize_name(rules: Rules, award: Award, prize: Prize) -> str:
    names = {
        "cup": pgettext("prize", "Cup"),
        "medal": pgettext("prize", "Medal"),
        "keepsake": pgettext("prize", "Keepsake"),
    }
    return names.get(prize) or title_of(rules, award)
