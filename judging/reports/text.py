"""The standings and a UBN report as plain text."""

import textwrap
from collections.abc import Iterator, Sequence

from judging.regions import region_title
from judging.reports.sentences import decision_in_words, score_steps, source_of, verdict_title, what_it_cost, why
from judging.reports.standings import Standing, Standings
from judging.reports.ubn import Ubn, UbnLine
from judging.rules import Rules
from judging.words import say

_WIDTH = 100


def standings_text(rules: Rules, standings: Standings, language: str) -> str:
    parts = [_heading(rules, language)]
    for group in rules.groups:
        if entries := standings.ranked_in(group.name):
            title = f"{group.name} — {group.title.in_language(language)}" if group.title else group.name
            parts.append(_entries(title, entries, language))
    for status in ("removed", "check"):
        if entries := [entry for entry in standings.entries if entry.status == status]:
            parts.append(_entries(say(f"heading_{status}", language), entries, language))
    if standings.teams:
        header = [say(f"column_{name}", language) for name in ("place", "team", "score", "members")]
        rows = [[t.place, region_title(rules, t.name, language), t.score, " ".join(t.members)] for t in standings.teams]
        parts.append(f"{say('heading_teams', language)}\n{_table(header, rows)}")
    return "\n\n".join(parts) + "\n"


def ubn_text(rules: Rules, ubn: Ubn, language: str) -> str:
    return "\n".join(_ubn_lines(rules, ubn, language)) + "\n"


def status_in_words(entry: Standing, language: str) -> str:
    if entry.status == "ranked":
        return say("standing_ranked", language, place=entry.place, group=entry.group)
    return say(f"standing_{entry.status}", language, reason=entry.reason(language))


def _ubn_lines(rules: Rules, ubn: Ubn, language: str) -> Iterator[str]:
    entry = ubn.standing
    yield from (_heading(rules, language), say("ubn_title", language, call=entry.call), "")
    yield status_in_words(entry, language)
    yield from (say("ubn_counts", language, claimed=entry.claimed, credited=entry.credited), "")
    for step in score_steps(rules, entry.score, language):
        yield f"{step.title}: {step.working + ' = ' if step.working else ''}{step.value}"
    if ubn.decisions:
        yield from ("", say("heading_decisions", language))
        for decision in ubn.decisions:
            yield _wrapped(f"{decision_in_words(rules, decision, language)} {decision.reason}")
    remarked = [line for line in ubn.lines if line.verdict != "ok"]
    yield from ("", say("heading_remarks" if remarked else "heading_no_remarks", language))
    for line in remarked:
        yield from _remark(rules, ubn, line, language)


def _remark(rules: Rules, ubn: Ubn, line: UbnLine, language: str) -> Iterator[str]:
    band = f" ({ubn.files[line.file]})" if len(ubn.files) > 1 else ""
    yield ""
    yield say("at_line", language, line=f"{line.own.number}{band}", sentence=verdict_title(line.verdict, language))
    for logged in filter(None, (line.own, line.partner)):
        yield f"    {logged.owner:<10} {' '.join(logged.text.split())}"
    source = source_of(rules.rule_behind(line.verdict), language)
    yield _wrapped(why(rules, ubn, line, language) + (f" [{source}]" if source else ""))
    if cost := what_it_cost(rules, line, language):
        yield _wrapped(cost)


def _heading(rules: Rules, language: str) -> str:
    return f"{rules.contest.title.in_language(language)}, {rules.period.start:%d.%m.%Y}"


def _wrapped(text: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent="    ", subsequent_indent="    ")


def _entries(title: str, entries: list[Standing], language: str) -> str:
    header = [say(f"column_{name}", language) for name in ("place", "call", "region", "claimed", "credited", "score")]
    rows: list[list[str | int]] = [
        [e.place or "", e.call, e.region, e.claimed, e.credited, e.score.total, e.reason(language)] for e in entries
    ]
    return f"{title}\n{_table([*header, ''], rows)}"


def _table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    widths = [max(len(str(cell)) for cell in column) for column in zip(header, *rows, strict=True)]
    sides = [">" if isinstance(cell, int) else "<" for cell in rows[0]]
    return "\n".join(
        "  ".join(f"{cell!s:{side}{width}}" for cell, side, width in zip(row, sides, widths, strict=True)).rstrip()
        for row in (header, *rows)
    )
