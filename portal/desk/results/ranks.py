"""Enter the norms for sport ranks, and see who met them."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from contests.documents.wording import rank_name
from contests.models import Contest, RankNorm, SportRanks
from contests.models.rulings import Sexes
from contests.results.ranks import Norms, add_norm, athletes_in, crews_of, norms_of, remove_norm
from contests.review.runs import latest_run
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import attempt, go_to, page_of, posted, show

_USUAL_FIELDS = 5


class NormForm(forms.ModelForm[RankNorm]):
    table = forms.ChoiceField(label=_("Table"), required=False)
    rank = forms.ChoiceField(label=_("Sport rank"), choices=[("", "—"), *SportRanks.choices[:-1]])

    class Meta:
        model = RankNorm
        fields = ["rank", *RankNorm.CONDITIONS]

    def __init__(self, contest: Contest, data: Any) -> None:
        super().__init__(data, instance=RankNorm(contest=contest))
        tables = [(table.name, table.name) for table in contest.rules.rank_tables]
        self.fields["table"].choices = [("", _("Every table")), *tables]  # type: ignore[attr-defined]
        self.fields["sex"].choices = [("", _("either")), *Sexes.choices]  # type: ignore[attr-defined]
        for name, age in zip(("min_age", "max_age"), RankNorm.YOUTH_AGES, strict=True):
            self.fields[name].help_text = _("For a youth rank, %(age)s unless stated.") % {"age": age}

    @property
    def usual(self) -> list[forms.BoundField]:
        return list(self)[:_USUAL_FIELDS]

    @property
    def further(self) -> list[forms.BoundField]:
        return list(self)[_USUAL_FIELDS:]


@judges_only
def ranks(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = NormForm(contest, posted(request))
    if form.is_valid() and attempt(request, lambda: add_norm(form.instance, judge_of(request)), _("Saved."), form):
        return go_to(contest, "desk_ranks")
    norms = norms_of(contest)
    run, rows, beyond_the_panel = latest_run(contest), [], []
    if run:
        held, crews = Norms(run), crews_of(run)
        beyond_the_panel = [norm for norm in norms if not held.panel_suffices(norm)]
        credited = {entry.call: entry.credited for entry in run.standings.entries}
        for table in run.standings.rank_tables:
            for call, place in table.places.items():
                people = [
                    (one.full_name, rank_name(held.achieved(call, one)), held.is_in_doubt(call, one))
                    for one in athletes_in(crews[call])
                ]
                best = rank_name(held.of_entry(call, crews[call]))
                rows.append((table.name, len(table.places), place, call, credited[call], best, people))
    context = {"form": form, "norms": norms, "beyond_the_panel": beyond_the_panel, "run": run}
    return show(request, contest, "ranks", page=page_of(request, rows, 100), **context)


@judges_only
@require_POST
def drop_norm(request: HttpRequest, contest: Contest, pk: int) -> HttpResponse:
    remove_norm(get_object_or_404(contest.rank_norms, pk=pk), judge_of(request))
    return go_to(contest, "desk_ranks")
