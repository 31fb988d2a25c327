"""A new contest: from a preset, from last year's, or from next to nothing. And the way back from a mistake."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _

from contests.language import current_language
from contests.models import Contest, Stage
from contests.setup.founding import PLAIN_RULES, delete_contest, found_contest, obstacle_to_deleting
from contests.setup.roles import contests_judged_by, may_set_up_contests
from contests.setup.rules_draft import RulesDraft
from judging.rules import load_preset, preset_names, preset_text
from portal.desk.access import chief_only, judge_of
from portal.desk.pages import MomentField, attempt, go_to, posted, show


def _preset_title(name: str) -> str:
    about = load_preset(name).contest
    return " — ".join(text.in_language(current_language()) for text in (about.title, about.basis) if text)


class ContestForm(forms.Form):
    source = forms.ChoiceField(label=_("Take the rules from"))
    title = forms.CharField(
        label=_("Title"),
        max_length=300,
        required=False,
        help_text=_("With a ready-made regulation or an earlier contest, it may be left blank."),
    )
    start = MomentField(label=_("Start, UTC"), help_text=_("Moscow time minus three hours. Deadlines follow it."))
    slug = forms.SlugField(
        label=_("Name in the address"),
        max_length=60,
        help_text=_("Latin letters, digits and hyphens, as in volga-2027. It cannot be changed later."),
    )
    keep_panel = forms.BooleanField(
        label=_("With the rules of one of my contests, keep its panel and their access too"), required=False
    )

    def __init__(self, judge: User, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.past = {f"contest:{c.slug}": c for c in contests_judged_by(judge).order_by("-created_at")}
        titles = {name: _preset_title(name) for name in preset_names()}
        self.fields["source"].choices = [  # type: ignore[attr-defined]
            ("", "—"),
            ("plain", _("Simple rules, which I will fill in")),
            *[(_("My contests"), [(key, str(contest)) for key, contest in self.past.items()])] * bool(self.past),
            (_("Ready-made regulations"), sorted(titles.items(), key=lambda pair: pair[1].strip("«").casefold())),
        ]
        if not self.past:
            del self.fields["keep_panel"]

    def clean_slug(self) -> str:
        slug: str = self.cleaned_data["slug"].lower()
        if Contest.objects.filter(slug=slug).exists():
            raise forms.ValidationError(_("Another contest has this name. Add the year, for instance."))
        return slug

    def clean(self) -> None:
        if self.cleaned_data.get("source") == "plain" and not self.cleaned_data.get("title"):
            self.add_error("title", _("Give your contest a title."))

    def save(self, judge: User) -> None:
        values = self.cleaned_data
        source, past = values["source"], self.past.get(values["source"])
        if past and past.rules_version:
            draft = RulesDraft(past.rules_version.text)
        else:
            draft = RulesDraft(PLAIN_RULES if source == "plain" else preset_text(source))
        draft.change(("period",), {("start",): values["start"]})
        if values["title"]:
            draft.change(("contest",), {("title",): values["title"]})
        self.contest = found_contest(values["slug"], draft.text, judge, past if values.get("keep_panel") else None)


def new_contest(request: HttpRequest) -> HttpResponse:
    judge = judge_of(request)
    if not may_set_up_contests(judge):
        return render(request, "admin/new_contest.html", status=403)
    form = ContestForm(judge, posted(request), initial={"source": request.GET.get("source")})
    done = _("The contest is set up and shown on the site. Check its rules, then name the panel.")
    if form.is_valid() and attempt(request, lambda: form.save(judge), done, form):
        if form.contest.stage == Stage.JUDGING:
            past = _(
                "The start, %(day)s, and the deadline are past, so no logs are taken. If that is a slip, correct it."
            )
            messages.warning(request, past % {"day": f"{form.contest.rules.period.start:%d.%m.%Y}"})
        return go_to(form.contest, "desk_rules")
    return render(request, "admin/new_contest.html", {"form": form})


class DeletionForm(forms.Form):
    sure = forms.BooleanField(label=_("Yes, delete it for good"))


@chief_only
def delete(request: HttpRequest, contest: Contest) -> HttpResponse:
    judge, form = judge_of(request), DeletionForm(posted(request))
    if form.is_valid() and attempt(request, lambda: delete_contest(contest, judge), _("The contest is deleted."), form):
        return redirect("admin:index")
    return show(request, contest, "rules_delete", form=form, obstacle=obstacle_to_deleting(contest, judge))
