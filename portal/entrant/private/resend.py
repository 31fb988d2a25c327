"""Send a lost private link again, to the address that the entry already has."""

from django import forms
from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from contests.allowances import TooOften, spend_allowance
from contests.mail.letters import send_link, spend_letter
from contests.mail.outbox import mail_is_set_up
from contests.models import Contest
from judging.reading.calls import spelt_call
from portal.common.lookups import contest_or_404
from portal.entrant.device import remembered
from portal.entrant.throttling import throttle, too_often

# Anyone may ask, so without this a stranger could use up the mailbox's whole allowance.
_LINKS_PER_HOUR = 5


class CallForm(forms.Form):
    call = forms.CharField(
        label=_("The call in your log"),
        max_length=20,
        widget=forms.TextInput({"autocapitalize": "characters", "spellcheck": "false"}),
    )


def resend_link(request: HttpRequest, slug: str) -> HttpResponse:
    contest = contest_or_404(slug)
    form = CallForm(request.POST if request.method == "POST" else None, initial={"call": request.GET.get("call", "")})
    try:
        sent = mail_is_set_up() and form.is_valid() and _send(request, contest, form)
    except TooOften as refusal:
        return too_often(request, refusal)
    context = {
        "contest": contest,
        "form": form,
        "sent": sent,
        "mail_is_set_up": mail_is_set_up(),
        "remembered": remembered(request, contest),
    }
    return render(request, "entrant/resend.html", context)


def _send(request: HttpRequest, contest: Contest, form: CallForm) -> bool:
    throttle(request, "link", settings.LETTERS_PER_HOUR)
    entry = contest.entries.filter(call=spelt_call("".join(form.cleaned_data["call"].split()))).first()
    if entry is None:
        form.add_error("call", _("No log with this call has been received. Check the call, or send the log."))
    elif not entry.email:
        form.add_error("call", _("This log came without an e-mail address. Ask the judges for the link."))
    else:
        spend_allowance(f"link:{entry.pk}", _LINKS_PER_HOUR)
        spend_letter(entry.email)
        send_link(entry)
    return not form.errors
