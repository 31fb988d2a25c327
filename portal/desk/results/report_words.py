"""The panel's own words for its report."""

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from contests import audit
from contests.models import Contest, PanelReport
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import go_to, posted


class WordsForm(forms.ModelForm[PanelReport]):
    class Meta:
        model = PanelReport
        fields = ["conduct", "conclusions"]
        widgets = {name: forms.Textarea({"rows": 6}) for name in fields}
        help_texts = {"conduct": _("Conditions on the air, the organisation, any incidents or injuries.")}


@judges_only
def words(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = WordsForm(posted(request), instance=PanelReport.objects.filter(contest=contest).first())
    if not form.is_valid():
        return render(request, "documents/desk/report.html", {"contest": contest, "form": form})
    with transaction.atomic():
        PanelReport.objects.update_or_create(contest=contest, defaults=form.cleaned_data)
        audit.record(contest, judge_of(request), "report_changed")
    messages.success(request, _("Saved."))
    return go_to(contest, "desk_documents")
