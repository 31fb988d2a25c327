"""Who takes part, in which groups, and how they are placed."""

from collections.abc import Iterator

from judging.rules import Rules
from judging.rules.description.conditions import of_contacts, of_entrants
from judging.rules.description.wording import Statement, Wording
from judging.rules.tables.entrants import Group, Overlay, Teams
from judging.rules.titles import fact_title, overlay_title

_CONDITIONS = (
    "operators mode modes power bands tours overlay min_age max_age regions except_regions needs_contact_with when"
)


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
    if rule.unranked_calls:
        yield words.state(rule, "unranked_calls", "unranked_calls", calls=", ".join(rule.unranked_calls))
    if rule.min_age:
        yield words.state(rule, "min_age", "min_age", years=words.count(rule.min_age, "of_years"))
    if rule.min_age or rule.age_by == "day" or any(group.min_age or group.max_age for group in rules.groups):
        yield words.state(rule, "age_by", f"age_by_{rule.age_by}")
    if rule.application_days:
        yield words.state(rule, "application_days", "application", days=words.count(rule.application_days, "days"))


def _conditions(words: Wording, group: Group) -> Iterator[str]:
    if group.operators:
        yield words.say(f"operators_{group.operators}")
    if group.own_modes:
        yield words.say("group_only", what=words.all_of(group.own_modes))
    if group.tours:
        yield words.say("group_tours", tours=words.all_of(group.tours))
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
    yield from of_entrants(words, group.when)


def standings(rules: Rules, words: Wording) -> Iterator[Statement]:
    ties = words.say("then").join(words.say(f"tie_{name}") for name in rules.standings.tie_breaks)
    yield words.state(rules.standings, "tie_breaks", "ties" if ties else "ties_shared", ties=ties)
    if tables := rules.rank_tables:
        pooled = any(len(table.groups) > 1 for table in tables)
        names = [" + ".join(table.groups) for table in tables]
        statement = words.state(tables[0], "", "rank_pooled" if pooled else "rank_groups", tables=", ".join(names))
        yield statement._replace(assumed=any(table.is_assumed("groups") for table in tables))
    if teams := rules.teams:
        yield words.cite(teams, "by groups best quotas sum", _teams(words, teams))
        code = "team_minimum" if teams.min_members > 1 else "team_any_size"
        yield words.state(teams, "min_members", code, members=teams.min_members)
    for overlay in rules.overlays:
        yield words.cite(overlay, "groups when calls contacts split teams", " ".join(_overlay(words, overlay)))


def _teams(words: Wording, teams: Teams) -> str:
    def share(groups: tuple[str, ...], best: int | None) -> str:
        among = words.say("among_groups", groups=", ".join(groups)) if groups else ""
        unit = "of_best_places" if teams.sum == "places" else "of_best"
        if best == 1:
            return words.say(f"one_{unit}") + among
        return (words.count(best, unit) if best else words.say("of_all")) + among

    shares = [share(quota.groups, quota.best) for quota in teams.quotas] or [share(teams.groups, teams.best)]
    sentence = words.say(f"teams_{teams.by}", best=words.all_of(shares), among="")
    return sentence + words.say("teams_by_places") * (teams.sum == "places")


def _overlay(words: Wording, overlay: Overlay) -> Iterator[str]:
    rules, language = words.rules, words.language
    who = [words.say("overlay_groups", groups=", ".join(overlay.groups))] * bool(overlay.groups)
    who += of_entrants(words, overlay.when)
    if overlay.calls:
        who.append(words.say("overlay_also" if overlay.when else "overlay_only", calls=", ".join(overlay.calls)))
    title = overlay_title(rules, overlay.name, (), language)
    yield words.say("overlay_table", title=title, who="; ".join(who) or words.say("anyone"))
    if when := of_contacts(words, overlay.contacts).removesuffix(","):
        yield words.say("overlay_contacts", when=when)
    if overlay.split:
        yield words.say("overlay_split", facts=", ".join(fact_title(rules, fact, language) for fact in overlay.split))
    if teams := overlay.teams:
        yield _teams(words, teams)
        yield from [words.say("team_minimum", members=teams.min_members)] * (teams.min_members > 1)
