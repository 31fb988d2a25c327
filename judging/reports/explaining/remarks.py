"""What a UBN report says about single lines: remarks, partners' miscopies and the judges' decisions."""

from operator import attrgetter
from typing import NamedTuple

from msgspec import structs

from judging.reports.explaining.sentences import decision_in_words, source_of, what_it_cost, why
from judging.reports.ubn import Detail, Ubn, UbnLine
from judging.rules import Rules
from judging.rules.exchange import miscopied
from judging.rules.tables.scoring import Observers
from judging.rules.titles import band_title, verdict_title
from judging.verdicts import Verdict
from judging.words import say


class Remark(NamedTuple):
    line: UbnLine
    where: str
    title: str
    why: str
    source: str
    cost: str


def remarked_lines(ubn: Ubn) -> list[UbnLine]:
    return [line for line in ubn.lines if line.verdict != "ok" or (line.detail and line.detail.lacking)]


def remark_on(rules: Rules, ubn: Ubn, line: UbnLine, language: str) -> Remark:
    breach = line.detail.breach if line.detail and line.verdict == "over_limit" else None
    rule = rules.rule_behind(line.verdict)
    if breach:
        rule = rules.observers if ubn.observer else rules.limits[int(breach.values["limit"])]
    return Remark(
        line,
        line_label(ubn, line, language),
        say("title_unscored", language)
        if line.verdict == "ok" and line.detail and line.detail.lacking
        else verdict_title(line.verdict, language),
        why(rules, ubn, line, language),
        "" if _is_assumed(rules, line.verdict) else source_of(rule, language),
        what_it_cost(rules, line, language) or _no_cost(line, language),
    )


def assumptions(rules: Rules, ubn: Ubn, language: str) -> str:
    """Said once for the whole report. Blank if the regulation itself stands behind every remark."""
    verdicts = dict.fromkeys(line.verdict for line in remarked_lines(ubn))
    titles = [verdict_title(verdict, language) for verdict in verdicts if _is_assumed(rules, verdict)]
    quoted = ", ".join(say("about_quoted", language, text=title) for title in titles)
    return say("ubn_assumed", language, remarks=quoted) if titles else ""


def _is_assumed(rules: Rules, verdict: Verdict) -> bool:
    rule = rules.rule_behind(verdict)
    return rule is not None and rule.assumed is True


def line_label(ubn: Ubn, line: UbnLine, language: str) -> str:
    """The line's number, with its file's band where there are several files."""
    band = f" ({band_title(ubn.files[line.file], language)})" if len(ubn.files) > 1 else ""
    return f"{line.own.number}{band}"


def half_credit(rules: Rules, line: UbnLine, language: str) -> str:
    """An observer's line is `ok` even when only one of its two numbers earned anything."""
    two_numbers = line.detail and any(line.own.received) and any(line.detail.second_received)
    terms = rules.observers or Observers()
    if line.partner and two_numbers and line.points == terms.points and not terms.as_stations:
        return say("ubn_half_credit", language, call=line.partner.owner)
    return ""


def miscopies_of_me(rules: Rules, ubn: Ubn) -> list[UbnLine]:
    """Credited lines too, as some contests strike only the one who miscopied. Each has its differences in `detail`."""
    found = []
    for line in [] if ubn.observer else ubn.lines:
        if partner := line.partner:
            wrong = miscopied(rules, line.own.sent, partner.received, ubn.standing.region)
            if wrong or partner.call != line.own.owner:
                detail = structs.replace(line.detail or Detail(), their_miscopies=tuple(wrong))
                found.append(structs.replace(line, detail=detail))
    return found


def decisions_in_words(rules: Rules, ubn: Ubn, language: str) -> list[tuple[str, str]]:
    """What was decided and why, including what was decided on a partner's line for both stations."""
    on_lines = [line.detail.decision for line in ubn.lines if line.detail and line.detail.decision]
    found = []
    for decision in sorted(dict.fromkeys([*ubn.decisions, *on_lines]), key=attrgetter("id")):
        words = decision_in_words(rules, decision, language)
        if decision.call != ubn.standing.call:
            words = say("decision_on_partner", language, call=decision.call, decision=words)
        found.append((words, decision.reason))
    return found


def _no_cost(line: UbnLine, language: str) -> str:
    costed = line.detail and line.detail.loss
    return say("cost_nothing", language) if costed and line.verdict in ("dupe", "excluded") else ""
