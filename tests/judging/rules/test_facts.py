"""Facts, formulas, limits and overlays: the corners that no regulation of the calendar reaches, and their mistakes."""

import pytest

from judging.advice.pointers import point_out
from judging.findings import Refused
from judging.reports.standings import standings_of
from judging.reports.text import standings_text, ubn_text
from judging.reports.ubn import ubn_of
from judging.rules.description import describe
from judging.words import explain
from tests.judging.shorthand import overlay, placing, points, rules_with, run, score, verdicts

NUMBER = 'exchange.fields = [{ kind = "number", name = "n" }]\n'
LETTERS = 'exchange.fields = [{ kind = "letters" }]\n'


def report(result, call):
    return " ".join(ubn_text(result.rules, ubn_of(result, result.entry(call)), "en", standings_of(result)).split())


@pytest.mark.parametrize(
    ("formula", "worth"),
    [("n / 2", 4), ("own_n - n", 0), ("-own_n + 2 * (n + 1)", 13), ("min(n, 5, 6) + same_n + 10 * same_country", 15)],
)
def test_a_formula_is_rounded_half_up_and_never_below_zero(formula, worth):
    rules = rules_with(f'{NUMBER}points = [{{ formula = "{formula}" }}]')
    assert points(run(rules, "1000 3520 CW R3AAA 3 = R3DBB 7"), "R3AAA") == [worth]


@pytest.mark.parametrize(
    ("tables", "key", "code"),
    [
        *(
            (f"points = [{{ formula = '{formula}' }}]", "points[1].formula", "formula")
            for formula in ('__import__("os")', "9 ** 9", "serial.real", "1 +", "[1]", "abs()", "1e999")
        ),
        ('points = [{ formula = "serail" }]', "points[1].formula", "not_among_near"),
        ('points = [{ formula = "country" }]', "points[1].formula", "not_a_number"),
        ('points = [{ formula = "km" }]', "points[1].formula", "needs_field"),
        (
            "points = [{ steps = { of = 'serial', up_to = [2, 1], points = [1, 2, 3] } }]",
            "points[1].steps.up_to",
            "rising",
        ),
        ("points = [{ steps = { of = 'serial', up_to = [2], points = [1] } }]", "points[1].steps.points", "how_many"),
        ("points = [{ each = 1, when = { contry = 'DL' } }]", "points[1].when.contry", "unknown_key_near"),
        ("points = [{ each = 1, when = { country = 'GER' } }]", "points[1].when.country", "country"),
        ("points = [{ each = 1, when = { country = { nto = ['DL'] } } }]", "points[1].when.country.nto", "unknown_key"),
        ("points = [{ each = 1, when = { country = [] } }]", "points[1].when.country", "empty"),
        (
            "points = [{ each = 1, when = { any = [{ continent = 'XX' }] } }]",
            "points[1].when.any[1].continent",
            "not_among",
        ),
        ("points = [{ each = 1, when = { power = 'qrp' } }]", "points[1].when.power", "not_of_contact"),
        ("factors = [{ times = 2, when = { band = '80m' } }]", "factors[1].when.band", "not_of_entrant"),
        (f"{LETTERS}points = [{{ formula = 'letters + 1' }}]", "points[1].formula", "not_a_number"),
        (f"{LETTERS}points = [{{ each = 1, when.letters.min = 3 }}]", "points[1].when.letters", "not_a_number"),
        ("factors = [{ times = 2, when = { bands = ['80m'] } }]", "factors[1].when.bands", "not_of_entrant"),
        ("facts = [{ name = 'x', title = 'X', of = 'x', part = [1, 1] }]", "facts[1].of", "not_among"),
        ("facts = [{ name = 'band', title = 'X', of = 'call', part = [1, 1] }]", "facts[1].name", "fact_taken"),
        ("limits = [{ band_changes = 1, stay_minutes = 5 }]", "limits[1]", "one_of"),
        ("limits = [{ gap_minutes = 1, per_transmitter = true }]", "limits[1].per_transmitter", "needs"),
        ("limits = [{ band_changes = 1, groups = ['MO'] }]", "limits[1].groups", "not_among"),
        ("overlays = [{ name = 'A', split = ['youngest'] }]", "overlays[1].split", "not_among"),
        ("teams = { by = 'club', sum = 'places' }", "teams.sum", "needs"),
    ],
)
def test_a_mistake_is_named_once(tables, key, code):
    with pytest.raises(Refused) as refusal:
        rules_with(tables)
    [finding] = refusal.value.findings
    assert (finding.values["key"], finding.code.removesuffix("_near")) == (key, f"rules_{code}".removesuffix("_near"))
    assert key in explain(finding, "ru")


def test_a_distance_that_cannot_be_measured_is_told_to_the_entrant_and_the_judges():
    rules = rules_with(
        'exchange = { fields = [{ kind = "serial" }], locator_from_header = true }\npoints = [{ distance = "km" }]'
    )
    result = run(rules, "1000 3520 CW R3AAA 1 = R3DBB 1", R3AAA="GRID-LOCATOR: KO85")
    assert "the locator of one of the stations is not known" in report(result, "R3AAA")
    assert [(p.call, p.finding.code) for p in point_out(result)] == [
        (x, "pointer_no_distance") for x in ("R3AAA", "R3DBB")
    ]


