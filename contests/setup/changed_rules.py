"""What differs from the rules that results were published under, as marks in the file and in words."""

from collections.abc import Iterator
from typing import Any

from contests.setup.rules_draft import RulesDraft
from judging.rules import Rules, parse_rules
from judging.rules.description import describe
from judging.rules.tables.base import Rule

_MOST_STATEMENTS = 4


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


def gives_more_time(rules: Rules, before: Rules) -> bool:
    return rules.logs_due > before.logs_due or rules.logs_close > before.logs_close


def changes_in_words(rules: Rules, before: Rules, language: str) -> tuple[str, str]:
    """The statements of the rules that went, and those that came."""
    old, new = ([one.text for section in describe(x, language) for one in section.statements] for x in (before, rules))

    def only_in(texts: list[str], others: list[str]) -> str:
        found = [text for text in texts if text not in others]
        return " ".join(found[:_MOST_STATEMENTS] + ["…"] * (len(found) > _MOST_STATEMENTS))

    return only_in(old, new), only_in(new, old)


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
