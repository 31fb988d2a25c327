"""Every mistake in a rules file at once: of syntax, of one table, and between tables."""

import re
import tomllib
from collections.abc import Iterator
from difflib import get_close_matches
from itertools import islice
from typing import Any

from pydantic import TypeAdapter, ValidationError

from judging.findings import Finding
from judging.rules.mistakes.consistency import contradictions
from judging.rules.mistakes.validation import schema_mistakes
from judging.rules.schema import Rules
from judging.rules.tables.base import Mistake, Path
from judging.rules.text.outline import Outline, Statement, statements
from judging.sport.spelling import latin

_MOST = 100
_LONGEST_VALUE = 80
_NOT_TEXT = re.compile(r"[\x00-\x08]|\A(%PDF|\{\\rtf|<\?xml)")


def find_mistakes(text: str) -> list[Finding]:
    """In the order of their lines, and never none: it is called only for a file that was refused."""
    if _NOT_TEXT.search(text) or not re.search(r"^[ \t]*(format *=|\[(contest|period)\])", text, re.MULTILINE):
        return [Finding("rules_not_rules", "refusal")]
    found = statements(text)
    broken = [] if _syntax_error(text) is None else list(islice(filter(_is_broken, found), _MOST))
    findings = [_of_syntax("\n".join(statement.lines), statement.first_line) for statement in broken]
    rest = "\n".join("" if statement in broken else line for statement in found for line in statement.lines)
    # Without its header, a table's keys would be blamed on the table before it.
    if len(broken) < _MOST and not any(statement.is_header for statement in broken):
        if _syntax_error(rest):
            findings.append(_of_syntax(rest, 1))
        else:
            outline = Outline(found)
            findings += (_worded(mistake, outline) for mistake in islice(_mistakes(tomllib.loads(rest), broken), _MOST))
    return sorted(findings, key=lambda finding: (not finding.line, finding.line))[:_MOST]


def _is_broken(statement: Statement) -> bool:
    return _syntax_error("\n".join(statement.lines)) is not None


def _syntax_error(text: str) -> str | None:
    try:
        tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        return str(error)
    return None


def _of_syntax(text: str, first_line: int) -> Finding:
    error, lines = _syntax_error(text) or "", text.split("\n")
    place = re.search(r"at line (\d+)", error)
    index = int(place[1]) - 1 if place else 0
    twice = error.startswith(("Cannot", "Duplicate"))
    code = "rules_twice" if twice else "rules_syntax" if "=" in lines[0] else "rules_syntax_line"
    return Finding(code, "refusal", first_line + index, {"text": _short(lines[index].strip())})


def _mistakes(document: dict[str, Any], broken: list[Statement]) -> Iterator[Mistake]:
    unsound = {statement.path[0] for statement in broken if statement.path}
    try:
        Rules.model_validate(document)
    except ValidationError as error:
        for mistake in schema_mistakes(error, document):
            unsound.add(mistake.path[0])
            if not any(_may_follow_from(statement, mistake) for statement in broken):
                yield mistake
    tables = {
        name: TypeAdapter(field.rebuild_annotation()).validate_python(document[name])
        for name, field in Rules.model_fields.items()
        if name in document and name not in unsound
    }
    # A mistyped table is a missing one too, and what refers to it is not at fault.
    unsound |= {near for name in unsound for near in get_close_matches(str(name), Rules.model_fields, 1)}
    yield from contradictions(Rules.model_construct(**tables), unsound)


def _may_follow_from(statement: Statement, mistake: Mistake) -> bool:
    """The key of a broken line is absent, which its table may complain of."""
    table = statement.path[:-1] or statement.path
    return mistake.code in ("rules_missing", "rules_one_of", "rules_needs") and mistake.path[: len(table)] == table


def _worded(mistake: Mistake, outline: Outline) -> Finding:
    code, values = mistake.code, {name: _short(v) if name == "value" else v for name, v in mistake.values.items()}
    if mistake.choices:
        value = str(values["value"])
        spellings = {latin(choice): choice for choice in mistake.choices}
        near = get_close_matches(latin(value), spellings, 1)
        values["allowed"] = ", ".join(mistake.choices)
        if near:
            values["near"] = spellings[near[0]]
            code += "_cyrillic" if latin(value) == near[0] and not value.isascii() else "_near"
    return Finding(code, "refusal", outline.line_of(mistake.path), {"key": _short(_key(mistake.path)), **values})


def _key(path: Path) -> str:
    """`groups[2].mode`: people count from one."""
    text = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in path)
    return text.removeprefix(".")


def _short(value: str | int) -> str:
    text = re.sub(r"[\x00-\x1f]", " ", str(value))
    return text if len(text) <= _LONGEST_VALUE else f"{text[:_LONGEST_VALUE]}…"
