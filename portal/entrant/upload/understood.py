"""What the pages show of a log that was just read."""

from django.utils.translation import gettext as _

from contests.language import current_language
from judging.advice.preview import Preview
from judging.log import Operator
from judging.reports.explaining.sentences import score_steps
from judging.reports.problems import Problem, group_alike, problems_in
from judging.rules import Rules
from judging.rules.regions import region_title
from judging.sport.subjects import FOREIGN
from judging.words import explain
from portal.templatetags.contest_tags import sport_rank_in_words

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
            "steps": score_steps(rules, claimed.score, language, claimed.is_observer),
            "status_reason": explain(claimed.status_reason, language) if claimed.status_reason else "",
        }
    return context


def _listing(problems: list[Problem]) -> dict[str, object]:
    rows = group_alike(problems)
    return {
        "count": len(problems),
        "first": rows[:_SHOWN_AT_ONCE],
        "rest": rows[_SHOWN_AT_ONCE:_MOST_LISTED],
        "cut": len(rows) > _MOST_LISTED,
    }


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
