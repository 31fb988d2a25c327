"""Made-up winners, to show a contest's design before there are real ones."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.documents import wording
from contests.documents.diplomas.design import design_of
from contests.documents.diplomas.sheets import Sheet, compose_sheet
from contests.documents.diplomas.typesetting import Typesetter
from contests.links import site_link
from contests.models import Contest
from contests.models.publication import Athlete, Official
from judging.reports.awards import Award


def sample_sheets(contest: Contest) -> dict[str, tuple[str, Sheet]]:
    """By name, a label and the sheet."""
    rules, url = contest.rules, site_link("contest", contest.slug)
    names = pgettext("made-up names", "Peter Sample, Anna Example, Constantine Specimen-Pattern").split(", ")
    people = [Athlete(name, "", "", coach=False) for name in names]
    single = rules.groups[0].name
    multi = next((group.name for group in rules.groups if group.operators == "multi"), single)
    calls = ("R0AAA", "R0BBB", "R0CCC")

    def station(label: str, award: Award, crew: int = 1) -> tuple[str, Sheet]:
        return label, compose_sheet(rules, award, {calls[0]: people[:crew]}, url)

    def place(number: int, group: str, crew: int = 1) -> tuple[str, Sheet]:
        label = _("Place %(place)s") % {"place": number}
        return station(label, Award("diploma", calls[0], calls[:1], group, number, 5000 - 500 * number), crew)

    sheets = {"first": place(1, single), "second": place(2, multi, crew=3), "third": place(3, single)}
    if rules.teams:
        team = Award("team", _("Sample team"), calls, None, 1, 12000)
        crews = {call: [person] for call, person in zip(calls, people, strict=True)}
        sheets["team"] = pgettext("protocol column", "Team"), compose_sheet(rules, team, crews, url)
    if rules.awards.certificates:
        label = pgettext("title of a sheet", "Certificate")
        sheets["certificate"] = station(label, Award("certificate", calls[0], calls[:1], single, 12, 900))
    return sheets


def sample_typesetter(contest: Contest) -> Typesetter:
    panel = [Official(member.name, member.role, member.category) for member in contest.panel.order_by("pk")]
    return Typesetter(contest.rules, [_("Sample: not an award")], design_of(contest), wording.signers_in(panel))
