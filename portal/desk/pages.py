"""What the desk's pages have in common."""

from collections.abc import Callable
from datetime import datetime
from typing import Any

from django import forms
from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from contests.errors import NotAllowed
from contests.language import current_language
from contests.models import Contest, Entry
from judging.findings import Refused
from judging.sport.spelling import latin
from judging.words import explain_with_line
from portal.common.lookups import call_in_address


def show(request: HttpRequest, contest: Contest, template: str, /, **context: Any) -> HttpResponse:
    return render(request, f"desk/{template}.html", {"contest": contest, **context})


def url_of(contest: Contest, name: str, *args: object, **query: object) -> str:
    # As text: a lazy translation would be taken for a list, one value to a letter.
    wanted = {key: str(value) for key, value in query.items() if value not in ("", None)}
    return reverse(f"admin:{name}", args=[contest.slug, *args], query=wanted)


def go_to(contest: Contest, name: str, *args: object, **query: object) -> HttpResponse:
    return redirect(url_of(contest, name, *args, **query))


def page_of(request: HttpRequest, items: Any, size: int = 50) -> Page[Any]:
    return Paginator(items, size).get_page(request.GET.get("page"))


def number_in(request: HttpRequest, key: str) -> int | None:
    text = request.GET.get(key, "")
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 10 else None


def posted(request: HttpRequest) -> Any:
    """What to bind a form to: nothing while it is only being shown."""
    return request.POST if request.method == "POST" else None


def entry_of(contest: Contest, call: str) -> Entry:
    return get_object_or_404(contest.entries.select_related("current"), call=call_in_address(call))


def attempt(request: HttpRequest, step: Callable[[], object], done: object, form: forms.BaseForm | None = None) -> bool:
    """Takes a step of the workflow. A refusal goes on the form, so that nothing typed is lost, or else on the page."""
    try:
        step()
    except (NotAllowed, Refused) as refusal:
        reasons = str(refusal).splitlines()
        if isinstance(refusal, Refused):
            reasons = [explain_with_line(finding, current_language()) for finding in refusal.findings]
        for reason in reasons:
            form.add_error(None, reason) if form is not None else messages.error(request, reason)
        return False
    if done:
        messages.success(request, str(done))
    return True


class Prose(forms.CharField):
    def __init__(self, rows: int = 2, max_length: int = 2000, **options: Any) -> None:
        super().__init__(max_length=max_length, widget=forms.Textarea({"rows": rows}), **options)

    def to_python(self, value: Any) -> str | None:
        return super().to_python(value and value.replace("\r\n", "\n"))


class CallField(forms.RegexField):
    def __init__(self, **options: Any) -> None:
        errors = {"invalid": _("A call has only letters, digits and a slash, as in R4CZZ/P.")}
        widget = forms.TextInput({"autocapitalize": "characters", "autocomplete": "off"})
        super().__init__(r"^[A-Z0-9/-]{3,20}\Z", strip=True, error_messages=errors, widget=widget, **options)

    def to_python(self, value: Any) -> str:
        return latin(super().to_python(value) or "")


class MomentField(forms.DateTimeField):
    """To the minute, in UTC."""

    def __init__(self, past: bool = False, **options: Any) -> None:
        super().__init__(widget=forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M"), **options)
        self.past = past

    def validate(self, value: datetime | None) -> None:
        super().validate(value)
        if value and not 1970 < value.year < 2200:
            raise forms.ValidationError(_("Check the year."))
        if value and self.past and value > timezone.now():
            raise forms.ValidationError(_("That time has not come yet. Give it in UTC: Moscow time minus three hours."))


def admitting_field() -> forms.BooleanField:
    return forms.BooleanField(
        label=_("Take it into the standings even if it came late"),
        required=False,
        help_text=_("Once results are published this does nothing: the chief judge then admits it on the log's page."),
    )


class ReasonForm(forms.Form):
    reason = Prose(label=_("Reason"), help_text=_("It is kept in the audit trail."))


class PublishedReasonForm(forms.Form):
    reason = Prose(label=_("Reason"), help_text=_("It is published with the results, so put no personal data in it."))
