"""What a run points out to the judges. None of it changes a score."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from statistics import median_low

from msgspec import Struct

from judging.engine import Result
from judging.findings import Finding
from judging.log import Line

_MOST = 30
_ENOUGH_WITNESSES = 3
_NEAR_REMOVAL = 0.75


class Pointer(Struct, frozen=True):
    call: str
    finding: Finding
    """Its code is the kind of pointer, and its values are enough to prepare the matching decision."""


def point_out(result: Result) -> list[Pointer]:
    checks = (_missing_logs, _costly_logs, _error_runs, _signed_otherwise, _own_values, _frequencies, _removals)
    return [pointer for check in checks for pointer in check(result)]


def _pointer(call: str, code: str, line: int = 0, **values: str | int) -> Pointer:
    return Pointer(call, Finding(f"pointer_{code}", "warning", line, values))


def _missing_logs(result: Result) -> Iterator[Pointer]:
    lines = [line for line in result.disputed if line.verdict == "no_log" and not line.credited]
    logs = Counter(call for call, _ in {(line.call, line.owner) for line in lines})
    for call, contacts in Counter(line.call for line in lines).most_common(_MOST):
        yield _pointer(call, "missing_log", contacts=contacts, logs=logs[call])


def _costly_logs(result: Result) -> Iterator[Pointer]:
    blamed = ("not_in_log", "partner_busted_call", "partner_busted_exchange", "time_mismatch", "band_mismatch")
    costs = Counter(line.call for line in result.disputed if line.verdict in blamed and line.call != line.owner)
    for call, contacts in costs.most_common(_MOST):
        if contacts >= _ENOUGH_WITNESSES:
            yield _pointer(call, "costly_log", contacts=contacts)


def _error_runs(result: Result) -> Iterator[Pointer]:
    for run in result.error_runs:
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


def _signed_otherwise(result: Result) -> Iterator[Pointer]:
    """Most partners logged another call for this station, and no log was filed under that one."""
    filed = {entry.call: entry for entry in result.entries}
    copies = Counter((x.partner.owner, x.call) for x in result.disputed if x.partner and x.call not in filed)
    for (call, signed), contacts in sorted(copies.items()):
        if 2 * contacts > sum(line.partner is not None for line in filed[call].lines) and contacts > 1:
            yield _pointer(call, "signed_otherwise", signed=signed, contacts=contacts)


def _own_values(result: Result) -> Iterator[Pointer]:
    """Most partners agree with each other, against the log, on a value that should not change."""
    filed = {entry.call: entry for entry in result.entries}
    for position, field in enumerate(result.rules.exchange.fields):
        if field.kind in ("report", "serial"):
            continue
        copies: defaultdict[tuple[str, str, str], set[str]] = defaultdict(set)
        for line in result.disputed:
            if line.partner and (copy := line.partner.received[position]) not in ("", line.sent[position]):
                copies[line.owner, line.sent[position], copy].add(line.partner.owner)
        for (call, logged, copied), witnesses in sorted(copies.items()):
            if len(witnesses) > 1 and 2 * len(witnesses) > len({x.call for x in filed[call].lines if x.partner}):
                said = {"field": field.key, "logged": logged or "—", "copied": copied}
                yield _pointer(call, "own_value", 0, logs=len(witnesses), **said)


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


def _removals(result: Result) -> Iterator[Pointer]:
    if (removal := result.rules.removal) is None:
        return
    for entry in result.entries:
        share = 100 * entry.struck / (entry.claimed or 1)
        if entry.status != "check" and share >= _NEAR_REMOVAL * removal.struck_percent:
            code = "at_removal" if share >= removal.struck_percent else "near_removal"
            limit = f"{removal.struck_percent:g}"
            yield _pointer(entry.call, code, struck=entry.struck, claimed=entry.claimed, share=int(share), limit=limit)
