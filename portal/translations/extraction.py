"""Finds the strings marked for translation in Python and in templates, with no gettext programs."""

import ast
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from django.utils.translation.template import templatize

TEMPLATE_SUFFIXES = {".html", ".txt", ".svg", ".xml", ".ics"}

# What the leading arguments of each function are.
SIGNATURES = {
    "_": ("text",),
    "gettext": ("text",),
    "ngettext": ("text", "plural"),
    "pgettext": ("context", "text"),
    "npgettext": ("context", "text", "plural"),
}
_LITERAL = r"""u?(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')"""
_TEMPLATE_CALL = re.compile(rf"\b({'|'.join(SIGNATURES)})\(({_LITERAL}(?:, {_LITERAL})*)")


@dataclass(frozen=True)
class Phrase:
    path: Path
    line: int
    text: str
    plural: str = ""
    context: str = ""


def find_phrases(paths: Iterable[Path]) -> Iterator[Phrase]:
    for root in paths:
        for path in sorted(root.rglob("*")) if root.is_dir() else [root]:
            if path.suffix == ".py" or path.suffix in TEMPLATE_SUFFIXES:
                calls = _python_calls if path.suffix == ".py" else _template_calls
                for line, function, strings in calls(path):
                    names = SIGNATURES.get(function.removesuffix("_lazy").removesuffix("_noop"), ())
                    if names and len(strings) >= len(names):
                        yield Phrase(path, line, **dict(zip(names, strings, strict=False)))


def _python_calls(path: Path) -> Iterator[tuple[int, str, list[str]]]:
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"), path)):
        if isinstance(node, ast.Call):
            function = getattr(node.func, "id", None) or getattr(node.func, "attr", "")
            constants = [argument.value for argument in node.args if isinstance(argument, ast.Constant)]
            yield node.lineno, str(function), [value for value in constants if isinstance(value, str)]


def _template_calls(path: Path) -> Iterator[tuple[int, str, list[str]]]:
    # templatize() leaves the calls in Python's syntax, and blots out everything else.
    source = templatize(path.read_text(encoding="utf-8"), origin=str(path))
    for call in _TEMPLATE_CALL.finditer(source):
        yield source.count("\n", 0, call.start()) + 1, call[1], ast.literal_eval(f"[{call[2]}]")
