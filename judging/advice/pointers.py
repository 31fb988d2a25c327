"""What a run points out to the judges. None of it changes a score."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from statistics import median_low

from msgspec import Struct, structs

from judging.advice.faults.blame import Fault, find_faults
from judging.advice.faults.holes import find_holes
from judging.advice.faults.remedies import finding_of, is_covered, lost_by, remedy_for
from judging.advice.whereabouts import region_doubt
from judging.decisions import Decision
from judging.engine import Result, without_gc
from judging.entry import Entry
from judging.findings import Finding
from judging.log import Line
from judging.rules.regions import Atlas
from judging.rules.tables.air import DISTRICTS
from judging.sport.clock import to_moment

_MOST = 30
_ENOUGH_WITNESSES = 3
_NEAR_REMOVAL = 0.75
_PARTNERS_DOING = ("not_in_log", "partner_busted_call", "partner_busted_exchange", "partner_struck")

Causes = Mapping[Line, str]


class Pointer(Struct, frozen=True):
    call: str
    finding: Finding
    """Its code is the kind of pointer."""
    remedy: tuple[Decision, ...] = ()
    """Corrections that are ready but for their reason."""
    lines: tuple[tuple[str, int], ...] = ()
    """The evidence: a log's call, and a place among its lines."""
    lost: int = 0
    """The contacts that this log's fault costs its partners."""
    covered: bool = False
    """The regulation has its own rule for this kind of fault, which protects the partners."""


@without_gc()
def point_out(result: Result) -> list[Pointer]:
    entries = {entry.call: entry for entry in result.entries}
    faults = [fault for fault in find_faults(result) if fault.corrected]
    causes = _causes(result, faults)
    in_a_fault = {line for fault in faults for line in (*fault.corrected, *fault.witnesses)}
    at_fault = [*(_at_fault(result, entries, fault) for fault in faults), *_holes(result, entries, faults)]
    return [
        *sorted(at_fault, key=lambda pointer: (-pointer.lost, pointer.call, pointer.finding.line)),
        *_error_runs(result, in_a_fault),
        *_unlisted_districts(result),
        *_doubtful_regions(result),
        *_missing_logs(result, causes),
        *_costly_logs(causes),
        *_frequencies(result),
        *_unscored(result),
        *_removals(result, causes),
    ]


def _pointer(call: str, code: str, line: int = 0, **values: str | int) -> Pointer:
    return Pointer(call, Finding(f"pointer_{code}", "warning", line, values))


def _causes(result: Result, faults: list[Fault]) -> Causes:
    """For each lost contact that another log is known to have caused, that log. A lone mismatch could be either's."""
    causes = {x: x.partner.owner if x.partner else x.call for x in result.disputed if x.verdict in _PARTNERS_DOING}
    for fault in faults:
        for line in fault.corrected:
            causes.pop(line, None)
    for fault in faults:
        causes |= dict.fromkeys(lost_by(fault), fault.entry.call)
    return {line: call for line, call in causes.items() if call != line.owner}


def _at_fault(result: Result, entries: Mapping[str, Entry], fault: Fault) -> Pointer:
    unpaired = (other for line, other in fault.witnesses.items() if not line.partner)
    return Pointer(
        fault.entry.call,
        finding_of(fault),
        tuple(remedy_for(result.rules, fault, entries)),
        _places(entries, [*fault.witnesses, *unpaired]),
        len(lost_by(fault)),
        is_covered(result.rules, fault),
    )


def _holes(result: Result, entries: Mapping[str, Entry], faults: list[Fault]) -> Iterator[Pointer]:
    for hole in find_holes(result, faults):
        times = [line.time for line in hole.lines]
        moments = {"since": min(times), "until": max(times), "logged": hole.logged}
        values = {key: f"{to_moment(minute):%H:%M}" for key, minute in moments.items()}
        partners = len({line.owner for line in hole.lines})
        pointer = _pointer(hole.call, f"fault_{hole.kind}", 0, partners=partners, **values)
        yield structs.replace(pointer, lines=_places(entries, hole.lines), lost=len(hole.lines))


def _places(entries: Mapping[str, Entry], lines: Iterable[Line]) -> tuple[tuple[str, int], ...]:
    return tuple((line.owner, entries[line.owner].lines.index(line)) for line in lines)


def _error_runs(result: Result, explained: set[Line]) -> Iterator[Pointer]:
    """Runs that no one correction explains, or that too few partners bear out."""
    for run in (run for run in result.error_runs if explained.isdisjoint(run.lines)):
        if any(line.partner in explained for line in run.lines) and not result.rules.systematic.applies:
            continue
        first, last = run.lines[0], run.lines[-1]
        span = {"first": first.number, "last": last.number, "lines": len(run.lines)}
        if run.aspect == "band":
            yield _pointer(first.owner, "band_run", first.number, **span)
        else:
            minutes = median_low(line.partner.time - line.time for line in run.lines if line.partner)
            times = [(line.as_logged or line).time for line in run.lines]
            yield _pointer(
                first.owner, "clock_run", first.number, minutes=minutes, since=min(times), until=max(times), **span
            )


