"""A mistake in a rules file gets its key, its line, what is wrong and what is allowed."""

import re
import tomllib
from datetime import UTC, datetime
from random import Random

import pytest
import tomlkit

from judging.engine import judge
from judging.findings import Refused
from judging.rules import load_preset, parse_rules, preset_names, preset_text
from judging.rules.description import describe
from judging.rules.loading import read_rules
from judging.rules.text.editing import with_start
from judging.simulation import simulate
from judging.words import LANGUAGES, explain, explain_with_line
from tests.judging.reference import worked_example
from tests.judging.shorthand import text_with

SARATOV = preset_text("saratov-2026")


def refusal(source):
    with pytest.raises(Refused) as refused:
        (read_rules if isinstance(source, bytes) else parse_rules)(source)
    findings = refused.value.findings
    assert findings and all(explain(finding, language) for finding in findings for language in LANGUAGES)
    return findings


def test_all_mistakes_come_at_once_each_with_its_line():
    slips = {
        "{ khz = [7010, 7040], mode": ("{ khz = [7010], mode", "frequencies.recommended[3].khz: two numbers"),
        "minutes = 2\n": ("minuts = 2\n", "tolerance.minuts: there is no such key. Did you mean minutes?"),
        "run = 3": ("run = 1", "systematic.run: it must be at least 2, not 1."),
        'call = "both"': ('call = "all"', "miscopy.call: “all” is not allowed. Allowed: both, miscopier."),
        "each = 1": ("each = 1,5", "“each = 1,5” cannot be read."),
        'count = "district"': (
            'count = "distrikt"',
            "multipliers[2].count: “distrikt” is not allowed. Did you mean district?",
        ),
        'groups = ["SA-SSB"]': ('groups = ["SА-SSB"]', "rank_tables[2].groups: “SА-SSB” has Cyrillic letters"),
        "protest_days = 10": ("protest_days = ten", "“protest_days = ten” cannot be read."),
    }
    text, expected = SARATOV, []
    for right, (wrong, sentence) in slips.items():
        line = text[: text.index(right)].count("\n") + 1
        text = text.replace(right, wrong, 1)
        expected.append(f"Line {line}: {sentence}")
    said = [explain_with_line(finding, "en") for finding in refusal(text)]
    assert [sentence[: len(start)] for sentence, start in zip(said, expected, strict=True)] == expected


START = "start = 2026-03-01T10:00:00Z, minutes = 60"


