"""Hand in a log: choose it, see what was understood, confirm."""

from collections.abc import Sequence
from datetime import datetime

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from msgspec import structs

from contests.allowances import TooOften
from contests.errors import NotAllowed
from contests.intake.accept import Delivery, accept_log, check_call
from contests.intake.deadlines import TIME_TO_CONFIRM, time_of_receipt, timing, why_not_taken
from contests.intake.receipts import send_receipt
from contests.intake.versions import standing_choices
from contests.models import Contest, Entry, Submission
from judging.advice.preview import Preview, expected_file_name, group_options, preview
from judging.decisions import Declaration
from judging.log import LogFile
from judging.rules.regions import region_codes
from portal.common.lookups import contest_or_404, entry_or_404
from portal.entrant.throttling import throttle, too_often
from portal.entrant.upload.choosing import LogForm
from portal.entrant.upload.confirming import ConfirmationForm
from portal.entrant.upload.envelope import Envelope, open_envelope
from portal.entrant.upload.first_page import first_page, upload_address
from portal.entrant.upload.language import switches_language, switching_language
from portal.entrant.upload.understood import understood


def upload(request: HttpRequest, slug: str) -> HttpResponse:
    return _hand_in(request, contest_or_404(slug), None)


def replace(request: HttpRequest, token: str) -> HttpResponse:
    entry = entry_or_404(token)
    return _hand_in(request, entry.contest, entry)


def review_files(
    request: HttpRequest, contest: Contest, files: Sequence[LogFile], channel: str, link: Entry | None, region: str = ""
) -> HttpResponse:
    """The confirmation page for files that have just arrived."""
    return _take(request, contest, link, Envelope(list(files), channel, timezone.now(), region=region))


@switching_language
def _hand_in(request: HttpRequest, contest: Contest, link: Entry | None) -> HttpResponse:
    if request.method != "POST":
        return first_page(request, contest, link, LogForm(contest.rules))
    if "envelope" not in request.POST:
        form = LogForm(contest.rules, request.POST, request.FILES)
        if not form.is_valid():
            return first_page(request, contest, link, form, status=422)
        return review_files(request, contest, form.log_files, Submission.Channel.WEB, link)
    if envelope := open_envelope(contest, request.POST["envelope"]):
        return _take(request, contest, link, envelope, request.POST if "shown" in request.POST else None)
    refusals = [_("The file was damaged on its way back from the page. Please choose it again.")]
    return first_page(request, contest, link, LogForm(contest.rules), status=400, refusals=refusals)


def _take(
    request: HttpRequest, contest: Contest, link: Entry | None, envelope: Envelope, answers: QueryDict | None = None
) -> HttpResponse:
    try:
        throttle(request, "read" if answers is None or switches_language(request) else "confirm")
        return _review(request, contest, link, envelope, answers)
    except TooOften as refusal:
        return too_often(
            request, refusal, None if answers else [("envelope", envelope.seal(contest))], upload_address(contest, link)
        )
    except NotAllowed as refusal:
        return first_page(request, contest, link, _form_again(request, contest), status=403, refusals=[str(refusal)])


def _review(
    request: HttpRequest, contest: Contest, link: Entry | None, envelope: Envelope, answers: QueryDict | None
) -> HttpResponse:
    rules, received_at = contest.rules, time_of_receipt(contest, envelope.arrived_at)
    if reason := why_not_taken(contest, received_at, replacing=link is not None):
        raise NotAllowed(reason)
    late = timing(contest, received_at) == "late"
    seen = _read(contest, envelope, link, answers, late)
    if seen.entry is None or seen.refusals():
        return _refuse(request, contest, link, envelope, seen)
    check_call(link, seen.entry.call)

    form = ConfirmationForm(contest, seen.entry, group_options(rules, seen), link, answers)
    # Nobody confirms what they were not shown: the region sets the groups, and the deadline may have passed since.
    shown = f"{seen.entry.region}/{int(late)}"
    changed = answers is not None and answers["shown"] != shown
    if switches_language(request):
        form.hide_mistakes()
    elif not changed and form.is_valid():
        return _accept(request, contest, link, envelope, received_at, form)
    context = {
        **understood(rules, seen),
        "contest": contest,
        "link": link,
        "form": form,
        "action": upload_address(contest, link),
        "envelope": structs.replace(envelope, arrived_at=received_at).seal(contest),
        "received_at": received_at,
        "shown": shown,
        "changed": changed,
        "late": late,
        "taken": link is None and contest.entries.filter(call=seen.entry.call).exclude(token=envelope.token).exists(),
        "mistakes": [] if changed else form.mistakes(),
        "confirm_by": received_at + TIME_TO_CONFIRM,
    }
    return render(request, "entrant/confirm.html", context, status=422 if context["mistakes"] else 200)


def _read(contest: Contest, envelope: Envelope, link: Entry | None, answers: QueryDict | None, late: bool) -> Preview:
    files = envelope.files
    if answers is not None:
        group, region = answers.get("group", ""), answers.get("region", "")
    else:
        group, region = standing_choices(link, files) if link else ("", "")
        region = envelope.region or region
    group = group if contest.rules.group(group) else ""
    seen = preview(contest.rules, files, Declaration(group, late=late))
    if seen.entry and region != seen.entry.region and region in region_codes(contest.rules):
        return preview(contest.rules, files, Declaration(group, region, late=late))
    return seen


def _refuse(
    request: HttpRequest, contest: Contest, link: Entry | None, envelope: Envelope, seen: Preview
) -> HttpResponse:
    context = understood(contest.rules, seen)
    if seen.entry and len(seen.files) == 1 and [r.finding.code for r in seen.refusals()] == ["file_name_required"]:
        # Renaming a file is beyond many people on a phone.
        name = expected_file_name(contest.rules, seen.entry.call)
        renamed = structs.replace(envelope, files=[LogFile(name, seen.files[0].data)])
        context |= {"right_name": name, "envelope": renamed.seal(contest)}
    return first_page(request, contest, link, _form_again(request, contest), status=422, **context)


def _accept(
    request: HttpRequest, contest: Contest, link: Entry | None, envelope: Envelope, at: datetime, form: ConfirmationForm
) -> HttpResponse:
    delivery = Delivery(
        envelope.files,
        Submission.Channel(envelope.channel),
        at,
        form.declaration(),
        operators=form.operators(),
        address=form.cleaned_data.get("address", ""),
        email=form.cleaned_data["email"],
        consent=form.consent.agreement(),
        link=link,
        token=envelope.token,
    )
    receipt = accept_log(contest, delivery)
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
        return redirect("my_entry", submission.entry.token)
    context = {"contest": contest, "call": submission.entry.call, "version": mine}
    return render(request, "entrant/held.html", context)


def _form_again(request: HttpRequest, contest: Contest) -> LogForm:
    form = LogForm(contest.rules)
    form.initial["text"] = request.POST.get("text", "")
    return form
