"""Enter the norms for sport ranks, and see who met them."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST

from contests.models import Contest, RankNorm, SportRanks
from contests.results.ranks import add_norm, ranks_achieved, remove_norm
from contests.review.runs import latest_run
from portal.desk.access import judge_of, judges_only
from portal.desk.pages import attempt, go_to, page_of, posted, show


class NormForm(forms.ModelForm[RankNorm]):
    table = forms.ChoiceField(label=_("Table"), required=False)
    rank = forms.ChoiceField(label=_("Sport rank"), choices=[("", "—"), *SportRanks.choices[:-1]])

    class Meta:
        model = RankNorm
        fields = ["rank", "table", "worst_place", "min_credited", "min_field"]

    def __init__(self, contest: Contest, data: Any) -> None:
        super().__init__(data, instance=RankNorm(contest=contest))
        tables = [(table.name, table.name) for table in contest.rules.rank_tables]
        self.fields["table"].choices = [("", _("Every table")), *tables]  # type: ignore[attr-defined]


@judges_only
def ranks(request: HttpRequest, contest: Contest) -> HttpResponse:
    form = NormForm(contest, posted(request))
    if form.is_valid() and attempt(request, lambda: add_norm(form.instance, judge_of(request)), _("Saved."), form):
        return go_to(contest, "desk_ranks")
    norms = sorted(contest.rank_norms.order_by("pk"), key=lambda norm: SportRanks.values.index(norm.rank))
    run, rows = latest_run(contest), []
    if run:
        achieved, titles = ranks_achieved(run.standings, norms), dict(SportRanks.choices)
        credited = {entry.call: entry.credited for entry in run.standings.entries}
        rows = [
            (table.name, len(table.places), place, call, credited[call], titles.get(achieved.get(call, ""), ""))
            for table in run.standings.rank_tables
            for call, place in table.places.items()
        ]
    return show(request, contest, "ranks", form=form, norms=norms, run=run, page=page_of(request, rows, 100))


@judges_only
@require_POST
def drop_norm(request: HttpRequest, contest: Contest, pk: int) -> HttpResponse:
    remove_norm(get_object_or_404(contest.rank_norms, pk=pk), judge_of(request))
    return go_to(contest, "desk_ranks")
