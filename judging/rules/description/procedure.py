"""Handing in logs, results, protests and awards."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from judging.rules import Rules
from judging.rules.description.wording import Statement, Wording
from judging.rules.tables.procedure import Award
from judging.rules.titles import overlay_title


def logs(rules: Rules, words: Wording) -> Iterator[Statement]:
    rule = rules.logs
    yield words.state(rule, "deadline", "deadline", **_last_minute(words, rules.logs_due))
    if rule.check_deadline:
        yield words.state(rule, "check_deadline", "check_deadline", **_last_minute(words, rules.logs_close))
    if not rule.late_after_results:
        yield words.state(rule, "late_after_results", "no_late_logs")
    formats = words.any_of(words.say(f"format_{name}") for name in rule.formats)
    yield words.state(rule, "formats", "formats", formats=formats)
    if name := rule.file_name:
        examples = words.any_of(words.say("file_example", end=end) for end in name.extensions)
        yield words.state(rule, "file_name", "file_required" if name.required else "file_advised", examples=examples)
    if rule.personal:
        yield words.state(rule, "personal", "personal", data=", ".join(words.say(f"data_{x}") for x in rule.personal))


def _last_minute(words: Wording, too_late: datetime) -> dict[str, str]:
    last = too_late - timedelta(minutes=1)
    return {"day": words.day(last), "time": f"{last:%H:%M}"}


def results(rules: Rules, words: Wording) -> Iterator[Statement]:
    rule, awards = rules.results, rules.awards
    for key in ("preliminary_days", "protest_days", "final_days"):
        if days := getattr(rule, key):
            yield words.state(rule, key, key, days=words.count(days, "of_days"))
    yield words.state(rule, "public_ubn", "ubn_public" if rule.public_ubn else "ubn_private")
    for key in ("claimed_scores", "missing_logs"):
        if getattr(rule, key):
            yield words.state(rule, key, key)
    for award in awards.given:
        titles = {"diploma": awards.diploma_title.in_language(words.language).lower()} if awards.diploma_title else {}
        prizes = words.all_of(titles.get(prize) or words.say(f"prize_{prize}") for prize in award.prizes)
        if award.electronic and "diploma" in award.prizes:
            prizes = words.say("prizes_electronic", prizes=prizes)
        code = "award_places" if award.places[1:] else "award_place"
        yield words.state(awards, "given", code, places=_places(award), where=_where(words, award), prizes=prizes)
    if awards.min_entries > 1:
        yield words.state(awards, "min_entries", "min_entries", entries=words.count(awards.min_entries, "of_entrants"))
    if awards.certificate_contacts:
        yield words.state(awards, "certificate_contacts", "certificates_from", contacts=awards.certificate_contacts)
    elif awards.certificates:
        yield words.state(awards, "certificates", "certificates")


def _places(award: Award) -> str:
    places = sorted(set(award.places))
    in_a_row = len(places) > 2 and places[-1] - places[0] == len(places) - 1
    return f"{places[0]}–{places[-1]}" if in_a_row else ", ".join(map(str, places))


def _where(words: Wording, award: Award) -> str:
    if award.overlays:
        titles = (overlay_title(words.rules, name, (), words.language) for name in award.overlays)
        return words.all_of(words.say("in_overlay", overlay=words.say("quoted", text=title)) for title in titles)
    if award.teams or not award.groups:
        return words.say("among_teams" if award.teams else "in_each_group")
    return words.say("in_groups" if award.groups[1:] else "in_group", groups=words.all_of(award.groups))
