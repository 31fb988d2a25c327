"""The result as `judge --json` writes it."""

from collections.abc import Mapping
from typing import BinaryIO

import msgspec
from msgspec import Struct

from judging.advice.pointers import Pointer
from judging.advice.preview import Alone
from judging.engine import Result, UnusedFile
from judging.entry import Entry
from judging.reports.explaining.pointing import advice_on, found_in_words
from judging.reports.standings import country_of
from judging.rules import Rules
from judging.words import explain, explain_with_line

FORMAT = 1


class _Line(Struct, gc=False, omit_defaults=True):
    line: int
    verdict: str
    points: int
    file: str = ""
    """Only where an entry has several files."""


def write_json(
    result: Result, pointers: list[Pointer], alone: Mapping[str, Alone], language: str, out: BinaryIO
) -> None:
    encode = msgspec.json.Encoder().encode
    # An entry at a time, as the whole of a large contest would take hundreds of megabytes.
    out.write(b'{"format":%d,"entries":[' % FORMAT)
    for at, entry in enumerate(result.entries):
        out.write(b"," * bool(at) + encode(_entry(result.rules, entry, alone[entry.call], language)))
    rest = {
        "pointers": [_pointer(result.rules, pointer, language) for pointer in pointers],
        "teams": result.teams,
        "rank_tables": result.rank_tables,
        "overlays": result.overlays,
        "rejected": [_unused(file, language) for file in result.rejected],
        "replaced": [_unused(file, language) for file in result.replaced],
    }
    out.write(b"]," + encode(rest).removeprefix(b"{"))


def reason_unused(file: UnusedFile, language: str) -> str:
    return " ".join(explain_with_line(reason, language) for reason in file.reasons)


def _pointer(rules: Rules, pointer: Pointer, language: str) -> dict[str, object]:
    return {
        "call": pointer.call,
        "kind": pointer.finding.code.removeprefix("pointer_"),
        "line": pointer.finding.line,
        "text": f"{found_in_words(rules, pointer, language)} {advice_on(rules, pointer, language)}".strip(),
        "lost": pointer.lost,
    }


def _unused(file: UnusedFile, language: str) -> dict[str, str]:
    return {"file": file.name, "reason": reason_unused(file, language)}


def _entry(rules: Rules, entry: Entry, alone: Alone, language: str) -> dict[str, object]:
    files = [log.file_name for log in entry.logs]
    named = files if len(files) > 1 else [""]
    return {
        "call": entry.call,
        "status": entry.status,
        "reason": explain(entry.status_reason, language) if entry.status_reason else None,
        "group": entry.group.name if entry.group else None,
        "place": entry.place,
        "region": entry.region,
        "country": country_of(rules, entry) or None,
        "claimed": entry.claimed,
        "credited": entry.credited,
        "score": entry.score.total,
        "claimed_score": alone.score,
        "operators": [
            {"surname": person.surname, "sport_rank": person.sport_rank}
            for person in entry.header.operators
            if not person.coach
        ],
        "remarks": [
            {"level": r.finding.level, "line": r.finding.line, "text": explain(r.finding, language), "file": r.file}
            for r in alone.remarks
        ],
        "files": files,
        "lines": [_Line(line.number, line.verdict, line.points, named[line.file]) for line in entry.lines],
    }
