"""Plain sentences for verdicts, losses, decisions and the sum behind a score."""

import re
from collections.abc import Sequence
from fractions import Fraction
from math import prod
from typing import NamedTuple

from msgspec import structs

from judging.decisions import CorrectBand, Correction, CorrectSent, Decision, Penalise, SetRegion, SetStatus, ShiftClock
from judging.entry import Score
from judging.log import Exchange
from judging.reports.ubn import Detail, Ubn, UbnLine
from judging.rules import Rules
from judging.rules.description.conditions import of_entrants
from judging.rules.description.wording import Wording
from judging.rules.exchange import written
from judging.rules.regions import region_title
from judging.rules.tables.base import Rule
from judging.rules.tables.scoring import Tally
from judging.rules.titles import band_title, field_title, per_title, repeats_allowed, sided_title
from judging.sport.clock import to_moment
from judging.words import catalogue, explain, say

_KEY_START = re.compile(r"^(\d{4})-(\d\d)-(\d\d) (\d\d:\d\d) (\S+)")


class Step(NamedTuple):
    """One row of the sum that an entrant can redo by hand."""

    title: str
    working: str
    value: int
    source: str = ""


def source_of(rule: Rule | None, language: str) -> str:
    """The regulation's clause, or that the rule is the judges' own."""
    if rule is None:
        return ""
    if rule.changed:
        return say("source_changed", language)
    if rule.assumed is True:
        return say("source_assumed", language)
    if not rule.clause:
        return ""
    return say("source_clause", language, clause=rule.clause)


def why(rules: Rules, ubn: Ubn, line: UbnLine, language: str, for_judges: bool = False) -> str:
    """Why the line got its verdict: said to its owner, or about its owner to the judges."""
    own, other, detail = line.own, line.partner or line.own, line.detail or Detail()
    if line.verdict == "unreadable":
        causes = [f for file, f in ubn.unreadable if (file, f.line) == (line.file, own.number)]
        return " ".join(explain(cause, language) for cause in causes) or say("why_unreadable", language)
    if line.verdict == "over_limit" and detail.breach:
        return explain(detail.breach, language)
    if line.verdict == "ok" and detail.lacking:
        return why_unscored(rules, detail.lacking, language)
    code = f"why_{line.verdict}"
    if line.verdict == "systematic" and own.band != other.band:
        code += "_band"
    variants = [f"{code}_observer"] * ubn.observer + [f"{code}_credited"] * line.credited
    heard = own.received if not ubn.observer or any(own.received) else detail.second_received
    code = next((variant for variant in variants if variant in catalogue()), code)
    if for_judges and f"{code}_judges" in catalogue():
        code += "_judges"
    return say(
        code,
        language,
        me=own.owner,
        call=own.call if heard is own.received else detail.second_call,
        second_call=detail.second_call if heard is own.received else own.call,
        partner=other.owner,
        their_call=other.call,
        time=_time(rules, own.time),
        their_time=_time(rules, other.time),
        gap=abs(own.time - other.time),
        tolerance=rules.tolerance.minutes,
        band=band_title(own.band, language),
        their_band=band_title(other.band, language),
        mode=own.mode,
        their_mode=other.mode,
        khz=f"{own.khz:.10g}",
        sent=_exchange(rules, own.sent),
        received=_exchange(rules, heard),
        their_sent=_exchange(rules, other.sent),
        their_received=_exchange(rules, other.received),
        repeats=repeats_allowed(rules, language),
        group=ubn.standing.group,
        reason=detail.decision.reason if detail.decision else "",
    )


def why_unscored(rules: Rules, lacking: str, language: str) -> str:
    if lacking in ("km", "formula"):
        return say("unscored", language, cause=say(f"unscored_{lacking}", language))
    return say("unscored", language, cause=say("unscored_fact", language, fact=sided_title(rules, lacking, language)))


def what_it_cost(rules: Rules, line: UbnLine, language: str) -> str:
    loss = line.detail.loss if line.detail else None
    if loss is None or not (loss.score or loss.points):
        return ""
    if loss.score == loss.points and not (loss.penalty or loss.multipliers or loss.bonuses):
        return say("cost_in_points", language, score=loss.score)
    if loss.penalty and not (loss.points or loss.multipliers or loss.bonuses):
        return say("cost_of_penalty", language, points=loss.penalty, score=loss.score)
    parts = [say("cost_points", language, points=loss.points)] * bool(loss.points)
    parts += [say("cost_penalty", language, points=loss.penalty)] * bool(loss.penalty)
    parts += [say("cost_multiplier", language, value=value) for _, value in loss.multipliers]
    if bonus := sum(rules.bonuses[index].points for index, _ in loss.bonuses):
        parts.append(say("cost_bonus", language, points=bonus))
    return say("cost", language, score=loss.score, parts=", ".join(parts))


def tally_title(rules: Rules, term: Tally, language: str) -> str:
    if term.title:
        return term.title.in_language(language)
    field = rules.exchange.field(term.count)
    if f"count_{term.count}" in catalogue() and not (field and field.title):
        things = say(f"count_{term.count}", language)
    elif field:
        things = say("count_values", language, field=field_title(field, language))
    else:
        things = say("count_facts", language, fact=sided_title(rules, term.count, language))
    return ", ".join([things, *(per_title(rules, per, language) for per in term.per)])


