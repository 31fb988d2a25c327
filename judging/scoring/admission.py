"""An entry's region, group and status: who is ranked, who only confirms others, who is removed."""

from collections import Counter
from collections.abc import Iterable
from typing import TypeVar

from msgspec import structs

from judging.decisions import Ruling, SetGroup, SetRegion, SetStatus
from judging.entry import Entry, Status
from judging.findings import Finding
from judging.rules import Rules
from judging.rules.facts.sheet import Facts, Station
from judging.rules.groups import find_group
from judging.rules.regions import Atlas
from judging.rules.tables.air import DISTRICTS
from judging.scoring.removal import disqualification
from judging.scoring.scorer import Scorer
from judging.sport.spelling import latin
from judging.sport.subjects import FOREIGN

R = TypeVar("R", bound=Ruling)

_ENOUGH_COPIES = 30


def admit(rules: Rules, atlas: Atlas, entry: Entry) -> None:
    """What can be told before the cross-check."""
    log, declared = entry.header, entry.declaration
    sent, sent_as_written = _usual_district(rules, entry)
    moved, regrouped, ruled = _last(entry, SetRegion), _last(entry, SetGroup), _last(entry, SetStatus)
    entry.region = moved.region if moved else declared.region
    entry.region = entry.region or atlas.of_station(entry.call, log.location, sent_as_written)
    entry.club = " ".join((declared.club or log.club).split())
    if log.band and len(entry.logs) == 1:
        log = structs.replace(log, category=structs.replace(log.category, band=log.band))
    entry.group = rules.group(regrouped.group) if regrouped else find_group(rules, log, entry.region, declared.group)

    if ruled and ruled.status != "ranked":
        _set_status(entry, ruled.status, "status_by_judges", reason=ruled.reason)
    elif declared.late and not ruled:
        _set_status(entry, "check", "status_late")
    elif not (ruled or regrouped) and (code := _why_not_ranked(rules, entry, atlas.is_district(sent, entry.region))):
        _set_status(entry, "check", code)
    elif entry.group is None:
        _set_status(entry, "check", "status_no_group")
    if entry.status == "check":
        entry.group = None


def facts_of(rules: Rules, entries: Iterable[Entry]) -> Facts:
    """Call it once the entries are admitted."""
    return Facts(rules, {e.call: Station(e.region, e.group.name if e.group else "", e.header.locator) for e in entries})


def review_admission(scorer: Scorer, entry: Entry) -> None:
    """What can be told only after the cross-check."""
    if entry.status != "ranked" or entry.group is None or _last(entry, SetStatus):
        return
    if found := disqualification(scorer, entry, entry.group):
        entry.status, entry.status_reason = found
        entry.group = None if entry.status == "check" else entry.group


def _why_not_ranked(rules: Rules, entry: Entry, sends_district: bool) -> str:
    declared, entrants = entry.declaration, rules.entrants
    marked = declared.check_log or (entry.header.category.check_log and not declared.group)
    if marked and entrants.check_logs == "check":
        return "status_check_log"
    if entry.call in entrants.unranked_calls:
        return "status_unranked_call"
    if entry.region == FOREIGN and entrants.foreign == "check":
        return "status_foreign"
    if sends_district and entrants.district_senders == "check":
        return "status_sends_district"
    return ""


def _usual_district(rules: Rules, entry: Entry) -> tuple[str, str]:
    """The district or square that the log sends most, and the same with a hyphen if it is surely a district."""
    position = rules.exchange.position(*DISTRICTS)
    if position is None:
        return "", ""
    counts = Counter(line.sent[position] for line in entry.lines if line.sent and line.sent[position])
    value = counts.most_common(1)[0][0] if counts else _copied_by_most(entry, position)
    hyphenated = f"{value[:2]}-{value[2:]}"
    sample = next((line for line in entry.lines if line.sent and line.sent[position] == value), None)
    own_half = latin(sample.text).partition(sample.call)[0] if sample else ""
    certain = rules.exchange.fields[position].kind == "district" or hyphenated in own_half
    return value, hyphenated if certain else value


def _copied_by_most(entry: Entry, position: int) -> str:
    """What a station sent when its own log does not say. One partner alone may have miscopied."""
    by_partner = {x.partner.owner: x.partner.received[position] for x in entry.lines[:_ENOUGH_COPIES] if x.partner}
    copies = Counter(by_partner.values())
    return next((value for value, count in copies.items() if count > max(1, len(by_partner) / 2)), "")


def _last(entry: Entry, kind: type[R]) -> R | None:
    return next((decision for decision in reversed(entry.decisions) if isinstance(decision, kind)), None)


def _set_status(entry: Entry, status: Status, code: str, **values: str | int) -> None:
    entry.status, entry.status_reason = status, Finding(code, "warning", values=values)
