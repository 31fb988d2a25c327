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
from judging.sport.distance import is_locator
from judging.sport.spelling import latin

__all__ = ["MAX_BYTES", "format_of", "read_log"]

_MARKS = re.compile(
    r"""(?P<adif><EO[HR]>)
    | ^[ \t>"]*+(?:
        (?P<edi>\[REG.TEST|\[QSORECORDS|PCALL[ ]*=)
        | (?P<ermak>START.OF.LOG|CALLSIGN[ ]*:|QSO:)
    )""",
    re.MULTILINE | re.VERBOSE,
)
_LOCATOR_LINES = {"ermak": "GRID-LOCATOR: LO43RA", "edi": "PWWLo=LO43RA", "adif": "<MY_GRIDSQUARE:6>LO43RA"}
_READERS = {"ermak": read_ermak, "edi": read_edi, "adif": read_adif}


def read_log(file: LogFile, rules: Rules) -> Log:
    """Any format is read under any rules. Raises `Refused` when the file is no log."""
    check_size(file.data)
    refuse_other_files(file.data)
    text, encoding = decode(file.data)
    found = _format_of(text)
    log = Log(file.name, found, encoding, "", [])
    _READERS[found](text, rules, log)
    if rules.exchange.locator_from_header:
        _settle_locator(log)
    return log


def format_of(file: LogFile) -> Format:
    """Much cheaper than reading it. Raises `Refused`."""
    check_size(file.data)
    return _format_of(decode(file.data)[0])


def _settle_locator(log: Log) -> None:
    """Eight characters are a finer locator, and LOCATION may hold one."""
    log.locator = next(filter(is_locator, (log.locator[:6], log.location)), "")
    if not log.locator and log.category.operators != "observer":
        log.findings.insert(0, Finding("no_header_locator", "warning", values={"example": _LOCATOR_LINES[log.format]}))


def _format_of(text: str) -> Format:
    if not text.strip():
        raise Refused(Finding("file_empty", "refusal"))
    if not (mark := _MARKS.search(latin(text[:100])) or _MARKS.search(latin(text))):
        raise Refused(Finding("file_not_a_log", "refusal"))
    return "adif" if mark["adif"] else "edi" if mark["edi"] else "ermak"
