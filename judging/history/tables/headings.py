"""Which column holds what."""

import re
from collections.abc import Sequence

_CLAIMED = r"заявл|claim|declar|\braw\b|предвар"
_CONTACTS = r"связ|qso|contact"
_CHECKED = r"подтв|засч|зачт|итог|оконч|confirm|credit|valid|final|check|\bcfm\b"
_SCORE = r"результат|очк|балл|итог|сч[её]т\b|сумма|score|point|result|total|\bpts\b"
_PART = rf"множ|mult|бонус|bonus|штраф|penal|команд|team|\bтур|\bза\b|\d|%|{_CONTACTS}"

# The first that fits a title names its column: (column, what the title must hold, what it must not).
_TITLES = [
    ("call", r"позывн|\bcall|^станция$|^station$", r"оператор|личн|operator|personal|\bили\b|\bor\b"),
    ("place", r"^место|занятое место|^м$|^place|^rank$|^pos", r"жител|работы|прожив|располож|рожд|нахожд"),
    ("group", r"групп|категор|group|categor|^class|^класс|^section", r"судей|радиостанц|возраст"),
    ("club", r"клуб|club", "^$"),
    ("region", r"субъект|регион|област|region|subject|^страна|^country", r"кол|множ|очк|mult"),
    ("when", r"^(год|дата|year|date)( проведения| соревнований)?$", "^$"),
    ("status", r"^(статус|status)$", "^$"),
    (
        "credited",
        rf"(?=.*({_CHECKED})).*({_CONTACTS})|^(подтв\w*|засчитано|confirmed|credited|cfm)$",
        r"%|очк|point|\d",
    ),
    ("claimed", rf"{_CONTACTS}|^(заявлено|claimed)$", r"%|очк|point|pts|\d|снят|ошиб|не |bad|struck|повтор|dupe"),
    ("score", _SCORE, f"{_CLAIMED}|{_PART}"),
]


def read_heading(cells: Sequence[str]) -> dict[str, int]:
    """The position of each column that is known. Of several that may be the score, the most final one is taken."""
    found: dict[str, int] = {}
    scores = []
    for position, cell in enumerate(cells):
        title = " ".join(re.findall(r"[^\W_]+|%", cell.lower()[:100]))
        column = next(
            (name for name, fit, unfit in _TITLES if re.search(fit, title) and not re.search(unfit, title)), ""
        )
        if column == "score":
            scores.append((bool(re.search("результат|итог|score|result|total", title)), position))
        elif column:
            found.setdefault(column, position)
    return found | ({"score": max(scores)[1]} if scores else {})


def joined(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """A heading of two rows, where a merged cell of the upper one spans several of the lower."""
    titles, over = [], ""
    for position in range(max(len(upper), len(lower))):
        top, bottom = (row[position] if position < len(row) else "" for row in (upper, lower))
        over = top or (over if bottom else "")
        titles.append(f"{over} {bottom}".strip())
    return titles
