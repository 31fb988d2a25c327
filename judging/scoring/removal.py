"""The tests after the cross-check that take an entry out of the standings."""

from collections.abc import Hashable, Iterator
from fractions import Fraction
from operator import attrgetter

from judging.entry import Entry, Status
from judging.findings import Finding
from judging.log import Line
from judging.rules import Rules
from judging.rules.tables.checking import Removal
from judging.rules.tables.entrants import Group
from judging.scoring.scorer import Scorer

# The log alone shows these, so its owner could not have claimed them.
_NEVER_CLAIMED = (
    "unreadable", "excluded", "out_of_period", "wrong_band", "wrong_mode", "forbidden_frequency", "off_group",
    "over_limit",
)  # fmt: skip


def disqualification(scorer: Scorer, entry: Entry, group: Group) -> tuple[Status, Finding] | None:
    if reason := next(_conditions_unmet(scorer, entry, group), None):
        return "check", reason
    if (removal := scorer.rules.removal) and (reason := next(_tests_failed(scorer, entry, removal), None)):
        return removal.status, reason
    return None


def lacks_transmitters(rules: Rules, entry: Entry) -> bool:
    """Whether the entry's group must mark them, and most of its lines do not."""
    if not (entry.group and any(x.unmarked == "check" and x.binds(entry.group.name) for x in rules.limits)):
        return False
    return sum(1 if line.transmitter else -1 for line in entry.lines if line.call and line.verdict != "excluded") < 0


def _conditions_unmet(scorer: Scorer, entry: Entry, group: Group) -> Iterator[Finding]:
    hosts, limits = group.needs_contact_with, scorer.rules.limits
    worked = (line.partner.owner if line.partner else line.call for line in entry.lines if line.credited)
    if hosts and not any(scorer.facts.regions[call] in hosts for call in worked):
        yield _reason("status_no_host_contact", hosts=", ".join(hosts))
    if lacks_transmitters(scorer.rules, entry):
        yield _reason("status_unmarked")
    for line, breach in () if entry.is_observer else entry.breaches.items():
        if limits[int(breach.values["limit"])].breach == "check" and line.verdict != "credited_by_judges":
            yield _reason("status_limit", line=line.number)


def _tests_failed(scorer: Scorer, entry: Entry, removal: Removal) -> Iterator[Finding]:
    def reaches(part: int, whole: int, percent: float) -> bool:
        excess = part * 100 - Fraction(str(percent)) * whole
        return part > 0 and (excess > 0 or (excess == 0 and not removal.more_than))

    if (percent := removal.struck_percent) and reaches(entry.struck, entry.claimed, percent):
        yield _reason("status_struck", struck=entry.struck, claimed=entry.claimed, percent=f"{percent:g}")
    if (percent := removal.serials_percent) and not entry.is_observer:
        wrong, sent = _serials_out_of_step(scorer, entry)
        if reaches(wrong, sent, percent):
            yield _reason("status_serials", wrong=wrong, sent=sent, percent=f"{percent:g}")
    if (percent := removal.fall_percent) and not entry.is_observer:
        claimed = scorer.score_as_logged(entry, _claimed_lines(scorer, entry))
        score = entry.score.total + entry.score.judges_penalty
        if reaches(claimed - score, claimed, percent):
            yield _reason("status_fall", claimed=claimed, score=score, percent=f"{percent:g}")
    if removal.min_contacts and entry.credited < removal.min_contacts:
        yield _reason("status_few_contacts", credited=entry.credited, needed=removal.min_contacts)


def _serials_out_of_step(scorer: Scorer, entry: Entry) -> tuple[int, int]:
    """How many were skipped or used again, and how many were sent. Per-band files are numbered each by itself."""
    at = scorer.rules.exchange.position("serial") or 0
    wrong = total = 0
    for log in entry.logs:
        sent = [int(line.sent[at]) for line in log.lines if line.sent and line.sent[at].isdecimal()]
        used = set(sent) - {0}
        wrong += len(sent) - len(used) + max(used, default=0) - len(used)
        total += len(sent)
    return wrong, total


def _claimed_lines(scorer: Scorer, entry: Entry) -> list[Line]:
    wait = scorer.rules.repeats.after_minutes
    last: dict[Hashable, int] = {}
    claimed = []
    for line in sorted(entry.lines, key=attrgetter("time")):
        if (line.overruled or line.verdict) not in _NEVER_CLAIMED:
            slot = scorer.slot_of(line)
            if slot not in last or (wait and line.time - last[slot] >= wait):
                last[slot] = line.time
                claimed.append(line)
    return claimed


def _reason(code: str, **values: str | int) -> Finding:
    return Finding(code, "warning", values=values)
