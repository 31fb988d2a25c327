"""The dates of a series: when its next edition falls, and which season a day belongs to."""

from calendar import monthrange
from datetime import date, datetime, timedelta
from typing import NamedTuple

_DAYS = {"week": 7, "fortnight": 14}
_MONTHS = {"month": 1, "year": 12}


class Season(NamedTuple):
    first: date
    last: date

    @property
    def key(self) -> str:
        """Its name in an address: `2026` for a calendar year, and otherwise its first month, `2026-09`."""
        return str(self.first.year) if (self.first.month, self.last.month) == (1, 12) else f"{self.first:%Y-%m}"


def season_of(day: date, months: int, first_month: int) -> Season:
    first = _months_on(day, -((day.month - first_month) % months))
    return Season(first, _months_on(first, months) - timedelta(days=1))


def next_start(start: datetime, rhythm: str, not_before: datetime) -> datetime:
    """Regulations say "the third Saturday of May", so the weekday is kept. A fifth one becomes the last."""
    turn = 1
    while (found := _start_after(start, rhythm, turn)) < not_before:
        turn += 1
    return found


def _start_after(start: datetime, rhythm: str, turns: int) -> datetime:
    if rhythm in _DAYS:
        return start + timedelta(days=turns * _DAYS[rhythm])
    month = _months_on(start, turns * _MONTHS[rhythm])
    first_weekday, length = monthrange(month.year, month.month)
    days = range(1 + (start.weekday() - first_weekday) % 7, length + 1, 7)
    return start.replace(month.year, month.month, days[min((start.day - 1) // 7, len(days) - 1)])


def _months_on(day: date, months: int) -> date:
    year, month = divmod(12 * day.year + day.month - 1 + months, 12)
    return date(year, month + 1, 1)
