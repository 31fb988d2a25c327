"""The small parts of speech that the description is put together from."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from judging.rules import Rules
from judging.rules.regions import region_title
from judging.rules.tables.base import Rule
from judging.rules.titles import band_title, verdict_title
from judging.sport.subjects import FOREIGN
from judging.verdicts import Verdict
from judging.words import say


class Statement(NamedTuple):
    text: str
    clause: str
    assumed: bool
    """The regulation leaves this open, and the judges have settled it."""
    changed: bool = False
    """By the judges, after they published results."""


class Wording:
    def __init__(self, rules: Rules, language: str) -> None:
        self.rules, self.language = rules, language

    def say(self, code: str, /, **values: object) -> str:
        return say(f"about_{code}", self.language, **values)

    def state(self, rule: Rule, keys: str, code: str, /, **values: object) -> Statement:
        """`keys` are those of the rule that the sentence speaks of."""
        return self.cite(rule, keys, self.say(code, **values))

    @staticmethod
    def cite(rule: Rule, keys: str, text: str) -> Statement:
        assumed = any(map(rule.is_assumed, keys.split()))
        text = text.replace(",.", ".")  # a Russian participle closes with a comma, but not at the end of a sentence
        changed = rule.changed is True or any(map(rule.is_changed, keys.split()))
        return Statement(text[0].upper() + text[1:], "" if changed else rule.clause, assumed and not changed, changed)

    def count(self, number: int, unit: str) -> str:
        """`21 очко`, `22 очка`, `25 очков`. The unit's phrase lists its forms."""
        forms = self.say(f"unit_{unit}").split("/")
        if len(forms) == 2:
            return f"{number} {forms[number != 1]}"
        last = 0 if 11 <= number % 100 <= 14 else number % 10
        return f"{number} {forms[0 if last == 1 else 1 if 2 <= last <= 4 else 2]}"

    def number(self, value: float) -> str:
        return f"{round(value, 3):.10g}".replace(".", self.say("decimal_mark"))

    def all_of(self, items: Iterable[object], conjunction: str = "and") -> str:
        *some, last = map(str, items)
        return self.say(conjunction, some=", ".join(some), last=last) if some else last

    def any_of(self, items: Iterable[object]) -> str:
        return self.all_of(items, "or")

    def bands(self, bands: Iterable[str]) -> str:
        return self.all_of(band_title(band, self.language) for band in bands)

    def marks(self, verdicts: Iterable[Verdict]) -> list[str]:
        return [self.say("quoted", text=verdict_title(verdict, self.language)) for verdict in verdicts]

    def regions(self, codes: Iterable[str]) -> str:
        """Names stay in the nominative, so sentences bring them in after a colon or in brackets."""
        return ", ".join(
            self.say("abroad") if code == FOREIGN else region_title(self.rules, code, self.language) for code in codes
        )

    def day(self, moment: datetime) -> str:
        return self.say("day", day=moment.day, month=self.say("months").split()[moment.month - 1], year=moment.year)
