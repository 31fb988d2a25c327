"""The panel, ranks for each athlete, and the papers that a ministry asks for."""

from datetime import date

import pytest
from django.contrib.auth.models import User
from msgspec import structs

from contests.documents.official.order_list import award_tables
from contests.documents.official.report import report_tables
from contests.documents.protocol.printing import print_paper, protocol_of
from contests.documents.protocol.scores import ScoreParts
from contests.intake.amending.people import amend_people
from contests.models.setup.panel import Grade, grade_of
from contests.results.ranks import Norms
from contests.review.decisions import make_decision
from judging.decisions import SetGroup
from judging.entry import Score
from judging.log import Operator
from judging.reports.awards import Award, is_electronic
from judging.rules import load_preset, parse_rules, preset_text
from tests.contest_fixtures import judged, make_judge, published
from tests.contests.documents.support import CREW, address, crew_contest, pages_at, pages_of, saratov
from tests.portal.desk.conftest import Desk

pytestmark = pytest.mark.django_db
FACTOR = '\n[[factors]]\nwhen = { power = "qrp" }\ntimes = 1.5\n'


def aged(contest, age, **more):
    return Operator(birth_year=contest.rules.period.start.year - age, **more)


def mixed_crew():
    """A girl of 15, a man of 40, and a boy of 12; the first and the last meet a norm."""
    contest = crew_contest()
    entry, year = contest.entries.get(call="R4CAA/P"), contest.rules.period.start.year
    *crew, coach = entry.current.operators
    crew = [
        structs.replace(one, birth_date=date(year - age, 1, 2), birth_year=year - age)
        for one, age in zip(crew, (15, 40, 12), strict=True)
    ]
    amend_people(entry, [*crew, coach], "", None, "Паспорта")
    contest.rank_norms.create(rank="youth1", worst_place=1)
    contest.rank_norms.create(rank="2", worst_place=1, sex="f")
    return contest


@pytest.mark.parametrize(
    ("grade", "spellings"),
    [
        (Grade.NATIONAL, "ССВК;CCBK;вк;судья всероссийской категории;МК"),
        (Grade.FIRST, "СС1К;1 кат.;I;1-я категория;первая"),
        (Grade.SECOND, "СС2К;II кат"),
        (Grade.THIRD, "сс 3 к;III"),
        (Grade.OTHER, ";ЮС;б/к;12"),
    ],
)
def test_a_category_is_understood_as_judges_write_it(grade, spellings):
    assert {grade_of(one) for one in spellings.split(";")} == {grade}


def test_a_norm_holds_each_athlete_to_its_age_and_sex():
    contest = saratov()
    contest.rank_norms.create(rank="youth1", worst_place=1)
    contest.rank_norms.create(rank="1", worst_place=1, sex="f", min_age=14)
    norms = Norms(judged(contest))
    people = [aged(contest, age, patronymic="Ильич") for age in (9, 10, 17, 18)]
    people += [aged(contest, 13, patronymic="Ильинична"), aged(contest, 14, sex="f"), aged(contest, 15), Operator()]
    assert [norms.achieved("R4CAA", one) for one in people] == ["", "youth1", "youth1", "", "youth1", "1", "youth1", ""]
    assert [norms.is_in_doubt("R4CAA", one) for one in people] == [False] * 6 + [True] * 2
    assert norms.achieved("R4CAA", aged(contest, 30, sex="f", coach=True)) == ""


@pytest.mark.parametrize(
    ("conditions", "met"),
    [
        ({"national_judges": 1, "first_judges": 1}, True),
        ({"second_judges": 2}, True),
        ({"national_judges": 1, "first_judges": 2}, False),
        ({"national_judges": 2}, False),
        ({"min_subjects": 1}, True),
        ({"min_subjects": 2}, False),
    ],
)
def test_a_norm_holds_the_field_and_the_panel_to_its_figures(conditions, met):
    contest = saratov()
    contest.rank_norms.create(rank="kms", worst_place=1, **conditions)
    assert Norms(judged(contest)).achieved("R4CAA", Operator()) == "kms" * met


def test_each_member_of_a_crew_has_a_rank_an_extract_and_a_diploma(client):
    contest = mixed_crew()
    published(contest, final=True)
    people = client.get(address("api_results", contest)).json()["entries"][0]["operators"]
    assert [one["rank_achieved"] for one in people] == ["2", None, "youth1", None]
    assert "II, —, I юн." in client.get(address("results_csv", contest)).text
    together, *own = pages_at(client, address("diploma", contest, "R4CAA_P"))
    surnames = [name.split()[0][-8:] for name in CREW]
    assert [[surname in page for surname in surnames] for page in (together, *own)] == [
        [True, True, True], [True, False, False], [False, True, False], [False, False, True],
    ]  # fmt: skip
    client.force_login(make_judge(contest))
    girl, boy = pages_at(client, address("admin:desk_extracts", contest))
    assert CREW[0] in girl and "Выполнен разряд II" in girl and "Страница 1 из 1" in girl
    assert CREW[2] in boy and "Выполнен разряд I юн." in boy and CREW[0] not in boy


