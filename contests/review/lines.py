"""The lines of a run that fit a filter. Only the reports that a page shows are opened."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from contests.models import Run
from judging.decisions import Credit, Decision, Strike
from judging.reports.explaining.workings import facts_of_run, would_be_repeats
from judging.reports.packing import holds_text
from judging.reports.ubn import Logged, Ubn, UbnLine
from judging.verdicts import VERDICTS

# Beside the verdicts themselves, a filter can ask for every line that has any but the plain "ok".
DISPUTED = "disputed"
_AROUND = 2

Contact = tuple[str, str]  # a log's call, and the key of its line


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
    """Whom the lines are with, whether or not that station sent a log."""

    def __len__(self) -> int:
        return len(self._fits(self._with_partner)) if self.partner else sum(self._counts.values())

    def __getitem__(self, wanted: slice) -> list[FoundLine]:
        if self.partner:
            return self._fits(self._with_partner)[wanted]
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
        if self.partner:
            return Counter(one.line.verdict for one in self._with_partner if self.band in ("", one.line.own.band))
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
        verdicts, band = self._verdicts, self.band
        counts = {
            call: sum([count for v, b, count in kinds if v in verdicts and (b == band or not band)])
            for call, kinds in self._kinds.items()
        }
        return {call: count for call, count in counts.items() if count}

    @property
    def _verdicts(self) -> set[str]:
        return {v for v in VERDICTS if (v != "ok" if self.verdict == DISPUTED else self.verdict in ("", v))}

    @cached_property
    def _with_partner(self) -> list[FoundLine]:
        """The counts do not say who logged whom, so every report that mentions the call is opened."""
        reports = self.run.reports.filter(call=self.call) if self.call else self.run.reports.exclude(call=self.partner)
        mentions = (report for report in reports.iterator(100) if holds_text(report.packed_ubn, self.partner))
        found = [
            FoundLine(report.ubn, position, line)
            for report in mentions
            for position, line in enumerate(report.ubn.lines)
            if self.partner in (line.own.call, line.partner and line.partner.owner)
            or (line.detail and line.detail.second_call == self.partner)
        ]
        return sorted(found, key=lambda found: (found.line.own.time, found.line.own.owner))

    def _fits(self, found: Iterable[FoundLine]) -> list[FoundLine]:
        verdicts = self._verdicts
        return [one for one in found if one.line.verdict in verdicts and self.band in ("", one.line.own.band)]

    def _lines_of(self, calls: list[str]) -> list[FoundLine]:
        verdicts = self._verdicts
        return [
            FoundLine(report.ubn, position, line)
            for report in sorted(self.run.reports.filter(call__in=calls), key=lambda report: report.call)
            for position, line in enumerate(report.ubn.lines)
            if line.verdict in verdicts and self.band in ("", line.own.band)
        ]


def lines_at(run: Run, places: Iterable[tuple[str, int]]) -> list[FoundLine]:
    """Each place is a call and a position in its log. Those that name no line are left out."""
    places = list(dict.fromkeys(places))
    ubns = _reports(run, {call for call, _ in places})
    there = ((ubns[call], position) for call, position in places if call in ubns)
    return [FoundLine(ubn, position, ubn.lines[position]) for ubn, position in there if position < len(ubn.lines)]


def contacts_of(found: Iterable[FoundLine]) -> list[Contact]:
    keys: dict[str, list[str]] = {}
    contacts = []
    for ubn, position, line in found:
        call = line.own.owner
        keys[call] = keys.get(call) or ubn.contact_keys()
        contacts.append((call, keys[call][position]))
    return contacts


def without_repeats(run: Run, found: Sequence[FoundLine], standing: Sequence[Decision]) -> list[FoundLine]:
    """Those that can be credited together. A credit overrules any verdict, so it would score a repeat too."""
    logs: defaultdict[str, list[FoundLine]] = defaultdict(list)
    for one in found:
        logs[one.line.own.owner].append(one)
    facts, repeats = facts_of_run(run.rules, run.standings), {}
    for call, lines in logs.items():
        said = {x.contact: isinstance(x, Credit) for x in standing if x.call == call and isinstance(x, Credit | Strike)}
        keys = lines[0].ubn.contact_keys() if said else []
        ruled = {at: said[key] for at, key in enumerate(keys) if key in said}
        repeats[call] = would_be_repeats(facts, lines[0].ubn, [one.position for one in lines], ruled)
    return [one for one in found if one.position not in repeats[one.line.own.owner]]


def partners_of(run: Run, found: Sequence[FoundLine]) -> list[FoundLine]:
    wanted = {one.line.partner for one in found if one.line.partner}
    ubns = _reports(run, {line.owner for line in wanted}).values()
    return [FoundLine(ubn, at, line) for ubn in ubns for at, line in enumerate(ubn.lines) if line.own in wanted]


def surroundings(run: Run, found: Sequence[FoundLine]) -> list[list[UbnLine]]:
    """For each line that is not in the partner's log, what that log has around its minute; none for other lines."""
    missing = [
        line.own if "not_in_log" in (line.verdict, line.detail and line.detail.overruled) else None
        for *_, line in found
    ]
    logs = {
        call: sorted((line for line in ubn.lines if line.own.call), key=lambda line: line.own.time)
        for call, ubn in _reports(run, {own.call for own in missing if own}).items()
    }

    def around(own: Logged) -> list[UbnLine]:
        log = logs.get(own.call, [])
        middle = bisect_left(log, own.time, key=lambda line: line.own.time)
        after = bisect_right(log, own.time, key=lambda line: line.own.time)
        return log[max(middle - _AROUND, 0) : min(after, middle + 2 * _AROUND) + _AROUND]

    return [around(own) if own else [] for own in missing]


def _reports(run: Run, calls: set[str]) -> dict[str, Ubn]:
    return {report.call: report.ubn for report in run.reports.filter(call__in=calls or [""])}
