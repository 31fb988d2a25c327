"""Everything that one station's own files show to be wrong, in words and by line."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

import msgspec

from judging.advice.preview import Preview
from judging.entry import Entry
from judging.findings import Level
from judging.reports.explaining.sentences import why
from judging.reports.standings import standing_of
from judging.reports.ubn import Detail, Logged, Ubn, UbnLine
from judging.rules import Rules
from judging.words import explain, say


class Problem(NamedTuple):
    level: Level
    file: str
    """Blank unless there are several."""
    line: int
    sentence: str
    written: str = ""
    """The contact's line as it stands in the file."""
    code: str = ""
    """That of the remark, or the line's verdict."""

    def in_words(self, language: str) -> str:
        text = say("at_line", language, line=self.line, sentence=self.sentence) if self.line else self.sentence
        return f"{self.file}. {text}" if self.file else text


class Alike(NamedTuple):
    """One fault on many lines is told once, with all its line numbers."""

    first: Problem
    lines: str
    numbers: list[int]

    def in_words(self, language: str) -> str:
        if self.lines in ("", str(self.first.line)):
            return self.first.in_words(language)
        sentence = say("at_lines", language, lines=self.lines, sentence=self.first.sentence)
        return self.first._replace(line=0, sentence=sentence).in_words(language)


def group_alike(problems: Iterable[Problem]) -> list[Alike]:
    words = attrgetter("file", "sentence")
    groups = [list(same) for _key, same in groupby(sorted(problems, key=words), key=words)]
    groups.sort(key=lambda same: (same[0].file, same[0].line))
    numbers = [sorted({problem.line for problem in same} - {0}) for same in groups]
    return [Alike(same[0], _ranges(lines), lines) for same, lines in zip(groups, numbers, strict=True)]


def problems_in(rules: Rules, seen: Preview, language: str) -> list[Problem]:
    """The readers' remarks, and the lines that would be struck whatever the partners logged."""
    logs = seen.entry.logs if seen.entry else []
    written = {(log.file_name, line.number): line.text for log in logs for line in log.lines}
    found = [
        Problem(r.finding.level, r.file, r.finding.line, explain(r.finding, language), code=r.finding.code)
        for r in seen.remarks
    ]
    found += _struck(rules, seen.entry, language) if seen.entry else ()
    return [
        problem._replace(
            file=problem.file if len(seen.files) > 1 else "", written=written.get((problem.file, problem.line), "")
        )
        for problem in sorted(found, key=lambda problem: (problem.file, problem.line))
    ]


def _struck(rules: Rules, entry: Entry, language: str) -> Iterator[Problem]:
    ubn = Ubn(standing_of(rules, entry), [], [], [], [], entry.is_observer)
    for line in entry.lines:
        # The reader has explained an unreadable line, and the sender meant an excluded one.
        if line.verdict not in ("ok", "unreadable", "excluded"):
            own = msgspec.convert(line, Logged, from_attributes=True)
            detail = Detail(second_call=line.second_call, second_received=line.second_received)
            alone = UbnLine(own, None, line.file, line.verdict, line.credited, line.points, line.tour, detail)
            name = entry.logs[line.file].file_name
            yield Problem("error", name, line.number, why(rules, ubn, alone, language), code=line.verdict)


def _ranges(numbers: list[int]) -> str:
    runs = groupby(enumerate(numbers), key=lambda pair: pair[1] - pair[0])
    spans = [[number for _index, number in run] for _key, run in runs]
    return ", ".join(f"{span[0]}–{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)
