"""Stations that many have worked and that have sent no log."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from contextlib import suppress

from django.utils import timezone

from contests.models import Contest, SubmittedFile, WorkedCalls
from judging.findings import Refused
from judging.log import Log
from judging.reading import read_log

# In fewer logs a call may be a miscopy, and naming it would tell whose.
FEWEST_LOGS = 5
# Files stored before their calls were kept are caught up with over several requests.
_READ_AT_ONCE = 200


def keep_worked_calls(files: Iterable[tuple[SubmittedFile, Log | None]]) -> None:
    rows = (WorkedCalls(file=file, calls=" ".join(sorted(_calls_in(log))) if log else "") for file, log in files)
    WorkedCalls.objects.bulk_create(rows, ignore_conflicts=True)


def missing_logs(contest: Contest) -> list[str]:
    """In alphabetical order, which says nothing of who logged them or how often. Empty while it is not shown."""
    rules = contest.rules
    if not rules.results.missing_logs or contest.publication or timezone.now() < rules.period.end:
        return []
    entries = contest.entries.filter(withdrawn=False)
    counting = SubmittedFile.objects.filter(submission__entry__in=entries, counts=True)
    keep_worked_calls([(file, _read(contest, file)) for file in counting.filter(worked=None)[:_READ_AT_ONCE]])
    worked: defaultdict[int, set[str]] = defaultdict(set)
    for entry, calls in counting.values_list("submission__entry", "worked__calls"):
        worked[entry].update((calls or "").split())
    logs = Counter(call for calls in worked.values() for call in calls)
    often = {call for call, count in logs.items() if count >= FEWEST_LOGS}
    return sorted(often.difference(entries.values_list("call", flat=True)))


def _calls_in(log: Log) -> set[str]:
    return {call for line in log.lines if line.verdict != "excluded" for call in (line.call, line.second_call) if call}


def _read(contest: Contest, file: SubmittedFile) -> Log | None:
    with suppress(Refused):
        return read_log(file.as_log_file(), contest.rules)
    return None
