"""What the pages show of a log that was just read."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.html import escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from contests.language import current_language
from judging.advice.preview import Preview, preview
from judging.decisions import Declaration
from judging.log import LogFile, Operator
from judging.mending.offers import offer_for
from judging.mending.text import lines_in
from judging.reports.explaining.sentences import score_steps
from judging.reports.problems import Alike, Problem, group_alike, problems_in
from judging.rules import Rules
from judging.rules.regions import region_title
from judging.sport.spelling import latin
from judging.sport.subjects import FOREIGN
from judging.words import explain
from portal.entrant.mending import MOST_LINES_AT_ONCE, Bench, offer_in_words
from portal.templatetags.contest_tags import sport_rank_in_words

_SHOWN_AT_ONCE = 2
_MOST_LISTED = 2000
_LONGEST_LINE = 200
# Each is told at its first line, but may cost many contacts, so it is not folded away.
_HABITS = (
    "serial_stuck", "received_serial_stuck", "reports_of_phone", "reports_of_cw", "district_not_sent",
    "district_not_received", "district_in_russian", "band_not_in_contest", "mode_not_in_contest",
    "edi_other_band", "cut_short", "edi_cut_short",
)  # fmt: skip


class Row(NamedTuple):
    alike: Alike
    written: SafeString
    letters: str
    """The Cyrillic letters that were read as Latin ones."""
    editor: str
    """The value of the button that opens these lines for editing; blank if they cannot be."""
    is_open: bool = False


def understood(rules: Rules, seen: Preview, bench: Bench | None = None) -> dict[str, object]:
    language, claimed, offer = current_language(), seen.entry, offer_for(rules, seen)
    problems = problems_in(rules, seen, language)
    told = {*(offer.covers if offer else ()), *("band_not_in_contest" for one in problems if one.code == "other_bands")}
    problems = [one for one in problems if one.code not in told]
    lost = [problem for problem in problems if problem.level == "error"]
    notes = [problem for problem in problems if problem.level in ("warning", "repair")]
    urgent = [note for note in notes if _is_of_the_whole_log(note)]
    # A line with two remarks has two buttons, but its editor is drawn once.
    unplaced = {bench.editor} - {"", "text"} if bench else set()
    listings = {
        # One thing at a time: the lines' faults may well go with that of the whole log.
        "lost": _listing(seen, lost, bench, unplaced, 0 if offer else _SHOWN_AT_ONCE),
        "warnings": _listing(
            seen, [note for note in notes if note.level == "warning" and note not in urgent], bench, unplaced
        ),
        "repairs": _listing(seen, [note for note in notes if note.level == "repair"], bench, unplaced),
    }
    context: dict[str, object] = {
        "bench": bench,
        "claimed": claimed,
        "offer": offer_in_words(offer),
        "file_names": [file.name for file in seen.files],
        "refusals": [problem.in_words(language) for problem in problems if problem.level == "refusal"],
        "urgent": [problem.in_words(language) for problem in urgent],
        # A habit runs through many lines, so it is put right in the whole text.
        "has_habit": any(note.code in _HABITS for note in urgent),
        "faultless": not (problems or offer),
        "loose_editor": bool(unplaced or (bench and bench.editor == "text")),
        **listings,
    }
    if claimed:
        region = region_title(rules, claimed.region, language)
        context |= {
            "group_title": claimed.group.title.in_language(language) if claimed.group and claimed.group.title else "",
            "region": _("Outside Russia") if claimed.region == FOREIGN else region,
            "operators": [_described(person) for person in claimed.header.operators],
            "names": [one.full_name for one in claimed.header.operators if one.full_name and not one.coach],
            "steps": score_steps(rules, claimed.score, language, claimed.is_observer),
            "status_reason": explain(claimed.status_reason, language) if claimed.status_reason else "",
        }
    return context


def understood_again(rules: Rules, files: Sequence[LogFile], declaration: Declaration) -> dict[str, object]:
    """Of a log that was accepted. If it has another name or format, a judge has let that pass."""
    seen = preview(rules, files, declaration)
    seen.remarks = [one for one in seen.remarks if one.finding.code not in ("format_not_taken", "file_name_required")]
    return understood(rules, seen)


def _is_of_the_whole_log(note: Problem) -> bool:
    return note.level == "warning" and note.code != "file_name_recommended" and (not note.line or note.code in _HABITS)


def _listing(
    seen: Preview, problems: list[Problem], bench: Bench | None, unplaced: set[str], at_once: int = 0
) -> dict[str, object]:
    alike = group_alike(problems)
    rows = list(_rows(seen, alike[:_MOST_LISTED], bool(bench and bench.by_hand)))
    edited = next((at for at, row in enumerate(rows) if row.editor in unplaced), None)
    if edited is not None:
        rows[edited] = rows[edited]._replace(is_open=True)
        unplaced.clear()
    return {
        "count": len(problems),
        "first": rows[:at_once],
        "rest": rows[at_once:],
        "cut": len(alike) > _MOST_LISTED,
        "unfolded": edited is not None and edited >= at_once,
    }


def _rows(seen: Preview, alikes: list[Alike], editable: bool) -> Iterator[Row]:
    if not alikes:
        return
    names, logs = [file.name for file in seen.files], seen.entry.logs if seen.entry else []
    texts = [lines_in(file) for file in seen.files] if logs else []
    for alike in alikes:
        first, index = alike.first, names.index(alike.first.file) if alike.first.file in names else 0
        # An ADIF record is no line, and is edited with the whole text.
        by_lines = bool(logs and alike.numbers) and logs[index].format != "adif"
        respelt = first.code == "look_alikes"
        written = first.written or (texts[index][first.line - 1] if respelt and by_lines else "")
        written = " ".join(written.split())[:_LONGEST_LINE]
        letters = [letter for letter in dict.fromkeys(written) if respelt and _looks_latin(letter)]
        marked = (format_html("<mark>{}</mark>", letter) if letter in letters else escape(letter) for letter in written)
        editor = "-".join(map(str, ["lines", index, *alike.numbers[:MOST_LINES_AT_ONCE]]))
        yield Row(alike, SafeString("".join(marked)), ", ".join(letters), editor if editable and by_lines else "")


def _looks_latin(letter: str) -> bool:
    return not letter.isascii() and latin(letter).isascii()


def _described(person: Operator) -> str:
    parts = [
        person.full_name,
        person.call,
        f"{person.birth_date:%d.%m.%Y}" if person.birth_date else person.birth_year,
        sport_rank_in_words(person.sport_rank) if person.sport_rank else "",
        _("licence class %(number)s") % {"number": person.licence} if person.licence else "",
        _("coach") if person.coach else "",
    ]
    return ", ".join(str(part) for part in parts if part)
