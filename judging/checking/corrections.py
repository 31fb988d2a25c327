"""Apply the decisions that change what logs say, and find the lines that judges ruled on."""

from collections.abc import Mapping, Sequence

from msgspec import Struct

from judging.checking.rewriting import rewrite, take_for_signed
from judging.decisions import (
    Correction,
    CorrectSent,
    Credit,
    Decision,
    SameCall,
    SetGroup,
    SetRegion,
    Strike,
    Withdraw,
    contact_keys,
    content_of,
)
from judging.entry import Entry
from judging.log import Line
from judging.rules import Rules
from judging.rules.regions import region_codes


class Corrections(Struct):
    ruled_lines: list[tuple[Line, Credit | Strike]] = []
    corrected: dict[tuple[Line, str], Correction] = {}
    """For a line and a part of it, the correction that stands."""
    renamed: dict[Line, SameCall] = {}
    """Partners' lines that now name the call under which the log was filed."""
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

    def forfeited(self) -> set[Line]:
        """After pairing: the lines that were corrected for the partners only."""
        own = {line for (line, _), decision in self.corrected.items() if decision.partners_only}
        return own | {x.partner for x, decision in self.renamed.items() if decision.partners_only and x.partner}


def apply_decisions(rules: Rules, entries: dict[str, Entry], decisions: Sequence[Decision]) -> Corrections:
    """A withdrawn log leaves `entries`, and takes its decisions with it."""
    withdrawn = {d.call for d in decisions if isinstance(d, Withdraw) and entries.pop(d.call, None) is not None}
    corrections = Corrections()
    contacts: dict[str, dict[str, Line]] = {}
    signed: list[tuple[SameCall, list[Line]]] = []
    for decision in (d for d in decisions if d.call not in withdrawn):
        entry = entries.get(decision.call)
        if entry and entry.call not in contacts:
            contacts[entry.call] = dict(zip(contact_keys(map(content_of, entry.lines)), entry.lines, strict=True))
        if entry and _apply(rules, entries, contacts[entry.call], decision, corrections):
            entry.decisions.append(decision)
            if isinstance(decision, SameCall):
                signed.append((decision, list(_stretch(contacts[entry.call], decision).values())))
        else:
            corrections.idle.append(decision)
    # Last, because a stretch finds its partners' lines by the corrected times and bands.
    corrections.renamed = take_for_signed(rules, entries, signed)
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
        case SameCall():
            return bool(_stretch(contacts, decision)) if decision.contacts else decision.signed not in entries
        case Correction():
            part = decision.field if isinstance(decision, CorrectSent) else decision.kind
            changed = rewrite(rules, _stretch(contacts, decision), decision)
            corrections.corrected |= {(line, part): decision for line in changed or ()}
            return changed is not None
        case SetGroup():
            return rules.group(decision.group) is not None
        case SetRegion():
            return decision.region in region_codes(rules)
    return True


def _stretch(contacts: Mapping[str, Line], decision: Correction) -> dict[str, Line]:
    """A line that a new version of the log has changed or dropped is passed over."""
    one = (decision.contact,) if isinstance(decision, CorrectSent) and decision.contact else ()
    return {key: line for key in one or decision.contacts or contacts if (line := contacts.get(key)) and line.call}
