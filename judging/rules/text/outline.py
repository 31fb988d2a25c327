"""Where each key stands in the text of a rules file. TOML parsers do not keep line numbers."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from judging.rules.tables.base import Path

_HEADER = re.compile(r"\s*(\[\[?)\s*([^\W\d][\w. ]{0,80}?)\s*(\]|$)")
_ASSIGNMENT = re.compile(r"\s*\"?([\w.-]+)\"?\s*=")
_CONTINUATION = re.compile(r"\s*([{\]\"'#\d]|$)")


class Statement(NamedTuple):
    """A table's header, or one `key = value` with all the lines of its value."""

    path: Path
    first_line: int
    lines: list[str]
    is_header: bool = False


def statements(text: str) -> list[Statement]:
    found: list[Statement] = []
    table: Path = ()
    repeated: Counter[Path] = Counter()
    in_long_string = False
    for number, line in enumerate(text.split("\n"), 1):
        header, assignment = _HEADER.match(line), _ASSIGNMENT.match(line)
        if found and (in_long_string or (not assignment and _CONTINUATION.match(line))):
            found[-1].lines.append(line)
        elif header:
            table = _table_path(header[2], header[1] == "[[", repeated)
            found.append(Statement(table, number, [line], is_header=True))
        else:
            found.append(Statement((*table, *assignment[1].split(".")) if assignment else table, number, [line]))
        in_long_string ^= (line.count('"""') + line.count("'''")) % 2 == 1
    return found


def _table_path(name: str, is_repeated: bool, repeated: Counter[Path]) -> Path:
    path: Path = ()
    parts = name.split(".")
    for depth, part in enumerate(parts, 1):
        path = (*path, part.strip())
        repeated[path] += is_repeated and depth == len(parts)
        if repeated[path]:
            path = (*path, repeated[path] - 1)
    return path


class Outline:
    def __init__(self, found: list[Statement]) -> None:
        self._lines: dict[Path, int] = {}
        for statement in found:
            for path, line in _places(statement):
                self._lines.setdefault(path, line)

    def line_of(self, path: Path) -> int:
        """The key's line, else that of the nearest table around it, else 0."""
        return next((self._lines[path[:n]] for n in range(len(path), 0, -1) if path[:n] in self._lines), 0)


def _places(statement: Statement) -> Iterator[tuple[Path, int]]:
    path, first = statement.path, statement.first_line
    yield from ((path[:length], first) for length in range(1, len(path) + 1))
    if "{" not in statement.lines[0]:
        items = (number for number, line in enumerate(statement.lines, first) if line.lstrip().startswith("{"))
        yield from (((*path, index), number) for index, number in enumerate(items))
