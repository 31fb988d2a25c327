"""What one station's files say, and what is wrong with them, told from those files alone."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from msgspec import Struct, structs

from judging.advice.claim import claim
from judging.advice.districts import district_warnings
from judging.decisions import Declaration
from judging.entry import Entry, latest_logs
from judging.findings import Finding, Refused
from judging.log import Log, LogFile
from judging.reading import read_log
from judging.rules import Rules
from judging.rules.groups import groups_open_to
from judging.rules.tables.entrants import Group
from judging.sport.clock import to_minutes, to_moment
from judging.sport.spelling import file_stem, latin

_FORMATS = {"ermak": "Ермак/Cabrillo", "edi": "EDI", "adif": "ADIF"}
_DAY = 24 * 60
# A judge may take a log in spite of these.
FORMALITIES = ("format_not_taken", "file_name_required", "other_date", "other_contest")


class Remark(Struct, frozen=True):
    file: str
    finding: Finding


class Option(NamedTuple):
    group: Group
    score: int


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
    for log in logs:
        findings = (*_formalities(rules, log), *_belonging(rules, log), *log.findings)
        findings += tuple(district_warnings(rules, log, entry.region))
        remarks += [Remark(log.file_name, finding) for finding in findings]
    return Preview(entry, list(files), remarks)


def group_options(rules: Rules, seen: Preview) -> list[Option]:
    """The groups that the sender may choose. None if the log is a check log whatever they choose."""
    entry = seen.entry
    if entry is None:
        return []
    # Of a group's conditions only the mode and the bands bear on the score.
    claims = {(entry.group.mode, entry.group.bands): entry} if entry.group else {}
    options = []
    for group in groups_open_to(rules, entry.region, entry.is_observer):
        kind = (group.mode, group.bands)
        if kind not in claims:
            logs = [read_log(file, rules) for file in seen.files]
            claims[kind] = claim(rules, logs, structs.replace(entry.declaration, group=group.name, check_log=False))
        if claims[kind].status == "ranked":
            options.append(Option(group, claims[kind].score.total))
    return options


def expected_file_name(rules: Rules, call: str) -> str:
    default = "edi" if rules.logs.formats[0] == "edi" else "log"
    return f"{file_stem(call)}.{rules.logs.file_name.extensions[0] if rules.logs.file_name else default}"


def _formalities(rules: Rules, log: Log) -> Iterator[Finding]:
    if log.format not in rules.logs.formats:
        values = {"found": _FORMATS[log.format], "wanted": ", ".join(map(_FORMATS.__getitem__, rules.logs.formats))}
        yield Finding("format_not_taken", "refusal", values={**values})
    if rule := rules.logs.file_name:
        stems = [file_stem(log.call), log.call.replace("/", "-")]
        # Per-band files cannot all have one name, so the band may follow the call.
        if log.band and len(rules.bands.allowed) > 1:
            written = latin(log.file_name).rpartition(".")[0]
            stems += [written] * written.startswith(tuple(stem + mark for stem in stems for mark in "_-"))
        if latin(log.file_name) not in {f"{stem}.{end.upper()}" for stem in stems for end in rule.extensions}:
            name = {"name": expected_file_name(rules, log.call)}
            if rule.required:
                yield Finding("file_name_required", "refusal", values={**name})
            else:
                yield Finding("file_name_recommended", "warning", values={**name})


def _belonging(rules: Rules, log: Log) -> Iterator[Finding]:
    """A clock can be hours or a day off, so only a log further away than that is of another date."""
    lines = [line for line in log.lines if line.call]
    if not log.lines:
        return
    start, end = to_minutes(rules.period.start), to_minutes(rules.period.end)
    if lines and not any(start - _DAY <= line.time < end + _DAY for line in lines):
        [(day, _)] = Counter(line.time // _DAY for line in lines).most_common(1)
        dates = {"logged": f"{to_moment(day * _DAY):%d.%m.%Y}", "held": f"{rules.period.start:%d.%m.%Y}"}
        yield Finding("other_date", "refusal", values={**dates})
    elif not any(line.band in rules.bands.allowed for line in lines):
        yield Finding("other_contest", "refusal")
    elif not any(start <= line.time < end for line in lines):
        hours = {"start": f"{rules.period.start:%d.%m.%Y %H:%M}", "end": f"{to_moment(end - 1):%H:%M}"}
        yield Finding("outside_contest", "warning", values={**hours})
    elif _has_another_exchange(log):
        yield Finding("other_exchange", "warning")


def _has_another_exchange(log: Log) -> bool:
    """Told from the first lines, since a reader lists only so many faults of a kind."""
    sample = {line.number for line in log.lines[:20]}
    unfit = {f.line for f in log.findings if f.code in ("received_malformed", "received_incomplete")}
    return len(sample) >= 3 and len(sample & unfit) >= 0.8 * len(sample)
