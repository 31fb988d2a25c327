"""Limits on band changes, on operating time and on how soon a station is worked again. One log alone shows a breach."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import pairwise
from operator import attrgetter

from judging.checking.schedule import Schedule, scope_of, slot_finder
from judging.entry import Entry
from judging.findings import Finding
from judging.log import Line
from judging.rules.facts.sheet import Facts
from judging.rules.facts.tallies import Thing, line_by_line
from judging.rules.tables.checking import Limit

Breaches = Iterator[tuple[Line, str, dict[str, int | str]]]


class Limits:
    def __init__(self, facts: Facts, schedule: Schedule) -> None:
        self.facts, self.rules, self.schedule = facts, facts.rules, schedule
        self.slot_of = slot_finder(facts)

    def breaches(self, entry: Entry, overlay: str = "") -> dict[Line, Finding]:
        """Of the limits for the entry's group, or with `overlay` of those that hold in that table only."""
        found: dict[Line, Finding] = {}
        for index, limit in enumerate(self.rules.limits):
            if limit.binds(entry.group.name if entry.group else "", overlay) and not entry.is_observer:
                for line, code, values in self._of(limit, self._on_air(entry)):
                    if line not in found:
                        found[line] = Finding(code, "error", line.number, {**values, "limit": index})
        return found

    def _on_air(self, entry: Entry) -> list[Line]:
        """An X-QSO line is how an entrant owns up to a slip, so it breaks no limit."""
        tour_at, bands = self.schedule.tour_at, self.rules.bands.allowed
        lines = [x for x in entry.lines if x.call and x.time in tour_at and x.band in bands and x.verdict != "excluded"]
        for line in lines:
            line.tour = line.tour or tour_at[line.time]
        return sorted(lines, key=attrgetter("time"))

    def _of(self, limit: Limit, lines: list[Line]) -> Breaches:
        if limit.gap_minutes:
            yield from self._too_soon(limit, lines)
        elif limit.operating_minutes:
            yield from _overtime(limit, lines)
        else:
            is_new = self._novelty(lines) if limit.new_multipliers else lambda line, keep: False
            transmitters: defaultdict[str, list[Line]] = defaultdict(list)
            for line in lines:
                transmitters[(line.transmitter or "0") if limit.per_transmitter else ""].append(line)
            if limit.new_multipliers:
                yield from _short_stays(limit, lines, is_new)
                return
            for part in transmitters.values():
                yield from _short_stays(limit, part, is_new) if limit.stay_minutes else _changes(limit, part)

    def _too_soon(self, limit: Limit, lines: list[Line]) -> Breaches:
        scope, slot_of, gap = scope_of(limit.within, "call"), self.slot_of, limit.gap_minutes or 0
        last: dict[Hashable, Line] = {}
        previous = None
        for line in lines:
            earlier = last.get(key := scope(line))
            lifted = limit.consecutive and previous is not None and previous.call != line.call
            previous = line
            # Within one slot it is a repeat, or a contact made again because the first failed.
            if earlier and line.time - earlier.time < gap and not lifted and slot_of(line) != slot_of(earlier):
                yield line, "breach_gap", {"minutes": line.time - earlier.time, "needed": gap, "line": earlier.number}
            else:
                last[key] = line

    def _novelty(self, lines: list[Line]) -> Callable[[Line, bool], bool]:
        """Whether a line brings a multiplier that no earlier line did; `keep` says that the line stands."""
        sheet = self.facts.of(lines)
        columns = [line_by_line(term, sheet) for term in self.rules.multipliers]
        things = dict(zip(lines, zip(*columns, strict=True), strict=True))
        had: set[tuple[int, Thing | None]] = {(index, None) for index in range(len(columns))}

        def is_new(line: Line, keep: bool) -> bool:
            new = not had.issuperset(enumerate(things[line]))
            if new and keep:
                had.update(enumerate(things[line]))
            return new

        return is_new


def _channel(limit: Limit) -> Callable[[Line], Hashable]:
    return attrgetter("band", "mode") if limit.with_mode else attrgetter("band")


def _changes(limit: Limit, lines: Sequence[Line]) -> Breaches:
    """The contact that makes one change too many is struck, and so is the rest of that hour, tour or contest."""
    channel, most = _channel(limit), limit.band_changes or 0
    window, changes, first = None, 0, 0
    for previous, line in pairwise(lines):
        now = line.time // 60 if limit.per == "hour" else line.tour if limit.per == "tour" else 0
        if now != window:
            window, changes = now, 0
        if changes <= most and channel(line) != channel(previous):
            changes, first = changes + 1, line.number
        if changes > most:
            yield line, f"breach_changes_{limit.per}", {"most": most, "line": first}


def _short_stays(limit: Limit, lines: Sequence[Line], is_new: Callable[[Line, bool], bool]) -> Breaches:
    """A stay counts from its first contact. A struck line begins none, so one slip costs one contact."""
    channel, needed = _channel(limit), limit.stay_minutes or 0
    run: Line | None = None
    hunt: Line | None = None  # the first line on the band that is used for multipliers only

    def may_leave(first: Line | None, line: Line) -> bool:
        return first is None or line.time - first.time >= needed

    for line in lines:
        if run is None:
            run = line
        elif channel(line) != channel(run):
            new = is_new(line, False)
            on_hunt = hunt is not None and channel(line) == channel(hunt)
            hunter = bool(limit.new_multipliers) and limit.per_transmitter and line.transmitter == "1"
            runner = limit.per_transmitter and line.transmitter == "0"
            if new and not runner and (on_hunt or limit.new_multipliers == "any_band" or may_leave(hunt, line)):
                hunt = hunt if on_hunt else line
            elif hunter and not new:
                yield line, "breach_no_multiplier", {}
                continue
            elif may_leave(run, line) and not hunter:
                run, hunt = (hunt, None) if hunt and on_hunt and not runner else (line, hunt)
            else:
                first = hunt if hunter and hunt else run
                yield line, "breach_stay", {"minutes": line.time - first.time, "needed": needed, "line": first.number}
                continue
        is_new(line, True)


def _overtime(limit: Limit, lines: Sequence[Line]) -> Breaches:
    most, worked, breaks = limit.operating_minutes or 0, 0, 0
    for previous, line in pairwise(lines):
        silence = line.time - previous.time
        if silence >= limit.break_minutes and breaks != limit.breaks:
            breaks += 1
        else:
            worked += silence
        if worked >= most:
            yield line, "breach_time", {"minute": worked + 1, "most": most, "pause": limit.break_minutes}
