"""Apply the decisions that change what logs say, and find the lines that judges ruled on."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from judging.decisions import (
    CorrectSent,
    Credit,
    Decision,
    SameCall,
    SetGroup,
    SetRegion,
    ShiftClock,
    Strike,
    Withdraw,
    contact_keys,
    content_of,
)
from judging.entry import Entry
from judging.log import Line
from judging.rules import Rules
from judging.rules.regions import region_codes
from judging.rules.values import plain_words, spelt


class Corrections(Struct):
    ruled_lines: list[tuple[Line, Credit | Strike]] = []
    idle: list[Decision] = []
    """Decisions whose log, line, field or group is no longer there."""

    def line_rulings(self) -> dict[Line, Credit | Strike]:
        """After pairing: the decision that stands for each line, the partners' lines included."""
        rulings: dict[Line, Credit | Strike] = {}
        for line, decision in self.ruled_lines:
            rulings[line] = decision
            if decision.both and line.partner:
                rulings[line.partner] = decision
        return rulings


def apply_decisions(rules: Rules, entries: dict[str, Entry], decisions: Sequence[Decision]) -> Corrections:
    """A withdrawn log leaves `entries`, and takes its decisions with it."""
    withdrawn = {d.call for d in decisions if isinstance(d, Withdraw) and entries.pop(d.call, None)}
    corrections = Corrections()
    contacts: dict[str, dict[str, Line]] = {}
    for decision in (d for d in decisions if d.call not in withdrawn):
        entry = entries.get(decision.call)
        if entry and entry.call not in contacts:
            contacts[entry.call] = dict(zip(contact_keys(map(content_of, entry.lines)), entry.lines, strict=True))
        if entry and _apply(rules, entries, contacts[entry.call], decision, corrections):
            entry.decisions.append(decision)
        else:
            corrections.idle.append(decision)
    _merge_calls(entries)
    return corrections


def _apply(
    rules: Rules, entries: Mapping[str, Entry], contacts: dict[str, Line], decision: Decision, corrections: Corrections
) -> bool:
    """Whether the decision found what it is about."""
    match decision:
        case Credit() | Strike():
            line = contacts.get(decision.contact)
            if line is None or not line.call:
                return False
            corrections.ruled_lines.append((line, decision))
        case ShiftClock():
            return _shift_clock([line for line in contacts.values() if line.call], decision)
        case CorrectSent():
            lines = [line for key, line in contacts.items() if line.sent and decision.contact in ("", key)]
            return decision.field in rules.exchange.keys and _correct_sent(rules, lines, decision)
        case SameCall():
            return decision.signed not in entries
        case SetGroup():
            return rules.group(decision.group) is not None
        case SetRegion():
            return decision.region in region_codes(rules)
    return True


def _shift_clock(lines: list[Line], decision: ShiftClock) -> bool:
    shifted = False
    for line in lines:
        logged = (line.as_logged or line).time
        if (decision.since is None or logged >= decision.since) and (
            decision.until is None or logged <= decision.until
        ):
            line.time = line.keep_as_logged().time + decision.minutes
            shifted = True
    return shifted


def _correct_sent(rules: Rules, lines: list[Line], decision: CorrectSent) -> bool:
    position = rules.exchange.keys.index(decision.field)
    value = spelt(rules.exchange.fields[position], "".join(plain_words(decision.value)))
    for line in lines:
        line.keep_as_logged()
        line.sent = (*line.sent[:position], value, *line.sent[position + 1 :])
    return bool(lines)


def _merge_calls(entries: Mapping[str, Entry]) -> None:
    filed_as = {
        decision.signed: entry.call
        for entry in entries.values()
        for decision in entry.decisions
        if isinstance(decision, SameCall)
    }
    for entry in entries.values() if filed_as else ():
        for line in entry.lines:
            if line.call in filed_as or line.second_call in filed_as:
                line.keep_as_logged()
                line.call = filed_as.get(line.call, line.call)
                line.second_call = filed_as.get(line.second_call, line.second_call)
