"""The reference is true to the schema, and its worked example to the engine."""

import json
import re
from typing import Literal, get_args, get_origin

from pydantic import BaseModel

from judging.engine import judge
from judging.log import LogFile
from judging.rules import Rules, parse_rules
from judging.rules.facts import names
from judging.rules.mistakes.validation import tables_in
from judging.rules.tables.base import Rule, Text
from judging.rules.tables.conditions import Check
from judging.rules.tables.formulas import FUNCTIONS
from judging.verdicts import VERDICTS
from tests.judging.reference import DOCS, reference, worked_example
from tests.judging.shorthand import rules_with

SHARED = {"When": "when.", "Condition": "when.", "Segment": "segment.", "Deadline": "deadline.", "Teams": "teams."}


def documented():
    """The rows of the reference's tables by key, each as (default, meaning)."""
    rows = re.findall(r"^\| `([a-z_.]+)` \|(.*?)\|(.*)\|$", reference().partition("## Reference")[2], re.MULTILINE)
    return {key: (default.strip(), meaning) for key, default, meaning in rows}


def schema(table=Rules, prefix=""):
    """Keys that hold values, with shared tables under the one name that the reference gives them."""
    for name, field in table.model_fields.items():
        inner = [found for found in tables_in(field.annotation) if found is not Text]
        shared = SHARED.get((inner and inner[0].__name__) or "")
        if inner:
            yield from schema(inner[0], shared or f"{prefix}{name}.")
        if (shared or not inner) and prefix + name != "teams" and name not in Rule.model_fields:
            yield prefix + name, field


def choices(annotation):
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [choice for part in get_args(annotation) for choice in choices(part)]


def test_the_reference_has_every_key_and_no_other():
    assert sorted(documented()) == sorted(dict(schema()))


def test_the_reference_gives_the_true_defaults():
    def written(field):
        if field.is_required():
            return "required"
        default = field.get_default(call_default_factory=True)
        if isinstance(default, BaseModel):
            return f"`{{ day = {default.day} }}`"
        return "" if default in (None, (), {}) else f"`{json.dumps(default)}`"

    assert {key: default for key, (default, _) in documented().items()} == {key: written(f) for key, f in schema()}


def test_the_reference_names_every_allowed_value():
    text = reference() + (DOCS / "judging.md").read_text(encoding="utf-8")
    named = set(re.findall(r'`"?([\w.]+)"?`', text))
    assert {str(choice) for _, field in schema() for choice in choices(field.annotation)} <= named


def test_the_reference_names_every_fact_check_and_function():
    facts = {*names.OF_A_STATION, *names.OF_A_CONTACT, *names.OF_A_HEADER, *names.FEDERAL_DISTRICTS}
    assert {*facts, *Check.model_fields, *FUNCTIONS} - set(re.findall(r"`(\w+)`", reference())) == set()


def test_every_recipe_is_valid():
    recipes = re.findall(r"```toml\n(.*?)```", reference().partition("## Recipes")[2], re.DOTALL)
    around = 'exchange.fields = [{ kind = "number", name = "zone" }, { kind = "square" }]\n'
    assert len([rules_with(around + recipe) for recipe in recipes]) >= 6


def test_the_verdicts_are_explained_in_the_order_in_which_they_are_tried():
    table = re.findall(r"^\| (`.*?) \|", (DOCS / "judging.md").read_text(encoding="utf-8"), re.MULTILINE)
    assert [name for name in re.findall(r"`(\w+)`", " ".join(table)) if name in VERDICTS] == list(VERDICTS)


def test_the_worked_example_scores_as_the_page_says():
    text = reference()
    own = re.search(r"```text\n(START-OF-LOG.*?)```", text, re.DOTALL)[1]
    rows = re.findall(r"^\| (\d{4}) \| `(\w+)` \| (\d+) \|", text, re.MULTILINE)
    partners = {}
    for line, (_, verdict, _) in zip(re.findall("QSO:.*", own), rows, strict=True):
        words = line.split()
        if verdict != "not_in_log":
            partners.setdefault(words[9], []).append(" ".join([*words[:5], *words[9:], *words[5:9]]))
    files = [LogFile(call, "\n".join([f"CALLSIGN: {call}", *lines]).encode()) for call, lines in partners.items()]

    entry = judge(parse_rules(worked_example()), [LogFile("own", own.encode()), *files]).entry("R3DBB")

    assert [(line.verdict, str(line.points)) for line in entry.lines] == [row[1:] for row in rows]
    assert f"= **{entry.score.total}**" in text and f"group `{entry.group.name}`" in text


def test_the_page_of_regulations_names_only_settings_that_exist():
    rows = re.findall(r"^\|.*", (DOCS / "regulations.md").read_text(encoding="utf-8"), re.MULTILINE)
    named = set(re.findall(r"`([a-z_.]+)`", "\n".join(rows)))
    tables = {key.rpartition(".")[0] for key in dict(schema())}
    assert len(named) > 40 and named - {*dict(schema()), *tables, *Rules.model_fields} == set()