def _unlisted_districts(result: Result) -> Iterator[Pointer]:
    """Only where it earns something: a miscopy that is struck has had its due."""
    rules, regions = result.rules, result.scorer.facts.regions
    position = rules.exchange.position(*DISTRICTS)
    if position is None or not rules.districts.numbers:
        return
    atlas, listed = rules.kept(Atlas), {d for code in rules.districts.numbers for d in rules.districts.in_use(code)}
    credits: Counter[tuple[str, str]] = Counter()
    for entry in (entry for entry in result.entries if not entry.is_observer):
        credits.update((x.call, x.received[position]) for x in entry.lines if x.credited and x.received)
    for (call, district), contacts in sorted(credits.items()):
        if district not in listed and atlas.is_district(district, regions[call], call):
            yield _pointer(call, "unlisted_district", district=district, contacts=contacts)


def _doubtful_regions(result: Result) -> Iterator[Pointer]:
    atlas = result.rules.kept(Atlas)
    for entry in result.entries:
        if doubt := region_doubt(result.rules, atlas, entry):
            yield Pointer(entry.call, Finding(f"pointer_{doubt.code}", "warning", values=doubt.values))


def _missing_logs(result: Result, causes: Causes) -> Iterator[Pointer]:
    lines = [line for line in result.disputed if line.verdict == "no_log" and not line.credited and line not in causes]
    logs = Counter(call for call, _ in {(line.call, line.owner) for line in lines})
    for call, contacts in Counter(line.call for line in lines).most_common(_MOST):
        yield _pointer(call, "missing_log", contacts=contacts, logs=logs[call])


def _costly_logs(causes: Causes) -> Iterator[Pointer]:
    for call, contacts in Counter(causes.values()).most_common(_MOST):
        if contacts >= _ENOUGH_WITNESSES:
            yield _pointer(call, "costly_log", contacts=contacts)


def _frequencies(result: Result) -> Iterator[Pointer]:
    rule = result.rules.frequencies
    for entry in result.entries if rule.allowed or rule.forbidden or rule.flagged else ():
        used = {(line.khz, line.mode) for line in entry.lines if line.khz}
        forbidden = {spot for spot in used if rule.forbids(*spot)}
        flagged = {spot for spot in used - forbidden if any(segment.holds(*spot) for segment in rule.flagged)}
        for code, spots in (("forbidden_frequency", forbidden), ("flagged_frequency", flagged)):
            if spots:
                yield _on_frequencies(code, [line for line in entry.lines if (line.khz, line.mode) in spots])


def _on_frequencies(code: str, lines: list[Line]) -> Pointer:
    khz = ", ".join(f"{khz:.10g}" for khz in sorted({line.khz for line in lines})[:5])
    return _pointer(lines[0].owner, code, lines[0].number, lines=len(lines), khz=khz)


def _unscored(result: Result) -> Iterator[Pointer]:
    for entry in result.entries:
        if lines := list(entry.unscored):
            code = "no_distance" if entry.unscored[lines[0]] == "km" else "unscored"
            calls = ", ".join(list(dict.fromkeys(line.call for line in lines))[:_ENOUGH_WITNESSES])
            yield _pointer(entry.call, code, lines[0].number, lines=len(lines), calls=calls)


def _removals(result: Result, causes: Causes) -> Iterator[Pointer]:
    if (removal := result.rules.removal) is None or removal.struck_percent is None:
        return
    culprits: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for line, call in causes.items():
        culprits[line.owner][call] += not line.credited and line.verdict not in removal.not_counted
    for entry in result.entries:
        share = 100 * entry.struck / (entry.claimed or 1)
        if entry.status != "check" and share >= _NEAR_REMOVAL * removal.struck_percent:
            over = share > removal.struck_percent or (share == removal.struck_percent and not removal.more_than)
            code = "at_removal" if over else "near_removal"
            values: dict[str, str | int] = {"struck": entry.struck, "claimed": entry.claimed, "share": int(share)}
            if others := +culprits[entry.call]:
                named = [f"{call} ({count})" for call, count in others.most_common(_ENOUGH_WITNESSES)]
                values |= {"others": others.total(), "logs": ", ".join(named + ["…"] * (len(others) > len(named)))}
            yield _pointer(
                entry.call, code + "_through_others" * bool(others), 0, limit=f"{removal.struck_percent:g}", **values
            )