@pytest.mark.parametrize(
    ("tables", "key", "code"),
    [
        ("format = 2", "format", "not_among"),
        ("contest = {}", "contest.title", "missing"),
        ('contest.title = ""', "contest.title", "empty"),
        ('contest.title = "A\\nB"', "contest.title", "spelling"),
        ("contest.title = 5", "contest.title", "table"),
        ('contest.titel = "A"', "contest.titel", "unknown_key_near"),
        ("tolerans.minutes = 3", "tolerans", "unknown_key_near"),
        ("tolerance = 3", "tolerance", "table"),
        ('tolerance.minutes = "3"', "tolerance.minutes", "whole_number"),
        ("tolerance.minutes = 999", "tolerance.minutes", "at_most"),
        ("tolerance.clause = 7.10", "tolerance.clause", "text"),
        ("tolerance.assumed = 3", "tolerance.assumed", "assumed"),
        ('tolerance.assumed = ["run"]', "tolerance.assumed", "not_among"),
        ('systematic.applies = "да"', "systematic.applies", "true_or_false"),
        ("removal.struck_percent = 0", "removal.struck_percent", "more_than"),
        ("removal.struck_percent = nan", "removal.struck_percent", "number"),
        ('period = { start = "22.05.2026", minutes = 60 }', "period.start", "moment"),
        ("period = { start = 2026-03-01, minutes = 60 }", "period.start", "moment"),
        ("period = { start = 0026-03-01T10:00:00Z, minutes = 60 }", "period.start", "year"),
        (f"period = {{ {START}, tours = [{{ minutes = 50 }}] }}", "period.tours", "tours_length"),
        (f"period = {{ {START}, tours = [{{ minutes = 60, pause = true }}] }}", "period.tours", "only_pauses"),
        (f'period = {{ {START}, tours = [{{ minutes = 60, modes = ["FM"] }}] }}', "period.tours[1].modes", "not_among"),
        ('bands.allowed = "80m"', "bands.allowed", "list"),
        ("bands.allowed = []", "bands.allowed", "empty"),
        ('bands.allowed = ["80"]', "bands.allowed[1]", "not_among_near"),
        ('bands.allowed = ["80m", "80m"]', "bands.allowed", "repeated"),
        ("frequencies.forbidden = [{ khz = [7.04, 7.06] }]", "frequencies.forbidden[1].khz", "off_band"),
        ("frequencies.forbidden = [{ khz = [7060, 7040] }]", "frequencies.forbidden[1].khz", "order"),
        ("frequencies.allowed = [{ khz = [3510, 3560] }]", "frequencies.allowed", "no_segment"),
        ('exchange.fields = [{ kind = "word" }, { kind = "word" }]', "exchange.fields", "same_field"),
        ('exchange.fields = [{ kind = "square" }, { kind = "locator" }]', "exchange.fields[2].kind", "one_field"),
        ('exchange.fields = [{ kind = "word", name = "region" }]', "exchange.fields[1].name", "reserved"),
        ('exchange.fields = [{ kind = "square", length = 3 }]', "exchange.fields[1].length", "needs"),
        ('exchange.fields = [{ kind = "word", sent_by = ["QQ"] }]', "exchange.fields[1].sent_by", "region"),
        ('exchange.fields = [{ kind = "square_or_district" }]', "exchange.fields[1].kind", "needs"),
        ('districts.numbers.SA = "1-6"', "districts.numbers", "needs_field"),
        ('districts.numbers.SA = "1..6"', "districts.numbers.SA", "spelling"),
        ('exchange.fields = [{ kind = "word" }]\nserials.strike_reused = true', "serials.strike_reused", "needs_field"),
        ("miscopy.reduced_points = 1", "miscopy.reduced_points", "needs"),
        ("no_log.points = 1", "no_log.points", "needs"),
        ('repeats.per = ["tour"]', "repeats.per", "no_tours"),
        ("points = { each = 1 }", "points", "repeated_table"),
        ('points = [{ each = 1, distance = "km" }]', "points[1]", "one_of"),
        ('points = [{ distance = "km" }]', "points[1].distance", "needs_field"),
        ('points = [{ each = 1 }, { each = 2, when.modes = ["CW"] }]', "points[2]", "unreachable"),
        ('points = [{ each = 1, when.bands = ["20m"] }]', "points[1].when.bands", "not_among_near"),
        ("points = [{ each = 1, when.tours = [2] }]", "points[1].when.tours", "not_among"),
        ("points = [{ each = 1, when.received.zone = [1] }]", "points[1].when.received", "not_among"),
        ("points = [{ each = 1, when.sends_district = true }]", "points[1].when.sends_district", "needs_field"),
        ('multipliers = [{ count = "zone" }]', "multipliers[1].count", "not_among_near"),
        ('multipliers = [{ count = "square" }]', "multipliers[1].count", "needs_field"),
        ('multipliers = [{ count = "region", values = ["Саратов"] }]', "multipliers[1].values", "region"),
        ('multipliers = [{ count = "serial", values = ["X"] }]', "multipliers[1].values", "never_received"),
        ('bonuses = [{ count = "contact", points = 1, values = ["R1DZ"] }]', "bonuses[1].values", "contact_values"),
        ('penalties = [{ verdicts = ["ok"], points = 1 }]', "penalties[1].verdicts", "not_struck"),
        ("observers.points = 1", "observers", "needs"),
        ('groups = [{ name = "A-1" }, { name = "a 1" }]', "groups[2].name", "repeated"),
        ('groups = [{ name = "A", mode = "FM" }]', "groups[1].mode", "not_among"),
        ('groups = [{ name = "A", regions = ["QQ"] }]', "groups[1].regions", "region"),
        ('groups = [{ name = "A", min_age = 20, max_age = 19 }]', "groups[1].max_age", "at_least"),
        ('groups = [{ name = "A", discipline = "1" }]', "groups[1].discipline", "needs"),
        ('standings.tie_breaks = ["multiplier"]', "standings.tie_breaks", "needs"),
        ('teams = { by = "club", groups = ["SO"] }', "teams.groups", "not_among"),
        ('awards.given = [{ places = [1], prizes = ["cup"], teams = true }]', "awards.given[1].teams", "needs"),
        ("logs = { deadline.day = 7, check_deadline.day = 7 }", "logs.check_deadline", "check_deadline"),
    ],
)
def test_one_mistake_gives_one_finding(tables, key, code):
    assert [(f.values["key"], f.code) for f in refusal(text_with(tables))] == [(key, f"rules_{code}")]


