"""The tables of a protocol, the same for the page, the PDF and the workbook."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

# A tuple has a value for each of the entry's people, and each of them gets a line of the row.
Cell = str | int | tuple[str, ...]


@dataclass(frozen=True)
class Column:
    kind: str
    """The class that gives it its width and alignment."""
    title: str


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: str = ""

    def without(self, unused: Sequence[Column]) -> "Table":
        kept = [at for at, column in enumerate(self.columns) if column not in unused]
        rows = [[row[at] for at in kept] for row in self.rows]
        return replace(self, columns=[self.columns[at] for at in kept], rows=rows)

    def lines(self) -> Iterator[tuple[bool, list[tuple[str, str, int]]]]:
        """Whether the line continues a row; and for each of its cells the kind, the text and the lines it spans."""
        for row in self.rows:
            height = max((len(cell) for cell in row if isinstance(cell, tuple)), default=1)
            for line in range(height):
                yield (
                    line > 0,
                    [
                        (column.kind, cell[line], 1) if isinstance(cell, tuple) else (column.kind, str(cell), height)
                        for column, cell in zip(self.columns, row, strict=True)
                        if isinstance(cell, tuple) or line == 0
                    ],
                )
