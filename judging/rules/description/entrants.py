"""Who takes part, in which groups, and how they are placed."""

from collections.abc import Iterator

from judging.rules import Rules
from judging.rules.description.wording import Statement, Wording
from judging.rules.tables.entrants import Group

_CONDITIONS = "operators mode power bands overlay min_age max_age regions except_regions needs_contact_with"


def entrants(rules: Rules, words: Wording) -> Iterator[Statement]:
    rule = rules.entrants
    for group in rules.groups:
        # The title is the judges' own text; the conditions are what the program acts on.
        who = "; ".join(_conditions(words, group)) or words.say("anyone")
        yield words.state(group, _CONDITIONS, "group", name=group.name, who=who)
    if any(group.operators == "multi" for group in rules.groups):
        crew = words.count(rule.crew[1], "operators")
        yield words.state(rule, "crew", "crew", crew=crew if len(set(rule.crew)) == 1 else f"{rule.crew[0]}–{crew}")
    if all(group.regions for group in rules.groups):
        yield words.state(rules.groups[0], "regions", "outsiders")
    elif rule.foreign == "check":
        yield words.state(rule, "foreign", "foreign")
    if rule.district_senders == "check":
        yield words.state(rule, "district_senders", "district_senders")
    if rule.check_logs == "ranked":
        yield words.state(rule, "check_logs", "check_logs_ranked")
    if rule.min_age:
        yield words.state(rule, "min_age", "min_age", years=words.count(rule.min_age, "of_years"))
    if rule.application_days:
        yield words.state(rule, "application_days", "application", days=words.count(rule.application_days, "days"))


def _conditions(words: Wording, group: Group) -> Iterator[str]:
    if group.operators:
        yield words.say(f"operators_{group.operators}")
    if group.mode:
        yield words.say("group_only", what=group.mode)
    if group.bands:
        yield words.say("group_only", what=words.bands(group.bands))
    if group.power:
        yield words.say(f"power_{group.power}")
    if group.overlay:
        yield words.say("overlay", overlay=group.overlay)
    for key, age in (("group_min_age", group.min_age), ("group_max_age", group.max_age)):
        if age:
            yield words.say(key, years=words.count(age, "of_years"))
    if group.regions:
        yield words.regions(group.regions)
    for key in ("except_regions", "needs_contact_with"):
        if regions := getattr(group, key):
            yield words.say(key, regions=words.regions(regions))


def standings(rules: Rules, words: Wording) -> Iterator[Statement]:
    ties = words.say("then").join(words.say(f"tie_{name}") for name in rules.standings.tie_breaks)
    yield words.state(rules.standings, "tie_breaks", "ties" if ties else "ties_shared", ties=ties)
    if tables := rules.rank_tables:
        pooled = any(len(table.groups) > 1 for table in tables)
        names = [" + ".join(table.groups) for table in tables]
        statement = words.state(tables[0], "", "rank_pooled" if pooled else "rank_groups", tables=", ".join(names))
        yield statement._replace(assumed=any(table.is_assumed("groups") for table in tables))
    if teams := rules.teams:
        among = words.say("among_groups", groups=", ".join(teams.groups)) if teams.groups else ""
        best = words.count(teams.best, "of_best") if teams.best else words.say("of_all")
        yield words.state(teams, "by groups best", f"teams_{teams.by}", best=best, among=among)
        code = "team_minimum" if teams.min_members > 1 else "team_any_size"
        yield words.state(teams, "min_members", code, members=teams.min_members)
