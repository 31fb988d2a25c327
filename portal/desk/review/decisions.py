"""List, make and revoke decisions."""

from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext_lazy as _

from contests.language import current_language
from contests.models import Contest, Decision, Protest, Run
from contests.review.decisions import made_together, make_decisions, revoke_decision
from contests.review.lines import FoundLine
from contests.review.runs import latest_run
from judging.reports.explaining.sentences import decision_in_words
from judging.sport.spelling import latin
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import ReasonForm, attempt, number_in, page_of, posted, show, url_of
from portal.desk.review.confirming import Questions, reasons_used
from portal.desk.review.forms.kinds import ENTRY_KINDS, LINE_KINDS, kinds_offered
from portal.desk.review.lines import line_rows


def tell_made(request: HttpRequest, made: list[Decision]) -> None:
    if all(one.repeated for one in made):
        words = _("The same decision, with the same reason, already stands as No. %(number)s. It is not made twice.")
        messages.info(request, words % {"number": made[0].number})
    else:
        messages.success(request, _("The decision is made. It takes effect in the next run."))


def decision_rows(contest: Contest, decisions: Iterable[Decision], run: Run | None) -> list[dict[str, Any]]:
    """What desk/parts/decisions.html shows."""
    judged = {decision.id for decision in run.inputs.given.decisions} if run else set()
    idle = {decision.id for decision in run.review.idle_decisions} if run else set()
    return [
        {
            "decision": decision,
            "text": decision_in_words(contest.rules, decision.ruling, current_language()),
            # A run is given nothing of a withdrawn log, not even the decision that withdrew it.
            "judged": decision.number in judged
            or bool(run and decision.entry.withdrawn and decision.entry.call not in run.inputs.submissions),
            "idle": decision.number in idle,
        }
        for decision in decisions
    ]


@judges_only
def decisions(request: HttpRequest, contest: Contest) -> HttpResponse:
    run = latest_run(contest)
    listed = Decision.objects.filter(entry__contest=contest).select_related("entry", "author").order_by("-pk")
    if request.GET.get("only") == "idle":
        listed = listed.filter(number__in=[decision.id for decision in run.review.idle_decisions] if run else [])
    page = page_of(request, listed, 30)
    kinds = kinds_offered(contest.rules)
    return show(request, contest, "decisions", page=page, decisions=decision_rows(contest, page, run), kinds=kinds)


@judges_only
def decide(request: HttpRequest, contest: Contest, kind: str) -> HttpResponse:
    """The address fills the form in. With `run` and `line` it is about one line; with `protest` it is made on that."""
    run, found = _chosen_line(request, contest)
    if (form_class := (LINE_KINDS if found else ENTRY_KINDS).get(kind)) is None:
        raise Http404
    contact = found.ubn.contact_keys()[found.position] if found else ""
    form = form_class(contest, posted(request), contact=contact, initial=request.GET.dict())
    if found and not found.line.partner:
        form.fields.pop("both", None)
    protest = protest_in(request, contest)
    rulings = [form.decision()] if form.is_valid() else []
    questions = Questions(contest, rulings, posted(request))

    def step() -> None:
        tell_made(request, make_decisions(contest, rulings, judge_of(request), protest, questions.replace))

    if rulings and not questions.unheeded and attempt(request, step, "", form):
        return redirect(way_back(request, contest, protest))
    call = rulings[0].call if rulings else latin(request.GET.get("call", ""))
    standing = Decision.objects.filter(entry__contest=contest, entry__call=call, revoked_at=None).order_by("-pk")
    return show(
        request,
        contest,
        "decide",
        form=form,
        row=line_rows(run, [found])[0] if run and found else None,
        protest=protest,
        questions=questions,
        reasons=reasons_used(contest),
        decisions=decision_rows(contest, standing.select_related("entry", "author")[:20], latest_run(contest)),
    )


def protest_in(request: HttpRequest, contest: Contest) -> Protest | None:
    pk = number_in(request, "protest")
    return None if pk is None else get_object_or_404(contest.protests, pk=pk)


def way_back(request: HttpRequest, contest: Contest, protest: Protest | None = None) -> str:
    """A judge who works down the review keeps their place in it."""
    if protest:
        return url_of(contest, "desk_protest", protest.pk)
    back = request.GET.get("back", "")
    return back if back.startswith(url_of(contest, "desk_pointers")) else url_of(contest, "desk_decisions")


def _chosen_line(request: HttpRequest, contest: Contest) -> tuple[Run | None, FoundLine | None]:
    if (position := number_in(request, "line")) is None:
        return None, None
    run = get_object_or_404(contest.runs.select_related("rules_version"), number=number_in(request, "run") or 0)
    ubn = run.ubn(request.GET.get("call", ""))
    if ubn is None or position >= len(ubn.lines) or not ubn.lines[position].own.call:
        raise Http404
    return run, FoundLine(ubn, position, ubn.lines[position])


@judges_only
def revoke(request: HttpRequest, contest: Contest, pk: int) -> HttpResponse:
    decision, form = get_object_or_404(Decision, pk=pk, entry__contest=contest), ReasonForm(posted(request))

    def step() -> None:
        revoke_decision(decision, judge_of(request), form.cleaned_data["reason"], "together" in request.POST)

    if form.is_valid() and attempt(request, step, _("The decision is revoked. Start a new run to undo it."), form):
        return redirect(way_back(request, contest, decision.protest))
    [row] = decision_rows(contest, [decision], None)
    together = decision_rows(contest, made_together(decision), None)
    return show(request, contest, "revoke", form=form, together=together if together[1:] else [], **row)
