"""A contest in a few lines. All calls are made up.

    1700 3520 CW R4CAA 599 1 SA03 = R3DBB 599 1     a contact that stands alike in both logs
    1705 3520 CW R4CAA 599 2 SA03 > R3DBB 599 2     a line of R4CAA's log only
    1707 3520 CW R4CAA 599 3 SA03 x R3DBB 599 3     the same, as X-QSO
    1710 3620 PH R4A-901 hears R4AAA 59 1 R3DBB 59 2

`2026-05-23T1700` gives another date. Keyword arguments add header lines to a log, or file an empty one.
"""

import re

import tomlkit

from judging.engine import judge
from judging.log import LogFile
from judging.rules import load_preset, parse_rules, preset_names, preset_text

# The costly tests run under these; those of the wider calendar have cheaper ones of their own.
FIRST_PRESETS = [name for name in preset_names() if load_preset(name).contest.basis is None]

BARE = """
format = 1
contest.title = "Test"
period = { start = 2026-03-01T10:00:00Z, minutes = 120 }
bands.allowed = ["80m", "40m"]
modes.allowed = ["CW", "SSB"]
exchange.fields = [{ kind = "serial" }]
points = [{ each = 1 }]
groups = [{ name = "ALL" }]
"""


def text_with(tables, preset=None):
    """A preset, or the barest rules, with some of the top-level tables replaced."""
    document = tomlkit.parse(preset_text(preset) if preset else BARE).unwrap()
    return tomlkit.dumps(document | tomlkit.parse(tables).unwrap())


def rules_with(tables="", preset=None):
    return parse_rules(text_with(tables, preset))


def files_of(rules, script, **headers):
    logs = {call: [] for call in headers}
    for row in filter(str.strip, script.splitlines()):
        moment, khz, mode, rest = row.split(maxsplit=3)
        day, _, time = moment.rpartition("T")
        start = f"{khz} {mode} {day or rules.period.start.date()} {time}"
        mine, sign, theirs = re.split(r" +(=|>|x|hears) +", rest)
        owner = mine.split()[0]
        if sign == "hears":
            headers.setdefault(owner, "CATEGORY-OPERATOR: SWL")
            mine = ""
        logs.setdefault(owner, []).append(f"{'X-' * (sign == 'x')}QSO: {start} {mine} {theirs}")
        if sign == "=":
            logs.setdefault(theirs.split()[0], []).append(f"QSO: {start} {theirs} {mine}")
    return [_file(call, headers.get(call, ""), lines) for call, lines in logs.items()]


def _file(call, header, lines):
    text = "\n".join(["START-OF-LOG: 3.0", f"CALLSIGN: {call}", *header.split("; "), *lines, "END-OF-LOG:"])
    return LogFile(f"{call.replace('/', '_')}.log", text.encode())


def run(rules, script="", *, decisions=(), declarations=None, **headers):
    rules = load_preset(rules) if isinstance(rules, str) else rules
    result = judge(rules, files_of(rules, script, **headers), declarations, decisions)
    assert result.rejected == []
    return result


def verdicts(result):
    """Each log's verdicts in the order of its lines: `{"R4CAA": "ok dupe"}`."""
    return {entry.call: " ".join(line.verdict for line in entry.lines) for entry in result.entries}


def points(result, call):
    return [line.points for line in result.entry(call).lines]


def score(result, call):
    return result.entry(call).score.total


def placing(result, call):
    """The group of a ranked entry, else its status."""
    entry = result.entry(call)
    return entry.group.name if entry.status == "ranked" else entry.status


def overlay(result, name, *part):
    """The rows of an extra table, each as (call or team, place, score)."""
    tables = [table for table in result.overlays if (table.name, table.part) == (name, part)]
    return [(row.holder, row.place, row.score) for table in tables for row in table.rows]
