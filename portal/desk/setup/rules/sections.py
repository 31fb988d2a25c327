"""A page of rule forms: which blocks it has, and how what was typed becomes a new text of the rules."""

from dataclasses import dataclass
from itertools import zip_longest
from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from contests.language import current_language
from contests.models import RulesVersion
from contests.setup.rules_draft import RulesDraft
from judging.findings import Finding
from judging.rules import Rules
from judging.words import explain
from portal.desk.setup.rules import contacts, organising, standings
from portal.desk.setup.rules.base import Block, Flag, TableForm, value_at

SPARE_ROWS = 4


class Section(NamedTuple):
    title: object
    blocks: tuple[Block, ...]


SECTIONS = {
    "about": Section(_("Title and organisers"), organising.ABOUT),
    "dates": Section(_("Dates, tours and deadlines"), organising.DATES),
    "bands": Section(_("Bands and modes"), contacts.BANDS_AND_MODES),
    "score": Section(_("Exchange and score"), contacts.SCORE),
    "checking": Section(_("Cross-checking"), contacts.CHECKING),
    "entrants": Section(_("Entrants and logs"), organising.ENTRANTS),
    "groups": Section(_("Groups of the standings"), standings.GROUPS),
    "awards": Section(_("Awards, teams and ranks"), standings.AWARDS),
}


@dataclass
class BoundBlock:
    block: Block
    forms: list[TableForm]
    folded: bool

    @property
    def kept(self) -> list[tuple[int, TableForm]]:
        """A row that is ticked for removal need not be valid."""
        return [(i, form) for i, form in enumerate(self.forms) if "remove" not in form.changed_data]

    def apply(self, draft: RulesDraft) -> None:
        if not self.block.adding:
            self.forms[0].apply(draft, self.block.path)
        elif any(form.has_changed() for form in self.forms):
            filled = [(i, form) for i, form in self.kept if not form.spare or form.has_changed()]
            draft.change_rows(self.block.path, [(None if form.spare else i, form.changes()) for i, form in filled])


class SectionForms:
    def __init__(self, section: Section, version: RulesVersion, data: Any) -> None:
        self.version = version
        values = version.rules.model_dump()
        # A default that nobody wrote would only puzzle in a row of another kind, such as a factor of 1.
        values |= version.rules.model_dump(include={"points", "limits"}, exclude_unset=True)
        written = version.rules.model_dump(exclude_unset=True)
        self.blocks = [
            self._bound(b, value_at(values, b.path), value_at(written, b.path), data) for b in section.blocks
        ]

    def _bound(self, block: Block, values: Any, written: Any, data: Any) -> BoundBlock:
        forms = self._forms(block, values, data)
        for form, row in zip_longest(forms, written or () if block.adding else [written]):
            form.fold(row or {})
        is_touched = data is not None and any(form.has_changed() for form in forms)
        return BoundBlock(block, forms, folded=block.rare and not written and not is_touched)

    def _forms(self, block: Block, values: Any, data: Any) -> list[TableForm]:
        rules, prefix = self.version.rules, "-".join(block.path)
        if not block.adding:
            return [block.form(rules, values or {}, data, prefix)]
        values = values or ()
        rows: list[dict[str, Any]] = [*values, *[{}] * SPARE_ROWS]
        forms = [block.form(rules, row, data, f"{prefix}-{i}", spare=not row) for i, row in enumerate(rows)]
        for form in forms[: len(values)]:
            form.fields["remove"] = Flag(_("Remove this row"))
        return forms

    def is_valid(self) -> bool:
        return all(form.is_valid() for bound in self.blocks for position, form in bound.kept)

    def new_text(self) -> str:
        draft = RulesDraft(self.version.text)
        # Groups come last, because rows elsewhere follow their names and may go with them.
        for bound in sorted(self.blocks, key=lambda bound: bound.block.key == "groups"):
            bound.apply(draft)
        return draft.text


def leaves_repeats_open(rules: Rules, before: Rules) -> bool:
    """Tours were added, and a repeat in the next one would be struck, which is seldom meant."""
    untouched = rules.repeats.per == before.repeats.per and not rules.repeats.after_minutes
    return len(before.tours) == 1 < len(rules.tours) and untouched and "tour" not in rules.repeats.per


def mistake_in_words(finding: Finding) -> str:
    """Names the page and the block, since a value may clash with one that is set elsewhere."""
    key, sentence = str(finding.values.get("key", "")), explain(finding, current_language())
    places = [(block, page) for page in SECTIONS.values() for block in page.blocks if key.startswith(block.key)]
    if not places:
        return sentence
    block, page = max(places, key=lambda place: len(place[0].key))
    where = " → ".join(dict.fromkeys([str(page.title), str(block.title)]))
    return f"{where}: {sentence.removeprefix(f'{key}: ')}"
