"""Personal data at the desk: the operator's details, and a contest's people who have not been asked."""

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext_lazy as _

from contests.intake.consent.ground import set_ground
from contests.intake.consent.persons import is_child
from contests.intake.consent.recording import Agreement, give_consent
from contests.intake.consent.standing import unasked
from contests.models import Contest, DataOperator
from contests.models.privacy.consents import name_key
from portal.desk.access import chief_only, judge_of, judges_only
from portal.desk.pages import go_to, page_of, posted
from portal.privacy.answering import AnswerForm, entry_consents


class OperatorForm(forms.ModelForm[DataOperator]):
    class Meta:
        model = DataOperator
        fields = ["name", "address", "inn", "ogrn", "email", "hosting", "addendum"]
        widgets = {"addendum": forms.Textarea({"rows": 4})}
        help_texts = {
            "name": _("The federation, club or person who runs this site and answers for the data."),
            "hosting": _("The country, the town and the hosting company."),
        }


class GroundForm(forms.Form):
    ground = forms.CharField(
        label=_("Legal ground for publishing names without consent"),
        help_text=_("Ask the organiser's lawyer. It is shown to entrants. Leave it empty to ask each one's consent."),
        max_length=500,
        required=False,
    )


class PaperForm(forms.Form):
    people = forms.MultipleChoiceField(error_messages={"required": _("Tick those whose consents you hold.")})
    note = AnswerForm.base_fields["note"]


def operator(request: HttpRequest) -> HttpResponse:
    if not judge_of(request).is_superuser:
        raise PermissionDenied
    form = OperatorForm(posted(request), instance=DataOperator.objects.first())
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("admin:data_operator")
    return render(request, "privacy/desk/operator.html", {"form": form})


@judges_only
def consents(request: HttpRequest, contest: Contest) -> HttpResponse:
    waiting = {f"{pk} {name_key(one.full_name)}": (call, one, is_child(one)) for pk, call, one in unasked(contest)}
    form = PaperForm(posted(request))
    form.fields["people"].choices = [(key, key) for key, row in waiting.items() if not row[2]]  # type: ignore[attr-defined]
    if form.is_valid():
        with transaction.atomic():
            for call, person, _child in map(waiting.__getitem__, form.cleaned_data["people"]):
                entry = contest.entries.get(call=call)
                give_consent(entry, [person.full_name], Agreement(True), judge_of(request), form.cleaned_data["note"])
        messages.success(request, _("The consent is recorded."))
        return go_to(contest, "desk_consents")
    context = {
        "contest": contest,
        "page": page_of(request, list(waiting.items()), 100),
        "form": form,
        "ground": GroundForm(initial={"ground": contest.publication_ground}),
    }
    return render(request, "privacy/desk/contest.html", context)


@chief_only
def ground(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = GroundForm(posted(request))
    if form.is_valid():
        set_ground(contest, form.cleaned_data["ground"], judge_of(request))
        messages.success(request, _("Saved."))
    for error in form.errors.get("ground", ()):
        messages.error(request, str(error))
    return go_to(contest, "desk_consents")


site_pages = [path("operator/", admin.site.admin_view(operator), name="data_operator")]
contest_pages = [
    path("logs/consents/", consents, name="desk_consents"),
    path("logs/consents/ground/", ground, name="desk_ground"),
    path("logs/of/<str:call>/consents/", entry_consents, name="desk_entry_consents"),
]
