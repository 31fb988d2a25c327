"""Hand in a log: choose it, see what was understood, mend it, confirm."""

import re
from collections.abc import Sequence

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _

from contests.allowances import TooOften
from contests.errors import NotAllowed
from contests.intake.accept import accept_log
from contests.intake.deadlines import time_of_receipt, why_not_taken
from contests.intake.receipts import send_receipt
from contests.models import Contest, Entry, Submission
from judging.log import LogFile
from portal.common.lookups import contest_or_404, entry_or_404
from portal.entrant.club.confirming import Envelopes, envelopes_of, review_club
from portal.entrant.club.page import stations_or_404
from portal.entrant.device import opened_by, remember
from portal.entrant.throttling import throttle, too_often
from portal.entrant.upload.choosing import MOST_FILES, LogForm
from portal.entrant.upload.confirming import SenderForm, point_at_mistakes
from portal.entrant.upload.draft import Draft
from portal.entrant.upload.envelope import Envelope, open_envelope
from portal.entrant.upload.first_page import first_page, upload_address
from portal.entrant.upload.language import switches_language, switching_language

_CLUB_ENVELOPE = re.compile(r"s([0-9]{1,3})-envelope")


def upload(request: HttpRequest, slug: str) -> HttpResponse:
    return _hand_in(request, contest_or_404(slug), None)


def replace(request: HttpRequest, token: str) -> HttpResponse:
    entry = entry_or_404(token)
    return _hand_in(request, entry.contest, entry)


def add_to_club(request: HttpRequest, token: str) -> HttpResponse:
    return _hand_in(request, contest_or_404(stations_or_404(token)[0].entry.contest.slug), None, token)


def review_files(
    request: HttpRequest, contest: Contest, files: Sequence[LogFile], channel: str, link: Entry | None, region: str = ""
) -> HttpResponse:
    """The confirmation page for files that have just arrived."""
    return _take(request, contest, link, Envelope(list(files), channel, timezone.now(), region=region), QueryDict())


@switching_language
def _hand_in(request: HttpRequest, contest: Contest, link: Entry | None, club: str = "") -> HttpResponse:
    posted = request.POST
    of_club = {int(name[1]): posted.get(name[0], "") for name in map(_CLUB_ENVELOPE.fullmatch, posted) if name}
    if of_club and not link:
        sealed = [(place, text) for place, text in of_club.items() if str(place) != posted.get("drop")][:MOST_FILES]
        opened = {place: envelope for place, text in sealed if (envelope := open_envelope(contest, text))}
        if len(opened) == len(sealed):
            return _take_club(request, contest, opened, posted, club) if opened else redirect(request.path)
    elif "envelope" not in posted:
        return _choose(request, contest, link, club)
    elif envelope := open_envelope(contest, request.POST.get("envelope", "")):
        return _take(request, contest, link, envelope, posted)
    refusals = [_("The file was damaged on its way back from the page. Please choose it again.")]
    return first_page(request, contest, link, LogForm(contest.rules), 400, club, refusals=refusals)


def _choose(request: HttpRequest, contest: Contest, link: Entry | None, club: str) -> HttpResponse:
    if request.method != "POST" or (switches_language(request) and not request.FILES):
        return first_page(request, contest, link, _form_again(request, contest), club=club)
    form = LogForm(contest.rules, request.POST, request.FILES)
    if not form.is_valid():
        return first_page(request, contest, link, form, 422, club)
    if club or (link is None and form.is_of_a_club):
        return _take_club(request, contest, envelopes_of(contest, form.log_files, club), QueryDict(), club)
    return review_files(request, contest, form.log_files, Submission.Channel.WEB, link)


def _take_club(
    request: HttpRequest, contest: Contest, envelopes: Envelopes, posted: QueryDict, club: str
) -> HttpResponse:
    if reason := why_not_taken(contest, time_of_receipt(contest, next(iter(envelopes.values())).arrived_at)):
        return first_page(request, contest, None, LogForm(contest.rules), 403, club, refusals=[reason])
    try:
        return review_club(request, contest, envelopes, posted, request.path)
    except TooOften as refusal:
        sealed = ((f"s{place}-envelope", envelope.seal(contest)) for place, envelope in envelopes.items())
        return too_often(request, refusal, None if posted else list(sealed))


