"""Check an observer's log against the logs of the stations that it heard."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping
from operator import attrgetter

from judging.checking.crosscheck import apply_ruling
from judging.checking.schedule import Schedule, scope_of
from judging.checking.table import first_mismatch, own_fault
from judging.decisions import Credit, Strike
from judging.entry import Entry
from judging.findings import Finding
from judging.log import Exchange, Line
from judging.rules import Rules
from judging.rules.exchange import miscopied
from judging.rules.tables.scoring import Observers
from judging.verdicts import Verdict

_REACH = 20
_time = attrgetter("time")


def numbers_heard(line: Line) -> list[tuple[str, str, Exchange]]:
    """Sender, addressee and number, for the one or two numbers on an observer's line."""
    heard = [(line.call, line.second_call, line.received), (line.second_call, line.call, line.second_received)]
    return [number for number in heard if any(number[2])]


class ObserverCheck:
    def __init__(self, rules: Rules, stations: Mapping[str, Entry], rulings: Mapping[Line, Credit | Strike]) -> None:
        self.rules, self.stations, self.rulings = rules, stations, rulings
        self.terms = rules.observers or Observers()
        self.schedule = rules.kept(Schedule)
        self.scope_of = scope_of(self.terms.per)
        self._worked: dict[str, dict[str, list[Line]]] = {}

    def check(self, entry: Entry) -> None:
        """A line's `partner` is the sender's line behind its verdict; that line does not point back."""
        counted: set[Hashable] = set()
        counterparts: Counter[tuple[int, str]] = Counter()
        for line in sorted(entry.lines, key=_time):
            line.tour = self.schedule.tour_at.get(line.time, 0)
            earned = self._senders_confirmed(entry, line, counted) if line.verdict == "ok" else []
            if len(earned) == 1 and self._leans_too_often(entry, line, earned[0], counterparts):
                line.verdict, earned = "over_limit", []
            line.credited = bool(earned)
            if line in self.rulings:
                apply_ruling(line, self.rulings[line])
                earned = [sender for sender, _, _ in numbers_heard(line)] if line.credited else []
            line.points, entry.heard[line] = self.terms.points_for(len(earned)), earned
            counted.update((self.scope_of(line), sender) for sender in earned)

    def _leans_too_often(self, entry: Entry, line: Line, sender: str, times: Counter[tuple[int, str]]) -> bool:
        """The limit stops an observer from sitting on one frequency and logging all who call there."""
        other, most = line.second_call if sender == line.call else line.call, self.terms.counterpart_times
        times[line.tour, other] += 1
        if most and times[line.tour, other] > most:
            entry.breaches[line] = Finding("breach_counterpart", "error", line.number, {"call": other, "most": most})
        return line in entry.breaches

    def _senders_confirmed(self, entry: Entry, line: Line, counted: set[Hashable]) -> list[str]:
        if fault := own_fault(self.rules, entry.group, line.tour, line.khz, line.band, line.mode):
            line.verdict = fault
            return []
        found: dict[str, tuple[Verdict, Line | None]] = {}
        for sender, addressee, number in numbers_heard(line):
            repeated = (self.scope_of(line), sender) in counted
            found[sender] = ("dupe", None) if repeated else self._look_up(line, sender, addressee, number)
        earned = [sender for sender, (verdict, _) in found.items() if verdict == "ok"]
        line.verdict, line.partner = (
            found[earned[0]] if earned else next(iter(found.values()), ("busted_exchange", None))
        )
        return earned

    def _look_up(self, line: Line, sender: str, addressee: str, number: Exchange) -> tuple[Verdict, Line | None]:
        if sender not in self.stations:
            return "no_log", None
        contacts = self._contacts(sender).get(addressee, [])
        middle = bisect_left(contacts, line.time, key=_time)
        region = self.stations[sender].region
        weighed = []
        for contact in contacts[max(0, middle - _REACH) : middle + _REACH]:
            mismatch = first_mismatch(self.rules, line, contact)
            wrong = bool(miscopied(self.rules, contact.sent, number, region))
            # With the number wrong as well, it is another contact of the same two stations.
            if not (mismatch and wrong):
                verdict: Verdict = mismatch or ("busted_exchange" if wrong else "ok")
                weighed.append(((bool(mismatch), wrong, abs(line.time - contact.time)), verdict, contact))
        return min(weighed, key=lambda found: found[0])[1:] if weighed else ("not_in_log", None)

    def _contacts(self, sender: str) -> dict[str, list[Line]]:
        if sender not in self._worked:
            by_call = self._worked[sender] = defaultdict(list)
            for line in sorted(self.stations[sender].lines, key=_time):
                if line.call:
                    by_call[line.call].append(line)
        return self._worked[sender]
