"""The queue of the review, and one item of it: its evidence, its effect on places, and the decision that is ready."""

from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _

from contests.language import current_language
from contests.models import Contest, Run
from contests.models.runs import RunInputs
from contests.review.agenda import changes_since
from contests.review.lines import lines_at
from contests.review.pointers import pointer_in_words
from contests.review.queue.items import Item, Queue, accept, mark_reviewed, put_back, queue_of
from contests.review.runs import current_inputs, latest_run
from judging.engine import without_gc
from judging.reports.explaining.pointing import advice_on
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import go_to, page_of, show
from portal.desk.review.lines import tickable_rows
from portal.desk.review.proposal import Proposal
from portal.desk.review.queue.offers import offer_for, other_ways

STAKES = {
    "prize": _("may change a prize"),
    "removal": _("a matter of removal"),
    "rank": _("may change a sport rank"),
    "other": "",
}
_SHOWN_IN_BRIEF = 5


def item_rows(run: Run, items: Iterable[Item]) -> list[dict[str, Any]]:
    """What desk/parts/item.html shows."""
    return [
        {
            "key": item.case.key,
            "call": item.case.pointer.call,
            "kind": item.kind,
            "text": pointer_in_words(run.rules, item.case.pointer),
            "stake": STAKES[item.stake],
            "mark": item.mark,
        }
        for item in items
    ]


def queue_in_brief(run: Run, now: RunInputs) -> dict[str, Any]:
    """What desk/parts/queue.html shows."""
    waiting = queue_of(run, now).waiting
    return {"waiting": len(waiting), "rows": item_rows(run, waiting[:_SHOWN_IN_BRIEF])}


@judges_only
@without_gc()
def queue(request: HttpRequest, contest: Contest) -> HttpResponse:
    if (run := latest_run(contest)) is None:
        return show(request, contest, "queue")
    now = current_inputs(contest)
    found = queue_of(run, now)
    if "item" in request.GET:
        return _item(request, run, now, found)
    if request.method == "POST":
        mark_reviewed(contest, found.find(request.POST.getlist("item")), judge_of(request))
        return go_to(contest, "desk_pointers")
    shown = request.GET.get("show", "")
    page = page_of(request, {"done": found.done, "notes": found.notes}.get(shown, found.waiting), 100)
    return show(
        request,
        contest,
        "queue",
        run=run,
        queue=found,
        shown=shown if shown in ("done", "notes") else "",
        page=page,
        rows=item_rows(run, page),
        outdated=changes_since(run, now),
    )


def _item(request: HttpRequest, run: Run, now: RunInputs, found: Queue) -> HttpResponse:
    contest, judge = run.contest, judge_of(request)
    if not (items := found.find([request.GET["item"]])):
        messages.info(request, _("That item is not in the latest run: it was settled, or its evidence has changed."))
        return go_to(contest, "desk_pointers")
    item, step = items[0], request.POST.get("step")
    # The judge goes on down the queue, and then round to what was passed over.
    position = found.waiting.index(item) if item in found.waiting else -1
    following = [*found.waiting[position + 1 :], *found.waiting[: max(position, 0)]]
    next_key = following[0].case.key if following and position >= 0 else ""
    if step == "put_back":
        put_back(contest, item, judge)
        return go_to(contest, "desk_pointers")
    if step == "reviewed":
        mark_reviewed(contest, [item], judge)
        return go_to(contest, "desk_pointers", item=next_key)
    causes, outdated = found.causes_of(item), changes_since(run, now)
    offer = (
        None if item.mark and item.mark.decision else offer_for(run, item, now.given.decisions, "owner" in request.GET)
    )
    if offer and causes:
        offer = offer._replace(reason="")
    proposal = Proposal(request, run, now, offer.rulings, offer.reason) if offer else None
    if proposal and proposal.confirm(lambda rulings, replace: accept(contest, item, rulings, judge, replace)):
        return go_to(contest, "desk_pointers", item=next_key)
    page = page_of(request, item.case.lines, 25)
    return show(
        request,
        contest,
        "item",
        run=run,
        item=item_rows(run, [item])[0],
        has_log=item.case.pointer.call in run.inputs.submissions,
        advice=advice_on(run.rules, item.case.pointer, current_language()),
        causes=item_rows(run, causes),
        awaits_run=any(cause.mark for cause in causes) and outdated,
        outdated=outdated,
        offer=offer,
        proposal=proposal,
        links=list(other_ways(run, item, request.get_full_path())),
        page=page,
        rows=tickable_rows(request, run, lines_at(run, page)),
        position=position + 1,
        waiting=len(found.waiting),
        next_key=next_key,
    )
