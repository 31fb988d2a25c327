"""Mistakes that show only between tables: a name that refers to nothing, a rule that could never apply."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import product

from judging.rules.regions import region_codes
from judging.rules.schema import Rules
from judging.rules.tables.air import FieldKind
from judging.rules.tables.base import Mistake, Path
from judging.rules.tables.scoring import COUNTABLE, Tally, When
from judging.rules.values import well_formed
from judging.sport.bands import BANDS
from judging.sport.spelling import squeezed
from judging.sport.subjects import FOREIGN

Check = Callable[[Rules], Iterator[Mistake]]

_DISTRICTS: tuple[FieldKind, ...] = ("district", "square_or_district")
_LOCATORS: tuple[FieldKind, ...] = ("locator", "square", "square_or_district")
_NEVER_STRUCK = ("ok", "credited_by_judges", "excluded")
_checks: list[tuple[frozenset[str], Check]] = []


def contradictions(rules: Rules, unsound: Collection[str | int] = ()) -> Iterator[Mistake]:
    """`unsound` tables have mistakes of their own, so the checks that read them wait for the next attempt."""
    for tables, check in _checks:
        if tables.isdisjoint(unsound):
            yield from check(rules)


def _reads(tables: str) -> Callable[[Check], None]:
    return lambda check: _checks.append((frozenset(tables.split()), check))


def _among(path: Path, values: Iterable[object], allowed: Iterable[object]) -> Iterator[Mistake]:
    choices = tuple(map(str, allowed))
    for value in values:
        if value is not None and str(value) not in choices:
            yield Mistake(path, "rules_not_among", {"value": str(value)}, choices or ("—",))


def _regions(rules: Rules, path: Path, codes: Iterable[str]) -> Iterator[Mistake]:
    known = region_codes(rules)
    yield from (Mistake(path, "rules_region", {"value": code}) for code in codes if code not in known)


def _once(named: Iterable[tuple[Path, str]]) -> Iterator[Mistake]:
    seen = set()
    for path, name in named:
        if squeezed(name) in seen:
            yield Mistake(path, "rules_repeated", {"value": name})
        seen.add(squeezed(name))


def _needs(path: Path, other: str) -> Mistake:
    return Mistake(path, "rules_needs", {"other": other})


def _needs_field(rules: Rules, path: Path, kinds: Sequence[FieldKind]) -> Iterator[Mistake]:
    if rules.exchange.position(*kinds) is None:
        yield Mistake(path, "rules_needs_field", {"kinds": ", ".join(kinds)})


def _per(rules: Rules, path: Path, per: Sequence[str]) -> Iterator[Mistake]:
    yield from _once((path, part) for part in per)
    if "tour" in per and not rules.period.tours:
        yield Mistake(path, "rules_no_tours", {})


@_reads("period bands modes")
def _tours(rules: Rules) -> Iterator[Mistake]:
    yield from _once((("bands", "allowed"), band) for band in rules.bands.allowed)
    yield from _once((("modes", "allowed"), mode) for mode in rules.modes.allowed)
    for index, tours in enumerate(rules.period.tours):
        yield from _among(("period", "tours", index, "modes"), tours.modes, rules.modes.allowed)
        yield from _among(("period", "tours", index, "bands"), tours.bands, rules.bands.allowed)
    if not rules.tours:
        yield Mistake(("period", "tours"), "rules_only_pauses", {})


@_reads("frequencies bands modes")
def _frequencies(rules: Rules) -> Iterator[Mistake]:
    def touches(khz: tuple[float, float], band: str) -> bool:
        return khz[0] <= BANDS[band].high_khz and BANDS[band].low_khz <= khz[1]

    for kind in ("allowed", "forbidden", "flagged", "recommended"):
        for index, segment in enumerate(getattr(rules.frequencies, kind)):
            path = ("frequencies", kind, index)
            yield from _among((*path, "mode"), [segment.mode], rules.modes.allowed)
            if not any(touches(segment.khz, band) for band in rules.bands.allowed):
                edges = ", ".join(f"{BANDS[band].low_khz}–{BANDS[band].high_khz}" for band in rules.bands.allowed)
                yield Mistake((*path, "khz"), "rules_off_band", {"allowed": edges})
    if allowed := rules.frequencies.allowed:
        bands = [band for band in rules.bands.allowed if not any(touches(s.khz, band) for s in allowed)]
        modes = [mode for mode in rules.modes.allowed if not any(s.mode in (None, mode) for s in allowed)]
        yield from (Mistake(("frequencies", "allowed"), "rules_no_segment", {"value": x}) for x in [*bands, *modes])


@_reads("exchange districts regions")
def _exchange(rules: Rules) -> Iterator[Mistake]:
    fields, numbers = rules.exchange.fields, rules.districts.numbers
    for index, field in enumerate(fields):
        path = ("exchange", "fields", index)
        yield from _regions(rules, (*path, "sent_by"), field.sent_by)
        if field.name in COUNTABLE and field.name != field.kind:
            yield Mistake((*path, "name"), "rules_reserved", {"value": field.key, "taken": ", ".join(COUNTABLE)})
        if field.length and field.kind not in ("letters", "word", "number", "serial"):
            yield _needs((*path, "length"), 'kind = "letters" / "word" / "number" / "serial"')
        for kin in (("report",), ("serial",), _DISTRICTS, _LOCATORS):
            if field.kind in kin and any(earlier.kind in kin for earlier in fields[:index]):
                yield Mistake((*path, "kind"), "rules_one_field", {"kinds": ", ".join(kin)})
        if field.kind == "square_or_district" and not (numbers and rules.districts.square):
            yield _needs((*path, "kind"), "districts.numbers, districts.square")
        if field.kind == "district" and numbers:
            yield from _among((*path, "sent_by"), (r for r in field.sent_by if r in region_codes(rules)), numbers)
    if numbers:
        yield from _needs_field(rules, ("districts", "numbers"), _DISTRICTS)
    for region, spans in numbers.items():
        yield from _regions(rules, ("districts", "numbers"), [region])
        if any(int(span.split("-")[0]) > int(span.split("-")[-1]) for span in spans.split(",")):
            yield Mistake(("districts", "numbers", region), "rules_order", {})


@_reads("exchange serials entrants")
def _rules_about_fields(rules: Rules) -> Iterator[Mistake]:
    if rules.serials.strike_reused:
        yield from _needs_field(rules, ("serials", "strike_reused"), ("serial",))
    if rules.entrants.district_senders == "check":
        yield from _needs_field(rules, ("entrants", "district_senders"), _DISTRICTS)


@_reads("period repeats")
def _repeats(rules: Rules) -> Iterator[Mistake]:
    yield from _per(rules, ("repeats", "per"), rules.repeats.per)


@_reads("penalties")
def _penalties(rules: Rules) -> Iterator[Mistake]:
    named: list[tuple[Path, str]] = [
        (("penalties", index, "verdicts"), verdict)
        for index, penalty in enumerate(rules.penalties)
        for verdict in penalty.verdicts
    ]
    yield from _once(named)
    for path, verdict in named:
        if verdict in _NEVER_STRUCK:
            yield Mistake(path, "rules_not_struck", {"value": verdict})


def _receivable(rules: Rules, path: Path, key: str, values: Iterable[str]) -> Iterator[Mistake]:
    for field, value in product(rules.exchange.fields, values):
        if field.key == key and not well_formed(field, squeezed(value)):
            yield Mistake(path, "rules_never_received", {"value": value, "field": key})


def _when(rules: Rules, path: Path, when: When | None) -> Iterator[Mistake]:
    if when is None:
        return
    yield from _among((*path, "bands"), when.bands, rules.bands.allowed)
    yield from _among((*path, "modes"), when.modes, rules.modes.allowed)
    yield from _among((*path, "tours"), when.tours, (tour.number for tour in rules.tours))
    yield from _regions(rules, (*path, "regions"), when.regions)
    yield from _regions(rules, (*path, "own_regions"), when.own_regions)
    yield from _among((*path, "received"), when.received, rules.exchange.keys)
    for key, values in when.received.items():
        yield from _receivable(rules, (*path, "received", key), key, values)
        if not values:
            yield Mistake((*path, "received", key), "rules_empty", {})
    if when.sends_district is not None:
        yield from _needs_field(rules, (*path, "sends_district"), _DISTRICTS)


@_reads("points period bands modes exchange regions")
def _points(rules: Rules) -> Iterator[Mistake]:
    for index, term in enumerate(rules.points):
        yield from _when(rules, ("points", index, "when"), term.when)
        if term.distance:
            yield from _needs_field(rules, ("points", index, "distance"), _LOCATORS)
        if any(earlier.when in (None, When(), term.when) for earlier in rules.points[:index]):
            yield Mistake(("points", index), "rules_unreachable", {})


def _tally(rules: Rules, path: Path, term: Tally) -> Iterator[Mistake]:
    yield from _when(rules, (*path, "when"), term.when)
    yield from _per(rules, (*path, "per"), term.per)
    yield from _among((*path, "count"), [term.count], dict.fromkeys([*COUNTABLE, *rules.exchange.keys]))
    kinds = {"district": _DISTRICTS, "square": _LOCATORS, "sector": _LOCATORS}.get(term.count)
    if kinds and term.count not in rules.exchange.keys:
        yield from _needs_field(rules, (*path, "count"), kinds)
    yield from _receivable(rules, (*path, "values"), term.count, term.values)
    if term.count == "region":
        yield from _regions(rules, (*path, "values"), term.values)
    if term.count == "contact" and term.values:
        yield Mistake((*path, "values"), "rules_contact_values", {})


@_reads("multipliers period bands modes exchange regions")
def _multipliers(rules: Rules) -> Iterator[Mistake]:
    for index, term in enumerate(rules.multipliers):
        yield from _tally(rules, ("multipliers", index), term)


@_reads("bonuses period bands modes exchange regions")
def _bonuses(rules: Rules) -> Iterator[Mistake]:
    for index, term in enumerate(rules.bonuses):
        yield from _tally(rules, ("bonuses", index), term)


@_reads("groups bands modes regions entrants")
def _groups(rules: Rules) -> Iterator[Mistake]:
    yield from _once(
        (("groups", index, "name"), name)
        for index, group in enumerate(rules.groups)
        for name in {squeezed(name): name for name in (*group.aliases, group.name)}.values()
    )
    for index, group in enumerate(rules.groups):
        path = ("groups", index)
        yield from _among((*path, "mode"), [group.mode], rules.modes.allowed)
        yield from _among((*path, "bands"), group.bands, rules.bands.allowed)
        for key in ("regions", "except_regions", "needs_contact_with"):
            yield from _regions(rules, (*path, key), getattr(group, key))
        if group.regions and group.except_regions:
            yield Mistake(path, "rules_one_of", {"allowed": "regions, except_regions"})
        if group.regions == (FOREIGN,) and rules.entrants.foreign == "check":
            yield _needs((*path, "regions"), 'entrants.foreign = "ranked"')
        if group.max_age and (group.min_age or 0) > group.max_age:
            yield Mistake((*path, "max_age"), "rules_at_least", {"value": group.max_age, "limit": group.min_age or 0})


@_reads("groups contest")
def _disciplines(rules: Rules) -> Iterator[Mistake]:
    codes = [discipline.code for discipline in rules.contest.disciplines]
    for index, group in enumerate(rules.groups):
        if group.discipline and not codes:
            yield _needs(("groups", index, "discipline"), "contest.disciplines")
        else:
            yield from _among(("groups", index, "discipline"), [group.discipline], codes)


@_reads("groups observers")
def _observers(rules: Rules) -> Iterator[Mistake]:
    if rules.observers and not any(group.operators == "observer" for group in rules.groups):
        yield _needs(("observers",), '[[groups]] operators = "observer"')


@_reads("regions")
def _added_regions(rules: Rules) -> Iterator[Mistake]:
    for key in ("calls", "call_areas"):
        yield from _once((("regions", i, key), x) for i, r in enumerate(rules.regions) for x in getattr(r, key))
    yield from _once((("regions", index, "code"), region.code) for index, region in enumerate(rules.regions))


@_reads("standings multipliers")
def _tie_breaks(rules: Rules) -> Iterator[Mistake]:
    if "multiplier" in rules.standings.tie_breaks and not rules.multipliers:
        yield _needs(("standings", "tie_breaks"), "[[multipliers]]")


@_reads("groups rank_tables teams awards")
def _lists_of_groups(rules: Rules) -> Iterator[Mistake]:
    names = [group.name for group in rules.groups]
    yield from _once((("rank_tables", index, "name"), table.name) for index, table in enumerate(rules.rank_tables))
    for index, table in enumerate(rules.rank_tables):
        yield from _among(("rank_tables", index, "groups"), table.groups, names)
    yield from _among(("teams", "groups"), rules.teams.groups if rules.teams else (), names)
    for index, award in enumerate(rules.awards.given):
        yield from _among(("awards", "given", index, "groups"), award.groups, names)
        if award.teams and rules.teams is None:
            yield _needs(("awards", "given", index, "teams"), "[teams]")
        if award.teams and award.groups:
            yield Mistake(("awards", "given", index), "rules_one_of", {"allowed": "groups, teams"})
