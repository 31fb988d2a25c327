"""What the desk points out, by topic, each with the way to its evidence and to a decision that is ready to sign."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from contests.models import Contest, Decision, Run
from contests.review.lines import DISPUTED
from contests.review.pointers import kind_of, pointer_in_words, pointers_of
from contests.review.runs import latest_run
from judging.advice.pointers import Pointer
from judging.sport.clock import to_moment
from judging.sport.spelling import file_stem
from portal.desk.access import judges_only
from portal.desk.pages import page_of, show, url_of

TOPICS = {
    "clock": (_("Systematic clock or band errors"), ("clock_run", "band_run")),
    "signed": (_("Filed under another call than it signed"), ("signed_otherwise",)),
    "own_value": (_("Own locator or district copied otherwise by everyone"), ("own_value",)),
    "removal": (_("At or near removal"), ("at_removal", "near_removal")),
    "nothing": (_("Placed without a credited contact"), ("nothing_credited",)),
    "frequency": (_("Forbidden or doubtful frequencies"), ("forbidden_frequency", "flagged_frequency")),
    "crew": (_("Age and size of crew"), ("under_age", "group_age", "crew")),
    "admission": (
        _("Not admitted by the commission"),
        ("no_application", "application_waiting", "application_refused"),
    ),
    "personal": (_("Missing personal data"), ("personal_data",)),
    "missing": (_("Missing logs"), ("missing_log",)),
    "costly": (_("Logs that cost others most"), ("costly_log",)),
}
_TOPIC_OF = {kind: key for key, (title, kinds) in TOPICS.items() for kind in kinds}
# A decision's reason is published, so these say nothing of anybody's age or papers.
_PUBLIC_REASONS = {
    "under_age": _("The entrant does not meet the regulation's conditions of admission."),
    "group_age": _("The entry does not meet the conditions of its group."),
    "no_application": _("The entrant did not apply in advance."),
}


class Topic(NamedTuple):
    key: str
    title: object
    pointers: list[Pointer]


class Link(NamedTuple):
    title: object
    url: str
    decides: bool = False


def topics_of(run: Run) -> list[Topic]:
    found = defaultdict(list)
    for pointer in pointers_of(run):
        found[_TOPIC_OF.get(kind_of(pointer), "other")].append(pointer)
    titles = {key: title for key, (title, kinds) in TOPICS.items()} | {"other": _("Other remarks")}
    return [Topic(key, title, found[key]) for key, title in titles.items() if key in found]


@judges_only
def pointers(request: HttpRequest, contest: Contest) -> HttpResponse:
    run = latest_run(contest)
    topics = topics_of(run) if run else []
    topic = next((topic for topic in topics if topic.key == request.GET.get("topic")), topics[0] if topics else None)
    page = page_of(request, topic.pointers if topic else [], 30)
    standing = Decision.objects.filter(entry__contest=contest, revoked_at=None)
    decided = dict(standing.values_list("entry__call").annotate(Count("pk")))
    rows = [
        {
            "call": pointer.call,
            "has_log": run and pointer.call in run.inputs.submissions,
            "text": pointer_in_words(pointer),
            "decided": decided.get(pointer.call),
            "links": list(_links(contest, pointer, request.get_full_path())),
        }
        for pointer in page
    ]
    return show(request, contest, "pointers", run=run, topics=topics, topic=topic, page=page, rows=rows)


def _links(contest: Contest, pointer: Pointer, back: str) -> Iterator[Link]:
    kind, call, values = kind_of(pointer), pointer.call, pointer.finding.values
    prefilled = {"call": call, "reason": _PUBLIC_REASONS.get(kind) or pointer_in_words(pointer), "back": back}

    def decide(title: object, decision: str, **more: object) -> Link:
        return Link(title, url_of(contest, "desk_decide", decision, **prefilled | more), decides=True)

    def lines(verdict: str = DISPUTED) -> Link:
        return Link(_("See the lines"), url_of(contest, "desk_lines", call=call, verdict=verdict))

    match kind:
        case "missing_log":
            yield Link(_("Load its log"), url_of(contest, "desk_upload"))
            yield decide(_("It has a log under another call"), "same_call", call="", signed=call, reason="")
        case "clock_run":
            span = {key: f"{to_moment(int(values[key])):%Y-%m-%dT%H:%M}" for key in ("since", "until")}
            reason = _("The log's clock was off, as the partners' logs show.")
            yield from (
                lines(),
                decide(_("Correct the clock"), "shift_clock", minutes=values["minutes"], reason=reason, **span),
            )
        case "signed_otherwise":
            reason = _("The station signed otherwise than its log says, as the partners' logs show.")
            yield from (
                lines(),
                decide(_("Declare the calls the same"), "same_call", signed=values["signed"], reason=reason),
            )
        case "own_value":
            correction = {"field": values["field"], "value": values["copied"]}
            yield from (lines(), decide(_("Correct what it sent"), "correct_sent", **correction))
        case "forbidden_frequency" | "flagged_frequency":
            yield from (
                lines(kind if kind == "forbidden_frequency" else "any"),
                decide(_("Apply a penalty"), "penalise"),
            )
        case "at_removal":
            yield from (lines(), decide(_("Reinstate"), "set_status", status="ranked", reason=""))
        case "nothing_credited":
            reason = _("No contact is credited.")
            yield from (lines(), decide(_("Make it a check log"), "set_status", status="check", reason=reason))
        case "crew" | "group_age":
            yield Link(_("Complete or correct the data"), url_of(contest, "desk_people", file_stem(call)))
            yield decide(_("Change the group"), "set_group")
            yield decide(_("Make it a check log"), "set_status", status="check")
        case "no_application" | "application_waiting" | "application_refused":
            yield Link(_("Record the admission"), url_of(contest, "desk_applications", call=call))
            yield decide(_("Make it a check log"), "set_status", status="check")
        case "personal_data" | "under_age":
            yield Link(_("Complete or correct the data"), url_of(contest, "desk_people", file_stem(call)))
            yield decide(_("Make it a check log"), "set_status", status="check")
        case _:
            yield lines()
