"""Mark in a rules file what differs from the rules that results were first published under."""

from collections.abc import Iterator
from typing import Any

from contests.setup.rules_draft import RulesDraft
from judging.rules import Rules, parse_rules
from judging.rules.tables.base import Rule


def with_changes_marked(text: str, published: Rules) -> str:
    """The marks travel with the file, so reports and bundles have them. A value put back loses its mark."""
    rules, draft = parse_rules(text), RulesDraft(text)
    for name in Rules.model_fields:
        now, before = getattr(rules, name), getattr(published, name)
        if isinstance(now, Rule) and (mark := _mark(now, before)) != now.changed:
            draft.change((name,), {("changed",): mark or None})
        elif isinstance(now, tuple) and all(isinstance(row, Rule) for row in now):
            marks = list(_row_marks(now, before))
            if marks != [row.changed for row in now]:
                draft.change_rows((name,), [(row, {("changed",): mark or None}) for row, mark in enumerate(marks)])
    return draft.text


def without_marks(text: str) -> str:
    """For a new contest, whose rules may be copied from an earlier one's."""
    return with_changes_marked(text, parse_rules(text)) if "changed" in text else text


def _mark(now: Rule, before: Rule | None) -> bool | tuple[str, ...]:
    if before is None:
        return True
    old = _values(before)
    return tuple(key for key, value in _values(now).items() if value != old[key]) or False


def _row_marks(rows: tuple[Rule, ...], before: tuple[Rule, ...]) -> Iterator[bool]:
    unchanged = [_values(row) for row in before]
    return (_values(row) not in unchanged for row in rows)


def _values(rule: Rule) -> dict[str, Any]:
    return {key: getattr(rule, key) for key in type(rule).model_fields if key not in Rule.model_fields}
