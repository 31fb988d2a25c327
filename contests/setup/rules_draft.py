"""Change a rules file value by value. Its comments, its layout and the keys that no form shows stay as they are."""

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

import tomlkit
from tomlkit.items import AoT, Array

from judging.rules.text.typography import plain_toml

Path = tuple[str, ...]
Changes = Mapping[Path, Any]
"""New values by their paths inside a table. None takes the key out, which brings its default back."""
Row = tuple[int | None, Changes]
"""Where the row stood in its list, or None for a new one, and what changes in it."""


class RulesDraft:
    """Nothing is checked here: `change_rules` validates the text that comes out."""

    def __init__(self, text: str) -> None:
        self._document: Any = tomlkit.parse(plain_toml(text))

    @property
    def text(self) -> str:
        return str(self._document.as_string())

    @property
    def start(self) -> datetime:
        start: datetime = self._document["period"]["start"].unwrap()
        return start.astimezone(UTC) if start.tzinfo else start.replace(tzinfo=UTC)

    def change(self, table: Path, changes: Changes) -> None:
        for path, value in changes.items():
            _put(self._document, (*table, *path), value, top=True)

    def change_rows(self, path: Path, rows: Sequence[Row]) -> None:
        """Rows that are not named are removed; new ones go at the end."""
        existing = self._rows(path)
        for position, row in enumerate(list(existing)):
            if isinstance(row, str):  # an organiser written as one string
                existing[position] = _item({"ru": str(row)})
        names = [row.get("name") for row in existing]
        kept = {position: changes for position, changes in rows if position is not None}
        for position, changes in kept.items():
            _put_all(existing[position], changes)
        renamed = {name: existing[i].get("name") if i in kept else None for i, name in enumerate(names)}
        for position in reversed(range(len(existing))):
            if position not in kept:
                del existing[position]
        for changes in (changes for position, changes in rows if position is None):
            self._append(path, changes)
        if not self._rows(path):
            _put(self._document, path, None, top=True)
        elif path == ("period", "tours"):
            length = sum(int(row.get("count", 1)) * int(row["minutes"]) for row in self._rows(path))
            self.change(("period",), {("minutes",): length})
        if path in (("groups",), ("overlays",)):
            self._follow(path[0], renamed)

    def _rows(self, path: Path) -> Any:
        found = self._document
        for key in path:
            found = found.get(key, {})
        return found or []

    def _append(self, path: Path, changes: Changes) -> None:
        if not self._rows(path):
            _put(self._document, path, tomlkit.aot() if len(path) == 1 else tomlkit.array(), top=True)
        rows = self._document[path[0]] if len(path) == 1 else self._document[path[0]][path[1]]
        row = tomlkit.table() if isinstance(rows, AoT) else tomlkit.inline_table()
        _put_all(row, changes)
        if isinstance(rows, Array):
            rows.multiline(True)
        else:
            row.add(tomlkit.nl())
        # The first term that fits gives the points, so a special case must stand before the general one.
        general = [i for i, other in enumerate(rows) if "when" not in other] if path == ("points",) else []
        rows.insert(general[0] if general and "when" in row else len(rows), row)

    def _follow(self, key: str, renamed: Mapping[str, str | None]) -> None:
        """Awards, tables and teams follow the new name of a group or an overlay, and go when their last one does."""

        def follow(holder: Any) -> bool:
            before = list(holder.get(key, ()))
            after = [new for name in before if (new := renamed.get(name, name))]
            if after != before:
                holder[key] = after
            return bool(after) or not before

        holders: list[Path] = [("awards", "given"), ("limits",)]
        for path in holders + [("rank_tables",), ("teams", "quotas"), ("overlays",)] * (key == "groups"):
            self.change_rows(path, [(position, {}) for position, row in enumerate(self._rows(path)) if follow(row)])
        if not follow(self._document.get("teams", {})):
            del self._document["teams"]


def _put_all(table: Any, changes: Changes) -> None:
    for path, value in changes.items():
        _put(table, path, value)


def _put(table: Any, path: Path, value: Any, top: bool = False) -> None:
    key, rest = path[0], path[1:]
    if not rest:
        if value is None:
            table.pop(key, None)
        else:
            table[key] = _item(value)
        # A rule that now cites the regulation is no longer ours.
        if key == "clause" and value and table.get("assumed") is True:
            del table["assumed"]
        return
    if key in table and not isinstance(table[key], Mapping | str):  # a check written short
        del table[key]
    if isinstance(table.get(key), str):  # a title written as one string is its Russian
        table[key] = _item({"ru": str(table[key])})
    if key not in table:
        if value is None:
            return
        table[key] = tomlkit.table() if top else tomlkit.inline_table()
    _put(table[key], rest, value)
    if not table[key] and not top:
        del table[key]


def _item(value: Any) -> Any:
    if isinstance(value, Mapping):
        table = tomlkit.inline_table()
        table.update({key: _item(inner) for key, inner in value.items()})
        return table
    if isinstance(value, list | tuple) and not isinstance(value, AoT | Array):
        array = tomlkit.array()
        array.extend(_item(inner) for inner in value)
        return array
    return value
