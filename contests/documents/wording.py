"""Words and names that several documents share."""

from datetime import timedelta

from django.utils import dateformat
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.language import current_language
from contests.models import PanelMember, Publication, SportRanks
from contests.models.publication import Entrant, Official
from judging.reports.awards import Award
from judging.reports.standings import Standing
from judging.rules import Rules
from judging.rules.regions import country_title, region_title
from judging.rules.tables.base import Text
from judging.rules.tables.entrants import Discipline
from judging.rules.titles import overlay_title, team_title
from judging.sport.subjects import FOREIGN


def said(text: Text | None) -> str:
    return text.in_language(current_language()) if text else ""


def dates_of(rules: Rules) -> str:
    first = rules.period.start
    last = first + timedelta(minutes=rules.period.minutes - 1)
    days = dict.fromkeys(dateformat.format(day, "j E Y") for day in (first, last))
    return pgettext("date in a document", "%(date)s") % {"date": " – ".join(days)}


def discipline_of(rules: Rules, group_name: str | None) -> Discipline | None:
    """Where a contest has one discipline, its groups need not name it."""
    group, disciplines = rules.group(group_name), rules.contest.disciplines
    if len(disciplines) == 1 and not any(one.discipline for one in rules.groups):
        return disciplines[0] if group else None
    return next((one for one in disciplines if group and one.code == group.discipline), None)


def group_name(rules: Rules, name: str | None) -> str:
    """Blank for a contest's only group, which nothing needs telling from."""
    return "" if [group.name for group in rules.groups] == [name] else name or ""


def group_title(rules: Rules, name: str | None) -> str:
    group = rules.group(name)
    return said(group.title) if group else ""


def subject_name(rules: Rules, code: str) -> str:
    return pgettext("document", "abroad") if code == FOREIGN else region_title(rules, code, current_language())


def home_of(rules: Rules, entry: Standing) -> str:
    """Its subject, or a foreign station's country."""
    return (
        country_title(rules, entry.country, current_language()) if entry.country else subject_name(rules, entry.region)
    )


def table_of(rules: Rules, award: Award) -> str:
    """The title of the extra table in which the award was won."""
    return overlay_title(rules, award.overlay, award.part, current_language())


def team_name(rules: Rules, name: str, overlay: str = "") -> str:
    return team_title(rules, name, current_language(), overlay)


def holder_name(rules: Rules, award: Award) -> str:
    return team_name(rules, award.holder, award.overlay) if award.kind == "team" else award.holder


def rank_name(rank: str) -> str:
    return str(SportRanks(rank).label) if rank else ""


def ranks_achieved(entrant: Entrant | None) -> str:
    """In one cell: where a crew's members differ, each one's in turn."""
    if entrant is None:
        return ""
    ranks = [entrant.achieved_by(one) for one in entrant.athletes if not one.coach]
    if len(set(ranks)) > 1:
        return ", ".join(rank_name(rank) or "—" for rank in ranks)
    return rank_name(entrant.rank_achieved)


def post_of(official: Official) -> str:
    return official.post or str(PanelMember.Role(official.role).label)


def signers_in(panel: list[Official]) -> list[Official]:
    """The chief judge and the chief secretary; a post that nobody holds is filled in by hand."""
    roles = (PanelMember.Role.CHIEF, PanelMember.Role.SECRETARY)
    return [next((one for one in panel if one.role == role), Official("", role, "")) for role in roles]


def marks_of(publication: Publication) -> list[str]:
    """What a reader must know from any one page."""
    marks = [str(Publication.Kind.PRELIMINARY.label)] * (not publication.is_final)
    return marks + [_("Simulated data: not a real contest")] * publication.contest.simulated


def with_initials(name: str) -> str:
    """`П. И. Примеров` of a surname, a name and a patronymic; anything else stays as it was typed."""
    parts = name.split()
    if len(parts) == 3 and all(part.replace("-", "").isalpha() and part.istitle() for part in parts):
        return f"{parts[1][0]}. {parts[2][0]}. {parts[0]}"
    return name
