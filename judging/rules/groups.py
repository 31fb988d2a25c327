"""Which group a log belongs in."""

from collections.abc import Callable, Sequence

from msgspec import structs

from judging.log import Category, Log
from judging.rules import Rules
from judging.rules.ages import age_of
from judging.rules.facts.entrant import Entrant
from judging.rules.facts.matching import ValueOf, prepared
from judging.rules.facts.names import OF_A_HEADER
from judging.rules.tables.entrants import Group
from judging.sport.spelling import squeezed, words

_WORDS_BEFORE_A_NAME = frozenset(squeezed(word) for word in ("group", "class", "группа", "подгруппа", "класс"))
_LONGEST_CATEGORY = 12


def groups_open_to(rules: Rules, region: str, observer: bool, log: Log | None = None) -> list[Group]:
    """The groups that an entrant may choose among: where it is must fit, and the rest is taken on their word."""
    groups = [g for g in rules.groups if g.admits_region(region) and (g.operators == "observer") == observer]
    entrant = Entrant(rules, log, region) if log else None
    open_to = rules.kept(_conditions_of_choice)
    return [group for group in groups if not entrant or open_to[group.name](entrant)]


def find_group(rules: Rules, log: Log, region: str, chosen: str = "") -> Group | None:
    candidates = groups_open_to(rules, region, log.category.operators == "observer", log)
    named = rules.group(chosen) or named_group(rules.groups, log.category.texts)
    if any(group is named for group in candidates):
        return named
    # A guest who names the hosts' group means the guests' one of the same kind.
    category = _like(named, log.category) if named else log.category
    ages = [age_of(rules, operator) for operator in log.operators if not operator.coach]
    entrant = Entrant(rules, structs.replace(log, category=category), region)
    fitting = (group for group in candidates if _fits(group, category, ages) and prepared(group.when)(entrant))
    return max(fitting, key=lambda group: _conditions(group, category), default=None)


def named_group(groups: Sequence[Group], texts: Sequence[str]) -> Group | None:
    names = {squeezed(name): group for group in groups for name in (*group.aliases, group.name)}
    for text in texts:
        parts = words(text)[:_LONGEST_CATEGORY]
        parts = parts[1:] if parts and parts[0] in _WORDS_BEFORE_A_NAME else parts
        for start in range(len(parts)):
            # A name of one word must open the text: further in, `ALL` or `A` is more likely an ordinary word.
            for end in range(len(parts), start + bool(start), -1):
                if group := names.get("".join(parts[start:end])):
                    return group
    return None


def _conditions_of_choice(rules: Rules) -> dict[str, Callable[[ValueOf], bool]]:
    return {group.name: prepared(group.when, on_trust=OF_A_HEADER) for group in rules.groups}


def _like(group: Group, category: Category) -> Category:
    return structs.replace(
        category,
        operators=group.operators or category.operators,
        mode=group.mode or "",
        power=group.power or category.power,
    )


def _fits(group: Group, category: Category, ages: list[int | None]) -> bool:
    powers = {None: True, "low": category.power in ("low", "qrp"), "qrp": category.power == "qrp"}
    return (
        group.operators in (None, "observer", category.operators or "single")
        and group.mode in (None, category.mode)
        and (not group.modes or category.mode in ("", *group.modes))
        and powers[group.power]
        and (not group.bands or category.band in group.bands)
        and (not group.overlay or squeezed(group.overlay) == squeezed(category.overlay))
        and _ages_fit(group, ages)
    )


def _ages_fit(group: Group, ages: list[int | None]) -> bool:
    if group.min_age is None and group.max_age is None:
        return True
    youngest, oldest = group.min_age or 0, group.max_age or 200
    return bool(ages) and all(age is not None and youngest <= age <= oldest for age in ages)


def _conditions(group: Group, category: Category) -> tuple[int, ...]:
    """How narrow a group is: by the number of its conditions, then by how little they leave."""
    aged = group.min_age or group.max_age
    stated = (group.operators, group.mode, group.power, group.bands, group.overlay, aged, group.regions)
    count = sum(map(bool, stated)) + len(group.when.facts if group.when else ())
    count += bool(group.modes and category.mode)
    # No header names some of the modes or tours, so such a group takes a mixed entry only if no wider one does.
    wide = not (group.modes or group.tours)
    return count, wide, group.power == "qrp", (group.min_age or 0) - (group.max_age or 200)
