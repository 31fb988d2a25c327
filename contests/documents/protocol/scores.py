"""How a score is made, as columns of the protocol. A part that no entry has gets no column."""

from collections.abc import Iterable

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.documents.protocol.tables import Cell, Column
from judging.entry import Score


class ScoreParts:
    def __init__(self, scores: Iterable[Score]) -> None:
        titles = {
            "points": pgettext("part of a score", "Points"),
            "penalty": pgettext("part of a score", "Penalty"),
            "multiplier": pgettext("part of a score", "Multiplier"),
            "bonus": pgettext("part of a score", "Bonuses"),
            "judges_penalty": pgettext("part of a score", "Judges' penalty"),
        }
        plain = Score()
        used = {part for score in scores for part in titles if getattr(score, part) != getattr(plain, part)}
        # Points alone are the score itself.
        self.titles = {part: title for part, title in titles.items() if part in used and used != {"points"}}

    @property
    def columns(self) -> list[Column]:
        return [Column("part", title) for title in self.titles.values()]

    def cells(self, score: Score) -> list[Cell]:
        return [getattr(score, part) for part in self.titles]

    @property
    def formula(self) -> str:
        if "points" not in self.titles:
            return ""
        words = {part: title.lower() for part, title in self.titles.items()}
        total = words["points"]
        if "penalty" in words:
            total = f"{total} − {words['penalty']}"
        if "multiplier" in words:
            total = f"{f'({total})' if 'penalty' in words else total} × {words['multiplier']}"
        for part, sign in (("bonus", "+"), ("judges_penalty", "−")):
            total += f" {sign} {words[part]}" if part in words else ""
        return _("Score = %(formula)s.") % {"formula": total}
