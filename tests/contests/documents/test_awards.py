"""Who gets what, by each regulation."""

import pytest

from judging.entry import Score
from judging.reports.awards import give_awards
from judging.reports.standings import Standing, Standings
from judging.rules import load_preset
from judging.scoring.teams import Team


def entry(call, group, place, status="ranked"):
    return Standing(call, status, None, group, place, "", "", 10, 10, 0, Score(total=100))


def given(preset, entries, teams=()):
    awards = give_awards(load_preset(preset), Standings(entries, list(teams), [], []))
    return {(award.kind, award.holder): " ".join(award.prizes) for award in awards}


def field(group, places):
    return [entry(f"{group}{number}", group, place) for number, place in enumerate(places, 1)]


def test_saratov_gives_a_cup_in_some_groups_only():
    assert given("saratov-2026", field("WW-MIX", [1, 2, 3, 4]) + field("WW-CW", [1])) == {
        ("diploma", "WW-MIX1"): "cup medal diploma",
        ("diploma", "WW-MIX2"): "medal diploma",
        ("diploma", "WW-MIX3"): "medal diploma",
        ("diploma", "WW-CW1"): "medal diploma",
    }


@pytest.mark.parametrize(("preset", "group"), [("volgograd-2025", "C"), ("sverdlovsk-2024", "SOMB-CW")])
def test_a_group_needs_four_ranked_entries(preset, group):
    unranked = [entry("X", group, None, "removed"), entry("Y", group, None, "check")]
    assert given(preset, field(group, [1, 2, 3]) + unranked) == {}
    assert list(given(preset, field(group, [1, 2, 3, 4]))) == [("diploma", f"{group}{n}") for n in (1, 2, 3)]


def test_a_shared_place_gives_each_its_prizes_and_leaves_the_next_empty():
    awards = give_awards(load_preset("volgograd-2025"), Standings(field("B", [1, 1, 3, 3, 5]), [], [], []))
    assert [(award.place, "cup" in award.prizes) for award in awards] == [(1, True), (1, True), (3, False), (3, False)]


def test_samara_gives_a_certificate_to_all_but_the_removed():
    entries = [*field("SOSB", [1, 2, 3, 4]), entry("OUT", "SOSB", None, "removed"), entry("CHECK", None, None, "check")]
    certified = [holder for kind, holder in given("samara-vhf-2026", entries) if kind == "certificate"]
    assert certified == ["SOSB1", "SOSB2", "SOSB3", "SOSB4", "CHECK"]


def test_teams_get_only_what_the_rules_give_to_teams():
    teams = [Team(name, 100, place, ("R1AA",)) for place, name in enumerate(["SP", "MA", "SA", "SV"], 1)]
    assert given("ua1dz-2026", [], teams) == {("team", name): "diploma keepsake" for name in ("SP", "MA", "SA")}
    assert given("saratov-2026", [], teams) == {}


def test_rules_without_awards_give_none():
    assert given("plovdiv-2017", field("ALL", [1, 2, 3])) == {}
