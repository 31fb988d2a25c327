"""Mistakes that show only between tables: a name that refers to nothing, a rule that could never apply."""

from collections.abc import Collection, Iterator

from judging.rules.mistakes import standings, terms  # noqa: F401  (they add their checks)
from judging.rules.mistakes.checks import CHECKS, among, known_regions, needs, needs_field, once, per_parts, reads
from judging.rules.regions import region_codes
from judging.rules.schema import Rules
from judging.rules.tables.air import DISTRICTS, LOCATORS
from judging.rules.tables.base import Mistake, Path
from judging.rules.tables.scoring import COUNTABLE
from judging.sport.bands import BANDS
from judging.verdicts import NEVER_PENALISED


def contradictions(rules: Rules, unsound: Collection[str | int] = ()) -> Iterator[Mistake]:
    """`unsound` tables have mistakes of their own, so the checks that read them wait for the next attempt."""
    for tables, check in CHECKS:
        if tables.isdisjoint(unsound):
            yield from check(rules)


@reads("period bands modes")
def _tours(rules: Rules) -> Iterator[Mistake]:
    yield from once((("bands", "allowed"), band) for band in rules.bands.allowed)
    yield from once((("modes", "allowed"), mode) for mode in rules.modes.allowed)
    for index, tours in enumerate(rules.period.tours):
        yield from among(("period", "tours", index, "modes"), tours.modes, rules.modes.allowed)
        yield from among(("period", "tours", index, "bands"), tours.bands, rules.bands.allowed)
    if not rules.tours:
        yield Mistake(("period", "tours"), "rules_only_pauses", {})


@reads("frequencies bands modes")
def _frequencies(rules: Rules) -> Iterator[Mistake]:
    def touches(khz: tuple[float, float], band: str) -> bool:
        return khz[0] <= BANDS[band].high_khz and BANDS[band].low_khz <= khz[1]

    for kind in ("allowed", "forbidden", "flagged", "recommended"):
        for index, segment in enumerate(getattr(rules.frequencies, kind)):
            path = ("frequencies", kind, index)
            yield from among((*path, "mode"), [segment.mode], rules.modes.allowed)
            if not any(touches(segment.khz, band) for band in rules.bands.allowed):
                edges = ", ".join(f"{BANDS[band].low_khz}–{BANDS[band].high_khz}" for band in rules.bands.allowed)
                yield Mistake((*path, "khz"), "rules_off_band", {"allowed": edges})
    if allowed := rules.frequencies.allowed:
        bands = [band for band in rules.bands.allowed if not any(touches(s.khz, band) for s in allowed)]
        modes = [mode for mode in rules.modes.allowed if not any(s.mode in (None, mode) for s in allowed)]
        yield from (Mistake(("frequencies", "allowed"), "rules_no_segment", {"value": x}) for x in [*bands, *modes])


@reads("exchange districts regions")
def _exchange(rules: Rules) -> Iterator[Mistake]:
    fields, numbers = rules.exchange.fields, rules.districts.numbers
    for index, field in enumerate(fields):
        path = ("exchange", "fields", index)
        yield from known_regions(rules, (*path, "sent_by"), field.sent_by)
        if field.name in COUNTABLE and field.name != field.kind:
            yield Mistake((*path, "name"), "rules_reserved", {"value": field.key, "taken": ", ".join(COUNTABLE)})
        if field.length and field.kind not in ("letters", "word", "number", "serial"):
            yield needs((*path, "length"), 'kind = "letters" / "word" / "number" / "serial"')
        for kin in (("report",), ("serial",), DISTRICTS, LOCATORS):
            if field.kind in kin and any(earlier.kind in kin for earlier in fields[:index]):
                yield Mistake((*path, "kind"), "rules_one_field", {"kinds": ", ".join(kin)})
        if field.kind == "square_or_district" and not (numbers and rules.districts.square):
            yield needs((*path, "kind"), "districts.numbers, districts.square")
        if field.kind == "district" and numbers:
            yield from among((*path, "sent_by"), (r for r in field.sent_by if r in region_codes(rules)), numbers)
    if numbers:
        yield from needs_field(rules, ("districts", "numbers"), DISTRICTS)
    for region, spans in numbers.items():
        yield from known_regions(rules, ("districts", "numbers"), [region])
        if any(int(span.split("-")[0]) > int(span.split("-")[-1]) for span in spans.split(",")):
            yield Mistake(("districts", "numbers", region), "rules_order", {})


@reads("exchange serials entrants")
def _rules_about_fields(rules: Rules) -> Iterator[Mistake]:
    if rules.serials.strike_reused:
        yield from needs_field(rules, ("serials", "strike_reused"), ("serial",))
    if rules.entrants.district_senders == "check":
        yield from needs_field(rules, ("entrants", "district_senders"), DISTRICTS)


@reads("period repeats")
def _repeats(rules: Rules) -> Iterator[Mistake]:
    yield from per_parts(rules, ("repeats", "per"), rules.repeats.per)


@reads("penalties")
def _penalties(rules: Rules) -> Iterator[Mistake]:
    named: list[tuple[Path, str]] = [
        (("penalties", index, "verdicts"), verdict)
        for index, penalty in enumerate(rules.penalties)
        for verdict in penalty.verdicts
    ]
    yield from once(named)
    for path, verdict in named:
        if verdict in NEVER_PENALISED:
            yield Mistake(path, "rules_not_struck", {"value": verdict})


@reads("regions")
def _added_regions(rules: Rules) -> Iterator[Mistake]:
    for key in ("calls", "call_areas"):
        yield from once((("regions", i, key), x) for i, r in enumerate(rules.regions) for x in getattr(r, key))
    yield from once((("regions", index, "code"), region.code) for index, region in enumerate(rules.regions))
