"""Mistakes in who competes with whom: groups, overlays, teams, their limits and their awards."""

from collections.abc import Iterator

from judging.rules.facts.names import OF_THE_AIR, entrant_facts
from judging.rules.mistakes.checks import among, known_regions, needs, needs_field, once, per_parts, reads
from judging.rules.mistakes.facts import WITH_FACTS, condition, usable
from judging.rules.schema import Rules
from judging.rules.tables.base import Mistake, Path
from judging.rules.tables.entrants import Teams
from judging.sport.spelling import squeezed
from judging.sport.subjects import FOREIGN


@reads("groups bands modes regions entrants")
def _groups(rules: Rules) -> Iterator[Mistake]:
    yield from once(
        (("groups", index, "name"), name)
        for index, group in enumerate(rules.groups)
        for name in {squeezed(name): name for name in (*group.aliases, group.name)}.values()
    )
    for index, group in enumerate(rules.groups):
        path = ("groups", index)
        yield from among((*path, "mode"), [group.mode], rules.modes.allowed)
        yield from among((*path, "modes"), group.modes, rules.modes.allowed)
        yield from among((*path, "bands"), group.bands, rules.bands.allowed)
        for key in ("regions", "except_regions", "needs_contact_with"):
            yield from known_regions(rules, (*path, key), getattr(group, key))
        if group.regions and group.except_regions:
            yield Mistake(path, "rules_one_of", {"allowed": "regions, except_regions"})
        if group.regions == (FOREIGN,) and rules.entrants.foreign == "check":
            yield needs((*path, "regions"), 'entrants.foreign = "ranked"')
        if group.max_age and (group.min_age or 0) > group.max_age:
            yield Mistake((*path, "max_age"), "rules_at_least", {"value": group.max_age, "limit": group.min_age or 0})


@reads("groups contest")
def _disciplines(rules: Rules) -> Iterator[Mistake]:
    codes = [discipline.code for discipline in rules.contest.disciplines]
    for index, group in enumerate(rules.groups):
        if group.discipline and not codes:
            yield needs(("groups", index, "discipline"), "contest.disciplines")
        else:
            yield from among(("groups", index, "discipline"), [group.discipline], codes)


@reads("groups observers")
def _observers(rules: Rules) -> Iterator[Mistake]:
    if rules.observers and not any(group.operators == "observer" for group in rules.groups):
        yield needs(("observers",), '[[groups]] operators = "observer"')


@reads("standings multipliers")
def _tie_breaks(rules: Rules) -> Iterator[Mistake]:
    if "multiplier" in rules.standings.tie_breaks and not rules.multipliers:
        yield needs(("standings", "tie_breaks"), "[[multipliers]]")


@reads("groups rank_tables teams awards overlays")
def _lists_of_groups(rules: Rules) -> Iterator[Mistake]:
    names = [group.name for group in rules.groups]
    yield from once((("rank_tables", index, "name"), table.name) for index, table in enumerate(rules.rank_tables))
    for index, table in enumerate(rules.rank_tables):
        yield from among(("rank_tables", index, "groups"), table.groups, names)
    yield from _teams(rules, ("teams",), rules.teams)
    for index, award in enumerate(rules.awards.given):
        yield from among(("awards", "given", index, "groups"), award.groups, names)
        if award.teams and rules.teams is None:
            yield needs(("awards", "given", index, "teams"), "[teams]")
        if award.teams and award.groups:
            yield Mistake(("awards", "given", index), "rules_one_of", {"allowed": "groups, teams"})
        yield from among(("awards", "given", index, "overlays"), award.overlays, (o.name for o in rules.overlays))
        if award.overlays and (award.teams or award.groups):
            yield Mistake(("awards", "given", index), "rules_one_of", {"allowed": "groups, teams, overlays"})
    if rules.awards.certificate_contacts and not rules.awards.certificates:
        yield needs(("awards", "certificate_contacts"), "awards.certificates = true")


def _teams(rules: Rules, path: Path, teams: Teams | None) -> Iterator[Mistake]:
    names = [group.name for group in rules.groups]
    if teams:
        yield from among((*path, "groups"), teams.groups, names)
        for index, quota in enumerate(teams.quotas):
            yield from among((*path, "quotas", index, "groups"), quota.groups, names)


@reads(WITH_FACTS)
def _conditions_of_groups(rules: Rules) -> Iterator[Mistake]:
    for index, group in enumerate(rules.groups):
        yield from among(("groups", index, "tours"), group.tours, (tour.number for tour in rules.tours))
        yield from condition(rules, ("groups", index, "when"), group.when, of_entrant=True)


@reads(f"overlays {WITH_FACTS}")
def _overlays(rules: Rules) -> Iterator[Mistake]:
    yield from once((("overlays", index, "name"), overlay.name) for index, overlay in enumerate(rules.overlays))
    for index, overlay in enumerate(rules.overlays):
        path = ("overlays", index)
        yield from among((*path, "groups"), overlay.groups, (group.name for group in rules.groups))
        yield from condition(rules, (*path, "when"), overlay.when, of_entrant=True)
        yield from condition(rules, (*path, "contacts"), overlay.contacts)
        yield from per_parts(rules, (*path, "split"), overlay.split)
        public = [fact for fact in entrant_facts(rules) if fact not in ("age", "youngest", "crew", "women")]
        yield from usable(rules, (*path, "split"), overlay.split, [*public, *OF_THE_AIR])
        yield from _teams(rules, (*path, "teams"), overlay.teams)


@reads("limits groups overlays multipliers period")
def _limits(rules: Rules) -> Iterator[Mistake]:
    for index, limit in enumerate(rules.limits):
        path = ("limits", index)
        yield from among((*path, "groups"), limit.groups, (group.name for group in rules.groups))
        yield from among((*path, "overlays"), limit.overlays, (overlay.name for overlay in rules.overlays))
        yield from per_parts(rules, (*path, "within"), limit.within)
        yield from per_parts(rules, (*path, "per"), [limit.per])
        if limit.new_multipliers and not rules.multipliers:
            yield needs((*path, "new_multipliers"), "[[multipliers]]")


@reads("removal exchange")
def _removal(rules: Rules) -> Iterator[Mistake]:
    if rules.removal and rules.removal.serials_percent:
        yield from needs_field(rules, ("removal", "serials_percent"), ("serial",))
