"""A whole log that is kept in local time, or has the wrong date."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from judging.log import Log, LogFile
from judging.mending.text import lines_in, text_of, with_lines, with_text
from judging.reading.contacts.on_air import MINUTES, Calendar, calendar_of
from judging.rules import Rules
from judging.sport.clock import DAY, HOUR, to_minutes, to_moment
from judging.sport.subjects import FOREIGN

_MOSCOW = 3
# Hours ahead of UTC. A subject that is not here keeps Moscow time.
_SUBJECTS = {
    2: "KA", 4: "AO SA SR UD UL", 5: "BA CB HM KN OB PM SV TN YN", 6: "OM", 7: "AL GA HA KE KK NS TO TU", 8: "BU IR",
    9: "AM YA ZK", 10: "EA HK PK", 11: "MG SL", 12: "CK KT",
}  # fmt: skip
_ZONES = {code: hours for hours, codes in _SUBJECTS.items() for code in codes.split()}
# People go on for a few minutes after the end, and that is no sign of another clock.
_OVERRUN = 10
_WORD = re.compile(r'[^\s;,"|]+')
_ADIF_RECORD = re.compile(r"(?<=<EOR>)", re.IGNORECASE)
_ADIF_MOMENT = re.compile(r"<(QSO_DATE|TIME_ON)(?::[\d:A-Z]*)?>\s*([^<\s]*)", re.IGNORECASE)


class Times:
    """The times of one station's contacts, set against the contest's hours."""

    def __init__(self, rules: Rules, times: Sequence[int]) -> None:
        self.times = sorted(times)
        self.start, self.end = to_minutes(rules.period.start), to_minutes(rules.period.end)

    def outside(self, shift: int = 0, margin: int = 0) -> int:
        first, last = self.start - margin - shift, self.end + margin - shift
        return len(self.times) - bisect_left(self.times, last) + bisect_left(self.times, first)

    def usual_day(self) -> int:
        return Counter(time // DAY for time in self.times).most_common(1)[0][0]

    def days_off(self) -> int:
        """By how many days the log must move to be of this contest; 0 if its date may be right."""
        if self.outside(margin=_OVERRUN) < len(self.times):
            return 0
        usual = self.usual_day()
        shifts = [day - usual for day in range(self.start // DAY, (self.end - 1) // DAY + 1)]
        best = min(shifts, key=lambda days: self.outside(days * DAY))
        # Local time alone can carry a log over midnight.
        return best if self._explains(best * DAY) or not self.zones("") else 0

    def zones(self, region: str) -> list[int]:
        """Each zone, in hours ahead of UTC, in which the log would fit the contest; the likeliest first."""
        stray = self.outside(margin=_OVERRUN)
        if not stray or stray < min(3, len(self.times) / 2):
            return []
        usual = [] if region == FOREIGN else [_ZONES.get(region, _MOSCOW), _MOSCOW]
        # With some contacts in their place, only the station's own clock is a likelier cause than late contacts.
        possible = usual if usual and stray < len(self.times) else range(-12, 15)

        def doubt(hours: int) -> tuple[int, int, int]:
            return [*usual, hours].index(hours), self.outside(-hours * HOUR), abs(hours)

        return sorted({hours for hours in possible if hours and self._explains(-hours * HOUR)}, key=doubt)

    def _explains(self, shift: int) -> bool:
        return (
            5 * self.outside(shift, _OVERRUN) <= self.outside(margin=_OVERRUN) and self.outside(shift) < self.outside()
        )


def shifted(rules: Rules, file: LogFile, log: Log, minutes: int) -> LogFile:
    """A line that cannot be read moves too, if its date and time can: its sender may yet put it right."""
    calendar = calendar_of(rules.period)
    if log.format == "adif":
        records = _ADIF_RECORD.split(text_of(file))
        return with_text(file, "".join(_shifted_record(record, calendar, minutes) for record in records))
    texts, date = lines_in(file), "%y%m%d" if log.format == "edi" else "%Y-%m-%d"
    return with_lines(file, {x.number: _shifted_line(texts[x.number - 1], calendar, minutes, date) for x in log.lines})


def _shifted_line(text: str, calendar: Calendar, minutes: int, date: str) -> str:
    for one, other in pairwise(_WORD.finditer(text)):
        day, minute = calendar[one[0].strip(".:'>")], MINUTES[other[0].strip(".:'")]
        if day is not None and minute is not None:
            moment, between = to_moment(day + minute + minutes), text[one.end() : other.start()]
            return f"{text[: one.start()]}{moment:{date}}{between}{moment:%H%M}{text[other.end() :]}"
    return text


def _shifted_record(record: str, calendar: Calendar, minutes: int) -> str:
    written = {name.upper(): value for name, value in _ADIF_MOMENT.findall(record)}
    day, minute = calendar[written.get("QSO_DATE", "")], MINUTES[written.get("TIME_ON", "")]
    if day is None or minute is None:
        return record
    moment = to_moment(day + minute + minutes)
    fields = {"QSO_DATE": f"<QSO_DATE:8>{moment:%Y%m%d}", "TIME_ON": f"<TIME_ON:4>{moment:%H%M}"}
    return _ADIF_MOMENT.sub(lambda field: fields[field[1].upper()], record)
