"""Log files from the paths that a person gives."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from judging.log import LogFile
from judging.reading import MAX_BYTES


def files_in(paths: Iterable[Path]) -> list[Path]:
    """Folders are searched at any depth, hidden files aside."""
    found: dict[Path, None] = {}
    for path in paths:
        inside = (file for file in sorted(path.rglob("*")) if file.is_file() and not _hidden(file.relative_to(path)))
        found |= dict.fromkeys(file.absolute() for file in (inside if path.is_dir() else [path]))
    return list(found)


def log_files(paths: Iterable[Path]) -> Iterator[LogFile]:
    return map(log_file, files_in(paths))


def log_file(path: Path) -> LogFile:
    """Its time of change stands for its time of receipt."""
    with path.open("rb") as stream:
        status = os.fstat(stream.fileno())
        # One byte over the limit is enough for the reader to refuse a file.
        data = stream.read(min(status.st_size or MAX_BYTES, MAX_BYTES) + 1)
    return LogFile(os.fsencode(path.name).decode(errors="replace"), data, status.st_mtime)


def _hidden(path: Path) -> bool:
    return any(part.startswith(".") for part in path.parts)
