"""What a log claims once the judges have changed the rules, or corrected it."""

from collections import defaultdict
from collections.abc import Iterator

from msgspec import structs

from contests.models import Run, Submission, SubmittedFile
from judging.advice.claim import claim
from judging.checking.corrections import apply_decisions
from judging.decisions import Correction, Decision
from judging.engine import read_files
from judging.entry import Entry, make_entry


def renew_claims(run: Run) -> None:
    """Of the run's logs that came under earlier rules, unless an earlier run has done it."""
    rules, contest = run.rules_version, run.contest
    if rules.number == 1 or rules.pk != contest.rules_version_id:
        return
    earlier = contest.runs.filter(rules_version=rules).exclude(finished_at=None).order_by("number").last()
    due = set(run.inputs.submissions.values()).difference(earlier.inputs.submissions.values() if earlier else ())
    older = Submission.objects.filter(entry__contest=contest, received_at__lte=rules.created_at)
    calls: dict[str, list[Decision]] = {call: [] for call, pk in older.values_list("entry__call", "pk") if pk in due}
    for claimed in _claims(run, calls):
        Submission.objects.filter(pk=run.inputs.submissions[claimed.call]).update(
            claimed_group=claimed.group.name if claimed.group else "",
            claimed_contacts=claimed.claimed,
            claimed_score=claimed.score.total,
        )


def corrected_claims(run: Run) -> dict[str, int]:
    """By call, the claimed score of each log that was corrected for its owner too."""
    corrections: defaultdict[str, list[Decision]] = defaultdict(list)
    for decision in run.standings.decisions:
        if isinstance(decision, Correction) and not decision.partners_only:
            corrections[decision.call].append(decision)
    return {claimed.call: claimed.score.total for claimed in _claims(run, corrections)}


def _claims(run: Run, corrections: dict[str, list[Decision]]) -> Iterator[Entry]:
    counted = set(run.inputs.files)
    for call, decisions in corrections.items():
        stored = SubmittedFile.objects.filter(submission__entry__contest=run.contest_id, submission__entry__call=call)
        read = read_files(run.rules, (file.as_log_file() for file in stored if file.pk in counted))
        if logs := read.logs.get(call):
            # Lateness is told apart, as it can change without a run.
            declared = structs.replace(run.inputs.given.declarations[call], late=False)
            apply_decisions(run.rules, {call: make_entry(logs, declared)}, decisions)
            yield claim(run.rules, logs, declared)
