"""The standings and a UBN report as plain text."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence

from judging.reports.explaining.breakdown import band_and_tour_tables, causes_of_loss, rival_of
from judging.reports.explaining.comparison import Piece, Row, side_by_side
from judging.reports.explaining.remarks import (
    Remark,
    assumptions,
    decisions_in_words,
    line_label,
    miscopies_of_me,
    remark_on,
    remarked_lines,
)
from judging.reports.explaining.sentences import score_steps
from judging.reports.explaining.workings import Listing, Workings, farthest_in_words
from judging.reports.standings import Standing, Standings
from judging.reports.ubn import Ubn
from judging.rules import Rules
from judging.rules.regions import whereabouts
from judging.rules.titles import overlay_title, team_title, verdict_title
from judging.scoring.overlays import OverlayTable, Placing
from judging.words import say

_WIDTH = 100


def standings_text(rules: Rules, standings: Standings, language: str) -> str:
    parts = [_heading(rules, language)]
    for group in rules.groups:
        if entries := standings.ranked_in(group.name):
            title = f"{group.name} — {group.title.in_language(language)}" if group.title else group.name
            parts.append(_entries(rules, title, entries, language))
    for status in ("removed", "check"):
        if entries := [entry for entry in standings.entries if entry.status == status]:
            parts.append(_entries(rules, say(f"heading_{status}", language), entries, language))
    if rules.teams and standings.teams:
        rows = [[t.place, team_title(rules, t.name, language), t.score, " ".join(t.members)] for t in standings.teams]
        parts.append(_teams(say("heading_teams", language), rules.adds_places(), rows, language))
    parts += (_overlay(rules, table, language) for table in standings.overlays)
    return "\n\n".join(parts) + "\n"


def ubn_text(rules: Rules, ubn: Ubn, language: str, standings: Standings) -> str:
    def section(code: str, lines: Iterable[str]) -> list[str]:
        found = list(lines)
        return ["", say(code, language), "-" * len(say(code, language)), *found] if found else []

    workings = Workings(rules, ubn, standings)
    decisions = (
        _wrapped(f"{words} {say('ubn_reason', language, reason=reason)}")
        for words, reason in decisions_in_words(rules, ubn, language)
    )
    lines = [_heading(rules, language), say("ubn_title", language, call=ubn.standing.call), ""]
    lines += _summary(rules, ubn, standings, language)
    lines += filter(None, [farthest_in_words(workings.paths(), language)])
    lines += section("heading_sum", _sum(rules, ubn, language))
    lines += section("heading_decisions", decisions)
    lines += section("heading_causes", _causes(ubn, language))
    remarks = (remark_on(rules, ubn, line, language) for line in remarked_lines(ubn))
    remarked = section("heading_remarks", (text for remark in remarks for text in _remark(rules, remark, language)))
    lines += remarked or ["", say("heading_no_remarks", language)]
    if assumed := assumptions(rules, ubn, language):
        lines += ["", textwrap.fill(assumed, _WIDTH)]
    lines += section("heading_miscopied_me", _miscopies(rules, ubn, language))
    lines += section("heading_lost", _listings(workings.lost(language)))
    lines += section("heading_counted", _listings(workings.counted(language)))
    for table in (*workings.points_by_rule(language), *band_and_tour_tables(rules, ubn, language)):
        lines += ["", table.title, "-" * len(table.title), _table(table.header, table.rows)]
    return "\n".join(lines) + "\n"


def overlay_places(rules: Rules, call: str, standings: Standings, language: str) -> list[str]:
    def in_words(table: OverlayTable, row: Placing) -> str:
        title = overlay_title(rules, table.name, table.part, language)
        whole = next(entry.credited for entry in standings.entries if entry.call == call)
        part = f" {say('ubn_overlay_part', language, credited=row.credited, whole=whole)}" * (row.credited < whole)
        return say("ubn_overlay", language, title=title, place=row.place, score=row.score) + part

    return [in_words(x, row) for x in standings.overlays for row in x.rows if row.holder == call and not row.members]


def status_in_words(entry: Standing, language: str) -> str:
    if entry.status == "ranked":
        return say("standing_ranked", language, place=entry.place, group=entry.group)
    return say(f"standing_{entry.status}", language, reason=entry.reason(language))


def _summary(rules: Rules, ubn: Ubn, standings: Standings, language: str) -> Iterator[str]:
    entry = ubn.standing
    yield status_in_words(entry, language)
    yield from overlay_places(rules, entry.call, standings, language)
    yield say("ubn_counts", language, claimed=entry.claimed, credited=entry.credited)
    if rival := rival_of(entry, standings):
        values = {"call": rival.call, "place": rival.place, "credited": rival.credited, "score": rival.score.total}
        yield say("ubn_rival", language, **values)


def _sum(rules: Rules, ubn: Ubn, language: str) -> Iterator[str]:
    for step in score_steps(rules, ubn.standing.score, language, ubn.observer):
        working, source = f"{step.working} = " * bool(step.working), f" [{step.source}]" * bool(step.source)
        yield f"{step.title}: {working}{step.value}{source}"


def _listings(listings: list[Listing]) -> Iterator[str]:
    for listing in listings:
        yield f"{listing.title}: {listing.total}"
        for scope, values in listing.values:
            yield _wrapped(f"{scope} ({len(values)}): " * bool(scope) + " ".join(values))


def _causes(ubn: Ubn, language: str) -> Iterator[str]:
    if causes := causes_of_loss(ubn):
        header = [say(f"column_{name}", language) for name in ("cause", "contacts", "cost")]
        rows = [[verdict_title(cause.verdict, language), cause.contacts, cause.cost] for cause in causes]
        costed = any(cause.cost for cause in causes)
        yield _table(header, rows) if costed else _table(header[:-1], [row[:-1] for row in rows])
        yield from [textwrap.fill(say("ubn_costs_note", language), _WIDTH)] * costed


def _miscopies(rules: Rules, ubn: Ubn, language: str) -> Iterator[str]:
    rows = []
    for line in miscopies_of_me(rules, ubn):
        mine, theirs = side_by_side(rules, line, language)
        sent, logged = (_plain([*row.my_call, Piece(" "), *row.my_exchange]) for row in (mine, theirs))
        rows.append([line_label(ubn, line, language), theirs.log, sent, logged])
    if rows:
        yield _table([say(f"column_{name}", language) for name in ("line", "station", "you_sent", "they_logged")], rows)


def _remark(rules: Rules, remark: Remark, language: str) -> Iterator[str]:
    yield ""
    yield say("at_line", language, line=remark.where, sentence=remark.title)
    yield from _marked_rows(side_by_side(rules, remark.line, language)) or [_wrapped(remark.line.own.text)]
    yield _wrapped(remark.why + f" [{remark.source}]" * bool(remark.source))
    if remark.cost:
        yield _wrapped(remark.cost)


def _marked_rows(rows: list[Row]) -> list[str]:
    """The two logs' lines in columns, with a caret under each character that differs."""
    cells = [[[Piece(f"{row.log}:{row.number}")], *row.cells] for row in rows]
    widths = [max(len(_plain(cell)) for cell in column) for column in zip(*cells, strict=True)]

    def drawn(texts: Iterable[str]) -> str:
        return ("    " + "  ".join(map(str.ljust, texts, widths))).rstrip()

    lines: list[str] = []
    for row in cells:
        carets = ("".join(("^" if piece.differs else " ") * len(piece.text) for piece in cell) for cell in row)
        lines += filter(None, (drawn(map(_plain, row)), drawn(carets)))
    return lines


