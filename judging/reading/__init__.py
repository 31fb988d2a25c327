"""Bytes in, a `Log` out: an ordinary file gives what a clean one would, and nothing is guessed silently."""

import re

from judging.findings import Finding, Refused
from judging.log import Format, Log, LogFile
from judging.reading.bounds import MAX_BYTES, check_size
from judging.reading.formats.adif import read_adif
from judging.reading.formats.edi import read_edi
from judging.reading.formats.ermak import read_ermak
from judging.reading.formats.other_files import refuse_other_files
from judging.rules import Rules
from judging.sport.decoding import decode
from judging.sport.spelling import latin

__all__ = ["MAX_BYTES", "read_log"]

_MARKS = re.compile(
    r"""(?P<adif><EO[HR]>)
    | ^[ \t>"]*+(?:
        (?P<edi>\[REG.TEST|\[QSORECORDS|PCALL[ ]*=)
        | (?P<ermak>START.OF.LOG|CALLSIGN[ ]*:|QSO:)
    )""",
    re.MULTILINE | re.VERBOSE,
)
_READERS = {"ermak": read_ermak, "edi": read_edi, "adif": read_adif}


def read_log(file: LogFile, rules: Rules) -> Log:
    """Any format is read under any rules. Raises `Refused` when the file is no log."""
    check_size(file.data)
    refuse_other_files(file.data)
    text, encoding = decode(file.data)
    found = _format_of(text)
    log = Log(file.name, found, encoding, "", [])
    _READERS[found](text, rules, log)
    return log


def _format_of(text: str) -> Format:
    if not text.strip():
        raise Refused(Finding("file_empty", "refusal"))
    if not (mark := _MARKS.search(latin(text[:100])) or _MARKS.search(latin(text))):
        raise Refused(Finding("file_not_a_log", "refusal"))
    return "adif" if mark["adif"] else "edi" if mark["edi"] else "ermak"
