"""What makes a contact count, and what strikes it."""

from collections.abc import Iterator

from judging.rules import Rules
from judging.rules.description.wording import Statement, Wording
from judging.rules.titles import repeats_allowed


def checking(rules: Rules, words: Wording) -> Iterator[Statement]:
    yield words.state(rules.confirmation, "clause", "confirmation")
    yield words.state(rules.tolerance, "minutes", "tolerance", minutes=words.count(rules.tolerance.minutes, "minutes"))
    if rules.systematic.applies:
        yield words.state(
            rules.systematic, "applies run", "systematic", run=words.count(rules.systematic.run, "in_qsos")
        )
    yield from _miscopies(rules, words)
    yield words.cite(rules.repeats, "per", repeats_allowed(rules, words.language))
    if len(rules.tours) > 1:
        yield words.state(rules.repeats, "tour_boundary", f"boundary_{rules.repeats.tour_boundary}")
    if rules.serials.strike_reused:
        yield words.state(rules.serials, "strike_reused", "reused_serial")
    if any(group.mode or group.bands for group in rules.groups):
        yield words.state(rules.off_group, "strike", "off_group" if rules.off_group.strike else "off_group_counts")
    if shared := rules.partner_faults.strike:
        yield words.state(rules.partner_faults, "strike", "shared_faults", verdicts=words.any_of(words.marks(shared)))
    else:
        yield words.state(rules.partner_faults, "strike", "own_faults")
    if removal := rules.removal:
        yield words.state(removal, "struck_percent", "removal", percent=words.number(removal.struck_percent))
        if removal.not_counted:
            spared = ", ".join(words.marks(removal.not_counted))
            yield words.state(removal, "not_counted", "removal_spares", verdicts=spared)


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
