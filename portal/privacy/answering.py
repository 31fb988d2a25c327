"""The page on which each person's consent is given or withdrawn: behind the private link, and at the desk."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from contests.intake.consent.recording import Agreement, give_consent, withdraw_consent
from contests.intake.consent.standing import Stance, stances
from contests.models import Consent, Contest, Entry, Submission
from contests.models.privacy.consents import name_key
from portal.common.lookups import entry_or_404
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import entry_of
from portal.privacy.asking import ParentField, with_link


class AnswerForm(forms.Form):
    """Asks one person only for what they have not given yet."""

    handling = forms.BooleanField(
        label=_("Consent to the handling of personal data"), error_messages={"required": _("Tick this box first.")}
    )
    name = forms.BooleanField(label=_("Consent to the name in the results"), required=False)
    rank = forms.BooleanField(label=_("And to the sport rank beside it"), required=False)
    note = forms.CharField(
        label=_("The paper"), help_text=_("Its date, and who keeps it. Only judges see this."), max_length=300
    )

    def __init__(self, contest: Contest, stance: Stance, by_judge: bool, data: Any, prefix: str) -> None:
        super().__init__(data, prefix=prefix, use_required_attribute=False)
        self.fields["handling"].help_text = with_link(contest, "consent_handling")
        self.fields["name"].help_text = with_link(contest, "consent_publication")
        hidden = bool(stance.person.full_name) and not stance.shown
        asked = {"handling": not stance.handling, "name": hidden, "rank": hidden}
        asked["note"] = by_judge and any(asked.values())
        self.fields = {name: field for name, field in self.fields.items() if asked[name]}
        if self.fields and stance.is_child:
            self.fields["parent"] = ParentField(stance.person.full_name, stance.handling)

    def clean(self) -> None:
        given = self.cleaned_data
        if "name" in self.fields and not given["name"] and (given["rank"] or "handling" not in self.fields):
            self.add_error("name", _("Tick this box first."))


def my_consents(request: HttpRequest, token: str) -> HttpResponse:
    entry = entry_or_404(token)
    # Whoever sent a log first need not own the call, so another sender's people are never listed.
    versions = [version for version in _versions(entry) if version.from_owner]
    return _page(request, entry, versions, None, "privacy/my_consents.html")


@judges_only
def entry_consents(request: HttpRequest, contest: Contest, call: str) -> HttpResponse:
    entry = entry_of(contest, call)
    return _page(request, entry, _versions(entry), judge_of(request), "privacy/desk/entry.html")


def _versions(entry: Entry) -> list[Submission]:
    taken = entry.submissions.filter(state=Submission.State.TAKEN)
    return sorted(taken, key=lambda version: (version.pk != entry.current_id, -version.number))


def _page(
    request: HttpRequest, entry: Entry, versions: list[Submission], judge: User | None, template: str
) -> HttpResponse:
    records = [one for one in Consent.objects.counting().filter(entry=entry) if judge or one.is_of_the_link]
    rows = []
    for number, stance in enumerate(stances(entry, versions), 1):
        name = stance.person.full_name
        # By name, not by number: a judge may have changed the crew while the page was open.
        chosen = request.method == "POST" and request.POST.get("person", "-") == name_key(name)
        if chosen and "withdraw" in request.POST:
            withdraw_consent(entry, name, judge)
            messages.success(request, _("The consent is withdrawn. The name has left the public pages and files."))
            return redirect(request.path)
        form = AnswerForm(entry.contest, stance, judge is not None, request.POST if chosen else None, f"p{number}")
        if form.fields and form.is_valid():
            given = form.cleaned_data
            parents = {name: given.get("parent", "")}
            agreement = Agreement(given.get("name", False), given.get("rank", False), parents)
            give_consent(entry, [name], agreement, judge, given.get("note", ""))
            messages.success(request, _("The consent is recorded."))
            return redirect(request.path)
        rows.append((stance, name_key(name), form, [one for one in records if name_key(one.person) == name_key(name)]))
    context = {"contest": entry.contest, "entry": entry, "rows": rows, "by_judge": judge is not None}
    return render(request, template, context, status=422 if any(row[2].errors for row in rows) else 200)
