"""The list of a judge's contests, a contest's desk page, and its audit trail."""

from collections.abc import Iterator
from typing import NamedTuple

from django.contrib.auth.models import User
from django.db.models import Count, Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from contests import audit
from contests.intake.amending.late import obstacle_to_taking
from contests.intake.consent.standing import unasked
from contests.intake.mailbox import letters_waiting, mailbox_fault
from contests.intake.mailbox.status import count_withheld
from contests.language import current_language
from contests.mail.outbox import mail_is_set_up
from contests.mail.status import count_held_up
from contests.models import Contest, DataOperator, Decision, Protest, Publication, Stage
from contests.results.snapshot import outdated_parts
from contests.review.agenda import Agenda, milestones
from contests.setup.roles import contests_judged_by, may_set_up_contests
from judging.engine import without_gc
from judging.reports.explaining.sentences import decision_in_words
from judging.sport.spelling import latin
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import page_of, show, url_of
from portal.desk.review.queue.views import queue_in_brief


class Matter(NamedTuple):
    title: object
    url: str
    number: int | None = None


def index(request: HttpRequest) -> HttpResponse:
    judge = judge_of(request)
    publications = Prefetch("publications", Publication.objects.defer("packed_snapshot"))
    contests = contests_judged_by(judge).prefetch_related(publications).annotate(logs=Count("entries", distinct=True))
    waiting = Protest.objects.filter(state=Protest.State.OPEN).values_list("contest").annotate(Count("pk"))
    protests = dict(waiting)
    newest_first = sorted(contests, key=lambda contest: contest.rules.period.start, reverse=True)
    rows = [(contest, protests.get(contest.pk, 0)) for contest in newest_first]
    return render(request, "admin/contests.html", {"rows": rows, "may_set_up": may_set_up_contests(judge)})


@judges_only
@without_gc()
def desk(request: HttpRequest, contest: Contest) -> HttpResponse:
    agenda = Agenda(contest)
    return show(
        request,
        contest,
        "overview",
        agenda=agenda,
        matters=[matter for matter in _matters(agenda, judge_of(request)) if matter.number != 0],
        queue=queue_in_brief(agenda.run, agenda.inputs) if agenda.run else None,
        milestones=milestones(contest),
        mail_is_set_up=mail_is_set_up(),
    )


def _matters(agenda: Agenda, judge: User) -> Iterator[Matter]:
    contest = agenda.contest
    yield Matter(_("Protests awaiting an answer"), url_of(contest, "desk_protests"), agenda.open_protests)
    yield Matter(_("Competing versions of logs"), url_of(contest, "desk_logs", only="held"), len(agenda.held_versions))
    late = url_of(contest, "desk_logs", only="late")
    if contest.publication and agenda.logs_are_coming:
        yield Matter(_("Logs are taken again. Each new one is ranked only once the chief judge admits it"), late)
    if contest.stage != Stage.FINAL and not obstacle_to_taking(contest):
        yield Matter(_("Late logs, taken for checking"), late, len(agenda.late_logs))
    if (last := contest.publication) and agenda.run and (stale := outdated_parts(last)):
        title = _("Only a new publication will put these corrections in the protocol: %(what)s")
        yield Matter(title % {"what": ", ".join(stale)}, url_of(contest, "desk_run", agenda.run.number))
    yield Matter(_("Letters awaiting a judge"), url_of(contest, "desk_mailbox"), letters_waiting(contest))
    if mailbox_fault(contest):
        yield Matter(_("The contest's mailbox cannot be read"), url_of(contest, "desk_mailbox"))
    withheld = _("Letters that the mail server will not hand over")
    yield Matter(withheld, url_of(contest, "desk_mailbox"), count_withheld(contest))
    yield Matter(_("Letters that have not gone out"), url_of(contest, "desk_outgoing"), count_held_up(contest))
    if run := agenda.run:
        idle, rejected = len(run.review.idle_decisions), len(run.review.rejected)
        yield Matter(_("Decisions that no longer apply"), url_of(contest, "desk_decisions", only="idle"), idle)
        yield Matter(_("Files that the run could not read"), url_of(contest, "desk_run", run.number), rejected)
    if not DataOperator.objects.exists():
        title = _("The administrator has not entered the operator of personal data, whom consents must name")
        yield Matter(title, reverse("admin:data_operator" if judge.is_superuser else "privacy"))
    if not contest.publication_ground:
        title = _("People without a consent, whose names the results leave out")
        yield Matter(title, url_of(contest, "desk_consents"), sum(1 for _one in unasked(contest)))
    if not agenda.has_signatories:
        title = _("The panel lacks a chief judge or a chief secretary to sign the protocol")
        yield Matter(title, url_of(contest, "desk_panel"))
    if contest.rules.rank_tables and not contest.rank_norms.exists():
        yield Matter(_("No norms for sport ranks have been entered"), url_of(contest, "desk_ranks"))


@judges_only
def trail(request: HttpRequest, contest: Contest) -> HttpResponse:
    records, call = contest.audit_trail.order_by("-pk"), latin(request.GET.get("call", "").strip())
    if call:
        records = records.filter(values__call=call)
    if request.GET.get("only") == "judges":
        records = records.exclude(actor="")
    page = page_of(request, records)
    numbers = {record.pk: record.values["number"] for record in page if record.action.startswith("decision_")}
    decided = Decision.objects.filter(entry__contest=contest, number__in=[0, *numbers.values()]).select_related("entry")
    words = {one.number: decision_in_words(contest.rules, one.ruling, current_language()) for one in decided}
    rows = [(record, f"{audit.in_words(record)} {words.get(numbers.get(record.pk, 0), '')}") for record in page]
    return show(request, contest, "trail", page=page, rows=rows)
