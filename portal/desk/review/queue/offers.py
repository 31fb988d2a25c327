"""What can be done about an item of the queue: the decisions that are ready, and the other ways on."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.translation import gettext_lazy as _
from msgspec import structs

from contests.language import current_language
from contests.models import Run, Submission
from contests.review.lines import contacts_of, lines_at, without_repeats
from contests.review.pointers import pointer_in_words
from contests.review.queue.items import Item
from judging.decisions import Correction, CorrectSent, Credit, Decision, SameCall, SetStatus, ShiftClock
from judging.reports.explaining.sentences import decision_in_words
from judging.rules.regions import Atlas
from judging.sport.spelling import file_stem
from portal.desk.pages import url_of

_NOT_ADMITTED = _("The entrant does not meet the regulation's conditions of admission.")
_NOT_OF_ITS_GROUP = _("The entry does not meet the conditions of its group.")
# A decision's reason is published, so these say nothing of anybody's age or papers.
_REASONS_FOR_A_CHECK_LOG = {
    "under_age": _NOT_ADMITTED,
    "application_waiting": _NOT_ADMITTED,
    "application_refused": _NOT_ADMITTED,
    "personal_data": _("The log lacks data that the regulation asks for."),
    "group_age": _NOT_OF_ITS_GROUP,
    "crew": _NOT_OF_ITS_GROUP,
    "no_application": _("The entrant did not apply in advance."),
    "nothing_credited": _("No contact is credited."),
}
_DOUBTS_OF_A_REGION = ("region_guessed", "region_contradicted", "region_unknown", "location_abroad", "location_unknown")


class Offer(NamedTuple):
    rulings: list[Decision]
    words: list[str]
    reason: object
    """Blank where the portal has nothing to say for it: the judges need grounds of their own."""
    corrects: bool = False
    """It corrects a log, either for its partners only or for its owner too."""


def offer_for(run: Run, item: Item, standing: Sequence[Decision], for_owner_too: bool = False) -> Offer | None:
    pointer, call, values = item.case.pointer, item.case.pointer.call, item.case.pointer.finding.values
    found = pointer_in_words(run.rules, pointer)

    def offer(reason: object, *rulings: Decision) -> Offer:
        corrects = any(isinstance(x, Correction) and x.partners_only for x in rulings)
        made = [structs.replace(x, partners_only=False) if corrects and for_owner_too else x for x in rulings]
        return Offer(made, [decision_in_words(run.rules, x, current_language()) for x in made], reason, corrects)

    match item.kind:
        case _ if pointer.remedy:
            return offer(found, *pointer.remedy)
        case "clock_run":
            minutes, since, until = (int(values[key]) for key in ("minutes", "since", "until"))
            return offer(found, ShiftClock(minutes, since, until, call=call, reason="", partners_only=True))
        case "signed_otherwise":  # this and the next are found only in runs of the first release
            return offer(found, SameCall(str(values["signed"]), call=call, reason=""))
        case "own_value":
            return offer(found, CorrectSent(str(values["field"]), str(values["copied"]), call=call, reason=""))
        case kind if kind.startswith("at_removal"):
            return offer("", SetStatus("ranked", call=call, reason=""))
        case kind if kind in _REASONS_FOR_A_CHECK_LOG:
            return offer(_REASONS_FOR_A_CHECK_LOG[kind], SetStatus("check", call=call, reason=""))
        case _ if contacts := contacts_of(without_repeats(run, lines_at(run, item.case.lost), standing)):
            words = _("Credit the contacts that are lost by it: %(count)s.") % {"count": len(contacts)}
            repeats = len(item.case.lines) - len(contacts) if item.kind == "missing_log" else 0
            left_out = [_("Repeats are left out: %(repeats)s.") % {"repeats": repeats}] * bool(repeats)
            return Offer([Credit(key, call=owner, reason="") for owner, key in contacts], [words, *left_out], "")
    return None


def other_ways(run: Run, item: Item, back: str) -> Iterator[tuple[object, str]]:
    contest, call, kind = run.contest, item.case.pointer.call, item.kind

    def decide(title: object, decision: str, **more: object) -> tuple[object, str]:
        return title, url_of(contest, "desk_decide", decision, **{"call": call, "back": back} | more)

    if kind == "missing_log" or (item.case.pointer.lost and not item.case.pointer.remedy):
        yield _("Load its log"), url_of(contest, "desk_upload")
    if kind == "missing_log":
        yield decide(_("It has a log under another call"), "same_call", call="", signed=call)
    if kind.endswith("_frequency"):
        yield decide(_("Apply a penalty"), "penalise", reason=pointer_in_words(run.rules, item.case.pointer))
    if kind in ("crew", "group_age", "operator_twice", "personal_data", "under_age"):
        yield _("Complete or correct the data"), url_of(contest, "desk_people", file_stem(call))
    if kind in ("crew", "group_age", "visitor"):
        yield decide(_("Change the group"), "set_group", reason=_NOT_OF_ITS_GROUP)
    if kind in _DOUBTS_OF_A_REGION:
        yield decide(_("Change the region"), "set_region", region=_likely_region(run, item))
    if kind == "unlisted_district":
        if call in run.inputs.submissions:
            fields, position = run.rules.exchange.fields, run.rules.exchange.position("district", "square_or_district")
            yield decide(_("Correct what it sent"), "correct_sent", field=fields[position or 0].key)
        yield _("Credit or strike a contact"), url_of(contest, "desk_lines", partner=call, verdict="ok")
    if kind == "fault_call" and (version := Submission.objects.filter(pk=run.inputs.submissions[call]).first()):
        heard = item.case.pointer.finding.values["heard"]
        yield _("Move to the right call"), url_of(contest, "desk_move", file_stem(call), version.number, call=heard)
    if "application" in kind:
        yield _("Record the admission"), url_of(contest, "desk_applications", call=call)
    if call in run.inputs.submissions:
        yield _("See the lines"), url_of(contest, "desk_lines", call=call)
    yield _("What others logged with it"), url_of(contest, "desk_lines", partner=call, verdict="any")


def _likely_region(run: Run, item: Item) -> str:
    """Where the evidence against the header names one."""
    pointer = item.case.pointer
    if item.kind == "region_contradicted":
        return str(pointer.finding.values["written"])[:2]
    return run.rules.kept(Atlas).of_call(pointer.call) if item.kind == "location_abroad" else ""
