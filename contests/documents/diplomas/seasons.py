"""The diploma for a place in a season's standings."""

from dataclasses import replace
from datetime import UTC, datetime, time

from django.utils.translation import gettext as _

from contests.documents import wording
from contests.documents.diplomas.design import design_of
from contests.documents.diplomas.sheets import compose_sheet
from contests.documents.diplomas.typesetting import Typesetter
from contests.links import site_link
from contests.models import Publication, Series
from contests.models.publication import Athlete
from contests.results.history.chronicle import SeasonStandings, SeasonTable, season_title
from contests.results.history.stations import name_of
from judging.history.seasons import SeasonRow
from judging.reports.awards import Award
from judging.rules import Rules
from judging.rules.tables.base import Text
from judging.sport.clock import DAY


def season_diploma(series: Series, standings: SeasonStandings, table: SeasonTable, row: SeasonRow) -> bytes:
    """In the design of the season's last edition, and signed by its panel. Its QR code leads to the standings."""
    last = Publication.objects.get(edition=[edition.pk for edition in standings.editions if edition.contest][-1])
    rules = _as_one_contest(last.run.rules, series, standings)
    calls = () if table.clubs else (row.holder,)
    award = Award("team" if table.clubs else "diploma", row.holder, calls, table.group or None, row.place, row.total)
    people = {call: [Athlete(name_of(call), call, "", False)] for call in calls}
    url = site_link("season", series.slug, season=standings.season.key, table=table.key)
    sheet = compose_sheet(rules, award, people, url)
    values = {"place": ("I", "II", "III")[row.place - 1] if row.place <= 3 else row.place, "group": table.group}
    if table.clubs:
        sheet = replace(sheet, lead=_("is awarded to the club"), merit=_("for place %(place)s among clubs") % values)
    elif not table.group:
        sheet = replace(sheet, merit=_("for place %(place)s in the overall standings") % values)
    signers = wording.signers_in(last.snapshot.panel)
    return Typesetter(rules, wording.marks_of(last), design_of(last.contest), signers).pdf([sheet])


def _as_one_contest(rules: Rules, series: Series, standings: SeasonStandings) -> Rules:
    """One that has the series' title, and lasts from the first edition to the last."""
    title = _("%(series)s: season %(season)s") % {"series": series.title, "season": season_title(standings.season)}
    first, last = standings.editions[0].day, standings.editions[-1].day
    period = {"start": datetime.combine(first, time(), UTC), "minutes": DAY * (last - first).days + 1}
    about = rules.contest.model_copy(update={"title": Text.model_construct(ru=title)})
    return rules.model_copy(update={"contest": about, "period": rules.period.model_copy(update=period), "teams": None})