@pytest.mark.parametrize(
    ("right", "wrong", "code"),
    [
        ("[tolerance]", "[tolerance", "syntax_line"),
        ("run = 3", "run 3", "syntax_line"),
        ("[systematic]", "[tolerance]", "twice"),
        ("[systematic]", "[tolerance] # again", "twice"),
        ('allowed = ["CW", "SSB"]', 'allowed = ["CW", "SSB"', "syntax"),
        ('    { khz = [3510, 3560], mode = "CW" },', "    { khz = [3510, 3560], mode = CW },", "syntax"),
    ],
)
def test_broken_syntax_is_quoted_with_its_line(right, wrong, code):
    [finding] = refusal(SARATOV.replace(right, wrong))
    line = SARATOV.splitlines().index(right) + 1
    assert (finding.code, finding.line, finding.values["text"]) == (f"rules_{code}", line, wrong.strip())


def _curly(text):
    return re.sub(r'"([^"\n]*)"', r"“\1”", text)


@pytest.mark.parametrize(
    "saved",
    [
        SARATOV.encode("utf-8-sig"),
        SARATOV.encode("utf-16"),
        SARATOV.encode("cp1251"),
        SARATOV.replace("\n", "\r\n").encode(),
        SARATOV.replace("\n", "\r").encode() + b"\x1a",
        SARATOV.replace(" = ", "\xa0=\xa0").encode(),
        _curly(SARATOV).encode(),
        SARATOV.replace('"CW"', "«CW»").encode("cp1251"),
    ],
    ids=["bom", "utf-16", "cp1251", "crlf", "cr", "no-break", "curly", "guillemets"],
)
def test_a_file_as_people_save_it_gives_the_same_rules(saved):
    assert read_rules(saved).model_dump() == load_preset("saratov-2026").model_dump()


@pytest.mark.parametrize(
    ("data", "code"),
    [
        (b"", "not_rules"),
        (b"PK\x03\x04\x14\x00word/document.xml", "not_rules"),
        (b"START-OF-LOG: 3.0\nCALLSIGN: R4CAA", "not_rules"),
        (b"format = 1\n" * 20_000, "too_big"),
        (b"format = " + b"[" * 5000, "too_deep"),
        (b"format = " + b"9" * 5000, "syntax"),
    ],
    ids=["empty", "word", "log", "long", "deep", "huge"],
)
def test_what_is_no_rules_file_is_refused_in_words(data, code):
    assert refusal(data)[0].code == f"rules_{code}"


def test_next_years_contest_is_a_new_date():
    text = with_start(_curly(SARATOV), datetime(2027, 5, 21, 17, tzinfo=UTC))
    assert parse_rules(text).logs_due == datetime(2027, 5, 29, tzinfo=UTC)
    assert "# 7040 itself" in text


def _places(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, dict | list):
            yield from _places(value)


def mutated(seed):
    """One set of rules, with some values dropped or taken from the others."""
    random = Random(seed)
    documents = [tomllib.loads(text) for text in (worked_example(), *map(preset_text, preset_names()))]
    document = documents.pop(random.randrange(len(documents)))
    spare = [(key, node[key]) for other in documents for node, key in _places(other)]
    for _ in range(random.randint(1, 3)):
        node, key = random.choice(
            list(_places(document)) if random.random() < 0.5 else [(document, k) for k in document]
        )
        alike = [value for name, value in spare if name == key and random.random() < 0.9]
        if random.random() < 0.3:
            del node[key]
        else:
            node[key] = random.choice(alike or [value for _, value in spare])
    return tomlkit.dumps(document)


def test_any_file_is_either_refused_in_words_or_runs_a_whole_contest():
    accepted = 0
    for seed in range(40):
        try:
            rules = parse_rules(text := mutated(seed))
        except Refused:
            refusal(text)
            continue
        accepted += 1
        assert all(section.statements for language in LANGUAGES for section in describe(rules, language))
        assert len(judge(rules, simulate(rules, seed=seed, logs=12, lines=100).files).entries) == 12
    assert 10 <= accepted <= 35
