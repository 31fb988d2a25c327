"""When and where the contest is held, and what stations send."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from itertools import groupby, pairwise

from judging.rules import Rules
from judging.rules.description.wording import Statement, Wording
from judging.rules.tables.air import ExchangeField, Segment, may_be_empty
from judging.rules.titles import field_title

_MINUTE = timedelta(minutes=1)


def time(rules: Rules, words: Wording) -> Iterator[Statement]:
    period = rules.period
    start, last = period.start, period.end - _MINUTE
    times = {"day": words.day(start), "first": f"{start:%H:%M}", "last_day": words.day(last), "last": f"{last:%H:%M}"}
    yield words.state(period, "start minutes", "period" if start.date() == last.date() else "period_days", **times)
    number = 1
    for block in period.tours:
        end = start + block.count * block.minutes * _MINUTE
        span = f"{_clock(rules, start)}–{_clock(rules, end - _MINUTE)}"
        only = [words.all_of(block.modes)] if block.modes else []
        only += [words.bands(block.bands)] if block.bands else []
        yield words.state(
            period,
            "tours",
            "pause" if block.pause else "tour" if block.count == 1 else "tours",
            first=number,
            last=number + block.count - 1,
            span=span,
            minutes=words.count(block.minutes, "each_minutes"),
            only=words.say("tour_only", what=", ".join(only)) if only else "",
        )
        start, number = end, number + (0 if block.pause else block.count)


def _clock(rules: Rules, moment: datetime) -> str:
    return f"{moment:%H:%M}" if moment.date() == rules.period.start.date() else f"{moment:%d.%m %H:%M}"


def where_to_call(rules: Rules, words: Wording) -> Iterator[Statement]:
    """What an operator must know before calling. `bands` adds what only the judges need."""
    bands, modes = rules.bands.allowed, rules.modes.allowed
    yield words.state(rules.bands, "allowed", "bands" if bands[1:] else "band", bands=words.bands(bands))
    yield words.state(rules.modes, "allowed", "modes" if modes[1:] else "mode", modes=words.all_of(modes))
    yield from _frequencies(rules, words, "allowed", "recommended", "forbidden")


def bands(rules: Rules, words: Wording) -> Iterator[Statement]:
    yield from where_to_call(rules, words)
    yield from _frequencies(rules, words, "flagged")
    for logged, counted in rules.modes.count_as.items():
        yield words.state(rules.modes, "count_as", "mode_counts_as", logged=logged, counted=counted)


def _frequencies(rules: Rules, words: Wording, *kinds: str) -> Iterator[Statement]:
    for kind in kinds:
        if segments := getattr(rules.frequencies, kind):
            yield words.state(rules.frequencies, kind, f"khz_{kind}", segments=_segments(segments, words))


def _segments(segments: tuple[Segment, ...], words: Wording) -> str:
    parts = []
    for mode, found in groupby(sorted(segments, key=lambda s: (s.mode or "", s.khz)), lambda s: s.mode):
        khz = words.say("khz", spans=", ".join("–".join(map(words.number, segment.khz)) for segment in found))
        parts.append(f"{khz} ({mode})" if mode else khz)
    return "; ".join(parts)


def exchange(rules: Rules, words: Wording) -> Iterator[Statement]:
    rule, districts = rules.exchange, rules.districts

    def title(field: ExchangeField) -> str:
        return field_title(field, words.language)

    if common := [words.any_of(map(title, place)) for place in rule.places if not may_be_empty(place)]:
        yield words.state(rule, "fields", "exchange", fields=", ".join(common))
    for place in rule.places:
        for field in place:
            if field.sent_by:
                code = "exchange_theirs" if place[1:] else "exchange_extra"
                yield words.state(rule, "fields", code, field=title(field), regions=words.regions(field.sent_by))
    if tail := [title(field) for field in rule.fields if field.optional]:
        yield words.state(rule, "fields", "exchange_optional", fields=", ".join(tail))
    for one, other in pairwise(rule.fields):
        if one.length and {one.kind, other.kind} <= {"number", "serial"} and not other.instead:
            digits = words.count(one.length, "digits")
            yield words.state(rule, "fields", "exchange_together", one=title(one), digits=digits, other=title(other))
    if rule.locator_from_header:
        yield words.state(rule, "locator_from_header", "locator_from_header")
    if districts.square and rule.position("square_or_district") is not None:
        hosts = words.regions(districts.numbers)
        yield words.state(districts, "square", "district_square", regions=hosts, square=districts.square)
    for region, numbers in districts.numbers.items():
        yield words.state(districts, "numbers", "districts", region=region, numbers=numbers.replace("-", "–"))
