"""How a score is made, as columns of the protocol. A part that no entry has gets no column."""

from collections.abc import Iterable

from django.utils.formats import number_format
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from contests.documents.protocol.tables import Cell, Column
from judging.entry import Score
from judging.rules import Rules


class ScoreParts:
    def __init__(self, rules: Rules, scores: Iterable[Score]) -> None:
        self.rules = rules
        titles = {
            "points": pgettext("part of a score", "Points"),
            "penalty": pgettext("part of a score", "Penalty"),
            "multiplier": pgettext("part of a score", "Multiplier"),
            "early_factor": pgettext("part of a score", "Factor on points"),
            "bonus": pgettext("part of a score", "Bonuses"),
            "factor": pgettext("part of a score", "Factor"),
            "judges_penalty": pgettext("part of a score", "Judges' penalty"),
        }
        plain = self._values(Score())
        used = {part for score in scores for part, value in self._values(score).items() if value != plain[part]}
        # Points alone are the score itself.
        self.titles = {part: title for part, title in titles.items() if part in used and used != {"points"}}

    @property
    def columns(self) -> list[Column]:
        return [Column("times" if part == "multiplier" else "part", title) for part, title in self.titles.items()]

    def cells(self, score: Score) -> list[Cell]:
        values = self._values(score)
        return [values[part] for part in self.titles]

    @property
    def formula(self) -> str:
        signs = {"penalty": "−", "bonus": "+", "judges_penalty": "−"}
        total, is_sum = "", False
        for part, title in self.titles.items():
            sign = signs.get(part, "×")
            total = f"({total})" if is_sum and sign == "×" else total
            total, is_sum = f"{total} {sign} {title.lower()}" if total else title.lower(), part in signs
        return _("Score = %(formula)s.") % {"formula": total.removesuffix(".")} if "points" in self.titles else ""

    def _values(self, score: Score) -> dict[str, Cell]:
        def times(with_bonuses: bool) -> Cell:
            factors = (self.rules.factors[index] for index in score.factors)
            return " × ".join(number_format(f"{x.times:g}") for x in factors if x.with_bonuses == with_bonuses) or 1

        parts = ("points", "penalty", "multiplier", "bonus", "judges_penalty")
        return {part: getattr(score, part) for part in parts} | {"early_factor": times(False), "factor": times(True)}