def test_a_value_outside_the_table_and_a_division_by_zero_are_told_too():
    table = 'table = { rows = "own_n", columns = "n", heads = [1], cells = { 1 = [5] } }'
    rules = rules_with(f'{NUMBER}points = [{{ when.modes = ["CW"], {table} }}, {{ formula = "n / (n - 2)" }}]')
    text = report(run(rules, "1000 3520 CW R3AAA 1 = R3DBB 2\n1001 3620 PH R3AAA 1 = R3DBB 2"), "R3AAA")
    assert "no usable value of “the partner’s" in text and "divides by zero" in text


def test_the_report_shows_the_formula_with_its_values_and_the_factor():
    text = report(run("raem-2022", "0000 7020 CW R1ZAA 1 69N33O = RAEM 1 56N38O"), "R1ZAA")
    assert "50 + 13 (difference in latitude) + 5 (difference in longitude); + 300 with RAEM 1 368 368" in text
    assert "With the factor 1.1 (latitude is at least 66): 368 × 1.1, rounded = 405" in text


@pytest.mark.parametrize(("ignored", "found"), [("false", "busted_call mode_mismatch"), ("true", "ok ok")])
def test_a_rule_can_ignore_a_portable_ending_and_the_mode(ignored, found):
    script = """
        1000 3520 CW R3AAA 1 > R3DBB 1
        1000 3520 CW R3DBB/P 1 > R3AAA 1
        1030 7020 CW R3AAA 2 > R9CCC 1
        1030 7100 PH R9CCC 1 > R3AAA 2
        """
    rules = rules_with(f"confirmation = {{ ignore_portable = {ignored}, ignore_mode = {ignored} }}")
    assert verdicts(run(rules, script))["R3AAA"] == found


@pytest.mark.parametrize(("mode", "group", "total"), [("FM", "PHONE", 2), ("SSB", "PHONE", 2), ("MIXED", "ALL", 3)])
def test_a_group_with_two_modes(mode, group, total):
    rules = rules_with(
        'modes.allowed = ["CW", "SSB", "FM"]\ngroups = [{ name = "PHONE", modes = ["SSB", "FM"] }, { name = "ALL" }]'
    )
    script = "\n".join(f"100{i} 3620 {x} R3AAA {i + 1} = R3DBB {i + 1}" for i, x in enumerate(("CW", "PH", "FM")))
    result = run(rules, script, R3AAA=f"CATEGORY-MODE: {mode}")
    assert (placing(result, "R3AAA"), score(result, "R3AAA")) == (group, total)


def test_a_field_keeps_its_meaning_when_a_fact_has_its_name():
    rules = rules_with(
        """
        exchange.fields = [{ kind = "letters", name = "country" }, { kind = "number", name = "band" }]
        points = [{ each = 1, when = { bands = ["80m"] } }]
        multipliers = [{ count = "country", per = ["band"] }]
        """
    )
    result = run(
        rules,
        "1000 3520 CW R3AAA AA 1 = R3DBB BB 1\n1001 3520 CW R3AAA AA 1 = R3DCC CC 2\n"
        "1002 3520 CW R3AAA AA 1 = R3DEE CC 3",
    )
    assert score(result, "R3AAA") == 3 * 2


def test_the_report_names_an_untitled_field_and_what_a_penalty_alone_cost():
    rules = rules_with(NUMBER + 'multipliers = [{ count = "n" }]\npenalties = [{ verdicts = ["dupe"], points = 1 }]')
    script = "1000 3520 CW R3AAA 1 = R3DBB 5\n1001 3520 CW R3AAA 1 = R3DCC 6\n1009 3520 CW R3AAA 1 = R3DBB 5"
    text = report(run(rules, script), "R3AAA")
    assert "different values of “number n”: 2" in text
    assert "The penalty for this contact (1) lowered the score by 2." in text


def test_weights_a_list_of_calls_and_too_few_contacts():
    rules = rules_with(
        """
        multipliers = [{ count = "call", weight = 3 }]
        removal = { min_contacts = 2, status = "check" }
        overlays = [{ name = "GUESTS", calls = ["R3AAA", "R3DBB"] }]
        """
    )
    result = run(
        rules, "1000 3520 CW R3AAA 1 = R3DBB 1\n1001 3520 CW R3AAA 2 = R3DCC 1\n1002 3620 PH R3AAA 3 = R3DCC 2"
    )
    assert (overlay(result, "GUESTS"), placing(result, "R3DBB")) == ([("R3AAA", 1, 18)], "check")
    assert "GUESTS\nPlace" in standings_text(rules, standings_of(result), "en")
    said = [statement.text for section in describe(rules, "en") for statement in section.statements]
    assert "An entry becomes a check log with fewer than 2 credited contacts." in said
