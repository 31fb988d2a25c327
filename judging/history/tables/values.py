"""What one cell says. A value that could be read in two ways raises `ValueError`."""

import re
from datetime import date

from judging.reading.calls import is_call, is_observer_call, spelt_call
from judging.sport.subjects import subjects

_NOTHING = re.compile(r"[-–—?]*|n/?a|null|none|нет", re.IGNORECASE)
_UNRANKED = re.compile(r"контрол|check|^c/?l$|вне |^в/?к$", re.IGNORECASE)
_REMOVED = re.compile(r"снят|дискв|remov|disq|^ds?q$", re.IGNORECASE)
_WHOLE = re.compile(r"\+?(\d{1,12}|[1-9]\d{0,2}(?:[ ,.'’]\d{3}){1,3})(?:[.,]0{1,2})?")
_PLACE = re.compile(r"[=#№]? ?(\d{1,5})(?:[.,]0+| ?[-–—] ?\d{1,5})?(?:[.=)]|-?[ея]|st|nd|rd|th)?(?: ?место)?")
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")
_DAY_FIRST = re.compile(r"(\d\d?)\.(\d\d?)\.(\d{4})")


def call_in(cell: str) -> str:
    """A crew's operators may follow the station's call."""
    for text in (re.split(r"[ ,(]", cell)[0], cell.replace(" ", "")):
        if len(call := spelt_call(text)) <= 20 and (is_call(call) or is_observer_call(call)):
            return call
    return ""


def status_in(cell: str) -> str:
    return "removed" if _REMOVED.search(cell) else "check" if _UNRANKED.search(cell) else ""


def number_in(cell: str) -> int | None:
    """Scores and counts are whole, so three digits after a point or a comma are thousands."""
    if _NOTHING.fullmatch(cell) or status_in(cell):
        return None
    if whole := _WHOLE.fullmatch(cell):
        return int(re.sub(r"\D", "", whole[1]))
    raise ValueError(cell)


def place_in(cell: str) -> int | None:
    if _NOTHING.fullmatch(cell) or status_in(cell):
        return None
    if (roman := cell.lower().removesuffix("место").strip(" .").replace("і", "i")) in _ROMAN:
        return _ROMAN.index(roman) + 1
    if place := _PLACE.fullmatch(cell.lower()):
        return int(place[1]) or None
    raise ValueError(cell)


def day_in(cell: str, usual: date) -> date:
    """A bare year takes the day and month of `usual`."""
    if year := re.fullmatch(r"(\d{4})(?:[.,]0+| ?г\.?)?", cell):
        return date(int(year[1]), usual.month, min(usual.day, 28) if usual.month == 2 else usual.day)
    if parts := _DAY_FIRST.match(cell):
        return date(*map(int, reversed(parts.groups())))
    return date.fromisoformat(re.sub("[/.]", "-", cell[:10]))


def region_in(cell: str) -> str:
    """A subject's code where it is known by name, and otherwise the cell as it is."""
    named = (code for code, row in subjects().items() if cell.lower() in (row["ru"].lower(), row["en"].lower()))
    return next(named, cell)
