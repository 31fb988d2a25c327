"""Start a run, watch it, see what it changes, and publish it."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext
from django.views.decorators.http import require_POST

from contests.intake.consent.standing import unasked
from contests.intake.mailbox import letters_waiting
from contests.language import current_language
from contests.models import Contest, Publication, Run, Submission
from contests.results.publishing import is_correction, obstacles, publish
from contests.review.agenda import Agenda, changes_since
from contests.review.queue.items import queue_of
from contests.review.retrying import has_failed, retry_run
from contests.review.run_changes import baseline_of, entry_changes, line_changes, team_changes
from contests.review.runs import current_inputs, start_run
from judging.engine import without_gc
from judging.reports.explaining.sentences import decision_in_words
from judging.rules.titles import overlay_title, team_title
from judging.scoring.overlays import Placing, as_placing
from judging.sport.spelling import latin
from judging.words import explain
from portal.common.lookups import call_in_address
from portal.desk.access import chief_only, judge_of, judges_only
from portal.desk.pages import Prose, attempt, go_to, number_in, page_of, posted, show
from portal.desk.review.queue.views import queue_in_brief
from portal.public.ubn.page import render_ubn

_PACKED = ("packed_inputs", "packed_standings", "packed_review", "packed_stakes")
_TEAMS = "*"  # no overlay can have this name


class PublicationForm(forms.Form):
    reason = Prose(label=_("Why the published results are corrected"), help_text=_("It is published with them."))
    early = forms.BooleanField(label=_("Yes, stop taking logs before the deadline"))

    def __init__(self, data: Any, corrects: bool, is_early: bool) -> None:
        super().__init__(data)
        asked = {"reason": corrects, "early": is_early}
        self.fields = {name: field for name, field in self.fields.items() if asked[name]}


@judges_only
def runs(request: HttpRequest, contest: Contest) -> HttpResponse:
    listed = contest.runs.defer(*_PACKED).select_related("job", "started_by").order_by("-number")
    page = page_of(request, listed, 25)
    publications = list(contest.publications.defer("packed_snapshot").order_by("number"))
    rows = [(run, has_failed(run), [p for p in publications if p.run_id == run.pk]) for run in page]
    return show(request, contest, "runs", page=page, rows=rows, agenda=Agenda(contest))


@judges_only
@require_POST
def start(request: HttpRequest, contest: Contest) -> HttpResponse:
    started: list[Run] = []
    if attempt(request, lambda: started.append(start_run(contest, judge_of(request))), ""):
        return go_to(contest, "desk_run", started[0].number)
    return go_to(contest, "desk_logs")


@judges_only
@require_POST
def retry(request: HttpRequest, contest: Contest, number: int) -> HttpResponse:
    attempt(request, lambda: retry_run(_run(contest, number), judge_of(request)), "")
    return go_to(contest, "desk_run", number)


@judges_only
def progress(request: HttpRequest, contest: Contest, number: int) -> HttpResponse:
    found = get_object_or_404(contest.runs.defer(*_PACKED).select_related("job"), number=number)
    ended = found.finished_at is not None or has_failed(found)
    return JsonResponse({"ended": ended, "percent": found.job.progress if found.job else 0})


@judges_only
@without_gc()
def run(request: HttpRequest, contest: Contest, number: int) -> HttpResponse:
    found = _run(contest, number)
    if found.finished_at is None:
        return show(request, contest, "run_unfinished", run=found, failed=has_failed(found))
    before, others = _baseline(request, found), contest.runs.exclude(finished_at=None).exclude(pk=found.pk)
    page = page_of(request, entry_changes(before, found) if before else [], 8)
    lines = line_changes(before, found, page) if before else {}
    language, now = current_language(), current_inputs(contest)
    return show(
        request,
        contest,
        "run",
        run=found,
        outdated=changes_since(found, now),
        before=before,
        queue=None if before else queue_in_brief(found, now),
        others=others.order_by("-number").values_list("number", flat=True)[:8],
        page=page,
        changes=[(change, lines.get(change.call, [])) for change in page],
        teams=team_changes(before, found) if before else [],
        rejected=[(file.name, [explain(cause, language) for cause in file.reasons]) for file in found.review.rejected],
    )


@judges_only
def run_entry(request: HttpRequest, contest: Contest, number: int, call: str) -> HttpResponse:
    """Every changed line of one log."""
    found, call = _finished(contest, number), call_in_address(call)
    if (before := _baseline(request, found)) is None:
        raise Http404
    lines = line_changes(before, found, [change for change in entry_changes(before, found) if change.call == call])
    return show(
        request,
        contest,
        "run_entry",
        run=found,
        before=before,
        call=call,
        page=page_of(request, lines.get(call, []), 200),
    )


@judges_only
def standings(request: HttpRequest, contest: Contest, number: int) -> HttpResponse:
    """The draft table, with the version of each log and the decisions that went into it."""
    found, language = _finished(contest, number), current_language()
    group, call = request.GET.get("group", ""), latin(request.GET.get("call", "").strip())
    entries = [row for row in found.standings.entries if group in ("", row.group) and call in row.call]
    groups, extra = _groups_entered(found), _extra_tables(found)
    if (table := request.GET.get("table", "")) in extra:
        page = page_of(request, list(_placings(found, table)), 100)
        return show(request, contest, "standings", run=found, groups=groups, extra=extra, page=page, placings=page)
    page = page_of(request, entries, 100)
    used = {row.call: found.inputs.submissions.get(row.call, 0) for row in page}
    versions = dict(Submission.objects.filter(pk__in=[0, *used.values()]).values_list("pk", "number"))
    return show(
        request,
        contest,
        "standings",
        run=found,
        page=page,
        groups=groups,
        extra=extra,
        rows=[(row, row.reason(language), versions.get(used[row.call])) for row in page],
        decisions=[(d, decision_in_words(found.rules, d, language)) for d in found.inputs.given.decisions],
    )


@judges_only
def ubn(request: HttpRequest, contest: Contest, number: int, call: str) -> HttpResponseBase:
    return render_ubn(request, _finished(contest, number), call)


@chief_only
def publishing(request: HttpRequest, contest: Contest, number: int, kind: str) -> HttpResponse:
    if kind not in Publication.Kind.values:
        raise Http404
    found, wanted = _finished(contest, number), Publication.Kind(kind)
    agenda = Agenda(contest)
    form = PublicationForm(posted(request), is_correction(found, wanted), agenda.logs_are_coming)

    def step() -> None:
        publish(found, wanted, judge_of(request), form.cleaned_data.get("reason", ""))

    if form.is_valid() and attempt(request, step, _("The results are published."), form):
        return go_to(contest, "desk")
    last = contest.publication
    return show(
        request,
        contest,
        "publish",
        run=found,
        kind=wanted,
        form=form,
        obstacles=obstacles(found, wanted),
        outdated=changes_since(found, agenda.inputs),
        agenda=agenda,
        nameless=0 if contest.publication_ground else sum(1 for _one in unasked(contest)),
        letters=letters_waiting(contest),
        unreviewed=len(queue_of(found).waiting),
        new_time=last
        and last.takes_protests
        and last.run.rules.results.protest_days != contest.rules.results.protest_days,
        changed=len(entry_changes(last.run, found)) if last else None,
    )


def _groups_entered(run: Run) -> list[str]:
    entered = {row.group for row in run.standings.entries}
    return [group.name for group in run.rules.groups if group.name in entered] if run.rules.groups[1:] else []


def _extra_tables(run: Run) -> dict[str, str]:
    """Titles by key: the teams, and each overlay with all its parts."""
    teams = {_TEAMS: pgettext("protocol", "Team standings")} if run.standings.teams else {}
    return teams | {x.name: overlay_title(run.rules, x.name, (), current_language()) for x in run.standings.overlays}


def _placings(run: Run, key: str) -> Iterator[tuple[str, str, Placing]]:
    """Each row under its table's title, with the name of its holder."""
    rules, language = run.rules, current_language()
    tables = [(overlay_title(rules, key, x.part, language), x.rows) for x in run.standings.overlays if x.name == key]
    if key == _TEAMS:
        tables = [(_extra_tables(run)[key], list(map(as_placing, run.standings.teams)))]
    overlay = "" if key == _TEAMS else key
    for title, rows in tables:
        for row in rows:
            yield title, team_title(rules, row.holder, language, overlay) if row.members else row.holder, row


def _baseline(request: HttpRequest, run: Run) -> Run | None:
    chosen = run.contest.runs.exclude(finished_at=None).filter(number=number_in(request, "against") or 0)
    return chosen.first() or baseline_of(run)


def _run(contest: Contest, number: int) -> Run:
    return get_object_or_404(contest.runs.select_related("job", "rules_version", "started_by"), number=number)


def _finished(contest: Contest, number: int) -> Run:
    if (found := _run(contest, number)).finished_at is None:
        raise Http404
    return found
