"""Which facts there are. One of a station is the partner's; `own_` makes it the entrant's, `same_` compares the two."""

from collections.abc import Iterator

from judging.rules.schema import Rules

OF_A_CALL = ("base_call", "prefix", "suffix", "ending", "area")
OF_A_COUNTRY = ("country", "dxcc", "continent", "cq_zone", "itu_zone")
OF_A_PLACE = ("locator", "square", "sector", "latitude", "longitude")
OF_A_STATION = (
    "call", *OF_A_CALL, *OF_A_COUNTRY, "russia", "region", "subject", "federal_district", "district", *OF_A_PLACE,
    "group",
)  # fmt: skip
OF_THE_AIR = ("band", "mode", "tour")
OF_THE_PATH = ("km", "latitude_gap", "longitude_gap")
OF_A_CONTACT = (*OF_THE_AIR, *OF_THE_PATH, "no_log")
# Only the entrant's own log tells these, and some are private, so no contact's points depend on them.
OF_A_HEADER = (
    "operators",
    "power",
    "overlay",
    "station",
    "transmitter",
    "assisted",
    "crew",
    "age",
    "youngest",
    "women",
)
FEDERAL_DISTRICTS = ("SZFO", "CFO", "PFO", "YFO", "SKFO", "UFO", "SFO", "DFO")


def is_contests_own(rules: Rules, name: str) -> bool:
    return name in rules.exchange.keys or any(fact.name == name for fact in rules.facts)


def split_name(rules: Rules, name: str) -> tuple[str, str]:
    """`own_zone` is ("own", "zone"), and `zone` is ("", "zone")."""
    side, _, fact = name.removeprefix("line.").partition("_")
    if side in ("own", "same") and not is_contests_own(rules, name):
        return side, fact
    return "", name


def station_facts(rules: Rules) -> list[str]:
    known = [*OF_A_STATION, *rules.exchange.keys]
    for fact in rules.facts:
        known += [fact.name] * (fact.of in known)
    return list(dict.fromkeys(known))


def contact_facts(rules: Rules) -> list[str]:
    sided = [side + name for side in ("", "own_", "same_") for name in station_facts(rules)]
    return list(dict.fromkeys([*sided, *OF_A_CONTACT, *(fact.name for fact in rules.facts)]))


def entrant_facts(rules: Rules) -> list[str]:
    return list(dict.fromkeys([*station_facts(rules), *OF_A_HEADER]))


def sources(rules: Rules, name: str) -> Iterator[str]:
    """The built-in facts and the fields that a fact comes down to."""
    name = split_name(rules, name)[1]
    for index, fact in enumerate(rules.facts):
        if fact.name == name:
            earlier = rules.model_copy(update={"facts": rules.facts[:index]})
            for source in filter(None, (fact.of, fact.otherwise)):
                yield from sources(earlier, source)
            return
    yield name
