"""The rules in words."""

import re

import pytest

from judging.rules import load_preset, parse_rules, preset_names
from judging.rules.description import describe, scoring_in_words
from tests.judging.reference import worked_example
from tests.judging.shorthand import rules_with


def statements(rules, language):
    return {s.text: (s.clause, s.assumed) for section in describe(rules, language) for s in section.statements}


@pytest.mark.parametrize(
    ("preset", "text", "source"),
    [
        ("saratov-2026", "22 мая 2026 г., с 17:00 по 19:59 UTC включительно.", ("7.1", False)),
        ("saratov-2026", "Время связи в двух отчётах может расходиться не более чем на 2 минуты.", ("8", False)),
        ("ua1dz-2026", "Время связи в двух отчётах может расходиться не более чем на 2 минуты.", ("", True)),
        ("saratov-2026", "Участник снимается с зачёта, если снято 20% заявленных связей или больше.", ("8", False)),
        ("saratov-2026", "Отчёты для зачёта принимаются по 29 мая 2026 г., до 23:59 UTC включительно.", ("10", True)),
        ("volgograd-2025", "Туры 5–8: 18:00–19:59, по 30 минут каждый, только CW.", ("IV.1", False)),
        ("samara-vhf-2026", "Каждая связь даёт 1 очко за километр.", ("8.1, 8.2", False)),
        (
            "ua1dz-2026",
            "Дополнительно начисляется 50 очков за каждую связь со станцией, передающей район.",
            ("8.6", False),
        ),
        ("plovdiv-2017", "Каждая связь даёт 2 очка.", ("", False)),
        ("plovdiv-2017", "Формат отчёта: «Ермак» (Cabrillo).", ("", True)),
    ],
)
def test_a_statement_carries_its_clause_or_is_marked_assumed(preset, text, source):
    assert statements(load_preset(preset), "ru")[text] == source


@pytest.mark.parametrize(
    ("each", "russian", "english"),
    [(1, "1 очко", "1 point"), (3, "3 очка", "3 points"), (11, "11 очков", "11 points"), (21, "21 очко", "21 points")],
)
def test_numbers_agree_with_their_nouns(each, russian, english):
    rules = rules_with(f"points = [{{ each = {each} }}]")
    assert f"Каждая связь даёт {russian}." in statements(rules, "ru")
    assert f"Each contact earns {english}." in statements(rules, "en")


def test_conditions_and_penalties_are_spelt_out():
    rules = rules_with(
        """
        points = [{ each = 3, when = { modes = ["CW"], bands = ["80m", "40m"], regions = ["SA"] } }, { each = 1 }]
        penalties = [{ verdicts = ["dupe"], times = 2 }]
        """
    )
    assert {
        "Each contact in CW on 80 m or 40 m with a station in Saratov oblast earns 3 points.",
        "Any other contact earns 1 point.",
        "Each contact marked “Repeat” costs a penalty of 2 times its points.",
        "The score is the sum of contact points less penalties.",
    } <= set(statements(rules, "en"))


@pytest.mark.parametrize("name", [*preset_names(), "example"])
def test_both_languages_say_the_same_things_in_whole_sentences(name):
    rules = parse_rules(worked_example()) if name == "example" else load_preset(name)
    russian, english = statements(rules, "ru"), statements(rules, "en")
    assert list(russian.values()) == list(english.values())
    assert [text for text in english if re.search("[а-яё]", text)] == []
    assert [text for text in [*russian, *english] if re.search(r"[{}_]|None|  |,[.,]|[^.]$", text)] == []


def test_an_observer_and_a_station_each_get_their_own_scoring():
    heard, worked = (scoring_in_words(load_preset("volgograd-2025"), "en", observer) for observer in (True, False))
    assert [statement.text.split()[:2] for statement in heard] == [["An", "observer"], ["A", "station"]]
    assert [statement.text.split()[0] for statement in worked] == ["Each", "Bonus:", "The"]
