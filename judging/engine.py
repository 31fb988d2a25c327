"""Judge a contest: read, correct, pair, check, score, place."""

import gc
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from msgspec import Struct

from judging.checking.corrections import apply_decisions
from judging.checking.crosscheck import CrossCheck
from judging.checking.observers import ObserverCheck
from judging.checking.systematic import ErrorRun, find_error_runs
from judging.decisions import Credit, Decision, Declaration, Strike
from judging.entry import Entry, latest_logs, make_entry
from judging.findings import Finding, Refused
from judging.log import Line, Log, LogFile
from judging.pairing import pair_lines
from judging.pairing.portable import unify_calls
from judging.reading import read_log
from judging.rules import Rules
from judging.rules.regions import Atlas
from judging.scoring.admission import admit, facts_of, review_admission
from judging.scoring.overlays import OverlayTable, overlay_tables
from judging.scoring.places import RankTable, give_places, in_table_order, rank_tables
from judging.scoring.scorer import Scorer
from judging.scoring.teams import Team, team_standings


class UnusedFile(Struct, frozen=True):
    name: str
    reasons: tuple[Finding, ...]


class Arrival(NamedTuple):
    received: float
    log: Log


class ReadFiles(Struct):
    logs: dict[str, list[Log]]
    """By call."""
    rejected: list[UnusedFile]
    replaced: list[UnusedFile]


class Result(Struct):
    rules: Rules
    entries: list[Entry]
    """Ranked ones by group and place, then removed ones, then check logs."""
    teams: list[Team]
    rank_tables: list[RankTable]
    overlays: list[OverlayTable]
    rejected: list[UnusedFile]
    replaced: list[UnusedFile]
    line_rulings: dict[Line, Credit | Strike]
    idle_decisions: list[Decision]
    error_runs: list[ErrorRun]
    """Found even where the contest has no rule on systematic errors."""
    disputed: list[Line]
    """The stations' lines that have no exact mirror."""
    scorer: Scorer

    def entry(self, call: str) -> Entry:
        return next(entry for entry in self.entries if entry.call == call)


@contextmanager
def without_gc() -> Iterator[None]:
    """The collector would walk millions of live lines again and again, which doubles the time of a run."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@without_gc()
def judge(
    rules: Rules,
    files: Iterable[LogFile],
    declarations: Mapping[str, Declaration] | None = None,
    decisions: Sequence[Decision] = (),
    progress: Callable[[float], None] = lambda share: None,
) -> Result:
    """`files` is read once, one at a time. `progress` is told the share done of the work after reading."""
    return judge_read(rules, read_files(rules, files), declarations, decisions, progress)


@without_gc()
def judge_read(
    rules: Rules,
    read: ReadFiles,
    declarations: Mapping[str, Declaration] | None = None,
    decisions: Sequence[Decision] = (),
    progress: Callable[[float], None] = lambda share: None,
) -> Result:
    """The logs' lines are changed, so they are judged once."""
    logs = read.logs
    entries = {call: make_entry(logs[call], (declarations or {}).get(call)) for call in sorted(logs)}
    corrections = apply_decisions(rules, entries, decisions)
    if rules.confirmation.ignore_portable:
        unify_calls(entries)
    stations = {call: entry for call, entry in entries.items() if not entry.is_observer}
    disputed = pair_lines(rules, stations)
    error_runs = find_error_runs(rules, stations, disputed)
    systematic = {line for run in error_runs for line in run.lines} if rules.systematic.applies else set()

    atlas = rules.kept(Atlas)
    for entry in entries.values():
        admit(rules, atlas, entry)
    facts = facts_of(rules, entries.values())

    rulings = corrections.line_rulings()
    cross_check = CrossCheck(facts, stations, disputed, systematic, rulings, corrections.forfeited())
    observer_check, scorer = ObserverCheck(rules, stations, rulings), Scorer(facts)
    for done, entry in enumerate(entries.values()):
        progress(0.4 + 0.6 * done / len(entries))
        (observer_check if entry.is_observer else cross_check).check(entry)
        scorer.score(entry)
        review_admission(scorer, entry)

    judged = list(entries.values())
    give_places(rules, judged)
    return Result(
        rules=rules,
        entries=in_table_order(rules, judged),
        teams=team_standings(facts, rules.teams, judged),
        rank_tables=rank_tables(rules, judged),
        overlays=overlay_tables(scorer, judged),
        rejected=read.rejected,
        replaced=read.replaced,
        line_rulings=rulings,
        idle_decisions=corrections.idle,
        error_runs=error_runs,
        disputed=disputed,
        scorer=scorer,
    )


@without_gc()
def read_files(rules: Rules, files: Iterable[LogFile]) -> ReadFiles:
    return sort_out(read_one(rules, file) for file in files)


def read_one(rules: Rules, file: LogFile) -> Arrival | UnusedFile:
    try:
        return Arrival(file.received, read_log(file, rules))
    except Refused as refusal:
        return UnusedFile(file.name, refusal.findings)


def sort_out(files: Iterable[Arrival | UnusedFile]) -> ReadFiles:
    by_call: defaultdict[str, list[Arrival]] = defaultdict(list)
    logs, rejected, replaced = {}, [], []
    for file in files:
        if isinstance(file, UnusedFile):
            rejected.append(file)
        else:
            by_call[file.log.call].append(file)
    for call, found in sorted(by_call.items()):
        oldest_first = [log for _, log in sorted(found, key=_order)] if len(found) > 1 else [found[0].log]
        kept = logs[call] = latest_logs(oldest_first)
        replaced += [_replaced(log, kept) for log in oldest_first if not any(log is k for k in kept)]
    return ReadFiles(logs, sorted(rejected, key=lambda file: file.name), replaced)


def _replaced(log: Log, kept: list[Log]) -> UnusedFile:
    later = next((other for other in kept if other.band == log.band), kept[-1])
    reason = Finding("file_replaced", "warning", values={"call": log.call, "file": later.file_name})
    return UnusedFile(log.file_name, (reason,))


def _order(file: Arrival) -> tuple[float, str, list[str]]:
    """The lines settle it between two files of one name and time, so that their order cannot."""
    return file.received, file.log.file_name, [line.text for line in file.log.lines]
