"""Credit or strike many lines at once, after seeing what it does to the places."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from contests.models import Contest
from contests.review.decisions import make_decisions
from contests.review.lines import FoundLine, contacts_of, lines_at, partners_of, without_repeats
from contests.review.runs import current_inputs
from judging.decisions import Credit, Strike
from judging.engine import without_gc
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import number_in, show
from portal.desk.review.decisions import protest_in, way_back
from portal.desk.review.lines import line_rows
from portal.desk.review.proposal import Proposal


@judges_only
@without_gc()
def decide_lines(request: HttpRequest, contest: Contest) -> HttpResponse:
    protest, ticked = protest_in(request, contest), request.POST.getlist("line")
    places = [(call, int(n)) for call, _colon, n in (tick.partition(":") for tick in ticked) if _is_place(call, n)]
    run = contest.runs.exclude(finished_at=None).filter(number=number_in(request, "run") or 0).first()
    found = [one for one in lines_at(run, places) if one.line.own.call] if run else []
    if run is None or not found:
        messages.error(request, _("Tick the lines first."))
        return redirect(way_back(request, contest))
    kind, both = Strike if request.POST.get("kind") == "strike" else Credit, "both" in request.POST
    chosen = _one_side_each(found) if both else found
    now, sides = current_inputs(contest), [*chosen, *partners_of(run, chosen)] if both else chosen
    allowed = {one.line.own for one in (without_repeats(run, sides, now.given.decisions) if kind is Credit else sides)}
    repeats = sum(one.line.own not in allowed for one in sides)
    if not (chosen := [one for one in chosen if one.line.own in allowed]):
        messages.error(request, _("These lines would be repeats. To credit one all the same, use the link under it."))
        return redirect(way_back(request, contest))
    rulings = [
        kind(call=call, reason="", contact=key, both=both and one.line.partner in allowed)
        for one, (call, key) in zip(chosen, contacts_of(chosen), strict=True)
    ]
    proposal, place = Proposal(request, run, now, rulings), "#{}:{}".format(*places[-1])
    if proposal.confirm(lambda made, replace: make_decisions(contest, made, judge_of(request), protest, replace)):
        return redirect(way_back(request, contest, protest) + place)
    return show(
        request,
        contest,
        "ticked",
        proposal=proposal,
        rows=line_rows(run, [one for one in found if one.line.own in allowed]),
        repeats=repeats,
        ticked=ticked,
        strikes=kind is Strike,
        both=both,
        back=way_back(request, contest) + place,
    )


def _is_place(call: str, position: str) -> bool:
    return call.isprintable() and position.isascii() and position.isdecimal() and len(position) < 8


def _one_side_each(found: list[FoundLine]) -> list[FoundLine]:
    """A contact that is ticked in both logs needs one decision."""
    sides = {frozenset((one.line.own, one.line.partner)): one for one in reversed(found)}
    return list(reversed(sides.values()))
