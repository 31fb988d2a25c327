"""Set up a contest and change its rules. Both raise `Refused` for rules with a mistake."""

from django.contrib.auth.models import User
from django.db import transaction

from contests import audit
from contests.models import Contest, RulesVersion
from judging.rules import parse_rules


@transaction.atomic
def create_contest(slug: str, rules_text: str, by: User | None = None, simulated: bool = False) -> Contest:
    contest = Contest.objects.create(slug=slug, simulated=simulated)
    _add_version(contest, rules_text, by)
    audit.record(contest, by, "contest_created")
    return contest


@transaction.atomic
def change_rules(contest: Contest, rules_text: str, by: User | None, reason: str = "") -> RulesVersion:
    contest.lock()
    if contest.rules_version and contest.rules_version.text == rules_text:
        return contest.rules_version
    version = _add_version(contest, rules_text, by)
    audit.record(contest, by, "rules_changed", reason, number=version.number)
    return version


def _add_version(contest: Contest, text: str, by: User | None) -> RulesVersion:
    parse_rules(text)
    number = contest.rules_versions.count() + 1
    contest.rules_version = version = contest.rules_versions.create(number=number, text=text, author=by)
    contest.save(update_fields=["rules_version"])
    return version
