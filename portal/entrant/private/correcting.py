"""Open the log that counts for correction."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from contests.intake.versions import own_files
from contests.models import Submission
from judging.typed.loading import table_of
from portal.common.lookups import entry_or_404
from portal.entrant.upload.steps import review_files


@require_safe
def correct(request: HttpRequest, token: str) -> HttpResponse:
    """A typed log goes back to its table, unless its text was edited into something that the table cannot hold."""
    entry = entry_or_404(token)
    if not (files := own_files(entry)):
        messages.warning(request, _("The log that counts did not come by this link. Choose the corrected file."))
        return redirect("my_upload", token)
    if entry.current and entry.current.channel == Submission.Channel.TYPED and table_of(entry.contest.rules, files):
        return redirect("my_type_log", token)
    return review_files(request, entry.contest, files, Submission.Channel.WEB, entry)
