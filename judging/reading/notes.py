"""What a reader has to tell the sender."""

import re
from collections import Counter

from judging.findings import Finding, Level
from judging.log import Line, Log
from judging.reading.bounds import Effort
from judging.reading.privacy import OMITTED, publishable, without_prose
from judging.sport.spelling import latin

_MOST_OF_A_KIND = 30
_LONGEST_QUOTE = 60


class Unreadable(Exception):
    """One line cannot be understood."""

    def __init__(self, code: str, **values: str) -> None:
        super().__init__(code)
        self.code, self.values = code, values


class Notes:
    """Every lost line is listed. A repair or warning that keeps coming up is listed a few times, then counted."""

    def __init__(self, log: Log) -> None:
        self.log = log
        self.line = 0
        self.effort = Effort()
        self.counts: Counter[str] = Counter()
        self.habits: set[tuple[str, ...]] = set()

    def warn(self, code: str, **values: str) -> None:
        self._add(code, "warning", values)

    def repair(self, code: str, **values: str) -> None:
        self._add(code, "repair", values)

    def repair_once(self, code: str, **values: str) -> None:
        """For a habit of the whole log, which is told at its first line."""
        if (habit := (code, *values.values())) not in self.habits:
            self.habits.add(habit)
            self.repair(code, **values)

    def spelling(self, text: str) -> None:
        """What was changed or left out in the words of a contact that was read."""
        if not text.isascii():
            self.look_alikes(text)
            if OMITTED in text:
                self.repair("private_words")
        if "?" in text:
            self._doubts(text)

    def look_alikes(self, text: str) -> None:
        if self.counts["look_alikes"] >= _MOST_OF_A_KIND:
            self.counts["look_alikes"] += 1
        elif respelt := " ".join(word for word in re.split(r"[\s;]", text) if _has_look_alikes(word)):
            self.repair("look_alikes", written=respelt, understood=latin(respelt))

    def _doubts(self, text: str) -> None:
        """A question mark is dropped like any punctuation, but it may stand for a missed character."""
        if doubted := " ".join(word for word in re.split(r"[\s;]", text) if "?" in word and word.strip("?")):
            self.warn("question_mark", written=doubted)

    def unreadable(self, text: str, cause: Unreadable) -> Line:
        self._add(cause.code, "error", {key: publishable(value) for key, value in cause.values.items()})
        return Line(self.line, without_prose(text), self.log.call, verdict="unreadable")

    def close(self) -> None:
        findings = self.log.findings
        findings.sort(key=lambda finding: finding.line)
        last = {finding.code: finding for finding in findings if finding.level != "error"}
        for code, finding in last.items():
            if (more := self.counts[code] - _MOST_OF_A_KIND) > 0:
                findings.insert(
                    findings.index(finding) + 1, Finding("more_alike", finding.level, finding.line, {"more": more})
                )
        if not self.log.lines:
            findings.append(Finding("no_contacts", "warning"))

    def _add(self, code: str, level: Level, values: dict[str, str]) -> None:
        self.counts[code] += 1
        if level == "error" or self.counts[code] <= _MOST_OF_A_KIND:
            quotes: dict[str, str | int] = {key: value[:_LONGEST_QUOTE] for key, value in values.items()}
            self.log.findings.append(Finding(code, level, self.line, quotes))


def _has_look_alikes(word: str) -> bool:
    return not word.isascii() and latin(word).isascii()
