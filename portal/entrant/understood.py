"""What the pages show of a log that was just read."""

from itertools import groupby

from django.utils.translation import gettext as _

from contests.language import current_language
from contests.models import SportRanks
from judging.log import Operator
from judging.preview import Preview
from judging.regions import FOREIGN, region_title
from judging.reports.problems import Problem, problems_in
from judging.reports.sentences import score_steps
from judging.rules import Rules
from judging.words import explain

_SHOWN_AT_ONCE = 3
_MOST_LISTED = 2000


def understood(rules: Rules, seen: Preview) -> dict[str, object]:
    language, claimed = current_language(), seen.entry
    problems = problems_in(rules, seen, language)
    lost = [problem for problem in problems if problem.level == "error"]
    context: dict[str, object] = {
        "claimed": claimed,
        "file_names": [file.name for file in seen.files],
        "refusals": [problem.in_words(language) for problem in problems if problem.level == "refusal"],
        "lost": _listing(lost),
        "warnings": _listing([problem for problem in problems if problem.level == "warning"]),
        "repairs": _listing([problem for problem in problems if problem.level == "repair"]),
        "faultless": not problems,
    }
    if claimed:
        region = region_title(rules, claimed.region, language)
        context |= {
            "group_title": claimed.group.title.in_language(language) if claimed.group and claimed.group.title else "",
            "region": _("Outside Russia") if claimed.region == FOREIGN else region,
            "operators": [_described(person) for person in claimed.header.operators],
            "unreadable": bool(lost) and all(line.verdict == "unreadable" for line in claimed.lines),
            "steps": score_steps(rules, claimed.score, language),
            "status_reason": explain(claimed.status_reason, language) if claimed.status_reason else "",
        }
    return context


def _listing(problems: list[Problem]) -> dict[str, object]:
    """One fault on every line is told once, with all its line numbers."""
    by_words = sorted(problems, key=lambda problem: (problem.file, problem.sentence))
    alike = [list(same) for _key, same in groupby(by_words, key=lambda problem: (problem.file, problem.sentence))]
    alike.sort(key=lambda same: (same[0].file, same[0].line))
    rows = [
        {"first": same[0], "lines": _ranges([p.line for p in same if p.line]), "count": len(same)} for same in alike
    ]
    return {
        "count": len(problems),
        "first": rows[:_SHOWN_AT_ONCE],
        "rest": rows[_SHOWN_AT_ONCE:_MOST_LISTED],
        "cut": len(rows) > _MOST_LISTED,
    }


def _ranges(numbers: list[int]) -> str:
    runs = groupby(enumerate(sorted(set(numbers))), key=lambda pair: pair[1] - pair[0])
    spans = [[number for _index, number in run] for _key, run in runs]
    return ", ".join(f"{span[0]}–{span[-1]}" if len(span) > 1 else str(span[0]) for span in spans)


def _described(person: Operator) -> str:
    parts = [
        person.full_name,
        person.call,
        f"{person.birth_date:%d.%m.%Y}" if person.birth_date else person.birth_year,
        SportRanks(person.sport_rank).label if person.sport_rank else "",
        _("licence class %(number)s") % {"number": person.licence} if person.licence else "",
        _("coach") if person.coach else "",
    ]
    return ", ".join(str(part) for part in parts if part)
