"""Find the logs in a letter: attached, inside a ZIP, or pasted into the text."""

import re
from dataclasses import dataclass, field

from contests.errors import NotAllowed
from contests.intake.archives import unzipped
from contests.intake.mailbox.letter.parsing import Parsed
from contests.intake.mailbox.letter.problems import problem
from judging.advice.preview import Remark, expected_file_name
from judging.findings import Refused
from judging.log import LogFile
from judging.reading import read_log
from judging.rules import Rules

# Enough for a club's logs in one letter.
MOST_FILES = 50
MOST_BYTES = 20 * 2**20

_TRIMMINGS = (".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp", ".p7s", ".asc", ".sig", ".vcf")
# A quoted log (`> QSO:`) matches none of these, so a reply does not send the old log again.
_OPENING = re.compile(r"^[^\S\n]*(START-OF-LOG|\[REG[1I]TEST)", re.I | re.M)
_CONTACT = re.compile(r"^[^\S\n]*QSO:", re.I | re.M)
_CLOSING = re.compile(r"^[^\S\n]*(END-OF-LOG|\[END).*\n?", re.I | re.M)


@dataclass
class Contents:
    logs: list[LogFile] = field(default_factory=list)
    problems: list[Remark] = field(default_factory=list)


@dataclass
class _Pasted(Contents):
    contacts: int = 0

    @property
    def wholeness(self) -> tuple[int, bool, int]:
        """Of two parts of a letter with the same contacts, the one with more lines has had some wrapped."""
        lines = sum(bool(line.strip()) for log in self.logs for line in log.data.splitlines())
        return self.contacts, bool(self.logs), -lines


def contents_of(rules: Rules, letter: Parsed) -> Contents:
    found = Contents()
    for file in _unpacked(letter.files, found.problems):
        try:
            read_log(file, rules)
            found.logs.append(file)
        except Refused as refusal:
            found.problems += [Remark(file.name, finding) for finding in refusal.findings]
    if not found.logs:
        pasted = max((_pasted(rules, text) for text in letter.texts), key=lambda one: one.wholeness, default=_Pasted())
        found.logs, found.problems = pasted.logs, found.problems + pasted.problems
    if found.logs:
        # A logo or a signature beside a log is nobody's mistake.
        found.problems = [remark for remark in found.problems if not remark.file.lower().endswith(_TRIMMINGS)]
    elif not found.problems:
        found.problems.append(problem("letter_damaged" if letter.damaged else "letter_without_log"))
    return found


def _unpacked(attached: list[LogFile], problems: list[Remark]) -> list[LogFile]:
    """The limits hold for the whole letter, however many ZIPs it has."""
    files: list[LogFile] = []
    for count, attachment in enumerate(attached, 1):
        try:
            files += list(unzipped(attachment, MOST_FILES, MOST_BYTES))
        except NotAllowed as refusal:
            problems.append(problem("as_worded", text=str(refusal)))
        if max(count, len(files)) > MOST_FILES or sum(len(file.data) for file in files) > MOST_BYTES:
            problems.append(problem("letter_overfull", files=MOST_FILES, megabytes=MOST_BYTES // 2**20))
            return []
    return files


def _pasted(rules: Rules, text: str) -> _Pasted:
    found = _Pasted()
    starts = [opening.start() for opening in _OPENING.finditer(text)] or [0] * bool(_CONTACT.search(text))
    if len(starts) > MOST_FILES:
        found.problems.append(problem("letter_overfull", files=MOST_FILES, megabytes=MOST_BYTES // 2**20))
        return found
    for start, end in zip(starts, [*starts[1:], len(text)], strict=False):
        closing = _CLOSING.search(text, start, end)
        data = text[start : closing.end() if closing else end].encode()
        try:
            log = read_log(LogFile("", data), rules)
        except Refused as refusal:
            found.problems += [Remark("", finding) for finding in refusal.findings]
        else:
            # Text has no name of its own, so it gets the one that the regulation asks for.
            found.logs.append(LogFile(expected_file_name(rules, log.call), data))
            found.contacts += sum(bool(line.call) for line in log.lines)
    return found
