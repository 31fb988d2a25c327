"""Whether a decision would give a log's owner what the rule on systematic errors denies it."""

from contests.models import Contest
from contests.review.runs import latest_run
from judging.decisions import CorrectBand, Credit, Decision, ShiftClock


def gives_what_is_denied(contest: Contest, ruling: Decision) -> bool:
    if not contest.rules.systematic.applies:
        return False
    if isinstance(ruling, ShiftClock | CorrectBand):
        return not ruling.partners_only
    if not isinstance(ruling, Credit) or not (run := latest_run(contest)) or not (ubn := run.ubn(ruling.call)):
        return False
    line = ubn.by_contact().get(ruling.contact)
    other = run.ubn(line.partner.owner) if line and line.partner and ruling.both else None
    mirrors = [x for x in other.lines if line and x.own == line.partner] if other else []
    return any(x and x.verdict == "systematic" for x in (line, *mirrors))
