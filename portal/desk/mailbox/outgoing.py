"""The contest's letters that wait or were refused. Their text holds private links, so it is never shown."""

from django.contrib import messages
from django.db.models import F
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from contests.mail.outbox import give_up, send_again
from contests.mail.status import current_outage, outage_in_words, refused_mail, waiting_mail
from contests.models import Contest
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import go_to, number_in, page_of, show


@judges_only
def outgoing(request: HttpRequest, contest: Contest) -> HttpResponse:
    waiting, refused = waiting_mail(contest), refused_mail(contest)
    if request.method == "POST":
        step = request.POST.get("step")
        chosen = refused.filter(pk=pk) if (pk := number_in(request, "letter")) else refused
        if step == "give_up":
            give_up(contest, chosen, judge_of(request))
        elif step in ("again", "hurry"):
            count = send_again(contest, waiting if step == "hurry" else chosen, judge_of(request))
            messages.success(request, _("Letters put in the queue: %(count)s.") % {"count": count})
        return go_to(contest, "desk_outgoing")
    outage = current_outage()
    return show(
        request,
        contest,
        "mailbox/outgoing",
        outage=outage,
        cause=outage and outage_in_words(outage),
        waiting=waiting.count(),
        refused=refused.exclude(body="").count(),
        # The refused come first: only they need a person.
        page=page_of(request, (waiting | refused).order_by(F("finished_at").desc(nulls_last=True), "bulk", "pk")),
    )
