"""What a log alone shows to be wrong with its region and the districts in it. None of it is refused or struck here."""

import re
from collections import Counter
from collections.abc import Iterator
from operator import itemgetter
from typing import Literal, NamedTuple

from judging.decisions import SetRegion
from judging.entry import Entry
from judging.findings import Finding
from judging.log import Line, Log
from judging.rules import Rules
from judging.rules.groups import named_group
from judging.rules.regions import Atlas
from judging.rules.tables.air import DISTRICTS, LOCATORS, FieldKind
from judging.sport.distance import arc_degrees, is_locator
from judging.sport.subjects import FOREIGN, subjects

_KM_IN_A_DEGREE = 111
_ACROSS_A_SECTOR_KM = 900
_SAMPLE = 30
# A Russian letter, or the Latin one that it is read as for its look, to the Latin one that it sounds like.
_BY_SOUND = str.maketrans("BCHPXYБГДЗИЙЛПФЦ", "VSNRHUBGDZIJLPFC")
_DISTRICT = re.compile(r"[A-Z]{2}[0-9]{2}")


class Russianism(NamedTuple):
    """«СА01» is read as CA01, and was surely meant as SA01."""

    line: Line
    side: Literal["sent", "received"]
    read: str
    likely: str


def districts_in_russian(rules: Rules, atlas: Atlas, log: Log, region: str) -> Iterator[Russianism]:
    """Only where the sound gives a district that its sender could have: CB01 is a district too."""
    position = rules.exchange.position(*DISTRICTS)
    if position is None:
        return
    lines, hosts = [line for line in log.lines if line.call], rules.exchange.fields[position].sent_by
    values = {line.sent[position] for line in lines} | {line.received[position] for line in lines}
    sounds = {value: value.translate(_BY_SOUND) for value in values if value[:2] not in hosts}
    suspects = {value: likely for value, likely in sounds.items() if likely != value and _DISTRICT.fullmatch(likely)}
    for line in lines if suspects else ():
        sent, received = line.sent[position], line.received[position]
        if sent in suspects and suspects[sent][:2] in (region, *hosts):
            yield Russianism(line, "sent", sent, suspects[sent])
        if received in suspects and suspects[received][:2] in (atlas.of_call(line.call), *hosts):
            yield Russianism(line, "received", received, suspects[received])


def district_warnings(rules: Rules, atlas: Atlas, log: Log, region: str) -> Iterator[Finding]:
    """Each is given once, at its first line."""
    position = rules.exchange.position(*DISTRICTS)
    if position is None:
        return
    lines, field = [line for line in log.lines if line.call], rules.exchange.fields[position]
    if field.sent_by and (field,) in rules.exchange.places and log.category.operators != "observer":
        if without := [line.number for line in lines if not line.sent[position]] if region in field.sent_by else []:
            yield Finding("district_not_sent", "warning", without[0], {"lines": len(without), "region": region})
        yield from _not_received(atlas, lines, position, field.sent_by)
    if slips := list(districts_in_russian(rules, atlas, log, region)):
        first, count = slips[0], len({slip.line.number for slip in slips})
        values: dict[str, str | int] = {"read": first.read, "likely": first.likely, "lines": count}
        yield Finding("district_in_russian", "warning", first.line.number, values)
    seen = {district for code in rules.districts.numbers for district in rules.districts.in_use(code)}
    for line in lines:
        for value, sender in ((line.sent[position], log.call), (line.received[position], line.call)):
            if not value or value in seen:
                continue
            if atlas.is_district(value, region if sender == log.call else atlas.of_call(sender), sender):
                seen.add(value)
                yield Finding("district_unlisted", "warning", line.number, {"district": value})


def _not_received(atlas: Atlas, lines: list[Line], position: int, hosts: tuple[str, ...]) -> Iterator[Finding]:
    """A partner must have sent a district if its call is a host's, or if it sent one at another time."""
    senders = {line.call for line in lines if line.received[position]}
    senders |= {call for call in {line.call for line in lines} if atlas.of_call(call) in hosts}
    if without := [line for line in lines if line.call in senders and not line.received[position]]:
        values: dict[str, str | int] = {"lines": len(without), "call": without[0].call}
        yield Finding("district_not_received", "warning", without[0].number, values)


def region_doubt(rules: Rules, atlas: Atlas, entry: Entry) -> Finding | None:
    """The region was not stated, or stated by a logger's setting, and something else in the log speaks against it."""
    log, region, by_call = entry.header, entry.region, atlas.of_call(entry.call)
    is_settled = entry.declaration.region or any(isinstance(decision, SetRegion) for decision in entry.decisions)
    if is_settled or entry.is_observer or region != atlas.of_station(entry.call, log.location, ""):
        return None
    sent = _usually_sent(rules, entry.lines, "district")
    if region == FOREIGN:
        return Finding("location_abroad", "warning", values={"call": entry.call}) if by_call != FOREIGN else None
    if sent and sent[:2] in subjects() and sent[:2] != region:
        return Finding("region_contradicted", "warning", values={"region": region, "written": sent})
    if atlas.is_stated(entry.call, log.location):
        return None
    if log.location and not is_locator(log.location) and not sent:
        return Finding("location_unknown", "warning", values={"written": log.location})
    if not region:
        matters = any(group.regions or set(group.except_regions) - {FOREIGN} for group in rules.groups)
        matters = matters or (rules.teams is not None and rules.teams.by in ("region", "federal_district"))
        return Finding("region_unknown", "warning", values={"call": entry.call}) if matters and not sent else None
    # In EDI everybody writes a section such as SOSB, whichever region the contest keeps that name for.
    group = named_group(rules.groups, log.category.texts) if log.format != "edi" else None
    place = _usually_sent(rules, entry.lines, *LOCATORS, "sector") or log.location
    if group and not group.admits_region(region):
        written = group.name
    elif not atlas.is_district(place, region, entry.call) and _is_far(region, place):
        written = place
    else:
        return None
    return Finding("region_guessed", "warning", values={"region": region, "written": written})


def _usually_sent(rules: Rules, lines: list[Line], *kinds: FieldKind) -> str:
    if (position := rules.exchange.position(*kinds)) is None:
        return ""
    values = Counter(map(itemgetter(position), (line.sent for line in lines[:_SAMPLE] if line.sent)))
    return next((value for value, _ in values.most_common(1)), "")


def _is_far(region: str, place: str) -> bool:
    """Whether a locator, square or sector lies well outside the subject."""
    is_sector = len(place) == 2
    square, subject = f"{place}44" if is_sector else place, subjects().get(region)
    if not subject or not is_locator(square):
        return False
    km = arc_degrees(subject["square"], square) * _KM_IN_A_DEGREE
    return km > int(subject["reach_km"]) + _ACROSS_A_SECTOR_KM * is_sector
