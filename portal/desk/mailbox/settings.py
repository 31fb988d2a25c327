"""Set up a contest's mailbox, and check the connection."""

import re
from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from contests.errors import NotAllowed
from contests.intake.mailbox.setup import check_mailbox, save_mailbox
from contests.models import Contest, Mailbox
from portal.desk.access import chief_only, judge_of, judges_only
from portal.desk.pages import attempt, go_to, posted, show

_AS_TYPED = {"autocomplete": "off", "autocapitalize": "off", "spellcheck": "false"}


class MailboxForm(forms.ModelForm[Mailbox]):
    field_order = ["address", "password", "host"]

    password = forms.CharField(
        label=_("Mailbox password"),
        help_text=_("Mail.ru, Yandex and Gmail need a password for applications, made in the mailbox's settings."),
        required=False,
        max_length=500,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    class Meta:
        model = Mailbox
        fields = ["address", "host", "security", "username", "folder", "since", "enabled", "port", "own_server"]
        widgets = {
            "host": forms.TextInput(_AS_TYPED),
            "username": forms.TextInput(_AS_TYPED),
            "since": forms.DateInput({"type": "date"}, "%Y-%m-%d"),
        }
        help_texts = {
            "address": _("Entrants see it on the upload page."),
            "host": _("For example: imap.mail.ru, imap.yandex.ru, imap.gmail.com."),
            "username": _("Only if it differs from the address."),
            "folder": _("INBOX is the folder of incoming mail. The spam folder is searched for logs too."),
            "since": _("Earlier letters are neither read nor answered."),
            "port": _("Only for a server of your own that is not on the standard port."),
            "own_server": _("Allows an address in the local network, another port, and no encryption."),
        }

    def __init__(self, data: Any, mailbox: Mailbox, by_administrator: bool) -> None:
        super().__init__(data, instance=mailbox)
        if mailbox.pk:
            self.fields["password"].widget.attrs["placeholder"] = _("saved already")
        if not by_administrator:
            del self.fields["port"], self.fields["own_server"]
            security: Any = self.fields["security"]
            security.choices = [pair for pair in security.choices if pair[0] != "none" or mailbox.security == "none"]

    def clean_host(self) -> str:
        host: str = self.cleaned_data["host"].lower()
        if not re.fullmatch(r"[\w.-]+", host):
            raise forms.ValidationError(_("Write the server's name alone, like imap.mail.ru."))
        return host

    def clean_since(self) -> date:
        since: date = self.cleaned_data["since"]
        if since > timezone.now().date() and since > self.instance.contest.rules.period.start.date():
            raise forms.ValidationError(_("Logs sent before this date would be missed. Choose an earlier one."))
        return since

    def clean_port(self) -> int | None:
        port: int | None = self.cleaned_data["port"]
        if port is not None and not 0 < port < 2**16:
            raise forms.ValidationError(_("A port is a number from 1 to 65535."))
        return port


@sensitive_post_parameters("password")
@chief_only
def edit(request: HttpRequest, contest: Contest) -> HttpResponse:
    since = min(timezone.now(), contest.rules.period.start).date()
    mailbox = Mailbox.objects.filter(contest=contest).first() or Mailbox(contest=contest, since=since)
    form = MailboxForm(posted(request), mailbox, request.user.is_superuser)

    def save() -> None:
        save_mailbox(mailbox, form.cleaned_data["password"], judge_of(request))

    if form.is_valid() and attempt(request, save, "", form):
        return _check(request, mailbox) if mailbox.enabled else go_to(contest, "desk_mailbox")
    return show(request, contest, "mailbox/settings", form=form)


@judges_only
@require_POST
def check_now(request: HttpRequest, contest: Contest) -> HttpResponse:
    return _check(request, get_object_or_404(Mailbox, contest=contest, enabled=True))


def _check(request: HttpRequest, mailbox: Mailbox) -> HttpResponse:
    """A fault needs no message: the page shows it for as long as it lasts."""
    try:
        if check_mailbox(mailbox):
            messages.success(
                request, _("The connection works. New letters are being read: reload the page to see them.")
            )
    except NotAllowed as refusal:
        messages.error(request, str(refusal))
    return go_to(mailbox.contest, "desk_mailbox")
