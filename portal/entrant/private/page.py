"""The page behind the private link: status, receipt, remarks, versions and results."""

from collections import defaultdict

from django import forms
from django.conf import settings
from django.contrib import messages
from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST

from contests.allowances import TooOften
from contests.errors import NotAllowed
from contests.intake.deadlines import timing
from contests.intake.handing.address import change_email
from contests.intake.handing.rivals import Rivalry, compare_contacts
from contests.intake.receipts import earns_nothing
from contests.intake.status import status_in_words
from contests.intake.versions import choose_version, decline_version, own_files, why_not_confirmable
from contests.mail.letters import private_link
from contests.mail.outbox import mail_is_set_up
from contests.models import Entry, OriginalFile, Submission, SubmittedFile
from judging.log import LogFile
from portal.common.downloads import as_attachment
from portal.common.lookups import entry_or_404, publication_or_404
from portal.entrant.device import tokens_on
from portal.entrant.private.outcome import outcomes
from portal.entrant.throttling import throttle, too_often
from portal.entrant.upload.confirming import point_at_mistakes
from portal.entrant.upload.understood import understood_again

# Anyone can send a version, and each comparison reads two logs.
_MOST_COMPARED = 3


class EmailForm(forms.Form):
    use_required_attribute = False

    email = forms.EmailField(
        label=gettext_lazy("Your e-mail"), max_length=254, widget=forms.EmailInput({"autocomplete": "email"})
    )


def my_entry(request: HttpRequest, token: str) -> HttpResponse:
    entry = entry_or_404(token)
    contest = entry.contest
    email = EmailForm(request.POST if request.method == "POST" else None, initial={"email": entry.email})
    if email.is_valid():
        return _change_email(request, entry, email.cleaned_data["email"])
    files = Prefetch("files", SubmittedFile.objects.defer("data").order_by("pk"))
    originals = Prefetch("mending__files", OriginalFile.objects.defer("data").order_by("pk"))
    versions = list(entry.submissions.select_related("mending").prefetch_related(files, originals).order_by("-number"))
    current = next(version for version in versions if version.pk == entry.current_id)
    obstacles = {v.pk: why_not_confirmable(v) for v in versions if v.state == Submission.State.HELD}
    mine = own_files(entry)
    context = {
        "contest": contest,
        "entry": entry,
        "current": current,
        "status": status_in_words(current),
        "earns_nothing": current.from_owner and earns_nothing(current),
        "versions": [(version, obstacles.get(version.pk)) for version in versions],
        # A question that the holder of the link can no longer settle is not put.
        "waiting": _compared(entry, mine, [version for version in versions if obstacles.get(version.pk) == ""]),
        "replaceable": timing(contest, timezone.now()) == "in_time",
        "correctable": bool(mine),
        "email_form": email,
        "remembered": entry.token in tokens_on(request),
        "private_link": private_link(entry),
        "mail_is_set_up": mail_is_set_up(),
        "partly_counting": {v.pk for v in versions if any(file.counts for file in v.files.all())},
        "protests": entry.protests.order_by("-filed_at"),
    }
    if mine and contest.publication is None:
        context |= understood_again(contest.rules, mine, current.declaration(contest))
    status = 422 if point_at_mistakes([email], finished=True) else 200
    return render(request, "entrant/private.html", context | _results(request, entry), status=status)


def _change_email(request: HttpRequest, entry: Entry, email: str) -> HttpResponse:
    try:
        throttle(request, "link", settings.LETTERS_PER_HOUR)
        mailed = change_email(entry, email)
    except TooOften as refusal:
        return too_often(request, refusal)
    words = _("The address is saved. We are sending your link to %(email)s.") if mailed else _("The address is saved.")
    messages.success(request, words % {"email": email})
    return redirect("my_entry", entry.token)


def _compared(entry: Entry, mine: list[LogFile], waiting: list[Submission]) -> list[tuple[Submission, Rivalry | None]]:
    theirs: defaultdict[int, list[LogFile]] = defaultdict(list)
    wanted = entry.submissions.filter(state=Submission.State.HELD).order_by("-number")[:_MOST_COMPARED]
    for file in SubmittedFile.objects.filter(submission__in=wanted):
        theirs[file.submission_id].append(file.as_log_file())
    found = {pk: compare_contacts(entry.contest.rules, mine, files) for pk, files in theirs.items() if mine}
    return [(version, found.get(version.pk)) for version in waiting]


@require_POST
def settle_version(request: HttpRequest, token: str, number: int) -> HttpResponse:
    version = get_object_or_404(entry_or_404(token).submissions, number=number)
    try:
        if "confirm" in request.POST:
            choose_version(version, None)
            messages.success(request, _("The new version now counts."))
        elif version.state == Submission.State.HELD:
            decline_version(version, None)
            messages.success(request, _("That version is declined. Your earlier log still counts."))
    except NotAllowed as refusal:
        messages.warning(request, str(refusal))
    return redirect("my_entry", token)


def download(request: HttpRequest, token: str, pk: int) -> HttpResponse:
    """Never another sender's file, even once confirmed: whoever sends a log first need not own the call."""
    file = get_object_or_404(SubmittedFile, pk=pk, submission__entry=entry_or_404(token), submission__own=True)
    return as_attachment(file.name, file.data)


def download_as_sent(request: HttpRequest, token: str, pk: int) -> HttpResponse:
    versions = entry_or_404(token).submissions.filter(own=True)
    file = get_object_or_404(OriginalFile, pk=pk, mending__submission__in=versions)
    return as_attachment(file.name, file.data)


def _results(request: HttpRequest, entry: Entry) -> dict[str, object]:
    if entry.contest.publication is None:
        return {}
    publication = publication_or_404(request, entry.contest)
    return {"publication": publication, "outcome": outcomes(publication, [entry]).get(entry.call)}
