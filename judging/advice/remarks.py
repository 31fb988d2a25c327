"""What is said of each of a station's files as a whole, from those files alone."""

from collections import Counter
from collections.abc import Iterator

from msgspec import Struct

from judging.advice.habits import habit_warnings
from judging.advice.whereabouts import district_warnings, region_doubt
from judging.entry import Entry
from judging.findings import Finding
from judging.log import Log
from judging.rules import Rules
from judging.rules.regions import Atlas
from judging.scoring.removal import lacks_transmitters
from judging.sport.bands import NO_BAND
from judging.sport.clock import DAY, to_minutes, to_moment
from judging.sport.spelling import file_stem, latin

FORMAT_NAMES = {"ermak": "Ермак/Cabrillo", "edi": "EDI", "adif": "ADIF"}


class Remark(Struct, frozen=True):
    file: str
    finding: Finding


def remarks_on(rules: Rules, entry: Entry) -> list[Remark]:
    """Of an entry that was judged alone."""
    atlas, remarks = rules.kept(Atlas), []
    for log in entry.logs:
        findings = [*_formalities(rules, log), *_belonging(rules, log), *log.findings, *habit_warnings(rules, log)]
        findings += district_warnings(rules, atlas, log, entry.region)
        if log is entry.header and (doubt := region_doubt(rules, atlas, entry)):
            findings.append(doubt)
        findings += _about_the_rules(rules, entry) if log is entry.header else ()
        remarks += [Remark(log.file_name, finding) for finding in findings]
    return remarks


def expected_file_name(rules: Rules, call: str) -> str:
    default = "edi" if rules.logs.formats[0] == "edi" else "log"
    return f"{file_stem(call)}.{rules.logs.file_name.extensions[0] if rules.logs.file_name else default}"


def _about_the_rules(rules: Rules, entry: Entry) -> Iterator[Finding]:
    if rules.exchange.locator_from_header and "km" in entry.unscored.values():
        yield Finding("distances_come_later", "warning")
    if lacks_transmitters(rules, entry):
        yield Finding("transmitters_unmarked", "warning")


def _formalities(rules: Rules, log: Log) -> Iterator[Finding]:
    if log.format not in rules.logs.formats:
        values = {
            "found": FORMAT_NAMES[log.format],
            "wanted": ", ".join(FORMAT_NAMES[x] for x in rules.logs.formats),
        }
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
    start, end = to_minutes(rules.period.start), to_minutes(rules.period.end)
    if lines and not any(start - DAY <= line.time < end + DAY for line in lines):
        [(day, _)] = Counter(line.time // DAY for line in lines).most_common(1)
        dates = {"logged": f"{to_moment(day * DAY):%d.%m.%Y}", "held": f"{rules.period.start:%d.%m.%Y}"}
        yield Finding("other_date", "refusal", values={**dates})
    elif not lines:
        yield from [Finding("nothing_readable", "refusal")] * any(x.verdict == "unreadable" for x in log.lines)
    elif not any(line.band in rules.bands.allowed for line in lines):
        found = Counter(f"{line.khz:g} kHz" if line.band == NO_BAND else line.band for line in lines).most_common(3)
        bands = {"found": ", ".join(band for band, _ in found), "allowed": ", ".join(rules.bands.allowed)}
        yield Finding("other_bands", "refusal", values={**bands})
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
