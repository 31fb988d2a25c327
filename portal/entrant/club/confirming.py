"""One page on which a coach mends and confirms every station's log."""

from collections import Counter
from collections.abc import Collection, Sequence

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from msgspec import structs

from contests.errors import NotAllowed
from contests.intake.accept import accept_log
from contests.intake.batch import by_station
from contests.intake.handing.club import record_club, station_token
from contests.intake.versions import why_not_confirmable
from contests.models import Contest, Entry, Submission
from contests.models.entries import new_token
from judging.advice.preview import preview
from judging.log import LogFile
from portal.common.private_links import is_private
from portal.entrant.device import remember, tokens_on
from portal.entrant.throttling import throttle
from portal.entrant.upload.confirming import SenderForm, point_at_mistakes
from portal.entrant.upload.draft import Draft
from portal.entrant.upload.envelope import Envelope
from portal.entrant.upload.language import switches_language

# By its place among the files, which stays the same when another is left out.
Envelopes = dict[int, Envelope]


def envelopes_of(contest: Contest, files: Sequence[LogFile], token: str = "") -> Envelopes:
    """They all carry the secret of the coach's link."""
    token, now = token or new_token(), timezone.now()
    stations = by_station(contest.rules, files)
    return dict(enumerate(Envelope(station, Submission.Channel.WEB, now, token) for station in stations))


def review_club(
    request: HttpRequest, contest: Contest, envelopes: Envelopes, posted: QueryDict, action: str
) -> HttpResponse:
    """Raises `TooOften`."""
    throttle(request, "read")
    claims = {place: preview(contest.rules, envelope.files).entry for place, envelope in envelopes.items()}
    stated = {place: claimed.call for place, claimed in claims.items() if claimed}
    entries = {
        entry.call: entry for entry in contest.entries.filter(call__in=stated.values()).select_related("current")
    }
    token = next(iter(envelopes.values())).token
    if not (posted or is_private(request.path)):
        token = _club_of(entries.values(), tokens_on(request)) or token
    links = {call: entry for call, entry in entries.items() if entry.token == station_token(token, call)}
    drafts = {
        place: _draft(contest, structs.replace(envelope, token=token), links.get(stated.get(place, "")), posted, place)
        for place, envelope in envelopes.items()
    }
    ready, calls = [draft for draft in drafts.values() if draft.form], Counter(d.call for d in drafts.values())
    doubled = {call for call, count in calls.items() if call and count > 1}
    # A file that is no log holds nobody up. A log does, so that it cannot be overlooked.
    unsettled = [draft for draft in drafts.values() if draft.call and (not draft.form or draft.call in doubled)]
    forms = [draft.form for draft in ready if draft.form]
    crews = {form.claimed.call: form.known_people() for form in forms}
    answered = "email" in posted or any(draft.answers for draft in ready)
    sender = SenderForm(contest, crews, "", [draft.link for draft in ready if draft.link], posted if answered else None)
    pressed = answered and not (switches_language(request) or any(name.endswith(("drop", "-do")) for name in posted))
    sending = pressed and not any(draft.bench.worked_on or draft.changed for draft in drafts.values())
    if sending and ready and not unsettled and all(form.is_valid() for form in forms) and sender.is_valid():
        throttle(request, "confirm", logs=len(ready))
        return _accept(request, contest, token, list(drafts.values()), sender, action)
    mistakes = point_at_mistakes([*(part for form in forms for part in form.parts), *sender.parts], sending)
    taken = {call for call, entry in entries.items() if not entry.withdrawn}
    context = {
        "contest": contest,
        "action": action,
        "stations": [
            draft.context
            | {
                "place": place,
                "doubled": draft.call in doubled,
                "taken": draft.call in taken and draft.link is None,
                "unfolded": draft.bench.worked_on or draft.changed or bool(draft.form and draft.form.has_mistakes),
            }
            for place, draft in drafts.items()
        ],
        "sender": sender,
        "ready": len(ready),
        "late": any(draft.late for draft in ready),
        "mistakes": mistakes,
        "stopped": pressed,
        "unsettled": list({draft.call: draft for draft in unsettled}.values()),
        "changed": any(draft.changed for draft in ready),
    }
    return render(request, "entrant/club/confirm.html", context, status=422 if sending else 200)


def _club_of(entries: Collection[Entry], tokens: list[str]) -> str:
    """The first of these links that opens one of the entries: a coach may come back by the contest's own page."""
    return next((token for token in tokens for one in entries if one.token == station_token(token, one.call)), "")


def _draft(contest: Contest, envelope: Envelope, link: Entry | None, posted: QueryDict, place: int) -> Draft:
    prefix = f"s{place}-"
    # After the deadline the coach's link replaces nothing, but a second press must still find its own logs.
    draft = Draft(contest, envelope, link, posted, prefix)
    if draft.not_taken and link:
        draft = Draft(contest, envelope, None, posted, prefix)
    # Nobody wants to press "rename" twenty times.
    if not posted:
        draft.bench.take_offer("name")
    return draft


def _accept(
    request: HttpRequest, contest: Contest, token: str, drafts: list[Draft], sender: SenderForm, action: str
) -> HttpResponse:
    versions = []
    for draft in drafts:
        names = ", ".join(file.name for file in draft.bench.envelope.files)
        try:
            if draft.form is None:
                raise NotAllowed(_("It could not be read as a log."))
            versions.append(accept_log(contest, draft.delivery(sender, station_token(token, draft.call))).submission)
        except NotAllowed as refusal:
            messages.warning(request, _("%(files)s: not handed in. %(reason)s") % {"files": names, "reason": refusal})
    for version in versions:
        if version.own and version.state == Submission.State.HELD:
            messages.warning(request, f"{version.entry.call}: {why_not_confirmable(version)}")
    if not versions:
        return redirect(action)
    if record_club(contest, token, versions, email := sender.cleaned_data["email"]):
        messages.success(request, _("We are sending the receipt to %(email)s.") % {"email": email})
    else:
        messages.warning(request, _("No letter will come, so save the link to this page."))
    return remember(request, redirect("my_club", token), token)
