"""Series at the desk: the next edition, the season's settings, and earlier years from a table."""

import re
from datetime import timedelta

from django.core.files.uploadedfile import SimpleUploadedFile

from contests.documents.diplomas.design import Design, Signer, change_design, design_of
from contests.models import Contest, Placing, Series
from contests.setup.founding import delete_contest, obstacle_to_deleting
from tests.contest_fixtures import make_contest, make_judge
from tests.portal.desk.conftest import Desk, Fields, words
from tests.portal.public.history.support import TABLE, series_of
from tests.portal.public.pages import edit_rules, saratov


def buttons(desk):
    """What each button for the next edition sends."""
    found = re.findall(
        r'name="rhythm" value="(\w+)"><input type="hidden" name="start" value="([^"]+)', desk.get("desk_series").text
    )
    return {rhythm: {"rhythm": rhythm, "start": start} for rhythm, start in found}


def send(desk, data, day="2019-05-18"):
    return desk.client.post(desk.url("desk_import"), {"file": SimpleUploadedFile("итоги", data), "day": day})


def test_one_press_sets_up_next_weeks_edition_and_a_second_makes_no_other(chief, contest):
    contest.rank_norms.create(rank="3", worst_place=3)
    change_design(contest, Design(signers=(Signer("Председатель", "Примеров"),)), None)
    press = buttons(chief)["week"]
    for _ in range(2):
        assert "The next edition is set up" in chief.post("desk_next_edition", **press)
    first, second = Series.objects.get(slug="saratov", rhythm="week").contests.order_by("pk")
    start = first.rules.period.start + timedelta(weeks=1)
    assert (second.rules.period.start, second.slug) == (start, f"saratov-{start.date()}")
    assert str(second).endswith(f", {start:%d.%m.%Y}")
    assert second.rules.groups == first.rules.groups and second.panel.get().user == chief.user
    assert (second.rank_norms.count(), first.rank_norms.count()) == (1, 1)
    assert design_of(second) == design_of(first) != Design()
    assert list(buttons(chief).values()) == [
        {"rhythm": "week", "start": f"{start + timedelta(weeks=1):%Y-%m-%d %H:%M}"}
    ]


def test_next_years_edition_has_next_year_in_its_title(chief, contest):
    year = contest.rules.period.start.year
    edit_rules(contest, contest.rules.contest.title.ru, f"Кубок Волги {year} года")
    chief.post("desk_next_edition", **buttons(chief)["year"])
    assert Contest.objects.get(slug=f"saratov-{year + 1}").rules.contest.title.ru == f"Кубок Волги {year + 1} года"
    assert Series.objects.get().title_ru == "Кубок Волги"


def test_a_series_is_started_set_and_joined_by_its_own_chiefs_only(chief, contest):
    chief.post("desk_series", rhythm="month")
    settings = {"title_ru": "Волна", "rhythm": "week", "reckoning": "scaled", "best_of": 8}
    chief.post("desk_series", **settings, season_months=12, first_month=9, diploma_places=3)
    assert Series.objects.filter(**settings, first_month=9, by_group=False).exists()
    other = make_contest(slug="other")
    stranger = Desk(other, make_judge(other, "chief"))
    assert stranger.client.post(stranger.url("desk_move_to_series"), {"series": "saratov"}).status_code == 404
    other.panel.create(name="Тот же", role="chief", user=chief.user)
    Desk(other, chief.user).post("desk_move_to_series", series="saratov")
    chief.post("desk_move_to_series")
    assert list(Series.objects.get().contests.all()) == [other]


def test_a_table_is_shown_as_understood_then_published_replaced_and_removed(chief, contest):
    series = series_of(contest)
    preview = send(chief, TABLE.encode("cp1251"))
    assert "SA-MIX 2 1. R4CBB/P 500; 2. R4CAA 90" in words(preview) and not Placing.objects.exists()
    understood = Fields(preview.text).values["understood"][0]
    assert "did not arrive whole" in chief.post("desk_import", understood=understood[:-5])
    chief.post("desk_import", understood=understood)
    again = send(chief, TABLE.replace("500", "501").encode())
    assert "It replaces the table imported earlier for 18.05.2019" in words(again)
    chief.post("desk_import", understood=Fields(again.text).values["understood"][0])
    assert sorted(Placing.objects.values_list("score", flat=True)) == [40, 90, 501]

    assert "Line 2: The column “Результат” has “5oo”" in words(send(chief, TABLE.replace("500", "5oo").encode()))
    assert "is judged here" in words(send(chief, TABLE.encode(), contest.rules.period.start.date()))
    assert "Check the date" in words(send(chief, TABLE.encode(), "2919-05-18"))
    assert "Remove its imported tables first" in chief.post("desk_move_to_series")
    chief.post("desk_remove_import", series.imported.get().pk)
    assert not Placing.objects.exists()


def test_the_desk_of_a_series_has_the_button_and_a_series_goes_with_its_last_contest(chief, contest, admin_user):
    assert "Next edition" not in chief.read("desk")
    series = series_of(contest, imported=TABLE)
    assert "Next edition" in chief.read("desk")
    assert "imported tables first" in obstacle_to_deleting(contest, admin_user)
    series.imported.all().delete()
    delete_contest(contest, admin_user)
    assert not Series.objects.exists()


def test_the_portals_own_exports_are_imported(chief, contest, client):
    series_of(contest)
    source = saratov(final=True)
    fields = ("call", "group", "place", "score", "claimed", "credited", "region")
    for kind in ("csv", "xlsx"):
        preview = send(chief, client.get(f"/contests/volga/results.{kind}").content)
        chief.post("desk_import", understood=Fields(preview.text).values["understood"][0])
        imported = Placing.objects.filter(edition__contest=None).values_list(*fields)
        assert set(imported) == set(source.edition.placings.values_list(*fields))
