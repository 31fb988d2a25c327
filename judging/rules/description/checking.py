"""What makes a contact count, and what strikes it."""

from collections.abc import Iterator

from judging.rules import Rules
from judging.rules.description.wording import Statement, Wording
from judging.rules.tables.checking import Limit, Removal
from judging.rules.titles import overlay_title, repeats_allowed


def checking(rules: Rules, words: Wording) -> Iterator[Statement]:
    confirmation = rules.confirmation
    yield words.state(confirmation, "ignore_mode", "confirmation" + "_any_mode" * confirmation.ignore_mode)
    if confirmation.ignore_portable:
        yield words.state(confirmation, "ignore_portable", "ignore_portable")
    yield words.state(rules.tolerance, "minutes", "tolerance", minutes=words.count(rules.tolerance.minutes, "minutes"))
    if rules.systematic.applies:
        yield words.state(
            rules.systematic, "applies run", "systematic", run=words.count(rules.systematic.run, "in_qsos")
        )
    yield from _miscopies(rules, words)
    yield words.cite(rules.repeats, "per", repeats_allowed(rules, words.language))
    if rules.repeats.station == "base_call":
        yield words.state(rules.repeats, "station", "repeats_base_call")
    for limit in rules.limits:
        yield from _limit(words, limit)
    if len(rules.tours) > 1:
        yield words.state(rules.repeats, "tour_boundary", f"boundary_{rules.repeats.tour_boundary}")
    if rules.serials.strike_reused:
        yield words.state(rules.serials, "strike_reused", "reused_serial")
    if any(group.own_modes or group.bands or group.tours for group in rules.groups):
        yield words.state(rules.off_group, "strike", "off_group" if rules.off_group.strike else "off_group_counts")
    if shared := rules.partner_faults.strike:
        yield words.state(rules.partner_faults, "strike", "shared_faults", verdicts=words.any_of(words.marks(shared)))
    else:
        yield words.state(rules.partner_faults, "strike", "own_faults")
    if rules.removal:
        yield from _removal(words, rules.removal)


def _limit(words: Wording, limit: Limit) -> Iterator[Statement]:
    tables = [words.say("quoted", text=overlay_title(words.rules, x, (), words.language)) for x in limit.overlays]
    where = [words.say("in_groups" if limit.groups[1:] else "in_group", groups=", ".join(limit.groups))]
    where = where * bool(limit.groups) + [words.say("in_overlay", overlay=table) for table in tables]
    what = words.say("limit_channel" if limit.with_mode else "limit_band")
    if limit.gap_minutes:
        scope = "".join(words.say(f"within_{part}") for part in limit.within)
        rule = words.say("limit_gap", minutes=words.count(limit.gap_minutes, "minutes"), scope=scope)
        rule += words.say("limit_consecutive") * limit.consecutive
    elif limit.operating_minutes:
        rule = words.say("limit_time", minutes=limit.operating_minutes, pause=limit.break_minutes)
        rule += words.say("limit_breaks", breaks=limit.breaks) * (limit.breaks is not None)
    elif limit.stay_minutes:
        rule = words.say("limit_stay", what=what, minutes=words.count(limit.stay_minutes, "minutes"))
        rule += words.say(f"limit_{limit.new_multipliers}") if limit.new_multipliers else ""
    else:
        rule = words.say(f"limit_changes_{limit.per}", what=what, most=limit.band_changes)
    rule += words.say("limit_each_transmitter") * (limit.per_transmitter and not limit.new_multipliers)
    keys = " ".join(limit.model_fields_set)
    yield words.state(limit, keys, f"limit_{limit.breach}", rule=" ".join([*where, rule]))
    if limit.unmarked == "check":
        yield words.state(limit, "unmarked", "limit_unmarked", where=" ".join([*where, ""]))


def _removal(words: Wording, removal: Removal) -> Iterator[Statement]:
    fate = words.say(f"fate_{removal.status}")
    for key in ("struck_percent", "serials_percent", "fall_percent"):
        if percent := getattr(removal, key):
            code = f"removal_{key.removesuffix('_percent')}" + "_over" * removal.more_than
            yield words.state(removal, f"{key} more_than status", code, fate=fate, percent=words.number(percent))
        if percent and key == "struck_percent" and removal.not_counted:
            spared = ", ".join(words.marks(removal.not_counted))
            yield words.state(removal, "not_counted", "removal_spares", verdicts=spared)
    if removal.min_contacts:
        yield words.state(removal, "min_contacts status", "removal_few", fate=fate, contacts=removal.min_contacts)


def _miscopies(rules: Rules, words: Wording) -> Iterator[Statement]:
    miscopy, no_log = rules.miscopy, rules.no_log
    yield words.state(miscopy, "call", f"call_{miscopy.call}")
    if miscopy.reduced_points is None:
        yield words.state(miscopy, "exchange", f"exchange_{miscopy.exchange}")
    else:
        points = words.count(miscopy.reduced_points, "points")
        yield words.state(miscopy, "exchange reduced_points", "exchange_reduced", points=points)
    code = "missing_sent_struck" if rules.missing_sent.strike else "missing_sent_excused"
    yield words.state(rules.missing_sent, "strike", code)
    if no_log.credit_from_logs is None:
        yield words.state(no_log, "credit_from_logs", "no_log")
    else:
        logs = words.count(no_log.credit_from_logs, "in_logs")
        yield words.state(no_log, "credit_from_logs", "no_log_credited", logs=logs)
        if no_log.points is not None:
            yield words.state(no_log, "points", "no_log_points", points=words.count(no_log.points, "points"))
        if no_log.percent:
            yield words.state(no_log, "percent", "no_log_percent", percent=words.number(no_log.percent))