def _take(
    request: HttpRequest, contest: Contest, link: Entry | None, envelope: Envelope, posted: QueryDict
) -> HttpResponse:
    try:
        throttle(request, "confirm" if _hands_in(request, posted) else "read")
        return _review(request, contest, link, envelope, posted)
    except TooOften as refusal:
        kept = None if posted else [("envelope", envelope.seal(contest))]
        return too_often(request, refusal, kept, upload_address(contest, link))
    except NotAllowed as refusal:
        return first_page(request, contest, link, _form_again(request, contest), 403, refusals=[str(refusal)])


def _review(
    request: HttpRequest, contest: Contest, link: Entry | None, envelope: Envelope, posted: QueryDict
) -> HttpResponse:
    draft = Draft(contest, envelope, link, posted)
    bench, form = draft.bench, draft.form
    if draft.not_taken or (draft.objection and not bench.envelope.steps):
        raise NotAllowed(draft.objection)
    if form is None:
        refused = {name: value for name, value in draft.context.items() if name != "form"}
        return first_page(request, contest, link, _form_again(request, contest), 422, "", **refused)
    crews, links = {draft.call: form.known_people()}, [link] if link else []
    sender = SenderForm(contest, crews, form.claimed.header.email, links, draft.answers)
    finished = draft.answers is not None and not (switches_language(request) or bench.worked_on or draft.changed)
    if finished and form.is_valid() and sender.is_valid():
        return _accept(request, draft, sender)
    others = contest.entries.filter(call=draft.call, withdrawn=False).exclude(token=envelope.token)
    taken = None if link else others.select_related("current").first()
    # A device that remembers the link is as good as the link, and the page says what will be replaced.
    if taken and not draft.late and opened_by(request, taken):
        return _review(request, contest, taken, envelope, posted)
    mistakes = point_at_mistakes([*form.parts, *sender.parts], finished)
    context = {
        "contest": contest,
        "link": link,
        "action": upload_address(contest, link),
        "sender": sender,
        "mistakes": mistakes,
        "stopped": _hands_in(request, posted),
        "taken": taken is not None,
    }
    return render(request, "entrant/confirm.html", draft.context | context, status=422 if mistakes else 200)


def _hands_in(request: HttpRequest, posted: QueryDict) -> bool:
    """Whether it was the page's main button that was pressed."""
    return "shown" in posted and "do" not in posted and not switches_language(request)


def _accept(request: HttpRequest, draft: Draft, sender: SenderForm) -> HttpResponse:
    receipt = accept_log(draft.contest, draft.delivery(sender, draft.bench.envelope.token))
    submission = receipt.submission
    # A copy of the log that counts is the first sender's version, of which this sender is told nothing.
    mine = submission if receipt.sender_holds_link or submission.state == Submission.State.HELD else None
    # On a repeat too, in case the first request died before its letter. It is never sent twice.
    mailed = mine is not None and send_receipt(mine)
    if receipt.sender_holds_link:
        if mailed:
            messages.success(request, _("We are sending the receipt to %(email)s.") % {"email": submission.entry.email})
        elif not receipt.repeated:
            messages.warning(request, _("No letter will come, so save the link to this page."))
        return remember(request, redirect("my_entry", submission.entry.token), submission.entry.token)
    entry = submission.entry
    remembered = [entry] if opened_by(request, entry) else []
    context = {"contest": draft.contest, "call": entry.call, "version": mine, "remembered": remembered}
    return render(request, "entrant/held.html", context)


def _form_again(request: HttpRequest, contest: Contest) -> LogForm:
    form = LogForm(contest.rules)
    form.initial["text"] = request.POST.get("text", "")
    return form
