"""The claimed score: one entry judged alone, as if every partner confirmed it."""

from judging.checking.crosscheck import CrossCheck
from judging.checking.observers import ObserverCheck
from judging.decisions import Declaration
from judging.entry import Entry, make_entry
from judging.log import Exchange, Line, Log
from judging.pairing.portable import unify_calls
from judging.rules import Rules
from judging.rules.regions import Atlas
from judging.scoring.admission import admit, facts_of
from judging.scoring.scorer import Scorer
from judging.verdicts import Verdict


class _TrustingObserverCheck(ObserverCheck):
    def _look_up(self, line: Line, sender: str, addressee: str, number: Exchange) -> tuple[Verdict, Line | None]:
        return "ok", None


def claim(rules: Rules, logs: list[Log], declaration: Declaration | None = None) -> Entry:
    """Lines keep the verdicts that the log alone shows, such as `dupe`. They are changed: read anew to claim again."""
    entry = make_entry(logs, declaration)
    if rules.confirmation.ignore_portable:
        unify_calls({entry.call: entry})
    admit(rules, rules.kept(Atlas), entry)
    facts = facts_of(rules, [entry])
    if entry.is_observer:
        _TrustingObserverCheck(rules, {}, {}).check(entry)
    else:
        for line in entry.lines:
            line.agreed = line.verdict == "ok"
        CrossCheck(facts, {}, [], set(), {}).check(entry)
    Scorer(facts).score(entry)
    return entry
