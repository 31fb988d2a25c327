"""The desk's mail page: how the mailbox is doing, and the letters that came."""

from django.db.models import Count, Prefetch
from django.http import HttpRequest, HttpResponse
from django.utils import timezone

from contests.intake.mailbox.letter.problems import in_words
from contests.intake.mailbox.server.faults import fault_in_words
from contests.intake.mailbox.status import reading_window, withheld_letters
from contests.mail.outbox import mail_is_set_up
from contests.mail.status import refused_mail, waiting_mail
from contests.models import Contest, Letter, Mailbox, Submission
from portal.desk.access import judges_only
from portal.desk.pages import page_of, show


@judges_only
def letters(request: HttpRequest, contest: Contest) -> HttpResponse:
    mailbox = Mailbox.objects.select_related("contest__rules_version").filter(contest=contest).first()
    counts = dict(contest.letters.values_list("state").annotate(Count("pk")))
    state = request.GET.get("state", Letter.State.WAITING if Letter.State.WAITING in counts else "all")
    chosen = contest.letters.filter(state=state) if state in Letter.State.values else contest.letters.all()
    logs = Prefetch("submissions", Submission.objects.select_related("entry"))
    page = page_of(request, chosen.defer("raw").prefetch_related(logs).order_by("-received_at", "-pk"))
    return show(
        request,
        contest,
        "mailbox/letters",
        mailbox=mailbox,
        fault=mailbox and fault_in_words(mailbox.fault),
        until=mailbox and reading_window(mailbox)[1],
        withheld=withheld_letters(mailbox) if mailbox and mailbox.enabled else [],
        unsent=(waiting_mail(contest) | refused_mail(contest)).count(),
        now=timezone.now(),
        mail_is_set_up=mail_is_set_up(),
        states=[(value, label, counts[value]) for value, label in Letter.State.choices if value in counts],
        state=state,
        total=sum(counts.values()),
        page=page,
        rows=[(letter, [in_words(problem) for problem in letter.problems[:1]]) for letter in page],
    )
