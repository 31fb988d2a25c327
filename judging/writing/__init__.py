"""Write a log as the file that a logger would have made of it."""

from judging.log import Log, LogFile
from judging.rules import Rules
from judging.writing.edi import edi_lines, split_by_band
from judging.writing.ermak import ermak_lines
from judging.writing.naming import file_name


def write_log(rules: Rules, log: Log) -> list[LogFile]:
    """In UTF-8: one EDI file a band if `log.format` is "edi", else one Ermak file."""
    if log.format == "edi":
        texts = [(file_name(rules, part), edi_lines(rules, part)) for part in split_by_band(rules, log)]
    else:
        texts = [(file_name(rules, log), ermak_lines(rules, log))]
    return [LogFile(name, "\r\n".join([*lines, ""]).encode()) for name, lines in texts]
