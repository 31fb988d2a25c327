"""The lines of a run that fit a filter. Only the reports that a page shows are opened."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from contests.models import Run
from judging.reports.ubn import Ubn, UbnLine
from judging.verdicts import VERDICTS

# Beside the verdicts themselves, a filter can ask for every line that has any but the plain "ok".
DISPUTED = "disputed"


class FoundLine(NamedTuple):
    ubn: Ubn
    position: int
    line: UbnLine


def is_paid_in_full(line: UbnLine) -> bool:
    """A miscopy, or a contact with a station that sent no log, may be credited at reduced points."""
    return line.credited and line.verdict in ("ok", "credited_by_judges")


@dataclass
class Lines:
    """Has a length and gives slices, which is all that a paginator asks. A blank condition is "any"."""

    run: Run
    verdict: str = ""
    call: str = ""
    band: str = ""
    partner: str = ""
    """Only together with `call`: the counts do not say who logged whom."""

    def __len__(self) -> int:
        return sum(self._counts.values())

    def __getitem__(self, wanted: slice) -> list[FoundLine]:
        calls, passed, skipped = [], 0, 0
        for call, count in self._counts.items():
            if passed + count <= wanted.start:
                skipped += count
            elif passed < wanted.stop:
                calls.append(call)
            passed += count
        return self._lines_of(calls)[wanted.start - skipped : wanted.stop - skipped]

    def verdict_counts(self) -> Counter[str]:
        """How many lines each verdict would give for this station and band."""
        counts: Counter[str] = Counter()
        for kinds in self._kinds.values():
            for verdict, band, count in kinds:
                if self.band in ("", band):
                    counts[verdict] += count
        return counts

    @cached_property
    def _kinds(self) -> dict[str, Sequence[tuple[str, str, int]]]:
        counts = self.run.review.line_counts
        return {call: counts[call] for call in sorted(counts) if self.call in ("", call)}

    @cached_property
    def _counts(self) -> dict[str, int]:
        if self.call and self.partner:
            return {self.call: len(self._lines_of([self.call]))}
        verdicts, band = self._verdicts, self.band
        counts = {
            call: sum([count for v, b, count in kinds if v in verdicts and (b == band or not band)])
            for call, kinds in self._kinds.items()
        }
        return {call: count for call, count in counts.items() if count}

    @property
    def _verdicts(self) -> set[str]:
        return {v for v in VERDICTS if (v != "ok" if self.verdict == DISPUTED else self.verdict in ("", v))}

    def _lines_of(self, calls: list[str]) -> list[FoundLine]:
        verdicts, partner = self._verdicts, self.partner if self.call else ""
        return [
            FoundLine(report.ubn, position, line)
            for report in sorted(self.run.reports.filter(call__in=calls), key=lambda report: report.call)
            for position, line in enumerate(report.ubn.lines)
            if line.verdict in verdicts
            and self.band in ("", line.own.band)
            and partner in ("", line.own.call, line.partner and line.partner.owner)
        ]
