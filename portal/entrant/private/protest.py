"""File a protest from the private page, about chosen lines or in general."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from contests.allowances import TooOften, spend_allowance
from contests.errors import NotAllowed
from contests.language import current_language
from contests.models import Run
from contests.review.protest_letters import acknowledge_protest
from contests.review.protests import file_protest
from judging.reports.explaining.sentences import why
from judging.rules.titles import band_title
from portal.common.lookups import entry_or_404
from portal.entrant.throttling import too_often
from portal.entrant.upload.language import switches_language, switching_language

_PROTESTS_PER_HOUR = 20


class ProtestForm(forms.Form):
    contacts = forms.MultipleChoiceField(
        label=_("Tick the contacts that you dispute"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        error_messages={
            "invalid_choice": _("The results have just changed. Check the list and send the protest again.")
        },
    )
    text = forms.CharField(
        label=_("What is wrong, and what do you ask of the judges?"),
        help_text=_("Only the judges read your text. They publish its gist with their answer."),
        max_length=5000,
        widget=forms.Textarea({"rows": 6}),
    )

    def __init__(self, contacts: list[tuple[str, str]], data: Any, ticked: list[str]) -> None:
        super().__init__(data, initial={"contacts": ticked})
        field = self.fields["contacts"]
        assert isinstance(field, forms.MultipleChoiceField)
        # The one whose button was pressed must not be lost in a long list.
        field.choices = self.disputable = sorted(contacts, key=lambda contact: contact[0] not in ticked)


@switching_language
def my_protest(request: HttpRequest, token: str) -> HttpResponse:
    entry = entry_or_404(token)
    publication = entry.contest.publication
    is_open = publication is not None and publication.takes_protests
    contacts = list(_disputable(publication.run, entry.call)) if publication and is_open else []
    if is_open and switches_language(request):
        form = ProtestForm(contacts, None, request.POST.getlist("contacts"))
        form.initial["text"] = request.POST.get("text", "")
    else:
        form = ProtestForm(contacts, request.POST if request.method == "POST" else None, request.GET.getlist("contact"))
    if is_open and form.is_valid():
        try:
            spend_allowance(f"protest:{entry.pk}", _PROTESTS_PER_HOUR)
            protest = file_protest(entry, form.cleaned_data["text"], list(dict.fromkeys(form.cleaned_data["contacts"])))
        except TooOften as refusal:
            return too_often(request, refusal)
        except NotAllowed as refusal:
            form.add_error("text", str(refusal))
        else:
            acknowledge_protest(protest)
            messages.success(request, _("Your protest has been filed. The answer will appear on this page."))
            return redirect("my_entry", token)
    context = {"contest": entry.contest, "entry": entry, "publication": publication, "is_open": is_open, "form": form}
    status = 200 if not form.is_bound else 422 if is_open else 403
    return render(request, "entrant/protest.html", context, status=status)


def _disputable(run: Run, call: str) -> Iterator[tuple[str, str]]:
    ubn, language = run.ubn(call), current_language()
    if ubn is None:
        return
    for key, line in zip(ubn.contact_keys(), ubn.lines, strict=True):
        if line.verdict != "ok":
            band = band_title(line.own.band, language) if len(ubn.files) > 1 else ""
            title = [_("Line %(number)s") % {"number": line.own.number}, band, line.own.call]
            label = format_html(
                '<b>{}</b> <span>{}</span> <span class="log-line">{}</span>',
                " · ".join(filter(None, title)),
                why(run.rules, ubn, line, language),
                " ".join(line.own.text.split()),
            )
            yield key, label
