"""Pydantic's complaints, restated as mistakes that a judge can mend."""

import re
from collections.abc import Iterator
from difflib import get_close_matches
from typing import Any, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from judging.rules.schema import Rules
from judging.rules.tables.base import Mistake, Path
from judging.rules.tables.conditions import Check

# By the first word of pydantic's type of error.
_WRONG_TYPE = {
    "int": "rules_whole_number",
    "float": "rules_number",
    "finite": "rules_number",
    "string": "rules_text",
    "bool": "rules_true_or_false",
    "datetime": "rules_moment",
    "tuple": "rules_list",
    "model": "rules_table",
    "dict": "rules_table",
}
_LIMITS = {
    "greater_than_equal": "rules_at_least",
    "greater_than": "rules_more_than",
    "less_than_equal": "rules_at_most",
    "string_too_short": "rules_empty",
    "string_too_long": "rules_long_text",
    "too_short": "rules_empty",
    "too_long": "rules_long_list",
}
_EXAMPLES = {
    "name": '"SO-CW"',
    "aliases": '["SO CW"]',
    "groups": '["SO-CW"]',
    "fields": '"county"',
    "code": '"SA"',
    "call_areas": '["4C", "4D"]',
    "numbers": '{ SA = "1-6, 17" }',
    "square": '"KO59"',
    "formula": '"10 + floor(km / 500)"',
    "when": '["EU", "UA9*"]',
    "lists": '{ WEST = ["1?", "2?"] }',
    "time": '"23:59"',
    "extensions": '["CBR", "LOG"]',
}


def schema_mistakes(error: ValidationError, document: dict[str, Any]) -> list[Mistake]:
    found: dict[Path, Mistake] = {}
    for details in error.errors():
        for mistake in _restated(details, document):
            found.setdefault(mistake.path, mistake)
    # A mistyped key is one mistake, not an unknown key and a missing one.
    meant = {
        (*mistake.path[:-1], near)
        for mistake in found.values()
        if mistake.code == "rules_unknown_key"
        for near in get_close_matches(str(mistake.path[-1]).lower(), mistake.choices, 1)
    }
    return [mistake for path, mistake in found.items() if not (mistake.code == "rules_missing" and path in meant)]


def _restated(details: ErrorDetails, document: dict[str, Any]) -> Iterator[Mistake]:
    kind, context, given = details["type"], dict(details.get("ctx", {})), details["input"]
    path, value = _written_part(details["loc"], document), _as_written(given)
    if kind == "mistake":
        code, key = context.pop("code"), context.pop("key")
        yield Mistake((*path, key) if key else path, code, context)
    elif kind == "missing":
        is_pair = isinstance(details["loc"][-1], int)
        yield Mistake(path, "rules_pair", {}) if is_pair else Mistake(details["loc"], "rules_missing", {})
    elif kind == "extra_forbidden":
        yield Mistake(path, "rules_unknown_key", {"value": path[-1]}, tuple(table_at(path[:-1]).model_fields))
    elif kind == "literal_error":
        choices = tuple(re.findall(r"(?<=')[^', ]+(?=')", context["expected"])) or (context["expected"],)
        yield Mistake(path, "rules_not_among", {"value": value}, choices)
    elif kind == "string_pattern_mismatch":
        key = "fields" if "fields" in path else next((part for part in reversed(path) if part in _EXAMPLES), "")
        example = _EXAMPLES.get(str(key), '"Contest 2026"')
        yield Mistake(path, "rules_spelling", {"value": value, "example": example})
    elif kind in _LIMITS:
        # A list whose only item is wrong is also called too short.
        if not (kind == "too_short" and given):
            limit = next(context[name] for name in ("ge", "gt", "le", "min_length", "max_length") if name in context)
            yield Mistake(path, _LIMITS[kind], {"value": value, "limit": f"{limit:.10g}"})
    elif "assumed" in path:
        yield Mistake(path, "rules_assumed", {})
    elif kind == "tuple_type" and len(path) == 1:
        yield Mistake(path, "rules_repeated_table", {})
    else:
        yield Mistake(path, _WRONG_TYPE.get(kind.partition("_")[0], "rules_wrong_value"), {"value": value})


def table_at(path: Path) -> type[BaseModel]:
    table: type[BaseModel] = Rules
    for key in path:
        if isinstance(key, str):
            # A key that a condition does not list is a fact.
            table = tables_in(table.model_fields[key].annotation)[0] if key in table.model_fields else Check
    return table


def tables_in(annotation: Any) -> list[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [table for part in get_args(annotation) for table in tables_in(part)]


def _written_part(location: Path, node: Any) -> Path:
    """Pydantic's location goes on into the branches of a union, which the file does not have."""
    for depth, key in enumerate(location):
        in_list = isinstance(node, list) and isinstance(key, int) and key < len(node)
        if not (in_list or (isinstance(node, dict) and key in node)):
            return location[:depth]
        node = node[key]
    return location


def _as_written(value: Any) -> str:
    if isinstance(value, list | dict):
        return "[…]" if isinstance(value, list) else "{…}"
    if isinstance(value, int) and value.bit_length() > 200:
        return "…"
    return str(value).lower() if isinstance(value, bool) else str(value)
