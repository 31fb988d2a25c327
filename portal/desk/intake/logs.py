"""The list of received logs and advance applications."""

import re

from django import forms
from django.db.models import Exists, OuterRef, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from contests.models import Application, Contest, Submission
from contests.setup.applications import applications_due, record_applications, remove_application
from judging.sport.spelling import latin
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import CallField, Prose, attempt, go_to, number_in, page_of, posted, show


class ApplicationsForm(forms.Form):
    calls = Prose(max_length=20_000, label=_("Calls"), help_text=_("One or many, separated by spaces or commas."))
    received_on = forms.DateField(label=_("Applied on"), widget=forms.DateInput({"type": "date"}, "%Y-%m-%d"))
    state = forms.ChoiceField(label=_("The commission's decision"), choices=Application.State.choices)
    reason = Prose(label=_("Reason"), required=False, help_text=_("Needed only for a refusal."))

    def clean_calls(self) -> list[str]:
        calls = []
        for word in re.findall(r"[^\s,;]+", self.cleaned_data["calls"]):
            try:
                calls.append(CallField().clean(word))
            except forms.ValidationError:
                raise forms.ValidationError(_("“%(word)s” is not a call."), params={"word": word[:40]}) from None
        return list(dict.fromkeys(calls))


@judges_only
def logs(request: HttpRequest, contest: Contest) -> HttpResponse:
    held = Exists(Submission.objects.filter(entry=OuterRef("pk"), state=Submission.State.HELD))
    only = {"held": Q(held=True), "late": Submission.late_filter(contest, "current__")}
    entries = contest.entries.annotate(held=held).select_related("current").order_by("call")
    entries = entries.filter(only.get(request.GET.get("only", ""), Q()))
    page = page_of(request, entries.filter(call__contains=latin(request.GET.get("call", "").strip())))
    return show(request, contest, "logs", page=page, rows=[(entry, entry.current.is_late(contest)) for entry in page])


@judges_only
def applications(request: HttpRequest, contest: Contest) -> HttpResponse:
    initial = {"calls": request.GET.get("call", ""), "received_on": timezone.now().date()}
    if edited := contest.applications.filter(pk=number_in(request, "edit") or 0).first():
        initial = {"calls": edited.call, **forms.model_to_dict(edited, ["received_on", "state", "reason"])}
    form = ApplicationsForm(posted(request), initial=initial)

    def record() -> None:
        record_applications(contest, by=judge_of(request), **form.cleaned_data)

    if form.is_valid() and attempt(request, record, _("Saved."), form):
        return go_to(contest, "desk_applications")
    has_log = Exists(contest.entries.filter(call=OuterRef("call")))
    page = page_of(request, contest.applications.annotate(has_log=has_log).order_by("call"))
    return show(request, contest, "applications", form=form, page=page, due=applications_due(contest.rules))


@judges_only
@require_POST
def drop_application(request: HttpRequest, contest: Contest, pk: int) -> HttpResponse:
    remove_application(get_object_or_404(contest.applications, pk=pk), judge_of(request))
    return go_to(contest, "desk_applications")
