"""The one fault of a whole log that should be put right first, and the mend for it."""

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from msgspec import structs

from judging.advice.preview import Preview, expected_file_name
from judging.advice.remarks import FORMAT_NAMES
from judging.advice.whereabouts import districts_in_russian
from judging.entry import Entry
from judging.findings import Finding, Refused
from judging.log import Format, Line, Log, LogFile, meaning
from judging.mending.clock import Times, shifted
from judging.mending.district import as_meant, in_latin, is_district_of, likely_district, sending, with_district
from judging.reading import read_log
from judging.rules import Rules
from judging.rules.regions import Atlas
from judging.sport.clock import DAY, HOUR, to_moment
from judging.sport.spelling import squeezed
from judging.writing import write_log
from judging.writing.naming import file_name

Kind = Literal["format", "date", "clock", "district", "letters", "name"]
# The remarks and verdicts that only repeat an offer's one sentence, or that must wait for its mend.
_TIMES = ("other_date", "outside_contest", "out_of_period", "dupe")
_COVERED = {
    "format": ("format_not_taken", *_TIMES),
    "date": _TIMES,
    "clock": _TIMES,
    "district": ("district_not_sent",),
    "letters": ("district_in_russian",),
    "name": (),
}


class Offer(NamedTuple):
    """Its words are `mend_KIND`, `mend_KIND_button` and `mend_KIND_done`, each with `values`."""

    kind: Kind
    values: dict[str, str | int]
    answer: str = ""
    """What the mend assumes unless the sender says otherwise: a time zone or a district."""
    choices: Sequence[str] = ()

    @property
    def covers(self) -> tuple[str, ...]:
        return (*_COVERED[self.kind], "file_name_required")


class Mended(NamedTuple):
    files: list[LogFile]
    step: Finding


def offer_for(rules: Rules, seen: Preview) -> Offer | None:
    """None if nothing is wrong with the log as a whole, or no mend would get it taken."""
    entry, codes = seen.entry, {remark.finding.code for remark in seen.remarks}
    if entry is None or codes & {"other_bands", "nothing_readable"}:
        return None
    if "format_not_taken" in codes:
        wanted = _wanted_format(rules, entry)
        found = next(one.finding.values["found"] for one in seen.remarks if one.finding.code == "format_not_taken")
        return Offer("format", {"found": found, "wanted": FORMAT_NAMES[wanted]}) if wanted else None
    if offer := _of_time(rules, entry):
        return offer
    if "district_not_sent" in codes and entry.header.format != "adif":
        likely, listed = likely_district(rules, entry.logs, entry.region), rules.districts.in_use(entry.region)
        return Offer("district", {"region": entry.region}, likely, sorted({*listed, likely} - {""}) if listed else ())
    if "district_in_russian" in codes and entry.header.format != "adif":
        return Offer("letters", next(r.finding.values for r in seen.remarks if r.finding.code == "district_in_russian"))
    if "file_name_required" in codes:
        return Offer("name", {"name": ", ".join(file.name for file in _named(rules, seen.files))})
    return None


def mend(rules: Rules, seen: Preview, offer: Offer, answer: str) -> Mended:
    """Raises `Refused` if the answer will not do. Files get the name that the rules require on the way."""
    assert seen.entry is not None
    entry, files, values = seen.entry, seen.files, dict(offer.values)
    # Read anew, as judging may have changed the entry's lines.
    logs = [read_log(file, rules) for file in files]
    match offer.kind:
        case "format":
            files = _converted(rules, entry, logs)
        case "date" | "clock":
            if offer.kind == "clock" and answer not in offer.choices:
                raise Refused(Finding("mend_choose_zone", "refusal"))
            minutes = -int(answer) * HOUR if offer.kind == "clock" else int(values["days"]) * DAY
            files = [
                _checked(
                    rules, shifted(rules, file, log, minutes), log, lambda x: structs.replace(x, time=x.time + minutes)
                )
                for file, log in zip(files, logs, strict=True)
            ]
            values["minutes"] = minutes
        case "district":
            values["district"] = district = squeezed(answer[:10])
            if not is_district_of(entry.region, district):
                raise Refused(Finding("mend_choose_district", "refusal", values=values))
            files = [
                _checked(rules, with_district(rules, file, log, district), log, lambda x: sending(rules, x, district))
                for file, log in zip(files, logs, strict=True)
            ]
        case "letters":
            slips = [list(districts_in_russian(rules, rules.kept(Atlas), log, entry.region)) for log in logs]
            files = [
                _checked(rules, in_latin(file, found), log, as_meant(rules, found))
                for file, log, found in zip(files, logs, slips, strict=True)
            ]
    if any(remark.finding.code == "file_name_required" for remark in seen.remarks):
        files = _named(rules, files)
    return Mended(files, Finding(f"mend_{offer.kind}_done", "repair", values=values))


def _checked(rules: Rules, edited: LogFile, log: Log, change: Callable[[Line], Line]) -> LogFile:
    """The edited file if it reads as `log` with that change to each contact; otherwise that log, written anew."""
    wanted = [change(line) if line.call else line for line in log.lines]
    if list(map(meaning, wanted)) == list(map(meaning, read_log(edited, rules).lines)):
        return edited
    [written] = write_log(rules, structs.replace(log, lines=wanted))
    return structs.replace(written, name=edited.name)


def _of_time(rules: Rules, entry: Entry) -> Offer | None:
    lines = [line for line in entry.lines if line.call]
    if not any(line.band in rules.bands.allowed for line in lines):
        return None
    times = Times(rules, [line.time for line in lines])
    if days := times.days_off():
        logged, right = (f"{to_moment((times.usual_day() + off) * DAY):%d.%m.%Y}" for off in (0, days))
        return Offer("date", {"logged": logged, "right": right, "days": days})
    if zones := times.zones(entry.region):
        first, last = (f"{to_moment(time):%H:%M}" for time in (times.times[0], times.times[-1]))
        start, end = (f"{to_moment(time):%H:%M}" for time in (times.start, times.end - 1))
        values: dict[str, str | int] = {"first": first, "last": last, "start": start, "end": end}
        return Offer("clock", values, str(zones[0]), [str(hours) for hours in sorted(zones)])
    return None


def _wanted_format(rules: Rules, entry: Entry) -> Format | None:
    # EDI has no place for the second station of an observer's line.
    written = ["ermak"] if entry.is_observer else ["ermak", "edi"]
    return next((wanted for wanted in rules.logs.formats if wanted in written), None)


def _converted(rules: Rules, entry: Entry, logs: list[Log]) -> list[LogFile]:
    wanted = _wanted_format(rules, entry)
    assert wanted is not None
    lines = [line for log in logs for line in log.lines]
    if len(logs) > 1:
        lines.sort(key=lambda line: line.time)
    return write_log(rules, structs.replace(entry.header, format=wanted, band="", lines=lines))


def _named(rules: Rules, files: Sequence[LogFile]) -> list[LogFile]:
    logs = [read_log(file, rules) for file in files]
    names = [file_name(rules, log) if len(logs) > 1 else expected_file_name(rules, log.call) for log in logs]
    return [structs.replace(file, name=name) for file, name in zip(files, names, strict=True)]