def test_the_report_counts_people_and_has_the_panels_words():
    contest = mixed_crew()
    publication, desk = published(contest), Desk(contest, make_judge(contest))
    tables = {table.title: [list(row) for row in table.rows] for table in report_tables(publication)}
    figures = dict(tables["Общие сведения"])
    assert [figures[key] for key in ("Спортсменов", "Тренеров", "Судей", "Представлено субъектов РФ")] == [4, 1, 2, 2]
    assert tables["Спортсмены по возрасту"] == [
        ["до 13 включительно", 1, 0, 1], ["14–18", 0, 1, 1], ["26–59", 2, 0, 2], ["Всего", 3, 1, 4],
    ]  # fmt: skip
    assert tables["Спортсмены по званиям и разрядам"][:2] == [["КМС", 1, 0, 1], ["II", 2, 1, 3]]
    assert tables["Выполнение разрядных нормативов"] == [["II", 0, 1, 1], ["I юн.", 1, 0, 1], ["Всего", 1, 1, 2]]
    assert tables["Судьи по категориям"] == [["всероссийская или международная", 1], ["первая", 1]]
    desk.fill("desk_report_words", conduct="Прохождение <b>хорошее</b>.")
    assert "Прохождение <b>хорошее</b>." in " ".join(pages_at(desk.client, desk.url("desk_report")))


def test_any_post_reaches_the_certificate_and_a_member_can_say_this_is_me():
    contest = saratov()
    root = Desk(contest, User.objects.create_superuser("root"))
    particulars = {"post": "Старший судья по технике", "category": "СС2К", "town": "Примерск", "number": "000123"}
    root.client.post(root.url("desk_add_member"), {"name": "Приборов Ян Янович", "role": "judge", **particulars})
    assert "This is me" in root.read("desk_panel")
    seat = contest.panel.get(number="000123")
    assert "This is me" not in root.post("desk_member_step", seat.pk, "claim")
    assert contest.panel.get(user=root.user) == seat
    chief = Desk(contest, make_judge(contest, "chief"))
    assert "already has access" in chief.post("desk_member_step", seat.pk, "claim")
    assert chief.user.panels.get().role == "chief"
    published(contest)
    [page] = pages_at(root.client, root.url("desk_panel_certificate"))
    assert "Старший судья по технике Приборов Ян Янович СС2К Примерск 000123" in page and "federal subjects: 2" in page


@pytest.mark.parametrize(
    ("scores", "formula"),
    [
        ([Score(5, 5)], ""),
        ([Score(5, 5), Score(9, 4, bonus=5)], "Результат = очки + бонусы."),
        ([Score(7, 5, 1, 2, judges_penalty=1)], "Результат = (очки − штраф) × множитель − штраф судей."),
        ([Score(9, 4, bonus=2, factors=(0,))], "Результат = (очки + бонусы) × коэф."),
    ],
)
def test_only_the_parts_of_a_score_that_are_used_get_columns(scores, formula):
    parts = ScoreParts(parse_rules(preset_text("ua1dz-2026") + FACTOR), scores)
    assert (parts.formula, bool(parts.columns)) == (formula, bool(formula))


def test_a_table_repeats_its_heading_and_takes_a_row_to_the_signatures():
    """The sizes fill the first page up to where the panel, and then the signatures alone, would go over."""
    context = protocol_of(published(saratov()))
    table, lengths = context["tables"][0], set()
    for rows in (2, 6, 9, 12, 15, 24):
        long = type(table)(table.title, table.columns, [table.rows[0]] * rows, table.note)
        pages = pages_of(print_paper("protocol", context | {"tables": [long]}))
        assert all(table.title in page and "R4CAA" in page for page in pages), rows
        lengths.add(len(pages))
    assert max(lengths) == 2


def test_saratovs_order_keeps_electronic_sheets_apart():
    rules = load_preset("saratov-2026")
    places = [("SA-CW", 3), ("WW-MIX", 1), ("WW-MIX", 2), ("WW-CW", 1)]
    awards = [Award("diploma", "R1AA", ("R1AA",), group, place, 1) for group, place in places]
    assert [is_electronic(rules, award) for award in awards] == [False, False, True, True]
    contest = saratov()
    make_decision(contest, SetGroup("WW-CW", call="R3AAA", reason="По заявке"), None)
    paper, mailed, winners = award_tables(published(contest))
    assert ["Грамота за 1-е место", 2] in paper.rows and mailed.rows == [["Грамота за 1-е место", 1]]
    assert winners.rows[-1][-1] == "медаль, грамота (в электронном виде)"