def score_steps(rules: Rules, score: Score, language: str, observer: bool = False) -> list[Step]:
    """The last step is the total."""
    source = source_of(rules.observers if observer else rules.points[0], language)
    steps = [Step(say("sum_points", language), "", score.points, source)]
    total = str(score.points)
    if score.penalty:
        steps.append(Step(say("sum_penalty", language), "", -score.penalty, source_of(rules.penalties[0], language)))
        total = f"({total} − {score.penalty})"
    for term, count in zip(rules.multipliers, score.multiplier_counts, strict=False):
        title = say("sum_multiplier", language, term=tally_title(rules, term, language))
        working = f"{count} × {term.weight}" * (term.weight > 1)
        steps.append(Step(title, working, count * term.weight, source_of(term, language)))
    if counts := [count * term.weight for term, count in zip(rules.multipliers, score.multiplier_counts, strict=False)]:
        total += f" × ({' + '.join(map(str, counts))})" if len(counts) > 1 else f" × {counts[0]}"
    words, factors = Wording(rules, language), [rules.factors[index] for index in score.factors]
    total += "".join(f" × {words.number(factor.times)}" for factor in factors if not factor.with_bonuses)
    for bonus, count in zip(rules.bonuses, score.bonus_counts, strict=False):
        title = say("sum_bonus", language, term=tally_title(rules, bonus, language))
        steps.append(Step(title, f"{count} × {bonus.points}", count * bonus.points, source_of(bonus, language)))
        total += f" + {count * bonus.points}"
    if whole := "".join(f" × {words.number(factor.times)}" for factor in factors if factor.with_bonuses):
        total = f"({total}){whole}" if score.bonus_counts else total + whole
    if factors:
        named = (
            f"{words.number(x.times)} ({'; '.join(of_entrants(words, x.when)) or words.say('anyone')})" for x in factors
        )
        title, earned = say("sum_factor", language, factors=", ".join(named)), score.total + score.judges_penalty
        if _before_rounding(rules, score).denominator > 1:
            total = say("sum_rounded", language, working=total)
        steps.append(Step(title, total, earned, source_of(factors[0], language)))
        total = str(earned) * bool(score.judges_penalty)
    if score.judges_penalty:
        steps.append(Step(say("sum_judges_penalty", language), "", -score.judges_penalty))
        total += f" − {score.judges_penalty}"
    return [*steps, Step(say("sum_total", language), total if len(steps) > 1 else "", score.total)]


def _before_rounding(rules: Rules, score: Score) -> Fraction:
    times = [(Fraction(str(rules.factors[index].times)), rules.factors[index].with_bonuses) for index in score.factors]
    points = (score.points - score.penalty) * score.multiplier * prod(factor for factor, _ in times)
    return Fraction(points + score.bonus * prod(factor for factor, with_bonuses in times if with_bonuses))


def decision_in_words(rules: Rules, decision: Decision, language: str) -> str:
    """What was decided, without the reason."""
    code, values = f"decision_{decision.kind}", structs.asdict(decision)
    if values.get("contact"):
        values["contact"] = contact_in_words(values["contact"], language)
    match decision:
        case ShiftClock(minutes, drift=drift) if drift:
            code, values["at_the_end"] = "decision_drift", minutes + drift
        case ShiftClock(since=since, until=until) if since is not None or until is not None:
            code += "_span"
            values |= {key: "…" if values[key] is None else _time(rules, values[key]) for key in ("since", "until")}
        case CorrectSent():
            field = rules.exchange.field(decision.field)
            values["field"] = field_title(field, language) if field else decision.field
            if decision.values:
                code, values["value"] = "decision_correct_sent_each", f"{decision.values[0]} … {decision.values[-1]}"
            else:
                code += "_add" if decision.add else "_once" * bool(decision.contact)
                values["value"] = values["value"] or "—"
        case CorrectBand(band):
            values["band"] = band_title(band, language)
        case SetRegion():
            values["region"] = region_title(rules, decision.region, language)
        case SetStatus():
            code += f"_{decision.status}"
        case Penalise():
            code += "_points" * bool(decision.points) + "_percent" * bool(decision.percent)
    if isinstance(decision, Correction):
        values["where"] = _stretch_in_words(decision.contacts, language)
        code += "_stretch" * (bool(decision.contacts) and f"{code}_stretch" in catalogue())
    words = say(code + "_both" * values.get("both", False), language, **values)
    return f"{words} {say('decision_partners_only', language)}" if values.get("partners_only") else words


def _stretch_in_words(contacts: Sequence[str], language: str) -> str:
    if not (times := [key[4] for contact in contacts if (key := _KEY_START.match(contact))]):
        return say("stretch_whole_log", language)
    return say("stretch_of_contacts", language, since=times[0], until=times[-1], contacts=len(contacts))


def contact_in_words(key: str, language: str) -> str:
    """The key of an unreadable line is its own text, and stays as it is."""
    return _KEY_START.sub(lambda m: f"{m[3]}.{m[2]}.{m[1]} {m[4]} {band_title(m[5], language)}", key)


def _time(rules: Rules, minutes: int) -> str:
    moment = to_moment(minutes)
    return f"{moment:%H:%M}" if moment.date() == rules.period.start.date() else f"{moment:%d.%m.%Y %H:%M}"


def _exchange(rules: Rules, exchange: Exchange) -> str:
    return " ".join(filter(None, written(rules, exchange))) or "—"
