"""The facts of an entrant: those of any station, and what the header of its log says."""

from collections import Counter
from functools import cached_property

from judging.log import Line, Log
from judging.rules.ages import age_of
from judging.rules.facts.names import OF_A_HEADER
from judging.rules.facts.sheet import Facts, Sheet, Station
from judging.rules.schema import Rules
from judging.sport.spelling import squeezed

_ENOUGH_LINES = 30


class Entrant:
    def __init__(self, rules: Rules, log: Log, region: str, group: str = "", facts: Facts | None = None) -> None:
        self.rules, self.log, self.region, self.group, self._facts = rules, log, region, group, facts

    def __call__(self, fact: str) -> str:
        """A field of the exchange never hides a fact of the header: an age that is sent may be a crew's mean."""
        return self._of_header(fact) if fact in OF_A_HEADER else self._sheet[fact][0]

    @cached_property
    def _sheet(self) -> Sheet:
        """The entrant as a partner would see it."""
        log, fields = self.log, range(len(self.rules.exchange.fields))
        sample = [line.sent for line in log.lines[:_ENOUGH_LINES] if line.sent]
        counts = (Counter(sent[at] for sent in sample if sent[at]) for at in fields)
        usual = tuple(count.most_common(1)[0][0] if count else "" for count in counts)
        facts = self._facts or Facts(self.rules, {log.call: Station(self.region, self.group, log.locator)})
        return facts.of([Line(0, "", log.call, call=log.call, sent=usual, received=usual)])

    def _of_header(self, fact: str) -> str:
        category, crew = self.log.category, [operator for operator in self.log.operators if not operator.coach]
        match fact:
            case "age" | "youngest":
                ages = [age for one in crew if (age := age_of(self.rules, one)) is not None]
                return str((max if fact == "age" else min)(ages)) if ages and len(ages) == len(crew) else ""
            case "women":
                by_name = bool(crew) and all(one.known_sex == "f" for one in crew)
                return "1" * (by_name or squeezed(category.overlay) == "YL")
            case "crew":
                return str(len(crew) or "")
            case "assisted":
                return "1" * category.assisted
        stated = self.rules.group(self.group) if fact in ("operators", "power") else None
        value = getattr(stated, fact, None) or getattr(category, fact)
        if fact == "power" and category.power == "qrp":
            value = "qrp"
        return str(value or {"operators": "single", "power": "high"}.get(fact, ""))
