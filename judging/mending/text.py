"""A file as numbered lines, counted as the readers count them."""

from collections.abc import Mapping

from judging.log import LogFile
from judging.sport.decoding import decode


def text_of(file: LogFile) -> str:
    return decode(file.data)[0]


def lines_in(file: LogFile) -> list[str]:
    return text_of(file).split("\n")


def with_text(file: LogFile, text: str) -> LogFile:
    """In UTF-8, whatever the file was in: the new text may have letters that its old encoding lacks."""
    plain = decode(text.encode(errors="replace"))[0]
    return LogFile(file.name, plain.replace("\n", "\r\n").encode(), file.received)


def with_lines(file: LogFile, changed: Mapping[int, str]) -> LogFile:
    """A line that is made empty stays, so that the others keep their numbers."""
    return with_text(file, "\n".join(changed.get(number, line) for number, line in enumerate(lines_in(file), 1)))
