"""`radiozachet judge`: judge files and folders with no database."""

import argparse
import io
import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from judging.advice.pointers import Pointer, point_out
from judging.decisions import DecisionsFile, read_decisions, write_decisions
from judging.engine import Result, judge_read, without_gc
from judging.findings import Refused
from judging.reports.as_json import reason_unused, write_json
from judging.reports.explaining.pointing import advice_on, found_in_words, names_a_fault, suggested
from judging.reports.explaining.sentences import decision_in_words
from judging.reports.standings import standings_of
from judging.reports.text import standings_text, ubn_text
from judging.reports.ubn import ubn_reports
from judging.rules import Rules, load_preset, preset_names
from judging.rules.loading import read_rules
from judging.second_core import claims_aside, read_paths
from judging.sport.countries import BadCountryFile, Countries
from judging.sport.spelling import file_stem
from judging.words import LANGUAGES, explain_with_line, say


class _Stop(Exception):
    """The command cannot go on, and its arguments say why."""


def main(argv: Sequence[str]) -> int:
    arguments = _parser().parse_args(argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a terminal may have no Cyrillic
    try:
        _run(arguments, arguments.language)
    except _Stop as stop:
        print(*stop.args, sep="\n", file=sys.stderr)
        return 2
    except BrokenPipeError:  # as with `| head`; Python would meet it again when it flushes at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        print(say("cli_file_error", arguments.language, path=error.filename, cause=error.strerror), file=sys.stderr)
        return 2
    return 0


def _parser() -> argparse.ArgumentParser:
    english = os.environ.get("LANG", "").startswith("en")
    parser = argparse.ArgumentParser("radiozachet judge", description="Judge logs and print the standings.")
    parser.add_argument("rules", metavar="RULES", help=f"a rules file, or one of: {', '.join(preset_names())}")
    parser.add_argument("paths", metavar="PATH", nargs="+", type=Path, help="log files, or folders of them")
    parser.add_argument("--json", metavar="FILE", type=Path, help="write the result, with each line's verdict")
    parser.add_argument("--ubn", metavar="DIR", type=Path, help="write one UBN report for each log")
    parser.add_argument("--decisions", metavar="FILE", type=Path, help="apply the judges' decisions from this file")
    parser.add_argument("--suggest", metavar="FILE", type=Path, help="write the proposed corrections, as decisions")
    parser.add_argument("--countries", metavar="FILE", type=Path, help="use this cty.csv as the country file")
    parser.add_argument("--language", choices=LANGUAGES, default="en" if english else "ru")
    return parser


@without_gc()
def _run(arguments: argparse.Namespace, language: str) -> None:
    rules = _rules(arguments.rules, language)
    if arguments.countries:
        countries = _countries(arguments.countries, language)
        rules = rules.with_countries(lambda: countries)
    try:
        given = read_decisions(arguments.decisions.read_bytes()) if arguments.decisions else DecisionsFile(1)
    except Refused as refusal:
        raise _refused(arguments.decisions, refusal, language) from refusal
    if missing := [path for path in arguments.paths if not path.exists()]:
        raise _Stop(*(say("cli_no_such_path", language, path=path) for path in missing))
    read = read_paths(rules, arguments.paths)
    alone = claims_aside(rules, read, given.declarations) if arguments.json else dict
    result = judge_read(rules, read, given.declarations, given.decisions)
    standings, pointers = standings_of(result), point_out(result)
    if arguments.json:
        with arguments.json.open("wb") as out:
            write_json(result, pointers, alone(), language, out)
    if arguments.ubn:
        arguments.ubn.mkdir(parents=True, exist_ok=True)
        for ubn in ubn_reports(result):
            path = arguments.ubn / f"{file_stem(ubn.standing.call)}.txt"
            path.write_text(ubn_text(rules, ubn, language, standings), encoding="utf-8")
    if arguments.suggest:
        arguments.suggest.write_bytes(write_decisions(suggested(rules, pointers, language)))
    print(standings_text(rules, standings, language), *_remarks(result, pointers, language), sep="\n")


def _rules(name: str, language: str) -> Rules:
    if name in preset_names():
        return load_preset(name)
    if not Path(name).is_file():
        raise _Stop(say("cli_no_such_rules", language, name=name, presets=", ".join(preset_names())))
    try:
        return read_rules(Path(name).read_bytes())
    except Refused as refusal:
        raise _refused(name, refusal, language) from refusal


def _countries(path: Path, language: str) -> Countries:
    try:
        return Countries(path.read_bytes())
    except BadCountryFile as error:
        raise _Stop(say("cli_bad_countries", language, path=path, line=error.line)) from error


def _refused(name: object, refusal: Refused, language: str) -> _Stop:
    return _Stop(*(f"{name}: {explain_with_line(finding, language)}" for finding in refusal.findings))


def _remarks(result: Result, pointers: list[Pointer], language: str) -> Iterator[str]:
    def section(heading: str, remarks: Iterable[str]) -> list[str]:
        indented = [f"  {remark}" for remark in remarks]
        return [say(heading, language), *indented] if indented else []

    if not result.entries:
        yield say("cli_no_logs", language)
    yield from section("heading_rejected", (f"{f.name}: {reason_unused(f, language)}" for f in result.rejected))
    yield from section("heading_replaced", (f"{f.name}: {reason_unused(f, language)}" for f in result.replaced))
    yield from section(
        "heading_unreadable",
        (
            f"{log.file_name}: {explain_with_line(finding, language)}"
            for entry in result.entries
            for log in entry.logs
            for finding in log.findings
            if finding.level == "error"
        ),
    )
    yield from section(
        "heading_faults",
        (
            f"{p.call}: {found_in_words(result.rules, p, language)} {advice_on(result.rules, p, language)}"
            for p in filter(names_a_fault, pointers)
        ),
    )
    idle = (f"{d.call}: {decision_in_words(result.rules, d, language)}" for d in result.idle_decisions)
    yield from section("heading_idle_decisions", idle)
