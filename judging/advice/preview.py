"""What one station's files say, and what is wrong with them, told from those files alone."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import NamedTuple

from msgspec import Struct, structs

from judging.advice.claim import claim
from judging.advice.remarks import Remark, expected_file_name, remarks_on
from judging.decisions import Declaration
from judging.entry import Entry, latest_logs, make_entry
from judging.findings import Finding, Refused
from judging.log import Log, LogFile
from judging.reading import read_log
from judging.rules import Rules
from judging.rules.groups import groups_open_to
from judging.rules.regions import Atlas
from judging.rules.tables.entrants import Group
from judging.scoring.admission import admit

__all__ = ["Alone", "Option", "Preview", "Remark", "each_alone", "expected_file_name", "group_options", "preview"]

# A judge may take a log in spite of these.
FORMALITIES = ("format_not_taken", "file_name_required", "other_date", "other_bands", "nothing_readable")


class Alone(NamedTuple):
    """What a station's upload would have shown."""

    score: int
    remarks: list[Remark]


class Option(NamedTuple):
    group: Group
    score: Callable[[], int]
    """It may take a claim of its own, which a log that is just being confirmed has no need of."""


class Preview(Struct):
    entry: Entry | None
    """Judged alone, with its claimed score. None unless every file is a log of one station."""
    files: list[LogFile]
    """One for each of `entry.logs`."""
    remarks: list[Remark]

    def refusals(self, by_judge: bool = False) -> list[Remark]:
        refusals = [remark for remark in self.remarks if remark.finding.level == "refusal"]
        return [remark for remark in refusals if not (by_judge and remark.finding.code in FORMALITIES)]


def preview(rules: Rules, files: Sequence[LogFile], declaration: Declaration | None = None) -> Preview:
    read: list[tuple[LogFile, Log]] = []
    remarks: list[Remark] = []
    for file in files:
        try:
            read.append((file, read_log(file, rules)))
        except Refused as refusal:
            remarks += [Remark(file.name, finding) for finding in refusal.findings]
    logs = [log for _, log in read]
    if len(calls := sorted({log.call for log in logs})) > 1:
        remarks.append(Remark("", Finding("several_stations", "refusal", values={"calls": ", ".join(calls)})))
    elif len(latest_logs(logs)) < len(logs):
        remarks.append(Remark("", Finding("several_files", "refusal")))
    if remarks or not logs:
        return Preview(None, list(files), remarks)
    entry = claim(rules, logs, declaration)
    return Preview(entry, list(files), remarks_on(rules, entry))


def each_alone(
    rules: Rules, logs: Mapping[str, list[Log]], declarations: Mapping[str, Declaration], in_place: bool = False
) -> dict[str, Alone]:
    """By call. Unless `in_place`, the logs are left as they were read."""
    found = {}
    for call, own in logs.items():
        entry = claim(rules, own if in_place else [log.copied() for log in own], declarations.get(call))
        found[call] = Alone(entry.score.total, remarks_on(rules, entry))
    return found


def group_options(rules: Rules, seen: Preview) -> list[Option]:
    """The groups that the sender may choose. None if the log is a check log whatever they choose."""
    entry = seen.entry
    if entry is None:
        return []
    scores = {_way_of_scoring(rules, entry.group): entry.score.total} if entry.group else {}
    as_read = cache(lambda: [read_log(file, rules) for file in seen.files])

    def declared(group: Group) -> Declaration:
        return structs.replace(entry.declaration, group=group.name, check_log=False)

    def is_ranked(group: Group) -> bool:
        admit(rules, rules.kept(Atlas), trial := make_entry(entry.logs, declared(group)))
        return trial.status == "ranked"

    def score(group: Group) -> int:
        if (kind := _way_of_scoring(rules, group)) not in scores:
            scores[kind] = claim(rules, [log.copied() for log in as_read()], declared(group)).score.total
        return scores[kind]

    groups = groups_open_to(rules, entry.region, entry.is_observer, entry.header)
    # Whether a log is ranked does not depend on which of its groups it chooses.
    return [Option(group, partial(score, group)) for group in groups] if groups and is_ranked(groups[0]) else []


def _way_of_scoring(rules: Rules, group: Group) -> object:
    """Groups that have the same give one log the same score."""
    facts = [*(fact.of for fact in rules.facts), *(fact for when in rules.contact_conditions for fact in when.facts)]
    if rules.factors or any(fact.endswith("group") for fact in facts):
        return group.name
    return group.own_modes, group.bands, group.tours, *(limit.binds(group.name) for limit in rules.limits)
