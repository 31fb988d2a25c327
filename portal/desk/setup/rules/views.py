"""The rules in words, their forms, the whole file, and its versions."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _

from contests.differences import compare_texts
from contests.errors import NotAllowed
from contests.models import Contest
from contests.setup.founding import change_contacts, change_rules
from contests.setup.rules_draft import RulesDraft
from judging.findings import Refused
from judging.rules import parse_rules
from judging.rules.loading import MAX_LENGTH, rules_text
from portal.common.downloads import as_attachment
from portal.desk.access import chief_only, judge_of, judges_only
from portal.desk.pages import Prose, attempt, go_to, posted, show
from portal.desk.setup.rules.sections import SECTIONS, SectionForms, leaves_repeats_open, mistake_in_words

_SAVED = _("The rules are saved. Read below how the portal understood them.")
_OF_TOURS = _("You have added tours. Does the same station count anew in each tour?")


class ChangeForm(forms.Form):
    based_on = forms.IntegerField(widget=forms.HiddenInput, min_value=1, max_value=10**9)
    reason = forms.CharField(label=_("Why they are changed, for the audit trail"), required=False, max_length=500)

    def __init__(self, contest: Contest, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if contest.publication:
            self.fields["reason"].label = _("Why they are changed")
            self.fields["reason"].help_text = _("Results are out, so the change needs a reason, and it is published.")


class FileForm(ChangeForm):
    text = Prose(rows=28, max_length=MAX_LENGTH, label=_("The rules file"), strip=False, required=False)
    file = forms.FileField(label=_("Or a file from your computer, in place of this text"), required=False)
    field_order = ["text", "file"]


class ContactsForm(forms.Form):
    regulation_url = forms.URLField(
        label=_("Link to the regulation"), max_length=300, required=False, assume_scheme="https"
    )
    contact_email = forms.EmailField(label=_("The panel's public e-mail"), max_length=254, required=False)


@judges_only
def rules(request: HttpRequest, contest: Contest) -> HttpResponse:
    versions = contest.rules_versions.select_related("author").defer("text").order_by("-number")
    return show(request, contest, "rules", sections=SECTIONS.items(), versions=versions)


@chief_only
def section(request: HttpRequest, contest: Contest, name: str) -> HttpResponse:
    if name not in SECTIONS:
        raise Http404
    version = contest.rules_version
    assert version is not None
    form = ChangeForm(contest, posted(request), initial={"based_on": version.number})
    if form.is_valid():  # what was touched is told against the version that the judge saw
        version = get_object_or_404(contest.rules_versions, number=form.cleaned_data["based_on"])
    fields = SectionForms(SECTIONS[name], version, posted(request))

    def save() -> None:
        try:
            change_rules(contest, _with_repeats_settled(request, fields), judge_of(request), **form.cleaned_data)
        except Refused as refusal:
            raise NotAllowed("\n".join(map(mistake_in_words, refusal.findings))) from refusal

    if form.is_valid():
        if not fields.is_valid():
            form.add_error(None, _("Nothing is saved yet: mend the fields marked in red."))
        elif attempt(request, save, _SAVED, form):
            return _saved(request, contest)
    return show(
        request,
        contest,
        "rules_section",
        title=SECTIONS[name].title,
        blocks=[bound for bound in fields.blocks if not bound.folded],
        folded=[bound for bound in fields.blocks if bound.folded],
        form=form,
        asks_of_tours=str(_OF_TOURS) in form.non_field_errors(),
    )


def _with_repeats_settled(request: HttpRequest, fields: SectionForms) -> str:
    text, answer = fields.new_text(), request.POST.get("each_tour")
    rules = parse_rules(text)
    if answer == "no" or not leaves_repeats_open(rules, fields.version.rules):
        return text
    if answer != "yes":
        raise NotAllowed(str(_OF_TOURS))
    draft = RulesDraft(text)
    draft.change(("repeats",), {("per",): ["tour", *rules.repeats.per]})
    return draft.text


@chief_only
def file(request: HttpRequest, contest: Contest) -> HttpResponse:
    version = contest.rules_version
    assert version is not None
    files = request.FILES if request.method == "POST" else None
    form = FileForm(contest, posted(request), files, initial={"based_on": version.number, "text": version.text})

    def save() -> None:
        values = form.cleaned_data
        text = rules_text(values["file"].read()) if values["file"] else values["text"]
        # So that the lines which a refusal names are the ones on the screen.
        form.data = {**request.POST.dict(), "text": text}
        change_rules(contest, text, judge_of(request), values["reason"], values["based_on"])

    if form.is_valid() and attempt(request, save, _SAVED, form):
        return _saved(request, contest)
    return show(request, contest, "rules_file", form=form)


def _saved(request: HttpRequest, contest: Contest) -> HttpResponse:
    if contest.publication:
        messages.info(request, _("The published results stay as they are until you start a run and publish it."))
    return go_to(contest, "desk_rules")


@chief_only
def contacts(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = ContactsForm(posted(request), initial=forms.model_to_dict(contest, list(ContactsForm.base_fields)))
    if form.is_valid():
        attempt(request, lambda: change_contacts(contest, by=judge_of(request), **form.cleaned_data), _("Saved."))
        return go_to(contest, "desk_rules")
    return show(request, contest, "rules_contacts", form=form)


@judges_only
def version(request: HttpRequest, contest: Contest, number: int) -> HttpResponse:
    shown = get_object_or_404(contest.rules_versions.select_related("author"), number=number)
    if "download" in request.GET:
        return as_attachment(f"{contest.slug}-{number}.toml", shown.text.encode())
    before = contest.rules_versions.filter(number=number - 1).first()
    difference = compare_texts(before.text.splitlines(), shown.text.splitlines()) if before else None
    return show(request, contest, "rules_version", version=shown, difference=difference)