def _plain(pieces: list[Piece]) -> str:
    return "".join(piece.text for piece in pieces)


def _heading(rules: Rules, language: str) -> str:
    return f"{rules.contest.title.in_language(language)}, {rules.period.start:%d.%m.%Y}"


def _wrapped(text: str) -> str:
    return textwrap.fill(text, _WIDTH, initial_indent="    ", subsequent_indent="    ")


def _entries(rules: Rules, title: str, entries: list[Standing], language: str) -> str:
    header = [say(f"column_{name}", language) for name in ("place", "call", "region", "claimed", "credited", "score")]
    rows: list[list[str | int]] = [
        [
            e.place or "",
            e.call,
            whereabouts(rules, "", e.country, language) or e.region,
            e.claimed,
            e.credited,
            e.score.total,
            e.reason(language),
        ]
        for e in entries
    ]
    return f"{title}\n{_table([*header, ''], rows)}"


def _overlay(rules: Rules, table: OverlayTable, language: str) -> str:
    title, overlay = overlay_title(rules, table.name, table.part, language), rules.overlay(table.name)
    if overlay and overlay.teams:
        rows = [
            [x.place, team_title(rules, x.holder, language, table.name), x.score, " ".join(x.members)]
            for x in table.rows
        ]
        return _teams(title, rules.adds_places(table.name), rows, language)
    header = [say(f"column_{name}", language) for name in ("place", "call", "claimed", "credited", "score")]
    return f"{title}\n{_table(header, [[x.place, x.holder, x.claimed, x.credited, x.score] for x in table.rows])}"


def _teams(title: str, by_places: bool, rows: Sequence[Sequence[object]], language: str) -> str:
    columns = ("place", "team", "places" if by_places else "score", "members")
    return f"{title}\n{_table([say(f'column_{name}', language) for name in columns], rows)}"


def _table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    widths = [max(len(str(cell)) for cell in column) for column in zip(header, *rows, strict=True)]
    sides = [">" if isinstance(cell, int) else "<" for cell in rows[0]]
    return "\n".join(
        "  ".join(f"{cell!s:{side}{width}}" for cell, side, width in zip(row, sides, widths, strict=True)).rstrip()
        for row in (header, *rows)
    )
