"""The report of the panel's heads (ГСК) on a contest, and the certificate of the panel's qualification."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.documents import wording
from contests.documents.protocol.columns import columns, unused_columns
from contests.documents.protocol.filling import ProtocolTables, field_of
from contests.documents.protocol.printing import letterhead, print_paper
from contests.documents.protocol.tables import Cell, Column, Table
from contests.models import PanelReport, Publication, SportRanks
from contests.models.publication import Official
from contests.models.setup.panel import Grade, grade_of
from contests.results.ranks import athletes_in, crews_of
from judging.log import Operator
from judging.rules import Rules
from judging.rules.ages import age_of
from judging.sport.subjects import count_subjects

# The oldest age of each but the last.
_AGE_GROUPS = (13, 18, 25, 59)
_FIRST_PLACES = 3


def panel_certificate(publication: Publication) -> bytes:
    """It goes with every application for a sport rank."""
    tables = ProtocolTables(publication.for_judges())
    ranked = [entry for entry in tables.standings.entries if entry.status == "ranked"]
    grades = ", ".join(f"{grade} — {count}" for grade, count in _by_category(publication.full_snapshot.panel).rows)
    context = {
        "heading": _("Certificate of the panel's composition and qualification"),
        "facts": [field_of(ranked)],
        "panel": replace(tables.panel(), note=f"{_('Judges by category')}: {grades}."),
    }
    return print_paper("certificate", letterhead(publication) | context)


def panel_report(publication: Publication) -> bytes:
    words = PanelReport.objects.filter(contest=publication.contest).first() or PanelReport()
    context = {
        "heading": _("Report of the panel of judges"),
        "tables": report_tables(publication),
        "panel": ProtocolTables(publication).panel(),
        "words": [
            (pgettext("report", "How the contest went"), words.conduct),
            (pgettext("report", "Conclusions and proposals"), words.conclusions),
        ],
    }
    return print_paper("report", letterhead(publication) | context)


def report_tables(publication: Publication) -> list[Table]:
    whole = publication.for_judges()
    tables, crews = ProtocolTables(whole), crews_of(whole.run)
    rules, entries = tables.rules, tables.standings.entries
    competed = [entry for entry in entries if entry.status != "check"]
    athletes = [(entry.region, one) for entry in competed for one in athletes_in(crews.get(entry.call, []))]
    coaches = {one.full_name for entry in competed for one in crews.get(entry.call, []) if one.coach}
    statuses, protests = Counter(entry.status for entry in entries), whole.snapshot.protests
    figures: list[list[Cell]] = [
        [_("Logs received"), len(entries)],
        [_("of them ranked"), statuses["ranked"]],
        [_("of them removed"), statuses["removed"]],
        [_("of them check logs"), statuses["check"]],
        [_("Federal subjects represented"), count_subjects(entry.region for entry in competed)],
        [pgettext("report", "Athletes"), len(athletes)],
        [pgettext("report", "Coaches"), len(coaches)],
        [pgettext("report", "Judges"), len(whole.snapshot.panel)],
        [_("Protests considered"), len(protests)],
        [_("of them upheld, wholly or in part"), sum(one.upheld for one in protests)],
    ]
    note = _("Athletes are the operators of ranked and removed stations. A log that names nobody counts as one.")
    subjects = [(wording.subject_name(rules, region), one) for region, one in athletes]
    ranks = [(wording.rank_name(one.sport_rank), one) for _region, one in athletes]
    in_order = [str(label) for label in SportRanks.labels]
    ages = [(_age_group(rules, one), one) for _region, one in athletes]
    achieved = [
        (wording.rank_name(entrant.achieved_by(athlete)), one)
        for call, entrant in whole.snapshot.entrants.items()
        for athlete, one in zip(entrant.athletes, crews[call], strict=False)
        if entrant.achieved_by(athlete)
    ]
    found = [
        Table(pgettext("report", "In figures"), columns("figure pieces"), figures, note),
        _count(_("Athletes by federal subject"), "subject", subjects, sorted({name for name, _one in subjects})),
        _count(_("Athletes by sport rank"), "rank", ranks, in_order),
        _count(_("Athletes by age"), "age", ages, list(_age_groups())),
        _by_category(whole.snapshot.panel),
        _first_places(tables),
        _first_teams(tables),
        _count(_("Norms for sport ranks met"), "rank", achieved, in_order),
        tables.protests(),
    ]
    return [table for table in found if table.rows]


def _count(title: str, by: str, people: Sequence[tuple[str, Operator]], order: Iterable[str]) -> Table:
    """Men and women under each heading. A blank heading, or a sex that is not known, is counted apart."""
    counts = Counter[tuple[str, str]]((heading, one.known_sex) for heading, one in people)
    sexes = ["m", "f", *[""] * any(not sex for _heading, sex in counts)]
    lines = {heading: [counts[heading, sex] for sex in sexes] for heading in [*filter(None, order), ""]}
    unknown = pgettext("report", "not stated")
    rows: list[list[Cell]] = [[heading or unknown, *line, sum(line)] for heading, line in lines.items() if any(line)]
    if len(rows) > 1:
        rows.append([pgettext("report", "In all"), *map(sum, zip(*lines.values(), strict=True)), len(people)])
    heads = [Column("text", columns(by)[0].title), *columns("men women sexless")[: len(sexes)], *columns("total")]
    return Table(title, heads, rows)


def _age_groups() -> Iterator[str]:
    yield _("up to %(age)s") % {"age": _AGE_GROUPS[0]}
    yield from (f"{older + 1}–{oldest}" for older, oldest in pairwise(_AGE_GROUPS))
    yield _("%(age)s and over") % {"age": _AGE_GROUPS[-1] + 1}


def _age_group(rules: Rules, person: Operator) -> str:
    age = age_of(rules, person)
    return "" if age is None else list(_age_groups())[sum(age > oldest for oldest in _AGE_GROUPS)]


def _by_category(panel: Sequence[Official]) -> Table:
    counts = Counter(grade_of(one.category) for one in panel)
    rows: list[list[Cell]] = [[str(grade.label), counts[grade]] for grade in Grade if counts[grade]]
    return Table(_("Judges by category"), [Column("text", columns("category")[0].title), *columns("pieces")], rows)


def _first_places(tables: ProtocolTables) -> Table:
    rows: list[list[Cell]] = []
    small = []
    for group in (group.name for group in tables.rules.groups):
        entries = tables.standings.ranked_in(group)
        if entries and not tables.has_championship(group):
            small.append(wording.group_name(tables.rules, group) or tables.group_heading(group))
            continue
        for entry in (entry for entry in entries if entry.place and entry.place <= _FIRST_PLACES):
            call, names, *_rest, subject = tables.who(entry.call)
            rows.append([group, entry.place or "", call, names, subject, entry.score.total])
    note = _("Too few entries for a championship in: %(groups)s.") % {"groups": ", ".join(small)} if small else ""
    return Table(_("The first places"), columns("group place call people subject score"), rows, note).without(
        unused_columns(tables.rules)
    )


def _first_teams(tables: ProtocolTables) -> Table:
    teams = [team for team in tables.standings.teams if team.place <= _FIRST_PLACES]
    rows: list[list[Cell]] = [[team.place, wording.team_name(tables.rules, team.name), team.score] for team in teams]
    return Table(pgettext("protocol", "Team standings"), columns("place team score"), rows)
